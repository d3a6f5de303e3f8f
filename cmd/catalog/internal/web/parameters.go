package web

import (
	"net/http"

	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/notation"
)

// quantity is a parameter, a function or an initial amount.
type quantity struct {
	Name, Definition string
	Value            *float64 // nil unless it is a known constant
	Literal          bool     // whether it is written as a number
	Fixed            bool     // whether an amount is held constant
	Pos              model.Pos
}

// parametersOf returns the named constants of a model, and its functions of the mixture or the time.
func parametersOf(m *model.Model, value func(*model.Expr) *float64) (constants, functions []quantity) {
	varying := m.Varying()
	for _, v := range m.Variables {
		if v.Name == "" || v.Observable != nil {
			continue
		}
		definition := v.Value
		if v.Body != nil {
			definition = v.Body
		}
		q := newQuantity(m, v.Name, definition, v.Pos)
		q.Value = value(v.Value)
		switch {
		case v.Value.IsFree():
			q.Definition = "free"
			constants = append(constants, q)
		case !varying(v.Value):
			constants = append(constants, q)
		case v.Value.Op != model.Count:
			functions = append(functions, q)
		}
	}
	return constants, functions
}

func newQuantity(m *model.Model, name string, e *model.Expr, pos model.Pos) quantity {
	return quantity{Name: name, Definition: notation.FormatExpr(m.Notation, e), Literal: e.Op == model.Number, Pos: pos}
}

type parametersPage struct {
	In                            *versionView
	Constants, Functions, Amounts []quantity
}

func (req *request) parameters() error {
	m := req.in.plan.Model
	value := Evaluator(m)
	page := parametersPage{In: req.in}
	page.Constants, page.Functions = parametersOf(m, value)
	for _, seed := range m.Inits {
		q := newQuantity(m, patternText(m.Notation, seed.Mixture), seed.Amount, seed.Pos)
		q.Value = value(seed.Amount)
		q.Fixed = seed.Fixed
		page.Amounts = append(page.Amounts, q)
	}
	return show(req, http.StatusOK, "parameters", frame{Title: "Parameters", Tab: "parameters"}, page)
}
