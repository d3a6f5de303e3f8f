package kappa

import (
	"fmt"
	"math"
	"strconv"

	"github.com/catalog/catalog/schema/internal/syntax"
	"github.com/catalog/catalog/schema/model"
)

// kasimPi is the value of [pi] in KaSim.
const kasimPi = 3.14159265

var (
	// functions gives the name in the model of each function that Kappa has.
	functions = map[string]string{
		"[exp]": "exp", "[log]": "ln", "[sqrt]": "sqrt", "[sin]": "sin", "[cos]": "cos", "[tan]": "tan", "[int]": "int",
		"[min]": "min", "[max]": "max",
	}
	comparisons = map[string]model.Op{
		"<": model.Less, "<=": model.LessOrEqual, ">": model.Greater, ">=": model.GreaterOrEqual, "=": model.Equal, "<>": model.NotEqual,
	}
)

// term is a parsed expression.
type term struct {
	expr  *model.Expr
	at    place
	depth int
	truth bool // it is a condition and not a number
}

func native(text string) *model.Expr { return &model.Expr{Op: model.Native, Name: text} }

func (p *parser) value() *model.Expr     { return p.numeric(p.expression()).expr }
func (p *parser) condition() *model.Expr { return p.logical(p.expression()).expr }

// observable reads a value. Kappa 3 lets it be a pattern without bars.
func (p *parser) observable() *model.Expr {
	if p.version == kappa3 && p.atAgent() && functions["["+p.tok.text+"]"] == "" {
		return p.count()
	}
	return p.value()
}

func (p *parser) count() *model.Expr {
	node := &model.Expr{Op: model.Count}
	p.spend(1)
	p.current.counts = append(p.current.counts, count{node, p.pattern(tested)})
	return node
}

func (p *parser) numeric(t term) term {
	if t.truth {
		p.stop(t.at, "expected a number, found a condition", "Turn it into a number with (condition) [?] 1 [:] 0.")
	}
	return t
}

func (p *parser) logical(t term) term {
	if !t.truth {
		p.stop(t.at, "expected a condition, found a number", "Compare it with something, as in [T] > 10.")
	}
	return t
}

// join applies op to args, and checks their kinds and the depth.
func (p *parser) join(op model.Op, at place, args ...term) term {
	p.spend(1)
	t := term{expr: &model.Expr{Op: op, Args: make([]*model.Expr, len(args))}, at: at, truth: op >= model.Less}
	for i, arg := range args {
		if op >= model.And || op == model.If && i == 0 {
			p.logical(arg)
		} else {
			p.numeric(arg)
		}
		t.expr.Args[i], t.depth = arg.expr, max(t.depth, arg.depth+1)
	}
	p.checkNesting(t.depth)
	return t
}

func (p *parser) checkNesting(depth int) {
	if depth > syntax.MaxNesting {
		p.stop(p.last.at, fmt.Sprintf("the expression is nested more than %d deep", syntax.MaxNesting), "Give its parts names with %var.")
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
		t = p.join(model.Or, t.at, t, p.conjunction())
	}
	if !p.accept("[?]") {
		return t
	}
	const remedy = "Write (condition) [?] value [:] (other value)."
	then := p.nested(p.expression)
	p.expect("[:]", remedy)
	t = p.join(model.If, t.at, t, then, p.nested(p.operand))
	switch p.tok.text {
	case "+", "-", "*", "/", "^", "[mod]", "[?]", "<", ">", "=", "<>":
		p.stop(p.tok.at, "it is not clear whether "+p.tok.describe()+" belongs to the value after [:]", remedy)
	}
	return t
}

func (p *parser) conjunction() term {
	t := p.comparison()
	for p.accept("&&") {
		t = p.join(model.And, t.at, t, p.comparison())
	}
	return t
}

func (p *parser) comparison() term {
	t := p.sum()
	if op, ok := comparisons[p.tok.text]; ok {
		p.advance()
		return p.join(op, t.at, t, p.sum())
	}
	return t
}

// sum keeps a chain of any length flat.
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
			return p.join(model.Sub, first.at, first, t)
		}
		if minus {
			t = p.join(model.Neg, t.at, t)
		}
		terms = append(terms, t)
	}
	return p.join(model.Add, first.at, terms...)
}

func (p *parser) product() term {
	t := p.remainder()
	for p.accept("*") || p.accept("/") {
		op := model.Mul
		if p.last.text == "/" {
			op = model.Div
		}
		t = p.join(op, t.at, t, p.remainder())
	}
	return t
}

