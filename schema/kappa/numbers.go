package kappa

import (
	"math"
	"math/bits"
	"slices"
	"strconv"
	"strings"

	"github.com/catalog/catalog/schema/internal/syntax"
	"github.com/catalog/catalog/schema/model"
)

// This file spells numbers so that KaSim computes with them as the model does.
//
// KaSim computes with integers where it can. They overflow in silence, and their powers
// are wrong in version 4.1.2. So the printer runs a bit-width analysis as it goes: each
// method that prints an expression returns a bound on the bits of its value. Where the
// bound is too large, and in every exponent, it makes an operand a floating-point number.

// numberCacheBits is the base-2 logarithm of how many printed numbers a printer keeps.
const numberCacheBits = 6

// printedExpr is a cached text of an expression.
type printedExpr struct {
	expr  *model.Expr // nil if the entry is empty
	text  []byte
	width width
}

// set replaces the entry. It copies text into the entry's own buffer.
func (c *printedExpr) set(e *model.Expr, text []byte, w width) {
	c.expr = e
	c.text = append(c.text[:0], text...)
	c.width = w
}

// number appends e. The rules of one generator repeat a few costs, and formatting is slow,
// so it keeps their texts in a direct-mapped cache, indexed by Fibonacci hashing.
func (p *printer) number(e *model.Expr) width {
	const golden = 0x9e3779b97f4a7c15 // 2⁶⁴ divided by the golden ratio
	value := math.Float64bits(e.Value)
	cached := &p.numbers[(value*golden)>>(64-numberCacheBits)]
	if cached.expr != nil && cached.expr.Name == e.Name && math.Float64bits(cached.expr.Value) == value {
		p.Text = append(p.Text, cached.text...)
		return cached.width
	}
	start := len(p.Text)
	w := p.formatNumber(e)
	cached.set(e, p.Text[start:], w)
	return w
}

// floatingNumber appends the number e so that KaSim does not take it for an integer.
func (p *printer) floatingNumber(e *model.Expr) {
	w := p.number(e)
	if w != floating {
		p.Put(".0")
	}
}

// formatNumber appends e as its author spelt it, if KaSim reads that as the same value.
// Otherwise it appends the shortest text that does.
func (p *printer) formatNumber(e *model.Expr) width {
	start := len(p.Text)
	if math.Signbit(e.Value) {
		p.Put("-")
	}
	magnitude := math.Abs(e.Value)
	spelling := strings.TrimPrefix(e.Name, "-")
	switch {
	case math.IsNaN(magnitude):
		p.Refuse("a value is not a number")
		p.Put("NaN")
		return floating
	case math.IsInf(magnitude, 0):
		p.Put("INF")
		return floating
	case spelling == "[pi]" && magnitude == kasimPi:
		p.Put(spelling)
		return floating
	case readsAs(spelling, magnitude):
		p.Put(spelling)
	case magnitude < 1e7 && magnitude == math.Trunc(magnitude):
		p.Text = strconv.AppendInt(p.Text, int64(magnitude), 10)
	default:
		p.Text = strconv.AppendFloat(p.Text, magnitude, 'g', -1, 64)
	}
	if slices.ContainsFunc(p.Text[start:], func(c byte) bool { return c == '.' || c == 'e' || c == 'E' }) {
		return floating
	}
	return width(bits.Len64(uint64(magnitude)))
}

// readsAs reports whether KaSim reads text as value.
func readsAs(text string, value float64) bool {
	if text == "" || syntax.NumberEnd(text) != len(text) {
		return false
	}
	// KaSim reads digits alone as an integer, which a float64 holds exactly only below 2⁵³.
	if value >= 1<<53 && allDigits(text) {
		return false
	}
	parsed, err := strconv.ParseFloat(text, 64)
	return err == nil && parsed == value
}

// width bounds the bits of a value that KaSim may keep as an integer.
type width int

const (
	floating   width = -1 // the value is never an integer
	countWidth width = 30 // assumed of a count of a connected pattern, and of other unknown integers
	maxWidth   width = 61 // the most that is safe in OCaml's integers
)

// floatFactor is what the printer puts before integers that could overflow.
const floatFactor = "1.0 * "

// wider returns the width of a value that is floating if either operand is, and is
// otherwise as wide as the wider of them.
func wider(a, b width) width {
	if a == floating || b == floating {
		return floating
	}
	return max(a, b)
}

// makeFloating puts floatFactor before the sum or product that starts at p.Text[start].
func (p *printer) makeFloating(start int) {
	p.Text = slices.Insert(p.Text, start, []byte(floatFactor)...)
}

// alwaysFloating reports whether e is printed as a floating value whatever its variables are.
func alwaysFloating(e *model.Expr) bool {
	switch e.Op {
	case model.Call:
		return len(e.Args) == 0 // pi or e
	case model.Number:
		if e.Value != math.Trunc(e.Value) {
			return true
		}
		return strings.Contains(e.Name, ".") && readsAs(strings.TrimPrefix(e.Name, "-"), math.Abs(e.Value))
	case model.Add, model.Sub, model.Mul, model.Div, model.Neg:
		return slices.ContainsFunc(e.Args, alwaysFloating)
	}
	return e.Op == model.Pow || e.Op == model.Time
}

// setValuesMayOverflow reports whether a variable has been set, since the model was read,
// to an integer that could overflow in a statement that is written from its Text. The
// variables must be in the order of dependence.
func setValuesMayOverflow(m *model.Model, ordered []*model.Variable) bool {
	if !slices.ContainsFunc(ordered, isSet) {
		return false
	}
	var p printer
	// lacksFactor reports whether printing the values now takes more factors than text has.
	lacksFactor := func(text string, values ...*model.Expr) bool {
		if text == "" {
			return false
		}
		for _, value := range values {
			if value != nil {
				p.expr(value, choiceLevel)
			}
		}
		return strings.Count(p.Take(), floatFactor) > strings.Count(text, floatFactor)
	}
	for _, v := range ordered {
		if lacksFactor(v.Text, v.Value) {
			return true
		}
		p.variable(v) // to learn its width
		p.Take()
	}
	for _, init := range m.Inits {
		if lacksFactor(init.Text, init.Amount) {
			return true
		}
	}
	for _, r := range m.Rules {
		if lacksFactor(r.Text, r.Rate, r.Reverse, r.Unary, r.ReverseUnary) {
			return true
		}
	}
	return false
}

// isSet reports whether v is a number with no Text, as [model.Model.Set] leaves it.
func isSet(v *model.Variable) bool { return v.Text == "" && v.Value.Op == model.Number }

// withSetValuesFloating returns a copy of variables in which each that is set is spelt as
// a floating-point number.
func withSetValuesFloating(variables []*model.Variable) []*model.Variable {
	variables = slices.Clone(variables)
	for i, v := range variables {
		if !isSet(v) {
			continue
		}
		value := v.Value.Value
		respelt := *v
		respelt.Value = &model.Expr{Op: model.Number, Value: value, Name: strconv.FormatFloat(value, 'e', -1, 64)}
		variables[i] = &respelt
	}
	return variables
}
