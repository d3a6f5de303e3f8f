package rules

import (
	"math"

	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// This file builds the expressions that rates are made of.

// Scale returns rate times a positive fraction of whole numbers, which it writes in lowest terms.
// It first folds into the fraction the whole factors that the rate starts with or is divided by.
// So 2*k times 1/2 is k, and a rate that is scaled and scaled back reads as it did.
func Scale[Whole int | float64](rate *model.Expr, numerator, denominator Whole) *model.Expr {
	n, d := float64(numerator), float64(denominator)
	// folds reports whether e is a small whole number, by which the fraction stays exact.
	folds := func(e *model.Expr) bool {
		whole := e.Op == model.Number && e.Value > 0 && e.Value == math.Trunc(e.Value)
		return whole && e.Value < 1<<20 && e.Value*max(n, d) < 1<<53
	}
	switch {
	case n == d || rate.Is(0):
		return rate
	case folds(rate) && !rate.Is(1):
		return Scale(model.Num(1), n*rate.Value, d)
	case rate.Op == model.Mul && folds(rate.Args[0]):
		return Scale(rate.Args[1], n*rate.Args[0].Value, d)
	case rate.Op == model.Div && folds(rate.Args[1]):
		return Scale(rate.Args[0], n, d*rate.Args[1].Value)
	}
	common := gcd(n, d)
	product := model.Product(model.Num(n/common), rate)
	if d == common {
		return product
	}
	return model.Apply(model.Div, product, model.Num(d/common))
}

// gcd is Euclid's algorithm, for whole numbers.
func gcd(a, b float64) float64 {
	for b > 0 {
		a, b = b, math.Mod(a, b)
	}
	return a
}

// Count returns the expression for the number of matches of g in the mixture.
func Count(g *sitegraph.Graph) *model.Expr {
	return &model.Expr{Op: model.Count, Pattern: &model.Pattern{Graph: g}}
}

// CountDisjoint returns the number of embeddings of the pattern that has first and rest
// side by side. Each pair of an embedding of first and one of rest factors through exactly
// one minimal gluing, so the pairs that share no agent are all the pairs, less the
// embeddings of the other gluings (the paper's section 2.3, "Multi-sums").
//
// It calls count for first, for rest and for each of those gluings, in that order. Each has
// fewer components than the pattern, so count may call CountDisjoint in turn. The result
// grows exponentially with the agents: the caller must bound them.
func CountDisjoint(first, rest *sitegraph.Graph, count func(*sitegraph.Graph) *model.Expr) *model.Expr {
	terms := []*model.Expr{model.Product(count(first), count(rest))}
	for _, gluing := range sitegraph.Gluings(first, rest)[1:] {
		terms = append(terms, model.Negate(count(gluing.Graph)))
	}
	return model.Sum(terms...)
}

// WithRint writes a call of int or mod at the root of e with the functions that BNGL has.
// It returns any other expression as it is.
func WithRint(e *model.Expr) *model.Expr {
	switch {
	case e.Op == model.Call && e.Name == "int":
		return truncate(e.Args[0])
	case e.Op == model.Call && e.Name == "mod":
		x, y := e.Args[0], e.Args[1]
		quotient := truncate(model.Apply(model.Div, x, y))
		return model.Apply(model.Sub, x, model.Apply(model.Mul, y, quotient))
	}
	return e
}

// Floor rounds down. BNGL has only rint(x), which is the floor of x + 1/2.
func Floor(x *model.Expr) *model.Expr {
	return model.CallOf("rint", model.Apply(model.Sub, x, model.Num(0.5)))
}

// Ceiling rounds up, with rint.
func Ceiling(x *model.Expr) *model.Expr { return model.Negate(Floor(model.Negate(x))) }

// truncate rounds towards zero.
func truncate(x *model.Expr) *model.Expr {
	negative := model.Apply(model.Less, x, model.Num(0))
	return model.Apply(model.If, negative, Ceiling(x), Floor(x))
}
