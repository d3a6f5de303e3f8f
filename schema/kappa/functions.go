package kappa

import (
	"math"
	"sync"

	"github.com/catalog/catalog/schema/model"
)

// functions gives the name in the model of each function that Kappa has.
var functions = map[string]string{
	"[exp]": "exp", "[log]": "ln", "[sqrt]": "sqrt", "[int]": "int",
	"[sin]": "sin", "[cos]": "cos", "[tan]": "tan",
	"[min]": "min", "[max]": "max",
}

// formulas defines other functions of one argument, x, in Kappa.
var formulas = map[string]func() *model.Expr{
	"log10": formula("[log] x / [log] 10"),
	"log2":  formula("[log] x / [log] 2"),
	"abs":   formula("[max] x (-x)"),
	"sinh":  formula("([exp] x - [exp] (-x)) / 2"),
	"cosh":  formula("([exp] x + [exp] (-x)) / 2"),
	"tanh":  formula("1 - 2 / ([exp] (2 * x) + 1)"),
	"asinh": formula("[log] (x + [sqrt] (x ^ 2 + 1))"),
	"acosh": formula("[log] (x + [sqrt] (x ^ 2 - 1))"),
	"atanh": formula("[log] ((1 + x) / (1 - x)) / 2"),
	// The floor of x + ½. [int] rounds towards zero, which is upwards below zero.
	"rint": formula("[int] (x + 0.5) - (x + 0.5 < [int] (x + 0.5) [?] 1 [:] 0)"),
}

// formula parses text when it is first needed.
func formula(text string) func() *model.Expr {
	return sync.OnceValue(func() *model.Expr { return newParser(&model.Source{Text: text}, kappa4, 0).value() })
}

// expandCall returns a call in terms of the functions that Kappa has, or e itself if
// there is no need or no way. It leaves the arguments to be expanded in their turn.
func expandCall(e *model.Expr) *model.Expr {
	if e.Op != model.Call {
		return e
	}
	n := len(e.Args)
	// These take any number of arguments in a model, and exactly two in Kappa.
	variadic := e.Name == "min" || e.Name == "max" || e.Name == "mod"
	switch {
	case n == 0 && e.Name == "pi":
		return model.Num(math.Pi)
	case n == 0 && e.Name == "e":
		return model.Num(math.E)
	case n == 1 && variadic:
		return expandCall(e.Args[0])
	case n > 2 && variadic:
		return model.CallOf(e.Name, model.CallOf(e.Name, e.Args[:n-1]...), e.Args[n-1])
	case n == 1 && e.Name != "exp" && formulas[e.Name] != nil: // every refined rate has an exp
		return formulas[e.Name]().Replace(func(term *model.Expr) *model.Expr {
			if term.Op == model.Ref {
				return e.Args[0]
			}
			return nil
		})
	}
	return e
}
