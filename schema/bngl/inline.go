package bngl

// This file inlines functions for NFsim. NFsim lets an expression use either observables,
// or functions that use no other functions. In an expression that does more, each function
// is replaced by its body.

import (
	"slices"

	"github.com/catalog/catalog/schema/model"
)

// maxInlined bounds the terms that inlining may visit for one expression.
const maxInlined = 10_000

// rateExpr appends a rate or the body of a function. It inlines functions where NFsim needs
// that, unless the result would pass maxInlined.
func (w *writer) rateExpr(e *model.Expr) {
	if w.hasFunctions && e.Op != model.Ref && w.needsInlining(e) {
		budget := maxInlined
		inlined := w.inline(e, &budget)
		if budget >= 0 {
			e = inlined
		}
	}
	w.expr(e, lowest)
}

// needsInlining reports whether e names a function that names another, or both a function and
// an observable.
func (t *symbolTable) needsInlining(e *model.Expr) bool {
	var observable, function, nested bool
	t.eachUse(e, func(s *symbol) {
		observable = observable || s.block == observables
		function = function || s.block == functions
		nested = nested || s.callsFunction
	})
	return nested || function && (observable || hasCount(e))
}

func hasCount(e *model.Expr) bool {
	return e.Op == model.Count || slices.ContainsFunc(e.Args, hasCount)
}

// inline returns e with each function replaced by its body. It takes one from *budget for
// each term that it visits. If *budget ends below zero, the result is only partly inlined.
func (t *symbolTable) inline(e *model.Expr, budget *int) *model.Expr {
	return e.Replace(func(e *model.Expr) *model.Expr {
		*budget--
		s := t.byName[e.Name]
		if e.Op == model.Ref && s != nil && s.block == functions && *budget >= 0 {
			return t.inline(s.Value, budget)
		}
		return nil
	})
}
