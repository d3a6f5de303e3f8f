package kappa

import (
	"math"

	"github.com/catalog/catalog/schema/model"
)

// functions gives the name in the model of each function that Kappa has.
var functions = map[string]string{
	"[exp]": "exp", "[log]": "ln", "[sqrt]": "sqrt", "[int]": "int",
	"[sin]": "sin", "[cos]": "cos", "[tan]": "tan",
	"[min]": "min", "[max]": "max",
}

// expandCall returns a call in terms of the functions that Kappa has, or e itself if
// there is no need or no way. It leaves the arguments to be expanded in their turn.
func expandCall(e *model.Expr) *model.Expr {
	n := len(e.Args)
	// These take any number of arguments in a model, and exactly two in Kappa.
	variadic := e.Name == "min" || e.Name == "max" || e.Name == "mod"
	switch {
	case n == 0 && e.Name == "pi":
		return model.Num(math.Pi)
	case n == 0 && e.Name == "e":
		return model.Num(math.E)
	case n == 1 && variadic && e.Args[0].Op == model.Call:
		return expandCall(e.Args[0])
	case n == 1 && variadic:
		return e.Args[0]
	case n > 2 && variadic:
		return model.CallOf(e.Name, model.CallOf(e.Name, e.Args[:n-1]...), e.Args[n-1])
	case n == 1 && e.Name != "exp": // every refined rate has an exp, which must not allocate
		return expandUnary(e)
	}
	return e
}

// expandUnary is expandCall for a function of one argument.
func expandUnary(e *model.Expr) *model.Expr {
	apply := model.Apply
	x, one, two := e.Args[0], model.Num(1), model.Num(2)
	switch e.Name {
	case "log10":
		return apply(model.Div, model.CallOf("ln", x), model.CallOf("ln", model.Num(10)))
	case "log2":
		return apply(model.Div, model.CallOf("ln", x), model.CallOf("ln", two))
	case "abs":
		return model.CallOf("max", x, apply(model.Neg, x))
	case "sinh": // (e^x - e^-x) / 2
		return apply(model.Div, apply(model.Sub, model.CallOf("exp", x), model.CallOf("exp", apply(model.Neg, x))), two)
	case "cosh": // (e^x + e^-x) / 2
		return apply(model.Div, apply(model.Add, model.CallOf("exp", x), model.CallOf("exp", apply(model.Neg, x))), two)
	case "tanh": // 1 - 2 / (e^2x + 1)
		denominator := apply(model.Add, model.CallOf("exp", apply(model.Mul, two, x)), one)
		return apply(model.Sub, one, apply(model.Div, two, denominator))
	case "asinh": // ln(x + √(x² + 1))
		root := model.CallOf("sqrt", apply(model.Add, apply(model.Pow, x, two), one))
		return model.CallOf("ln", apply(model.Add, x, root))
	case "acosh": // ln(x + √(x² - 1))
		root := model.CallOf("sqrt", apply(model.Sub, apply(model.Pow, x, two), one))
		return model.CallOf("ln", apply(model.Add, x, root))
	case "atanh": // ln((1 + x) / (1 - x)) / 2
		ratio := apply(model.Div, apply(model.Add, one, x), apply(model.Sub, one, x))
		return apply(model.Div, model.CallOf("ln", ratio), two)
	case "rint":
		// The floor of x + ½. [int] rounds towards zero, which is upwards below zero.
		shifted := apply(model.Add, x, model.Num(0.5))
		return apply(model.Sub, model.CallOf("int", shifted), apply(model.Less, shifted, model.CallOf("int", shifted)))
	}
	return e
}
