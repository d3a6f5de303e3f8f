package netfile

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/catalog/catalog/internal/rules"
	"github.com/catalog/catalog/schema/model"
)

// mathML writes expressions in the subset of MathML that SBML allows. A model takes truth
// for 1 and any number but 0 for truth, whereas SBML's readers keep the two types apart.
type mathML struct {
	text      []byte
	names     *Names
	hasKummer bool  // whether a formula has called mratio
	err       error // the first thing that SBML cannot say
}

const (
	openMath  = `<math xmlns="http://www.w3.org/1998/Math/MathML">`
	closeMath = `</math>`
	timeMath  = `<csymbol encoding="text" definitionURL="http://www.sbml.org/sbml/symbols/time">time</csymbol>`
)

var (
	arithmeticTags = map[model.Op]string{
		model.Add: "plus", model.Sub: "minus", model.Neg: "minus", model.Mul: "times", model.Div: "divide", model.Pow: "power",
	}
	comparisonTags = map[model.Op]string{
		model.Less: "lt", model.LessOrEqual: "leq", model.Greater: "gt", model.GreaterOrEqual: "geq",
		model.Equal: "eq", model.NotEqual: "neq",
	}
	logicTags    = map[model.Op]string{model.And: "and", model.Or: "or", model.Not: "not"}
	functionTags = map[string]string{
		"exp": "exp", "ln": "ln", "log10": "log", "sqrt": "root", "abs": "abs", "min": "min", "max": "max",
		"sin": "sin", "cos": "cos", "tan": "tan", "asin": "arcsin", "acos": "arccos", "atan": "arctan",
		"sinh": "sinh", "cosh": "cosh", "tanh": "tanh", "asinh": "arcsinh", "acosh": "arccosh", "atanh": "arctanh",
	}
)

func (m *mathML) add(parts ...string) {
	for _, part := range parts {
		m.text = append(m.text, part...)
	}
}

func (m *mathML) identifier(id string) { m.add("<ci>", id, "</ci>") }

func (m *mathML) number(value float64) {
	m.checkFinite(value)
	mantissa, exponent, hasExponent := strings.Cut(formatNumber(value), "e")
	if hasExponent {
		m.add(`<cn type="e-notation">`, mantissa, "<sep/>", strings.TrimPrefix(exponent, "+"), "</cn>")
	} else {
		m.add("<cn>", mantissa, "</cn>")
	}
}

func (m *mathML) checkFinite(value float64) {
	if m.err == nil {
		m.err = checkFinite(value)
	}
}

func formatNumber(value float64) string { return strconv.FormatFloat(value, 'g', -1, 64) }

// apply writes an operator, with each argument as write gives it.
func (m *mathML) apply(tag string, args []*model.Expr, write func(*model.Expr)) {
	m.add("<apply><", tag, "/>")
	for _, arg := range args {
		write(arg)
	}
	m.add("</apply>")
}

// value writes e as a number.
func (m *mathML) value(e *model.Expr) {
	switch {
	case e.Op == model.Number:
		m.number(e.Value)
	case e.Op == model.Ref:
		m.identifier(m.names.Of(e.Name))
	case e.Op == model.Time:
		m.add(timeMath)
	case e.Op == model.Call:
		m.call(e)
	case e.Op == model.If:
		m.choice(e.Args[0], e.Args[1], e.Args[2])
	case arithmeticTags[e.Op] != "":
		m.apply(arithmeticTags[e.Op], e.Args, m.value)
	default:
		m.choice(e, model.Num(1), model.Num(0))
	}
}

// condition writes e as a truth value.
func (m *mathML) condition(e *model.Expr) {
	switch {
	case comparisonTags[e.Op] != "":
		m.apply(comparisonTags[e.Op], e.Args, m.value)
	case logicTags[e.Op] != "":
		m.apply(logicTags[e.Op], e.Args, m.condition)
	default:
		m.apply("neq", []*model.Expr{e, model.Num(0)}, m.value)
	}
}

func (m *mathML) choice(condition, ifTrue, ifFalse *model.Expr) {
	m.add("<piecewise><piece>")
	m.value(ifTrue)
	m.condition(condition)
	m.add("</piece><otherwise>")
	m.value(ifFalse)
	m.add("</otherwise></piecewise>")
}

func (m *mathML) call(e *model.Expr) {
	switch e.Name {
	case "pi":
		m.add("<pi/>")
	case "e":
		m.add("<exponentiale/>")
	case "log2":
		m.add("<apply><log/><logbase><cn>2</cn></logbase>")
		m.value(e.Args[0])
		m.add("</apply>")
	case "rint":
		m.apply("floor", []*model.Expr{model.Sum(e.Args[0], model.Num(0.5))}, m.value)
	case kummerRatio, kummerBlock:
		m.hasKummer = true
		m.add("<apply>")
		m.identifier(e.Name)
		for _, arg := range e.Args {
			m.value(arg)
		}
		m.add("</apply>")
	case "int", "mod":
		m.value(rules.WithRint(e))
	default:
		if functionTags[e.Name] == "" && m.err == nil {
			m.err = fmt.Errorf("SBML has no function %s: rewrite the model without it, or write a .net file", e.Name)
		}
		m.apply(functionTags[e.Name], e.Args, m.value)
	}
}
