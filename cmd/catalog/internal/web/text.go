package web

import (
	"html/template"
	"math"
	"strconv"
	"strings"

	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/notation"
)

// count returns a number with its noun, as in "1,024 rules".
func count(n int, noun string) string {
	digits := strconv.Itoa(n)
	for i := len(digits) - 3; i > 0; i -= 3 {
		digits = digits[:i] + "," + digits[i:]
	}
	if n != 1 && noun != "" {
		noun += "s"
	}
	return strings.TrimSpace(digits + " " + noun)
}

// signed returns a number with its sign, as in "+1".
func signed(n int) string {
	if n < 0 {
		return "−" + strconv.Itoa(-n)
	}
	return "+" + strconv.Itoa(n)
}

// breakable escapes a name, and lets it wrap after each underscore.
func breakable(name string) template.HTML {
	return template.HTML(strings.ReplaceAll(template.HTMLEscapeString(name), "_", "_<wbr>"))
}

// typeset shortens the exponent of a number, and gives it typographic minus signs.
var typeset = strings.NewReplacer("e+0", "e", "e+", "e", "e-0", "e−", "-", "−")

// number writes a value to four digits.
func number(value float64) string {
	switch {
	case value == 0:
		return "0"
	case math.IsNaN(value) || math.IsInf(value, 0):
		return "out of range"
	}
	return typeset.Replace(strconv.FormatFloat(value, 'g', 4, 64))
}

// quantity is an expression of a model, with its value.
type quantity struct {
	// Value is "varies" if only a simulation gives it, and empty if it depends on a free parameter.
	Value string

	known    bool // whether it is a constant, which number then has
	number   float64
	notation model.Notation
	expr     *model.Expr
}

const varies = "varies"

func (v *modelView) quantity(e *model.Expr) quantity {
	q := quantity{notation: v.model.Notation, expr: e}
	if v.varying(e) {
		q.Value = varies
	} else if value, err := v.env.Eval(e); err == nil {
		q.Value = number(value)
		q.number = value
		q.known = true
	}
	return q
}

// Formula is the expression, unless that is a plain number.
func (q quantity) Formula() string {
	switch {
	case q.expr == nil || q.expr.Op == model.Number:
		return ""
	case q.expr.IsFree():
		return "free"
	}
	return notation.FormatExpr(q.notation, q.expr)
}