func (p *parser) remainder() term {
	t := p.power()
	for p.accept("[mod]") {
		t = p.join(model.Call, t.at, t, p.power())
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
	return p.join(model.Pow, t.at, t, p.nested(p.power))
}

func (p *parser) operand() term {
	t := p.tok
	leaf := func(e *model.Expr) term {
		p.spend(1)
		p.advance()
		return term{expr: e, at: t.at, truth: t.text == "[true]" || t.text == "[false]"}
	}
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
		return leaf(model.Num(math.Inf(1)))
	case "[pi]":
		return leaf(&model.Expr{Op: model.Number, Value: kasimPi, Name: t.text})
	case "[true]":
		return leaf(model.Num(1))
	case "[false]":
		return leaf(model.Num(0))
	case "[T]":
		return leaf(&model.Expr{Op: model.Time})
	case "[E]", "[E-]", "[Tsim]", "[Emax]", "[Tmax]":
		return leaf(native(t.text))
	case "[not]":
		p.advance()
		return p.join(model.Not, t.at, p.nested(p.operand))
	}
	switch {
	case t.kind == number:
		return p.number()
	case t.kind == label, t.kind == identifier && !isKeyword(t.text):
		return p.reference()
	case t.kind != operator || functions[t.text] == "":
		p.expected("a value", "Write a number, a 'variable', a |pattern|, or a function such as [exp], [log], [sqrt] or [max].")
	}
	p.advance()
	args := []term{p.nested(p.operand)}
	if t.text == "[min]" || t.text == "[max]" {
		args = append(args, p.nested(p.operand))
	}
	call := p.join(model.Call, t.at, args...)
	call.expr.Name = functions[t.text]
	return call
}

// negation reads a minus sign and what it covers: one operand in Kappa 4, but a
// whole product in Kappa 3.
func (p *parser) negation() term {
	binding := p.last.text == "/" || p.last.text == "^" || p.last.text == "[mod]" || functions[p.last.text] != ""
	at := p.advance().at
	var t term
	if p.version == kappa4 {
		t = p.nested(p.operand)
	} else {
		start := p.tok.at
		t = p.nested(p.product)
		if binding && t.at == start && (t.expr.Op == model.Mul || t.expr.Op == model.Div) {
			p.warn(at, "in Kappa 3 this minus sign covers the whole product after it", "Add parentheses to show what is meant.")
		}
	}
	if e := p.numeric(t).expr; e.Op == model.Number && !math.Signbit(e.Value) {
		if e.Value = -e.Value; e.Name != "" {
			e.Name = "-" + e.Name
		}
		return term{expr: e, at: at}
	}
	return p.join(model.Neg, at, t)
}

func (p *parser) number() term {
	p.spend(1)
	t := p.advance()
	value, err := strconv.ParseFloat(t.text, 64)
	if err != nil {
		p.stop(t.at, "the number "+t.describe()+" is too large", "Write INF for infinity.")
	}
	return term{expr: &model.Expr{Op: model.Number, Value: value, Name: t.text}, at: t.at}
}

func (p *parser) reference() term {
	p.spend(1)
	bare := p.tok.kind == identifier
	name := p.label("")
	if bare && p.tok.text == "(" && p.tok.tight {
		remedy := p.suggest(name.text, []string{"Arrhenius"}, "Count a pattern between bars, as in |A()|. %init, $ADD and $DEL take an amount first.")
		if bracketed := "[" + name.text + "]"; functions[bracketed] != "" {
			remedy = "Kappa puts a function in brackets: " + bracketed + "."
		} else if name.text == "Arrhenius" {
			remedy = "Arrhenius(phi, Ea) is the whole rate of a rule."
		}
		p.stop(name.at, "expected a value, found "+show(name.text+"("), remedy)
	}
	if p.counters[name.text] {
		return term{expr: native(name.text), at: name.at}
	}
	p.current.variables = append(p.current.variables, name)
	return term{expr: model.Var(name.text), at: name.at}
}

// bars reads the count of a pattern or the amount of a token.
func (p *parser) bars() term {
	t := term{at: p.advance().at}
	if p.tok.kind == identifier && !p.atAgent() {
		t.expr = native("|" + p.token().text + "|")
	} else {
		t.expr = p.count()
	}
	p.expect("|", "Put commas between agents, and end the count with a bar.")
	return t
}
