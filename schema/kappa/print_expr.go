package kappa

import (
	"math"
	"math/bits"
	"slices"
	"strconv"
	"sync"

	"github.com/catalog/catalog/schema/internal/syntax"
	"github.com/catalog/catalog/schema/model"
)

// These methods print expressions, with parentheses where Kappa's precedence needs them.
// Each returns the width of the value that it printed: see numbers.go.

// level is the precedence of an expression in Kappa 4: how tightly it binds.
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

// FormatExpr returns e in the syntax of Kappa 4. A function that Kappa cannot
// express, and that [Write] refuses, is shown in brackets like the others.
func FormatExpr(e *model.Expr) string {
	var p printer
	p.expr(e, choiceLevel)
	return string(p.Text)
}

// levelOfOp gives the level of each operator. Any other is printed as a choice.
var levelOfOp = [model.Not + 1]level{
	model.Number: atomLevel, model.Ref: atomLevel, model.Count: atomLevel, model.Time: atomLevel, model.Opaque: atomLevel,
	model.Add: sumLevel, model.Sub: sumLevel,
	model.Mul: productLevel, model.Div: productLevel,
	model.Pow: powerLevel,
	model.Neg: prefixLevel, model.Call: prefixLevel,
}

// tokenOf spells the binary operators, other than those of sums and powers.
var tokenOf = [...]string{
	model.Mul: " * ", model.Div: " / ", model.And: " && ", model.Or: " || ",
	model.Less: " < ", model.Greater: " > ", model.Equal: " = ", model.NotEqual: " <> ",
}

func levelOf(e *model.Expr) level {
	switch {
	case e.Op == model.Number && math.Signbit(e.Value):
		return prefixLevel
	case e.Op == model.Call && e.Name == "mod":
		return remainderLevel
	}
	return levelOfOp[e.Op]
}

// expr appends e, in parentheses if it binds less tightly than least.
func (p *printer) expr(e *model.Expr, least level) width {
	if e.Op == model.Call { // this spares most nodes a call
		e = expandCall(e)
	}
	if len(p.Text) > 4*model.MaxSourceBytes {
		p.Refuse("an expression is too long once written with Kappa's functions")
		return floating
	}
	if levelOf(e) >= least {
		return p.unparenthesized(e)
	}
	p.Put("(")
	w := p.unparenthesized(e)
	p.Put(")")
	return w
}

func (p *printer) unparenthesized(e *model.Expr) width {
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
		p.Put("|")
		p.graph(e.Pattern.Graph)
		p.Put("|")
		// The count is the product of those of the components.
		return min(countWidth*width(len(e.Pattern.Components())), maxWidth)
	case model.Time:
		p.Put("[T]")
		return floating
	case model.Opaque:
		p.Put(e.Name)
		return countWidth
	case model.Add, model.Sub:
		// The two rates of a refined rule share the node of their ΔE, so it is printed once.
		if p.lastSum.expr == e {
			p.Text = append(p.Text, p.lastSum.text...)
			return p.lastSum.width
		}
		start := len(p.Text)
		w := p.sum(e)
		p.lastSum.set(e, p.Text[start:], w)
		return w
	case model.Mul, model.Div:
		return p.product(e)
	case model.Pow:
		p.expr(e.Args[0], atomLevel)
		p.Put(" ^ ")
		p.exponent(e.Args[1])
		return floating
	case model.Neg:
		p.Put("-")
		return p.expr(e.Args[0], atomLevel)
	case model.Call:
		return p.call(e)
	case model.If:
		return p.choice(e.Args[0], e.Args[1], e.Args[2])
	}
	// Kappa does not take a condition for a number.
	return p.choice(e, model.Num(1), model.Num(0))
}

// sum appends an Add or a Sub. It writes a + -b as a - b.
func (p *printer) sum(e *model.Expr) width {
	start := len(p.Text)
	w := p.expr(e.Args[0], sumLevel)
	for _, term := range e.Args[1:] {
		switch {
		case e.Op == model.Sub:
			p.Put(" - ")
			w = wider(w, p.expr(term, productLevel))
		case term.Op == model.Neg:
			p.Put(" - ")
			w = wider(w, p.expr(term.Args[0], productLevel))
		default:
			p.Put(" + ")
			termStart := len(p.Text)
			w = wider(w, p.expr(term, productLevel))
			p.foldMinus(termStart)
		}
	}
	if w == floating {
		return floating
	}
	w += width(bits.Len(uint(len(e.Args) - 1))) // the carries
	if w > maxWidth {
		p.makeFloating(start)
		return floating
	}
	return w
}

