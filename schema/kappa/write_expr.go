package kappa

import (
	"math"
	"math/bits"
	"slices"
	"strconv"
	"strings"

	"github.com/catalog/catalog/schema/model"
)

// level is how tightly an expression binds in Kappa 4.
type level uint8

const (
	choiceLevel level = iota
	sumLevel
	productLevel
	remainderLevel
	powerLevel
	prefixLevel // a minus sign or a function
	atomLevel
)

// width bounds the bits of a value that KaSim may keep as an integer. Its
// integers overflow in silence, and their powers are wrong in version 4.1.2, so
// the printer makes an operand floating wherever either could happen.
type width int

const (
	floating   width = -1 // never an integer
	countWidth width = 30
	maxWidth   width = 61
)

func wider(a, b width) width {
	if a == floating || b == floating {
		return floating
	}
	return max(a, b)
}

// FormatExpr returns e in the syntax of Kappa 4. A function that Kappa cannot
// express, and that [Write] refuses, is shown in brackets like the others.
func FormatExpr(e *model.Expr) string {
	var p printer
	p.expr(e, choiceLevel)
	return string(p.text)
}

func levelOf(e *model.Expr) level {
	switch e.Op {
	case model.Number:
		if math.Signbit(e.Value) {
			return prefixLevel
		}
		return atomLevel
	case model.Ref, model.Count, model.Time, model.Native:
		return atomLevel
	case model.Add, model.Sub:
		return sumLevel
	case model.Mul, model.Div:
		return productLevel
	case model.Pow:
		return powerLevel
	case model.Neg:
		return prefixLevel
	case model.Call:
		if e.Name == "mod" {
			return remainderLevel
		}
		return prefixLevel
	}
	return choiceLevel
}

// expr appends e, in parentheses if it binds less tightly than least.
func (p *printer) expr(e *model.Expr, least level) width {
	if e.Op == model.Call {
		e = expand(e)
	}
	if len(p.text) > 4*model.MaxSourceBytes {
		p.refuse("an expression is too long once written with Kappa's functions")
		return floating
	}
	if levelOf(e) >= least {
		return p.bare(e)
	}
	p.put("(")
	w := p.bare(e)
	p.put(")")
	return w
}

func (p *printer) bare(e *model.Expr) width {
	switch e.Op {
	case model.Number:
		return p.number(e)
	case model.Ref:
		p.label(e.Name)
		if w, ok := p.widths[e.Name]; ok {
			return w
		}
		return floating
	case model.Count:
		p.put("|")
		p.graph(e.Pattern.Graph)
		p.put("|")
		return min(countWidth*width(len(e.Pattern.Components())), maxWidth)
	case model.Time:
		p.put("[T]")
		return floating
	case model.Native:
		p.put(e.Name)
		return countWidth
	case model.Add, model.Sub:
		// The two rates of a refined rule share their change of energy.
		if p.lastSum.of == e {
			p.text = append(p.text, p.lastSum.text...)
			return p.lastSum.width
		}
		start := len(p.text)
		w := p.sum(e)
		p.lastSum = spelling{e, append(p.lastSum.text[:0], p.text[start:]...), w}
		return w
	case model.Mul, model.Div:
		return p.product(e)
	case model.Pow:
		p.expr(e.Args[0], atomLevel)
		p.put(" ^ ")
		p.exponent(e.Args[1])
		return floating
	case model.Neg:
		p.put("-")
		return p.expr(e.Args[0], atomLevel)
	case model.Call:
		return p.call(e)
	case model.If:
		return p.choice(e.Args[0], e.Args[1], e.Args[2])
	}
	return p.choice(e, model.Num(1), model.Num(0))
}

// float makes the sum or product that starts at start floating.
func (p *printer) float(start int) width {
	p.text = slices.Insert(p.text, start, []byte(floatMark)...)
	return floating
}

func (p *printer) sum(e *model.Expr) width {
	start := len(p.text)
	w := p.expr(e.Args[0], sumLevel)
	for _, term := range e.Args[1:] {
		minus := e.Op == model.Sub
		if !minus && term.Op == model.Neg {
			minus, term = true, term.Args[0]
		}
		sign := len(p.text) + 1
		if p.put(" + "); minus {
			p.text[sign] = '-'
		}
		w = wider(w, p.expr(term, productLevel))
		if after := p.text[sign+2:]; !minus && len(after) > 1 && after[0] == '-' && isDigit(after[1]) {
			p.text[sign] = '-'
			p.text = slices.Delete(p.text, sign+2, sign+3)
		}
	}
	if w == floating {
		return w
	}
	if w += width(bits.Len(uint(len(e.Args) - 1))); w > maxWidth {
		return p.float(start)
	}
	return w
}

