package web

import (
	"html/template"
	"slices"
	"strings"

	"github.com/catalog/catalog/cmd/catalog/internal/view"
	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/refine/influence"
	"github.com/catalog/catalog/schema/bngl"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/notation"
	"github.com/catalog/catalog/schema/sitegraph"
)

var (
	patternListing    = listing{noun: "energy pattern", size: picturesPerPage, parameter: "page"}
	observableListing = listing{noun: "observable", size: picturesPerPage, parameter: "page"}
)

// drawing is a pattern that a page draws.
type drawing struct {
	in      *modelView
	pattern model.Pattern
}

// Text spells the pattern with its compartments.
func (d drawing) Text() string { return patternText(d.in.model.Notation, d.pattern) }

// Picture draws the pattern.
func (d drawing) Picture() template.HTML {
	picture, err := view.DrawPattern(d.pattern.Graph)
	return d.in.inline("Pattern "+d.Text(), picture, err)
}

func patternText(n model.Notation, p model.Pattern) string {
	if hasCompartments(p) {
		return bngl.FormatLocatedPattern(p)
	}
	return notation.FormatPattern(n, p.Graph)
}

func hasCompartments(p model.Pattern) bool {
	ofAgents := slices.ContainsFunc(p.Compartments, func(name string) bool { return name != "" })
	return ofAgents || slices.ContainsFunc(p.Complexes, func(c model.Complex) bool { return c.Compartment != "" })
}

// energyPattern is one pattern that one energy counts.
type energyPattern struct {
	In     *modelView
	ID     sitegraph.Key // empty if the model has no plan
	Energy *model.Energy
	Linear bool
	graph  *sitegraph.Graph // nil for a non-linear energy of a model with no plan
}

// patterns lists the energy patterns. An energy that counts several is listed once for each.
func (v *modelView) patterns() []energyPattern {
	if v.plan == nil {
		return convert(v.model.Energies, func(e *model.Energy) energyPattern {
			return energyPattern{In: v, Energy: e, Linear: e.Pattern != nil, graph: e.Pattern}
		})
	}
	return convert(v.plan.Weights, func(w refine.Weight) energyPattern {
		return energyPattern{In: v, ID: w.Pattern.Key, Energy: w.Energy, Linear: w.Linear, graph: w.Pattern.Graph}
	})
}

// Title is the name of the energy.
func (p energyPattern) Title() link { return link{Text: p.Energy.Name, Href: p.In.Pattern(p.ID)} }

// Cost is that of one instance or, if the energy is not linear, the whole energy.
func (p energyPattern) Cost() quantity { return p.In.quantity(p.Energy.Cost) }

// Drawing is the pattern, as it is written if the energy is linear. It is nil if there is none to show.
func (p energyPattern) Drawing() *drawing {
	switch {
	case p.Linear:
		return &drawing{in: p.In, pattern: p.Energy.Located()}
	case p.graph != nil:
		return &drawing{in: p.In, pattern: model.Pattern{Graph: p.graph}}
	}
	return nil
}

// PatternNamed is the page of the pattern of an energy, or "" if it has none.
func (v *modelView) PatternNamed(name string) string {
	for _, w := range v.plan.Weights {
		if w.Energy.Name == name {
			return v.Pattern(w.Pattern.Key)
		}
	}
	return ""
}

// observable is a named count: an observable, or a variable or function of counts.
type observable struct {
	In *modelView
	*model.Variable
}

// observables lists those of the model, as query.Catalogue.Observables does.
func (v *modelView) observables() []observable {
	var all []observable
	for _, variable := range v.model.Variables {
		counts := variable.Observable != nil || variable.Value.Op == model.Count
		if !counts && v.varying(variable.Value) {
			_, counts = influence.OfVariable(v.model, variable)
		}
		if counts && variable.Name != "" {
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
	all := convert(target.Patterns(), func(p model.Pattern) drawing { return drawing{in: o.In, pattern: p} })
	shown := min(most, len(all))
	return list[drawing]{Items: all[:shown], Pager: pager{First: 1, Last: shown, Total: len(all)}}
}
