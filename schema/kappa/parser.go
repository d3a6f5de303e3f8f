package kappa

import (
	"cmp"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/catalog/catalog/schema/internal/syntax"
	"github.com/catalog/catalog/schema/model"
)

// The parser works by recursive descent, with one method for each construct. It recovers
// from errors in panic mode, as go/parser does: stop records the error and unwinds to
// attempt, and parsing resumes at the next statement.

// parser turns one source into statements.
type parser struct {
	report
	version     version
	lexer       lexer
	tok, last   token        // the next token, and the one before it
	statements  []*statement // those that are well formed
	current     *statement
	items       int             // counted against maxItems, with those of earlier sources
	nesting     int             // the depth of recursion in the current expression
	counters    map[string]bool // the variables that the current rule's counters bind
	declaring   string          // the name that the current statement declares
	misdeclared []string        // names whose declarations have errors
	// firstSite is the first site in a tested pattern or a rule. It is where a warning
	// points if the file's version, and so the meaning of a missing link, is a guess.
	firstSite place
}

// bailout unwinds the parser to the start of the next statement.
type bailout struct{}

func newParser(source *model.Source, v version, items int) *parser {
	p := &parser{report: newReport(source), version: v, lexer: newLexer(source.Text), items: items, current: &statement{}}
	p.advance()
	return p
}

// parse parses a whole source, after others that have the given number of items. The
// parser that it returns holds the statements and the diagnostics.
func parse(source *model.Source, v version, items int) *parser {
	p := newParser(source, v, items)
	for p.tok.kind != endOfFile && !p.Stopped() && p.items <= maxItems {
		if p.tok.kind == endOfLine {
			p.advance()
			continue
		}
		start := p.tok.at
		if p.attempt(p.statement) {
			p.statements = append(p.statements, p.current)
		} else {
			p.misdeclared = append(p.misdeclared, p.declaring)
			p.resume(start)
		}
	}
	return p
}

// attempt parses one statement into p.current, and reports whether it is well formed.
func (p *parser) attempt(parse func() body) (ok bool) {
	defer func() {
		problem := recover()
		if problem != nil && problem != (bailout{}) {
			panic(problem)
		}
	}()
	p.current = &statement{source: p.source, at: p.tok.at}
	p.nesting = 0
	p.counters = nil
	p.declaring = ""
	p.charge(itemsInStatement)
	p.current.body = parse()
	if p.version == kappa3 && p.tok.kind != endOfLine && p.tok.kind != endOfFile {
		p.expected("the end of the line", "Kappa 3 has one statement on each line.")
	}
	return true
}

// resume skips to the next line that looks like the start of a statement, other than the
// one that failed.
func (p *parser) resume(failed place) {
	for ; p.tok.kind != endOfFile; p.advance() {
		if p.tok.at == failed || !p.tok.startsLine {
			continue
		}
		if p.tok.kind == directive {
			return
		}
		if canEndStatement(p.last) && (p.tok.kind == label || p.atAgent()) {
			return
		}
	}
}

// canEndStatement guesses whether a line that ends in t is complete.
func canEndStatement(t token) bool {
	if t.kind == symbol {
		return t.text == ")" || t.text == "}" || t.text == "|" || t.text == ";"
	}
	return t.kind != operator
}

// scan returns the next token of l that matters in the parser's version.
func (p *parser) scan(l *lexer) token {
	for {
		t := l.next()
		if t.kind != comment && t.kind != continuation && (t.kind != endOfLine || p.version == kappa3) {
			return t
		}
	}
}

// advance consumes and returns the next token.
func (p *parser) advance() token {
	p.last = p.tok
	p.tok = p.scan(&p.lexer)
	return p.last
}

// peek returns the token after p.tok.
func (p *parser) peek() token {
	l := p.lexer
	return p.scan(&l)
}

// accept consumes the next token if it has the given text, and reports whether it did.
func (p *parser) accept(text string) bool {
	if p.tok.text != text {
		return false
	}
	p.advance()
	return true
}

// expect consumes the next token, or stops if it has another text.
func (p *parser) expect(text, remedy string) {
	if !p.accept(text) {
		p.expected(quote(text), remedy)
	}
}

// expected stops with an error that says what should have come in place of the next token.
func (p *parser) expected(what, remedy string) {
	if p.tok.kind == unclosed {
		construct := map[byte]string{'/': "comment", '\'': "label", '"': "string"}[p.tok.text[0]]
		p.stop(p.tok.at, "this "+construct+" is never closed",
			"Close it. Labels and strings end on the line where they start.")
	}
	if p.version == kappa3 && p.tok.kind == endOfLine {
		remedy += ` To continue a line in Kappa 3, end it with \.`
	}
	remedy = syntax.TypoRemedy(p.last.text, p.tok.text+p.peek().text, remedy)
	at := p.tok.at
	if (p.tok.kind == endOfFile || p.tok.kind == directive) && p.tok.at != p.current.at {
		// The statement ends too soon, so point at its end and not at the next one.
		at = p.last.at.right(utf8.RuneCountInString(p.last.text))
	}
	p.stop(at, "expected "+what+", found "+p.tok.describe(), remedy)
}

// stop records an error and abandons the current statement. It does not return.
func (p *parser) stop(at place, cause, remedy string) {
	p.fail(at, cause, remedy)
	panic(bailout{})
}

// charge counts agents, sites and terms, and stops if they pass maxItems.
func (p *parser) charge(items int) {
	p.items += items
	if p.items > maxItems {
		p.stop(p.tok.at, fmt.Sprintf("the model is larger than the limit of %d agents, sites and terms", maxItems),
			"Check that it is a model, and not a generated network or a snapshot.")
	}
}

