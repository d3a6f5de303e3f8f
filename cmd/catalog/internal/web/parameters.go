package web

import (
	"cmp"

	"github.com/catalog/catalog/cmd/catalog/internal/view"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/notation"
)

// parameters has the constants of a model, its functions of the mixture or the time, and its initial amounts.
type parameters struct {
	Constants, Functions, Amounts list[parameter]
}

// Any reports whether there is anything to show.
func (p parameters) Any() bool {
	return len(p.Constants.Items)+len(p.Functions.Items)+len(p.Amounts.Items) > 0
}

// parameter is a row of one of those lists.
type parameter struct {
	Name string
	quantity
	Fixed bool // whether an amount is held constant
	Place link
}

func (v *modelView) parameters() parameters {
	constants, functions := v.variables()
	amounts := view.MapList(v.model.Inits, func(seed *model.Init) parameter {
		amount := v.parameter(patternText(v.model.Notation, seed.Mixture), seed.Amount, seed.Pos)
		amount.Fixed = seed.Fixed
		return amount
	})

	return parameters{
		Constants: cut(v.lists, listing{noun: "parameter"}, constants),
		Functions: cut(v.lists, listing{noun: "function"}, functions),
		Amounts:   cut(v.lists, listing{noun: "initial amount"}, amounts),
	}
}

// variables lists the named ones, but for those that only count a pattern.
func (v *modelView) variables() (constants, functions []parameter) {
	for _, x := range v.model.Variables {
		switch {
		case x.Name == "" || x.Observable != nil || x.Value.Op == model.Count:
		case v.varying(x.Value):
			functions = append(functions, v.parameter(x.Name, cmp.Or(x.Body, x.Value), x.Pos))
		default:
			constants = append(constants, v.parameter(x.Name, x.Value, x.Pos))
		}
	}
	return constants, functions
}

// parameter gives a plain number in full, so that the reader can use it.
func (v *modelView) parameter(name string, e *model.Expr, pos model.Pos) parameter {
	p := parameter{Name: name, quantity: v.quantity(e), Place: v.Place(pos)}
	if e.Op == model.Number {
		p.Value = notation.FormatExpr(v.model.Notation, e)
	}
	return p
}
