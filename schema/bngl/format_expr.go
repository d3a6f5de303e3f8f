package bngl

import (
	"math"
	"strconv"

	"github.com/catalog/catalog/schema/model"
)

// FormatExpr returns e in BNGL, with enough brackets that BioNetGen and its
// simulators read it alike. A count has no name here, and is shown as |A(x)|.
func FormatExpr(e *model.Expr) string {
	var p printer
	p.expr(e, lowest)
	return string(p.Text)
}

// precedence says how tightly an operator binds.
type precedence int

const (
	lowest precedence = iota // comparisons and logic
	additive
	multiplicative
	power
	atomic // numbers, names and calls
)

var tokens = [...]string{
	model.Less: "<", model.LessOrEqual: "<=", model.Greater: ">", model.GreaterOrEqual: ">=",
	model.Equal: "==", model.NotEqual: "!=", model.And: " && ", model.Or: " || ",
	model.Mul: "*", model.Div: "/",
}

// precedenceOf leaves out the comparisons and the logical operators, which are the lowest.
var precedenceOf = [model.Not + 1]precedence{
	model.Add: additive, model.Sub: additive, model.Mul: multiplicative, model.Div: multiplicative, model.Pow: power,
	model.Number: atomic, model.Ref: atomic, model.Count: atomic, model.Time: atomic,
	model.Opaque: atomic, model.Call: atomic, model.If: atomic,
}

// splitSign splits e into a sign and the rest. If e has no sign, rest is e itself.
func splitSign(e *model.Expr) (negative bool, rest *model.Expr) {
	for e.Op == model.Neg {
		negative = !negative
		e = e.Args[0]
	}
	if e.Op == model.Number && e.Value < 0 {
		return !negative, model.Num(-e.Value)
	}
	return negative, e
}

// splitTermSign is splitSign, but also takes the sign from the first factor of a product.
func splitTermSign(e *model.Expr) (negative bool, rest *model.Expr) {
	negative, rest = splitSign(e)
	if rest.Op != model.Mul && rest.Op != model.Div {
		return negative, rest
	}
	firstNegative, first := splitTermSign(rest.Args[0])
	if first == rest.Args[0] {
		return negative, rest
	}
	return negative != firstNegative, model.Apply(rest.Op, first, rest.Args[1])
}

func (p *printer) bracketed(e *model.Expr) {
	p.Put("(")
	p.expr(e, lowest)
	p.Put(")")
}

// expr appends e, in brackets if its precedence is lower than required. A minus sign has
// the precedence of a product.
func (p *printer) expr(e *model.Expr, required precedence) {
	negative, rest := splitSign(e)
	own := precedenceOf[rest.Op]
	if negative {
		own = multiplicative
	}
	switch {
	case own < required:
		p.bracketed(e)
	case negative:
		p.Put("-")
		p.expr(rest, atomic)
	default:
		p.operation(rest)
	}
}

// operation appends an expression that has no sign, without brackets around it.
func (p *printer) operation(e *model.Expr) {
	switch e.Op {
	case model.Number:
		p.number(e.Value)
	case model.Ref, model.Count:
		p.variable(e)
	case model.Time:
		p.Put("time()")
	case model.Opaque:
		p.Put(e.Name)
	case model.Add, model.Sub:
		p.sum(e)
	case model.Mul, model.Div:
		p.expr(e.Args[0], multiplicative)
		p.Put(tokens[e.Op])
		p.expr(e.Args[1], power)
	case model.Pow:
		p.power(e.Args[0], e.Args[1])
	case model.Call:
		p.call(e.Name, e.Args)
	case model.If:
		p.call("if", []*model.Expr{asTruth(e.Args[0]), e.Args[1], e.Args[2]})
	case model.Not: // the simulators have no such operator
		p.expr(e.Args[0], additive)
		p.Put("==0")
	case model.And, model.Or:
		p.expr(asTruth(e.Args[0]), additive)
		p.Put(tokens[e.Op])
		p.expr(asTruth(e.Args[1]), additive)
	default:
		p.expr(e.Args[0], additive)
		p.Put(tokens[e.Op])
		p.expr(e.Args[1], additive)
	}
}

// asTruth returns a condition as 1 or 0. The simulators disagree on any other number in an if, and
// NFsim cannot read a bare name beside && or ||.
func asTruth(e *model.Expr) *model.Expr {
	if e.Op.IsTruth() || e.Is(0) || e.Is(1) {
		return e
	}
	return model.Apply(model.NotEqual, e, model.Num(0))
}

// number appends the magnitude of value. A whole number below 1e15 has no exponent.
func (p *printer) number(value float64) {
	if !isFinite(value) {
		p.Refuse("a number that is not finite")
	}
	format := byte('g')
	if value == math.Trunc(value) && value < 1e15 {
		format = 'f'
	}
	p.Text = strconv.AppendFloat(p.Text, math.Abs(value), format, -1, 64)
}

func (p *printer) variable(e *model.Expr) {
	switch {
	case p.spell != nil:
		p.Put(p.spell(e))
	case e.Op == model.Count:
		p.Put("|" + FormatPattern(e.Pattern.Graph) + "|")
	default:
		p.Put(e.Name)
	}
}

// sum appends a sum or a difference. It folds the sign of each term into the operator before it.
func (p *printer) sum(e *model.Expr) {
	p.expr(e.Args[0], additive)
	for _, arg := range e.Args[1:] {
		negative, rest := splitTermSign(arg)
		if negative != (e.Op == model.Sub) {
			p.Put(" - ")
		} else {
			p.Put(" + ")
		}
		p.expr(rest, multiplicative)
	}
}

func (p *printer) power(base, exponent *model.Expr) {
	// BioNetGen hands (-2)^x to its simulators as -2^x, which they read as -(2^x).
	negative, rest := splitSign(base)
	if negative && rest.Op == model.Number {
		p.Put("(-")
		p.bracketed(rest)
		p.Put(")")
	} else {
		p.expr(base, atomic)
	}
	p.Put("^")
	p.expr(exponent, atomic)
}

func (p *printer) call(name string, args []*model.Expr) {
	switch {
	case name == "pi":
		p.number(math.Pi)
	case name == "e":
		p.number(math.E)
	case len(args) == 0 && model.IsFreeName(name):
		p.Put(name)
	default:
		if !isBuiltIn(name) {
			p.Refuse("the function " + name)
		}
		p.Put(name, "(")
		for i, arg := range args {
			p.Separate(i, ", ")
			p.expr(arg, lowest)
		}
		p.Put(")")
	}
}