// name reads the name of an agent, site, state or token.
func (p *parser) name(what, remedy string) word {
	if p.tok.kind != identifier {
		p.expected(what, remedy)
	}
	if isKeyword(p.tok.text) {
		p.stop(p.tok.at, quote(p.tok.text)+" is a keyword of Kappa", "Choose another name.")
	}
	t := p.advance()
	return word{text: p.limitedText(t), at: t.at}
}

// limitedText returns the text of t, or stops if that is too long for a name.
func (p *parser) limitedText(t token) string {
	if len(t.text) > maxName {
		p.stop(t.at, fmt.Sprintf("a name is longer than %d characters", maxName), "Shorten it.")
	}
	return t.text
}

// label reads the name of a variable, rule or energy, with or without quotes.
func (p *parser) label(remedy string) word {
	if p.tok.kind != label {
		return p.name("a name", remedy)
	}
	t := p.advance()
	if len(t.text) == 2 {
		p.stop(t.at, "a label is empty", "Put a name between the quotes.")
	}
	return word{text: t.text[1 : len(t.text)-1], at: t.at}
}

// integer reads a whole number, and returns it without leading zeros.
func (p *parser) integer(remedy string) string {
	text := p.tok.text
	if p.tok.kind != number || !allDigits(text) || len(text) > maxDigits {
		p.expected("a whole number", remedy)
	}
	p.advance()
	return cmp.Or(strings.TrimLeft(text, "0"), "0")
}

// directives gives the parser of what follows each directive.
var directives = map[string]func(*parser) body{
	"%agent:": (*parser).signature,
	"%token:": func(p *parser) body {
		return &tokenDeclaration{name: p.name("the name of a token", "Write %token: ATP.")}
	},
	"%var:":      func(p *parser) body { return p.variable(false) },
	"%obs:":      func(p *parser) body { return p.variable(true) },
	"%plot:":     func(p *parser) body { return &variable{value: p.observable(), observed: true} },
	"%init:":     (*parser).initial,
	"%mod:":      (*parser).intervention,
	"%def:":      (*parser).option,
	"%energy:":   (*parser).energy,
	"%kinetics:": (*parser).kinetics,
}

// statement reads a rule, or a directive and what follows it.
func (p *parser) statement() body {
	if p.tok.kind == label && p.peek().text == "=" {
		return p.variable(false)
	}
	if p.tok.kind != directive {
		return p.rule()
	}
	t := p.advance()
	parse := directives[t.text]
	if parse == nil {
		p.stop(t.at, "unknown directive "+t.describe(), p.suggest(t.text, keys(directives),
			"Use %agent, %token, %var, %obs, %plot, %init, %mod, %def, %energy or %kinetics, with a colon."))
	}
	return parse(p)
}

func (p *parser) signature() body {
	p.declaring = p.tok.text
	return &signature{agent: p.agent(declared)}
}

// variable reads a name and its value. Kappa 3 lets an %obs leave out the name.
func (p *parser) variable(observed bool) body {
	if observed && p.version == kappa3 && (p.atAgent() && p.peek().adjacent || p.peek().kind == endOfLine) {
		return &variable{value: p.observable(), observed: true}
	}
	name := p.label("Write %var: 'name' value.")
	p.declaring = name.text
	p.accept("=")
	return &variable{name: name, value: p.observable(), observed: observed}
}

// initial reads an amount and its agents or tokens, or the older form: token <- amount.
func (p *parser) initial() body {
	if p.atTokenAssignment() {
		name := p.token()
		p.advance()
		return &initial{value: p.value(), tokens: []word{name}}
	}
	s := &initial{value: p.value()}
	switch {
	case p.tok.text == "(" || p.atAgent():
		s.mixture = p.pattern(created)
	case p.tok.kind == identifier:
		s.tokens = append(s.tokens, p.token())
		for p.accept(",") {
			s.tokens = append(s.tokens, p.token())
		}
	default:
		p.expected("agents or a token", "Write %init: 100 A(), or %init: 100 ATP for a token.")
	}
	return s
}

func (p *parser) atTokenAssignment() bool { return p.tok.kind == identifier && p.peek().text == "<-" }

// token reads a use of one of the model's tokens, such as ATP.
func (p *parser) token() word {
	p.charge(1)
	name := p.name("the name of a token", "Write an amount and then its token, as in 2 ATP.")
	p.current.tokens = append(p.current.tokens, name)
	return name
}

// option reads the name of an option and one or more values, all strings.
func (p *parser) option() body {
	parts := []string{"%def:"}
	for p.tok.kind == stringLiteral {
		parts = append(parts, p.advance().text)
	}
	if len(parts) < 3 {
		p.expected("a string", `Write %def: "option" "value".`)
	}
	return &option{text: strings.Join(parts, " ")}
}

func (p *parser) energy() body {
	const remedy = "Write %energy: 'name' pattern @ cost, or %energy: 'name' @ a function of counts."
	s := &energy{}
	if p.tok.kind == label || p.tok.kind == identifier && !p.atAgent() {
		s.name = p.label(remedy)
		p.declaring = s.name.text
	}
	if p.tok.text != "@" {
		s.pattern = p.pattern(tested)
	}
	p.expect("@", remedy)
	s.cost = p.value()
	return s
}

func (p *parser) kinetics() body {
	const remedy = "Write %kinetics: 'generator' 'row pattern' 'column pattern' value."
	s := &kinetics{}
	s.rule = p.label(remedy)
	s.row = p.label(remedy)
	s.column = p.label(remedy)
	s.value = p.value()
	return s
}
