package web

import (
	"strings"

	"github.com/catalog/catalog/internal/lists"
	"github.com/catalog/catalog/refine/influence"
	"github.com/catalog/catalog/schema/model"
)

var observableListing = listing{noun: "observable", size: picturesPerPage, parameter: "page"}

// observable is a named count: an observable, or a variable or function of counts.
type observable struct {
	In *modelView
	*model.Variable
}

// observables lists those of the model, as query.Catalogue.Observables does.
func (v *modelView) observables() []observable {
	var all []observable
	listed := map[string]bool{}
	for _, variable := range v.model.Variables {
		counts := variable.Observable != nil || variable.Value.Op == model.Count
		for name := range variable.Value.Uses() {
			counts = counts || listed[name] // which spares a walk down each chain of functions
		}
		if !counts && v.varying(variable.Value) {
			_, counts = influence.OfVariable(v.model, variable)
		}
		if counts && variable.Name != "" {
			listed[variable.Name] = true
			all = append(all, observable{In: v, Variable: variable})
		}
	}
	return all
}

// Title is the name of the observable.
func (o observable) Title() link { return link{Text: o.Name, Href: o.In.Observable(o.Name)} }

// Definition is the formula or, for BNGL's observables, which are no expressions, the statement.
func (o observable) Definition() string {
	if o.Observable != nil {
		return strings.Join(strings.Fields(o.Text), " ")
	}
	return o.In.quantity(o.Value).Formula()
}

// Drawings has the first of the patterns that it counts.
func (o observable) Drawings(most int) list[drawing] {
	target, _ := influence.OfVariable(o.In.model, o.Variable)
	all := lists.Map(target.Patterns(), func(p model.Pattern) drawing { return drawing{in: o.In, pattern: p} })
	shown := min(most, len(all))
	return list[drawing]{Items: all[:shown], Pager: pager{First: 1, Last: shown, Total: len(all)}}
}
