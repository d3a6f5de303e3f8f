package kappa

import (
	"fmt"
	"math"
	"strconv"

	"github.com/catalog/catalog/schema/internal/syntax"
	"github.com/catalog/catalog/schema/model"
)

// levels lists the binary operators from the loosest to the tightest. [?] [:] is looser still. Tighter
// are [mod], then ^, which groups to the right, and then a minus sign or a function.
var levels = append([][]syntax.Operator{
	{{Token: "||", Op: model.Or}},
	{{Token: "&&", Op: model.And}},
	{
		{Token: "<", Op: model.Less}, {Token: "<=", Op: model.LessOrEqual},
		{Token: ">", Op: model.Greater}, {Token: ">=", Op: model.GreaterOrEqual},
		{Token: "=", Op: model.Equal}, {Token: "<>", Op: model.NotEqual},
	},
}, syntax.Arithmetic...)

// term is a parsed expression. Kappa keeps numbers and conditions apart.
type term struct {
	expr        *model.Expr
	at          place
	depth       int
	isCondition bool
}

// value reads an expression that must be a number.
func (p *parser) value() *model.Expr { return p.numeric(p.expression()).expr }

// condition reads an expression that must be true or false.
func (p *parser) condition() *model.Expr { return p.logical(p.expression()).expr }

// observable reads a value. Kappa 3 lets it be a pattern without bars.
func (p *parser) observable() *model.Expr {
	if p.version == kappa3 && p.atAgent() && functions["["+p.tok.text+"]"] == "" {
		return p.count()
	}
	return p.value()
}

// numeric returns t, or stops if it is a condition.
func (p *parser) numeric(t term) term {
	if t.isCondition {
		p.stop(t.at, "expected a number, found a condition", "Turn it into a number with (condition) [?] 1 [:] 0.")
	}
	return t
}

// logical returns t, or stops if it is a number.
func (p *parser) logical(t term) term {
	if !t.isCondition {
		p.stop(t.at, "expected a condition, found a number", "Compare it with something, as in [T] > 10.")
	}
	return t
}

// apply applies op to args, and checks their kinds and the depth. The result is at the first.
func (p *parser) apply(op model.Op, args ...term) term {
	p.charge(1)
	connective := op == model.And || op == model.Or || op == model.Not
	t := term{
		expr:        &model.Expr{Op: op, Args: make([]*model.Expr, len(args))},
		at:          args[0].at,
		isCondition: op >= model.Less, // the comparisons and connectives end the list of operators
	}
	for i, arg := range args {
		if connective || op == model.If && i == 0 {
			p.logical(arg)
		} else {
			p.numeric(arg)
		}
		t.expr.Args[i] = arg.expr
		t.depth = max(t.depth, arg.depth+1)
	}
	p.checkNesting(t.depth)
	return t
}

// prefix is apply for an operator that stands before its arguments, at the given place.
func (p *parser) prefix(op model.Op, at place, args ...term) term {
	t := p.apply(op, args...)
	t.at = at
	return t
}

func (p *parser) checkNesting(depth int) {
	if depth > syntax.MaxNesting {
		p.stop(p.last.at, fmt.Sprintf("the expression is nested more than %d deep", syntax.MaxNesting),
			"Give its parts names with %var.")
	}
}

// nested parses a part of an expression within the limit on recursion.
func (p *parser) nested(parse func() term) term {
	p.nesting++
	p.checkNesting(p.nesting)
	t := parse()
	p.nesting--
	return t
}

func (p *parser) expression() term {
	t := p.binary(levels)
	if !p.accept("[?]") {
		return t
	}
	const remedy = "Write (condition) [?] value [:] (other value)."
	then := p.nested(p.expression)
	p.expect("[:]", remedy)
	t = p.apply(model.If, t, then, p.nested(p.operand))
	switch p.tok.text {
	case "+", "-", "*", "/", "^", "[mod]", "[?]", "<", ">", "=", "<>":
		p.stop(p.tok.at, "it is not clear whether "+p.tok.describe()+" belongs to the value after [:]", remedy)
	}
	return t
}

func (p *parser) binary(levels [][]syntax.Operator) term {
	return syntax.Binary(levels, p.accept, p.remainder, p.apply)
}

func (p *parser) product() term { return p.binary(syntax.Arithmetic[1:]) }

func (p *parser) remainder() term {
	t := p.power()
	for p.accept("[mod]") {
		t = p.apply(model.Call, t, p.power())
		t.expr.Name = "mod"
	}
	return t
}

func (p *parser) power() term {
	negative := p.tok.text == "-"
	t := p.operand()
	if !p.accept("^") {
		return t
	}
	if negative {
		p.warn(t.at, "in Kappa 4 a minus sign binds tighter than ^, so this is (-x) ^ n", "Write -(x ^ n) or (-x) ^ n.")
	}
	return p.apply(model.Pow, t, p.nested(p.power))
}

// kasimPi is the value of [pi] in KaSim.
const kasimPi = 3.14159265

// opaque returns an expression that only KaSim can evaluate.
func opaque(text string) *model.Expr { return &model.Expr{Op: model.Opaque, Name: text} }

