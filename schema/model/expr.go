package model

import (
	"iter"
	"slices"
)

// Op is the operator at the root of an expression.
type Op uint8

// The operators. Each takes two arguments unless noted.
const (
	Number Op = iota // Value, and no arguments; Name may hold its spelling
	Ref              // the Variable called Name
	Count            // the number of matches of Pattern in the mixture
	Time             // the simulated time
	// Opaque is a term that only a simulator of the model's notation can evaluate, such as
	// Kappa's [E] or BNGL's Sat(k, K). Name is its text. It may change during a simulation.
	Opaque
	Add // two or more arguments
	Sub
	Mul
	Div
	Pow
	Neg // one argument
	// Call applies the function Name: exp, ln, log10, log2, sqrt, abs, sin, cos,
	// tan, asin, acos, atan, sinh, cosh, tanh, asinh, acosh, atanh, rint, int (towards
	// zero), min, max, mod or mratio. With no arguments, Name may be pi or e, or that
	// of a free parameter: see [NewFree].
	Call
	If // a condition, which holds unless it is 0, and two values
	Less
	LessOrEqual
	Greater
	GreaterOrEqual
	Equal
	NotEqual
	And
	Or
	Not // one argument
)

// IsTruth reports whether op is a comparison or a logical operator, whose value is 1 or 0.
func (op Op) IsTruth() bool { return op >= Less }

// Expr is an arithmetic expression. Nodes are shared, so none is ever changed.
type Expr struct {
	Op      Op
	Value   float64
	Name    string
	Args    []*Expr
	Pattern *Pattern
}

// OpaqueCall is a call that only BNGL has: of a rate law such as Sat, of an [UnreadTable],
// or of a local function or an observable. A tag among its arguments is a [Ref].
type OpaqueCall struct {
	Function string
	Args     []*Expr
}

// UnreadTable is the entry of [Statement.TextOnly] for a table function whose file was not read.
const UnreadTable = "table whose file was not found beside the model"

// Num returns a number.
func Num(value float64) *Expr { return &Expr{Op: Number, Value: value} }

// Var returns a reference to a variable.
func Var(name string) *Expr { return &Expr{Op: Ref, Name: name} }

// Apply returns op applied to args.
func Apply(op Op, args ...*Expr) *Expr {
	// Most nodes have one or two arguments, which then share the node's allocation.
	node := &struct {
		Expr
		few [2]*Expr
	}{}
	node.Op = op
	node.Args = slices.Clip(append(node.few[:0], args...))
	return &node.Expr
}

// CallOf returns a [Call] of the function called name.
func CallOf(name string, args ...*Expr) *Expr { return &Expr{Op: Call, Name: name, Args: args} }

// Is reports whether e is the literal number value.
func (e *Expr) Is(value float64) bool { return e.Op == Number && e.Value == value }

// Sum returns the sum of terms, without those that are a literal zero.
func Sum(terms ...*Expr) *Expr {
	var buffer [16]*Expr
	kept := buffer[:0]
	for _, term := range terms {
		if !term.Is(0) {
			kept = append(kept, term)
		}
	}
	switch len(kept) {
	case 0:
		return Num(0)
	case 1:
		return kept[0]
	}
	return Apply(Add, kept...)
}

// Product returns a times b, simplified where either is a literal 0, 1 or −1.
func Product(a, b *Expr) *Expr {
	switch {
	case a.Is(0) || b.Is(1):
		return a
	case b.Is(0) || a.Is(1):
		return b
	case a.Is(-1):
		return Negate(b)
	}
	return Apply(Mul, a, b)
}

// Negate returns minus e, without a double negation.
func Negate(e *Expr) *Expr {
	switch {
	case e.Is(0):
		return e
	case e.Op == Number:
		return Num(-e.Value)
	case e.Op == Neg:
		return e.Args[0]
	}
	return Apply(Neg, e)
}

// Uses yields the name in each [Ref] of e, in order and with repeats. A nil e has none.
func (e *Expr) Uses() iter.Seq[string] {
	return func(yield func(string) bool) { e.yieldUses(yield) }
}

func (e *Expr) yieldUses(yield func(string) bool) (more bool) {
	if e == nil {
		return true
	}
	if e.Op == Ref {
		return yield(e.Name)
	}
	return !slices.ContainsFunc(e.Args, func(arg *Expr) bool { return !arg.yieldUses(yield) })
}

// Replace returns e with some nodes replaced. It calls with on each node from the root down:
// a result takes the place of that node, and nil means to go on into its arguments. The
// result shares with e each subtree in which nothing was replaced, and may be e itself.
func (e *Expr) Replace(with func(*Expr) *Expr) *Expr {
	if other := with(e); other != nil {
		return other
	}
	result := e
	for i, arg := range e.Args {
		replaced := arg.Replace(with)
		if replaced == arg {
			continue
		}
		if result == e {
			result = &Expr{Op: e.Op, Name: e.Name, Args: slices.Clone(e.Args)}
		}
		result.Args[i] = replaced
	}
	return result
}
