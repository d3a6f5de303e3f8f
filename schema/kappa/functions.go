package kappa

import (
	"math"

	"github.com/catalog/catalog/schema/model"
)

// expand returns a call in terms of the functions that Kappa has, or e itself if
// there is no need or no way.
func expand(e *model.Expr) *model.Expr {
	apply := model.Apply
	call := func(name string, args ...*model.Expr) *model.Expr {
		return &model.Expr{Op: model.Call, Name: name, Args: args}
	}
	switch n, folded := len(e.Args), e.Name == "min" || e.Name == "max" || e.Name == "mod"; {
	case n == 0 && e.Name == "pi":
		return model.Num(math.Pi)
	case n == 0 && e.Name == "e":
		return model.Num(math.E)
	case n == 1 && folded && e.Args[0].Op == model.Call:
		return expand(e.Args[0])
	case n == 1 && folded:
		return e.Args[0]
	case n > 2 && folded:
		return call(e.Name, call(e.Name, e.Args[:n-1]...), e.Args[n-1])
	case n != 1 || e.Name == "exp":
		return e
	}
	x, one, two := e.Args[0], model.Num(1), model.Num(2)
	square := apply(model.Pow, x, two)
	switch e.Name {
	case "log10":
		return apply(model.Div, call("ln", x), call("ln", model.Num(10)))
	case "log2":
		return apply(model.Div, call("ln", x), call("ln", two))
	case "abs":
		return call("max", x, apply(model.Neg, x))
	case "sinh":
		return apply(model.Div, apply(model.Sub, call("exp", x), call("exp", apply(model.Neg, x))), two)
	case "cosh":
		return apply(model.Div, apply(model.Add, call("exp", x), call("exp", apply(model.Neg, x))), two)
	case "tanh":
		return apply(model.Sub, one, apply(model.Div, two, apply(model.Add, call("exp", apply(model.Mul, two, x)), one)))
	case "asinh":
		return call("ln", apply(model.Add, x, call("sqrt", apply(model.Add, square, one))))
	case "acosh":
		return call("ln", apply(model.Add, x, call("sqrt", apply(model.Sub, square, one))))
	case "atanh":
		return apply(model.Div, call("ln", apply(model.Div, apply(model.Add, one, x), apply(model.Sub, one, x))), two)
	case "rint":
		// The floor of x + ½. [int] rounds towards zero, which is upwards below zero.
		shifted := apply(model.Add, x, model.Num(0.5))
		return apply(model.Sub, call("int", shifted), apply(model.Less, shifted, call("int", shifted)))
	}
	return e
}
