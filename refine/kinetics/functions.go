package kinetics

import (
	"math"
	"slices"

	"github.com/catalog/catalog/schema/model"
)

// function is a smooth function of one argument.
type function struct {
	name  string
	value func(x float64) float64
	slope func(x, value float64) float64
	// Its turning points or poles are at turn, and then a period apart unless that is zero. Without
	// any, turn is NaN.
	turn, period float64
	// flat is the magnitude of the argument from which the value no longer changes, or is 0 or
	// infinite. It is zero for a function that is steep only beside zero, or at the end of its domain.
	flat float64
}

var functions = func() []function {
	none, never := math.NaN(), math.Inf(1)
	all := []function{
		{name: "exp", turn: none, flat: 750, slope: func(_, v float64) float64 { return v }},
		{name: "ln", turn: none, slope: func(x, _ float64) float64 { return 1 / x }},
		{name: "log10", turn: none, slope: func(x, _ float64) float64 { return 1 / (x * math.Ln10) }},
		{name: "log2", turn: none, slope: func(x, _ float64) float64 { return 1 / (x * math.Ln2) }},
		{name: "sqrt", turn: none, slope: func(_, v float64) float64 { return 0.5 / v }},
		{name: "sin", turn: math.Pi / 2, period: math.Pi, flat: never, slope: func(x, _ float64) float64 { return math.Cos(x) }},
		{name: "cos", period: math.Pi, flat: never, slope: func(x, _ float64) float64 { return -math.Sin(x) }},
		{name: "tan", turn: math.Pi / 2, period: math.Pi, flat: never, slope: func(_, v float64) float64 { return 1 + v*v }},
		{name: "asin", turn: none, slope: func(x, _ float64) float64 { return 1 / math.Sqrt(1-x*x) }},
		{name: "acos", turn: none, slope: func(x, _ float64) float64 { return -1 / math.Sqrt(1-x*x) }},
		{name: "atan", turn: none, flat: 1e16, slope: func(x, _ float64) float64 { return 1 / (1 + x*x) }},
		{name: "sinh", turn: none, flat: 750, slope: func(x, _ float64) float64 { return math.Cosh(x) }},
		{name: "cosh", flat: 750, slope: func(x, _ float64) float64 { return math.Sinh(x) }},
		{name: "tanh", turn: none, flat: 20, slope: func(_, v float64) float64 { return 1 - v*v }},
		{name: "asinh", turn: none, slope: func(x, _ float64) float64 { return 1 / math.Hypot(x, 1) }},
		{name: "acosh", turn: none, slope: func(x, _ float64) float64 { return 1 / math.Sqrt(x*x-1) }},
		{name: "atanh", turn: none, slope: func(x, _ float64) float64 { return 1 / (1 - x*x) }},
	}
	for i := range all {
		all[i].value = model.UnaryFunction(all[i].name)
	}
	return all
}()

func functionIndex(name string) int {
	return slices.IndexFunc(functions, func(f function) bool { return f.name == name })
}

func functionNamed(name string) *function { return &functions[functionIndex(name)] }

var mratioCall = model.CallOf("mratio")

func mratio(a, b, z float64) float64 {
	value, _ := mratioCall.ValueFor([]float64{a, b, z}) // it has one for any three numbers
	return value
}

// compute returns the value of a node that is no input, given those of its arguments.
func (n *node) compute(a, b, c float64) float64 {
	switch n.op {
	case add:
		return a + b
	case subtract:
		return a - b
	case multiply:
		return a * b
	case divide:
		return a / b
	case power:
		return raise(a, b)
	case apply:
		return functions[n.function].value(a)
	case kummer:
		return mratio(a, b, c)
	case either:
		if math.IsNaN(b) || math.IsNaN(c) {
			return math.NaN()
		}
		return blend(a, b, c)
	case choose:
		return blend(a, b, c)
	case positive:
		return truthOf(a > 0)
	case nonNegative:
		return truthOf(a >= 0)
	default:
		return math.Floor(a)
	}
}

func raise(base, exponent float64) float64 {
	if exponent == 2 {
		return base * base
	}
	return math.Pow(base, exponent)
}

// blend chooses by a truth. That lies between 0 and 1 only while a switch slides.
func blend(truth, then, otherwise float64) float64 {
	switch truth {
	case 1:
		return then
	case 0:
		return otherwise
	}
	return truth*then + (1-truth)*otherwise
}

func truthOf(holds bool) float64 {
	if holds {
		return 1
	}
	return 0
}

// partials returns the derivatives of a node by its arguments, given their values and its own. Those
// of a switch are zero.
func (n *node) partials(a, b, c, value float64) [3]float64 {
	switch n.op {
	case add:
		return [3]float64{1, 1}
	case subtract:
		return [3]float64{1, -1}
	case multiply:
		return [3]float64{b, a}
	case divide:
		return [3]float64{1 / b, -value / b}
	case power:
		return [3]float64{b * raise(a, b-1), value * math.Log(a)}
	case apply:
		return [3]float64{functions[n.function].slope(a, value)}
	case kummer:
		var partials [3]float64
		for i := range partials {
			moved := [3]float64{a, b, c}
			step := 1e-7 * max(math.Abs(moved[i]), 1)
			moved[i] += step
			partials[i] = (mratio(moved[0], moved[1], moved[2]) - value) / step
		}
		return partials
	case choose, either:
		return [3]float64{b - c, a, 1 - a}
	default:
		return [3]float64{}
	}
}