// foldMinus turns " + -2" into " - 2", if the term at p.Text[start] begins with a negative number.
func (p *printer) foldMinus(start int) {
	term := p.Text[start:]
	if len(term) > 1 && term[0] == '-' && syntax.IsDigit(term[1]) {
		p.Text[start-len("+ ")] = '-'
		p.Text = slices.Delete(p.Text, start, start+1)
	}
}

// product appends a Mul or a Div.
func (p *printer) product(e *model.Expr) width {
	start := len(p.Text)
	left := p.expr(e.Args[0], productLevel)
	p.Put(tokenOf[e.Op])
	right := p.expr(e.Args[1], remainderLevel)
	switch {
	case left == floating || right == floating:
		return floating
	case e.Op == model.Div:
		return left
	case left+right > maxWidth:
		p.makeFloating(start)
		return floating
	}
	return left + right
}

// exponent appends e as a floating value, whatever its variables are set to later.
func (p *printer) exponent(e *model.Expr) {
	e = expandCall(e)
	switch {
	case e.Op == model.Number && !math.Signbit(e.Value):
		p.floatingNumber(e)
	case e.Op == model.Number:
		p.Put("(")
		p.floatingNumber(e)
		p.Put(")")
	case alwaysFloating(e):
		p.expr(e, atomLevel)
	default:
		p.Put("(", floatFactor)
		p.expr(e, remainderLevel)
		p.Put(")")
	}
}

// call appends a call that [expandCall] has seen, and refuses a function that Kappa lacks.
func (p *printer) call(e *model.Expr) width {
	if e.Name == "mod" && len(e.Args) == 2 {
		left := p.expr(e.Args[0], remainderLevel)
		p.Put(" [mod] ")
		right := p.expr(e.Args[1], powerLevel)
		return wider(left, right)
	}
	start := len(p.Text)
	if e.Name == "ln" {
		p.Put("[log]")
	} else {
		p.Put("[", e.Name, "]")
	}
	if functions[string(p.Text[start:])] == "" || len(e.Args) == 0 {
		p.Refuse("Kappa has no function " + e.Name)
	}
	var w width
	for _, arg := range e.Args {
		p.Put(" ")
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

// choice appends a conditional value, which may be an integer if either branch may.
func (p *printer) choice(condition, then, otherwise *model.Expr) width {
	p.group(condition)
	p.Put(" [?] ")
	w := p.expr(then, sumLevel)
	p.Put(" [:] ")
	return max(w, p.expr(otherwise, atomLevel))
}

// group appends a condition as the operand of another, in parentheses unless it is a constant.
func (p *printer) group(e *model.Expr) {
	if e.Op == model.Number {
		p.condition(e)
		return
	}
	p.Put("(")
	p.condition(e)
	p.Put(")")
}

// condition appends e as a condition. A number is true unless it is zero. The comparisons
// <= and >= are written with [not].
func (p *printer) condition(e *model.Expr) {
	switch e.Op {
	case model.Number:
		p.Put("[", strconv.FormatBool(e.Value != 0), "]")
	case model.Less, model.Greater, model.Equal, model.NotEqual:
		p.expr(e.Args[0], sumLevel)
		p.Put(tokenOf[e.Op])
		p.expr(e.Args[1], sumLevel)
	case model.LessOrEqual:
		p.condition(model.Apply(model.Not, model.Apply(model.Greater, e.Args...)))
	case model.GreaterOrEqual:
		p.condition(model.Apply(model.Not, model.Apply(model.Less, e.Args...)))
	case model.Not:
		p.Put("[not] ")
		p.group(e.Args[0])
	case model.And, model.Or:
		p.group(e.Args[0])
		p.Put(tokenOf[e.Op])
		p.group(e.Args[1])
	default:
		p.condition(model.Apply(model.NotEqual, e, model.Num(0)))
	}
}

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
