package kappa

import (
	"fmt"
	"math"
	"strconv"

	"github.com/catalog/catalog/schema/internal/syntax"
	"github.com/catalog/catalog/schema/model"
)

// Expressions are parsed by recursive descent, with one method for each level of
// precedence. From the loosest to the tightest, these are:
//
//	expression   ||, and then [?] [:]
//	conjunction  &&
//	comparison   < <= > >= = <>
//	sum          + -
//	product      * /
//	remainder    [mod]
//	power        ^, which groups to the right
//	operand      a minus sign, a function, or an atom

var comparisons = map[string]model.Op{
	"<":  model.Less,
	"<=": model.LessOrEqual,
	">":  model.Greater,
	">=": model.GreaterOrEqual,
	"=":  model.Equal,
	"<>": model.NotEqual,
}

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

// apply applies op to args, and checks their kinds and the depth.
func (p *parser) apply(op model.Op, at place, args ...term) term {
	p.charge(1)
	connective := op == model.And || op == model.Or || op == model.Not
	t := term{
		expr:        &model.Expr{Op: op, Args: make([]*model.Expr, len(args))},
		at:          at,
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
	t := p.conjunction()
	for p.accept("||") {
		t = p.apply(model.Or, t.at, t, p.conjunction())
	}
	if !p.accept("[?]") {
		return t
	}
	const remedy = "Write (condition) [?] value [:] (other value)."
	then := p.nested(p.expression)
	p.expect("[:]", remedy)
	t = p.apply(model.If, t.at, t, then, p.nested(p.operand))
	switch p.tok.text {
	case "+", "-", "*", "/", "^", "[mod]", "[?]", "<", ">", "=", "<>":
		p.stop(p.tok.at, "it is not clear whether "+p.tok.describe()+" belongs to the value after [:]", remedy)
	}
	return t
}

func (p *parser) conjunction() term {
	t := p.comparison()
	for p.accept("&&") {
		t = p.apply(model.And, t.at, t, p.comparison())
	}
	return t
}

func (p *parser) comparison() term {
	t := p.sum()
	if op, ok := comparisons[p.tok.text]; ok {
		p.advance()
		return p.apply(op, t.at, t, p.sum())
	}
	return t
}

// sum makes a chain of any length one Add, so that it counts as one level of nesting.
// Only a difference of two terms is a Sub.
func (p *parser) sum() term {
	first := p.product()
	if p.tok.text != "+" && p.tok.text != "-" {
		return first
	}
	terms := []term{first}
	for p.accept("+") || p.accept("-") {
		minus := p.last.text == "-"
		t := p.product()
		if minus && len(terms) == 1 && p.tok.text != "+" && p.tok.text != "-" {
			return p.apply(model.Sub, first.at, first, t)
		}
		if minus {
			t = p.apply(model.Neg, t.at, t)
		}
		terms = append(terms, t)
	}
	return p.apply(model.Add, first.at, terms...)
}

func (p *parser) product() term {
	t := p.remainder()
	for p.accept("*") || p.accept("/") {
		op := model.Mul
		if p.last.text == "/" {
			op = model.Div
		}
		t = p.apply(op, t.at, t, p.remainder())
	}
	return t
}

func (p *parser) remainder() term {
	t := p.power()
	for p.accept("[mod]") {
		t = p.apply(model.Call, t.at, t, p.power())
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
	return p.apply(model.Pow, t.at, t, p.nested(p.power))
}

// kasimPi is the value of [pi] in KaSim.
const kasimPi = 3.14159265

// opaque returns an expression that only KaSim can evaluate.
func opaque(text string) *model.Expr { return &model.Expr{Op: model.Opaque, Name: text} }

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
	case "INF", "inf", "[inf]":
		return p.leaf(model.Num(math.Inf(1)))
	case "[pi]":
		return p.leaf(&model.Expr{Op: model.Number, Value: kasimPi, Name: t.text})
	case "[true]":
		return p.leaf(model.Num(1))
	case "[false]":
		return p.leaf(model.Num(0))
	case "[T]":
		return p.leaf(&model.Expr{Op: model.Time})
	case "[E]", "[E-]", "[Tsim]", "[Emax]", "[Tmax]":
		return p.leaf(opaque(t.text))
	case "[not]":
		p.advance()
		return p.apply(model.Not, t.at, p.nested(p.operand))
	}
	switch {
	case t.kind == number:
		return p.number()
	case t.kind == label, t.kind == identifier && !isKeyword(t.text):
		return p.reference()
	case t.kind != operator || functions[t.text] == "":
		p.expected("a value",
			"Write a number, a 'variable', a |pattern|, or a function such as [exp], [log], [sqrt] or [max].")
	}
	return p.call()
}

// leaf consumes a token that stands for e.
func (p *parser) leaf(e *model.Expr) term {
	p.charge(1)
	isCondition := p.atBoolean()
	t := p.advance()
	return term{expr: e, at: t.at, isCondition: isCondition}
}

func (p *parser) atBoolean() bool { return p.tok.text == "[true]" || p.tok.text == "[false]" }

// call reads a function and its operands, which need no parentheses.
func (p *parser) call() term {
	function := p.advance()
	args := []term{p.nested(p.operand)}
	if function.text == "[min]" || function.text == "[max]" {
		args = append(args, p.nested(p.operand))
	}
	t := p.apply(model.Call, function.at, args...)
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
		return p.apply(model.Neg, at, t)
	}
	e.Value = -e.Value
	if e.Name != "" {
		e.Name = "-" + e.Name
	}
	return term{expr: e, at: at}
}

// number reads a number, and keeps the author's spelling as its Name.
func (p *parser) number() term {
	p.charge(1)
	t := p.advance()
	value, err := strconv.ParseFloat(t.text, 64)
	if err != nil {
		p.stop(t.at, "the number "+t.describe()+" is too large", "Write INF for infinity.")
	}
	return term{expr: &model.Expr{Op: model.Number, Value: value, Name: t.text}, at: t.at}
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