func (p *printer) product(e *model.Expr) width {
	start := len(p.text)
	a := p.expr(e.Args[0], productLevel)
	if e.Op == model.Div {
		p.put(" / ")
	} else {
		p.put(" * ")
	}
	switch b := p.expr(e.Args[1], remainderLevel); {
	case a == floating || b == floating:
		return floating
	case e.Op == model.Div:
		return a
	case a+b > maxWidth:
		return p.float(start)
	default:
		return a + b
	}
}

// exponent appends e as a floating value, whatever its variables are set to later.
func (p *printer) exponent(e *model.Expr) {
	if e.Op == model.Call {
		e = expand(e)
	}
	switch {
	case e.Op == model.Number && !math.Signbit(e.Value):
		if p.number(e) != floating {
			p.put(".0")
		}
	case e.Op == model.Number:
		if p.put("("); p.number(e) != floating {
			p.put(".0")
		}
		p.put(")")
	case alwaysFloating(e):
		p.expr(e, atomLevel)
	default:
		p.put("(1.0 * ")
		p.expr(e, remainderLevel)
		p.put(")")
	}
}

func alwaysFloating(e *model.Expr) bool {
	switch e.Op {
	case model.Call:
		return len(e.Args) == 0
	case model.Number:
		return e.Value != math.Trunc(e.Value) || strings.Contains(e.Name, ".") && spells(strings.TrimPrefix(e.Name, "-"), math.Abs(e.Value))
	case model.Add, model.Sub, model.Mul, model.Div, model.Neg:
		return slices.ContainsFunc(e.Args, alwaysFloating)
	}
	return e.Op == model.Pow || e.Op == model.Time
}

func (p *printer) call(e *model.Expr) width {
	switch name := e.Name; {
	case name == "mod" && len(e.Args) == 2:
		w := p.expr(e.Args[0], remainderLevel)
		p.put(" [mod] ")
		return wider(w, p.expr(e.Args[1], powerLevel))
	case name == "ln":
		p.put("[log]")
	default:
		start := len(p.text)
		if p.put("[", name, "]"); functions[string(p.text[start:])] == "" || len(e.Args) == 0 {
			p.refuse("Kappa has no function " + name)
		}
	}
	var w width
	for _, arg := range e.Args {
		p.put(" ")
		w = wider(w, p.expr(arg, atomLevel))
	}
	switch {
	case e.Name == "int" && w == floating:
		return countWidth
	case e.Name == "int" || e.Name == "min" || e.Name == "max":
		return w
	}
	return floating
}

func (p *printer) choice(condition, then, otherwise *model.Expr) width {
	p.group(condition)
	p.put(" [?] ")
	w := p.expr(then, sumLevel)
	p.put(" [:] ")
	return max(w, p.expr(otherwise, atomLevel))
}

// group appends a condition as the operand of another.
func (p *printer) group(e *model.Expr) {
	if e.Op == model.Number {
		p.condition(e)
		return
	}
	p.put("(")
	p.condition(e)
	p.put(")")
}

func (p *printer) condition(e *model.Expr) {
	compare := func(a *model.Expr, sign string, b *model.Expr) {
		p.expr(a, sumLevel)
		p.put(sign)
		p.expr(b, sumLevel)
	}
	switch e.Op {
	case model.Number:
		p.put("[", strconv.FormatBool(e.Value != 0), "]")
	case model.Less:
		compare(e.Args[0], " < ", e.Args[1])
	case model.Greater:
		compare(e.Args[0], " > ", e.Args[1])
	case model.Equal:
		compare(e.Args[0], " = ", e.Args[1])
	case model.NotEqual:
		compare(e.Args[0], " <> ", e.Args[1])
	case model.LessOrEqual:
		p.condition(model.Apply(model.Not, model.Apply(model.Greater, e.Args...)))
	case model.GreaterOrEqual:
		p.condition(model.Apply(model.Not, model.Apply(model.Less, e.Args...)))
	case model.Not:
		p.put("[not] ")
		p.group(e.Args[0])
	case model.And, model.Or:
		p.group(e.Args[0])
		if e.Op == model.And {
			p.put(" && ")
		} else {
			p.put(" || ")
		}
		p.group(e.Args[1])
	default:
		compare(e, " <> ", model.Num(0))
	}
}
