package web

import (
	"cmp"
	"slices"

	"github.com/catalog/catalog/cmd/catalog/internal/view"
	"github.com/catalog/catalog/internal/lists"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/notation"
)

// parameters has the constants of a model, its functions of the mixture or the time, its compartments
// and its initial amounts.
type parameters struct {
	Constants, Functions, Amounts list[parameter]
	Compartments                  list[compartment]
}

// Any reports whether there is anything to show.
func (p parameters) Any() bool {
	return len(p.Constants.Items)+len(p.Functions.Items)+len(p.Compartments.Items)+len(p.Amounts.Items) > 0
}

// parameter is a row of one of those lists.
type parameter struct {
	Name string
	quantity
	Fixed   bool // whether an amount is held constant
	IsToken bool // whether an amount is that of a token
	Place   link
	// Drawing is the species of an amount, if that names a compartment.
	Drawing *drawing
}

// compartment is a row of their table. Its quantity is its size.
type compartment struct {
	parameter
	IsSurface bool
	Outside   string // the one around it, or empty
}

func (v *modelView) parameters() parameters {
	constants, functions := v.variables()
	amounts := lists.Map(v.model.Inits, v.amount)
	var compartments []compartment
	for _, d := range v.model.Directives {
		if c := d.Compartment; c != nil {
			size := v.parameter(c.Name, c.Size, d.Pos)
			compartments = append(compartments, compartment{parameter: size, IsSurface: c.IsSurface(), Outside: c.Outside})
		}
		if d.Kind == model.TokenAmountKind {
			amount := v.parameter(d.Token, d.Amount, d.Pos)
			amount.IsToken = true
			amounts = append(amounts, amount)
		}
	}
	return parameters{
		Constants:    cut(v.lists, listing{noun: "parameter"}, constants),
		Functions:    cut(v.lists, listing{noun: "function"}, functions),
		Amounts:      cut(v.lists, listing{noun: "initial amount"}, amounts),
		Compartments: cut(v.lists, listing{noun: "compartment"}, compartments),
	}
}

// amount names a species by its whole statement if its graph lacks a counter or a bond.
func (v *modelView) amount(seed *model.Init) parameter {
	amount := v.parameter(view.LocatedText(v.model.Notation, seed.Mixture), seed.Amount, seed.Pos)
	amount.Fixed = seed.Fixed
	if seed.HasMultipleBonds() || slices.Contains(seed.TextOnly, "counter") {
		amount.Name = seed.Text
	} else if view.Locations(seed.Mixture) != nil {
		amount.Drawing = &drawing{in: v, pattern: seed.Mixture}
	}
	return amount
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