// constants holds the operands that are one fixed token.
var constants = map[string]*model.Expr{
	"INF": model.Num(math.Inf(1)), "inf": model.Num(math.Inf(1)), "[inf]": model.Num(math.Inf(1)),
	"[true]": model.Num(1), "[false]": model.Num(0),
	"[pi]": {Op: model.Number, Value: kasimPi, Name: "[pi]"},
	"[T]":  {Op: model.Time},
	"[E]":  opaque("[E]"), "[E-]": opaque("[E-]"), "[Emax]": opaque("[Emax]"),
	"[Tsim]": opaque("[Tsim]"), "[Tmax]": opaque("[Tmax]"),
}

func (p *parser) operand() term {
	t := p.tok
	switch t.text {
	case "(":
		p.advance()
		inner := p.nested(p.expression)
		p.expect(")", "Put an operator between two values, and close each parenthesis.")
		return inner
	case "-":
		return p.negation()
	case "|":
		return p.bars()
	case "[not]":
		p.advance()
		return p.prefix(model.Not, t.at, p.nested(p.operand))
	}
	switch {
	case t.kind == number:
		return p.number()
	case constants[t.text] != nil:
		return p.leaf(*constants[t.text])
	case t.kind == label, t.kind == identifier && !isKeyword(t.text):
		return p.reference()
	case t.kind != operator || functions[t.text] == "":
		p.expected("a value",
			"Write a number, a 'variable', a |pattern|, or a function such as [exp], [log], [sqrt] or [max].")
	}
	return p.call()
}

// leaf consumes a token that stands for e.
func (p *parser) leaf(e model.Expr) term {
	p.charge(1)
	t := term{expr: &e, at: p.tok.at, isCondition: p.atBoolean()}
	p.advance()
	return t
}

func (p *parser) atBoolean() bool { return p.tok.text == "[true]" || p.tok.text == "[false]" }

// call reads a function and its operands, which need no parentheses.
func (p *parser) call() term {
	function := p.advance()
	args := []term{p.nested(p.operand)}
	if function.text == "[min]" || function.text == "[max]" {
		args = append(args, p.nested(p.operand))
	}
	t := p.prefix(model.Call, function.at, args...)
	t.expr.Name = functions[function.text]
	return t
}

// negation reads a minus sign and what it covers: one operand in Kappa 4, but a
// whole product in Kappa 3. A negated number becomes a negative one.
func (p *parser) negation() term {
	previous := p.last.text
	at := p.advance().at
	var t term
	if p.version == kappa4 {
		t = p.nested(p.operand)
	} else {
		start := p.tok.at
		t = p.nested(p.product)
		// In 10^-3*2 the exponent is -(3*2), which few authors mean.
		bindsTighter := previous == "/" || previous == "^" || previous == "[mod]" || functions[previous] != ""
		bareProduct := t.at == start && (t.expr.Op == model.Mul || t.expr.Op == model.Div)
		if bindsTighter && bareProduct {
			p.warn(at, "in Kappa 3 this minus sign covers the whole product after it",
				"Add parentheses to show what is meant.")
		}
	}
	e := p.numeric(t).expr
	if e.Op != model.Number || math.Signbit(e.Value) {
		return p.prefix(model.Neg, at, t)
	}
	e.Value = -e.Value
	if e.Name != "" {
		e.Name = "-" + e.Name
	}
	return term{expr: e, at: at}
}

// number reads a number, and keeps the author's spelling as its Name.
func (p *parser) number() term {
	value, err := strconv.ParseFloat(p.tok.text, 64)
	if err != nil {
		p.stop(p.tok.at, "the number "+p.tok.describe()+" is too large", "Write INF for infinity.")
	}
	return p.leaf(model.Expr{Op: model.Number, Value: value, Name: p.tok.text})
}

// reference reads the name of a variable, or of a counter's value.
func (p *parser) reference() term {
	p.charge(1)
	unquoted := p.tok.kind == identifier
	name := p.label("")
	if unquoted && p.tok.text == "(" && p.tok.adjacent {
		p.stop(name.at, "expected a value, found "+quote(name.text+"("), p.callRemedy(name.text))
	}
	if p.counters[name.text] {
		return term{expr: opaque(name.text), at: name.at}
	}
	p.current.variables = append(p.current.variables, name)
	return term{expr: model.Var(name.text), at: name.at}
}

// callRemedy says what to write in place of name(…), which is never a value in Kappa.
func (p *parser) callRemedy(name string) string {
	bracketed := "[" + name + "]"
	switch {
	case functions[bracketed] != "":
		return "Kappa puts a function in brackets: " + bracketed + "."
	case name == "Arrhenius":
		return "Arrhenius(phi, Ea) is the whole rate of a rule."
	}
	return p.suggest(name, []string{"Arrhenius"},
		"Count a pattern between bars, as in |A()|. %init, $ADD and $DEL take an amount first.")
}

// bars reads the count of a pattern or the amount of a token.
func (p *parser) bars() term {
	t := term{at: p.advance().at}
	if p.tok.kind == identifier && !p.atAgent() {
		t.expr = opaque("|" + p.token().text + "|")
	} else {
		t.expr = p.count()
	}
	p.expect("|", "Put commas between agents, and end the count with a bar.")
	return t
}

// count reads a pattern to be counted. The node has no Pattern until [reader.resolve].
func (p *parser) count() *model.Expr {
	p.charge(1)
	c := count{node: &model.Expr{Op: model.Count}, pattern: p.pattern(tested)}
	p.current.counts = append(p.current.counts, c)
	return c.node
}
