package kappa

import (
	"fmt"

	"github.com/catalog/catalog/schema/internal/syntax"
	"github.com/catalog/catalog/schema/model"
)

// parser turns one source into statements.
type parser struct {
	report
	version    version
	lexer      lexer
	tok, last  token
	statements []*statement
	current    *statement
	parts      int
	nesting    int
	counters   map[string]bool // the variables that the current rule's counters bind
	declaring  string          // the name that the current statement declares
	lost       []string        // names whose declarations have errors
	bare       place           // the first tested site that has no link
}

// bailout unwinds the parser to the start of the next statement.
type bailout struct{}

func newParser(source *model.Source, v version, parts int) *parser {
	p := &parser{report: report{source: source}, version: v, lexer: newLexer(source.Text), parts: parts}
	p.advance()
	return p
}

func parse(source *model.Source, v version, parts int) *parser {
	p := newParser(source, v, parts)
	for p.tok.kind != endOfFile && !p.full() && p.parts <= maxParts {
		if p.tok.kind == endOfLine {
			p.advance()
			continue
		}
		start := p.tok.at
		if p.attempt(p.statement) {
			p.statements = append(p.statements, p.current)
		} else {
			p.lost = append(p.lost, p.declaring)
			p.resume(start)
		}
	}
	return p
}

// attempt parses one statement, and reports whether it is well formed.
func (p *parser) attempt(parse func() body) (ok bool) {
	defer func() {
		if problem := recover(); problem != nil && problem != (bailout{}) {
			panic(problem)
		}
	}()
	p.current = &statement{source: p.source, at: p.tok.at}
	p.nesting, p.counters, p.declaring = 0, nil, ""
	p.spend(statementParts)
	p.current.body = parse()
	if p.version == kappa3 && p.tok.kind != endOfLine && p.tok.kind != endOfFile {
		p.expected("the end of the line", "Kappa 3 has one statement on each line.")
	}
	return true
}

// resume skips to the next line that looks like the start of a statement.
func (p *parser) resume(failed place) {
	for ; p.tok.kind != endOfFile; p.advance() {
		if p.tok.at == failed || !p.tok.first {
			continue
		}
		continued := p.last.kind == operator || p.last.kind == symbol && p.last.text != ")" && p.last.text != "}" && p.last.text != "|" && p.last.text != ";"
		if p.tok.kind == directive || !continued && (p.tok.kind == label || p.atAgent()) {
			return
		}
	}
}

func (p *parser) scan(l *lexer) token {
	for {
		t := l.next()
		if t.kind != comment && t.kind != continuation && (t.kind != endOfLine || p.version == kappa3) {
			return t
		}
	}
}

func (p *parser) advance() token {
	p.last, p.tok = p.tok, p.scan(&p.lexer)
	return p.last
}

func (p *parser) peek() token {
	l := p.lexer
	return p.scan(&l)
}

func (p *parser) accept(text string) bool {
	if p.tok.text != text {
		return false
	}
	p.advance()
	return true
}

func (p *parser) expect(text, remedy string) {
	if !p.accept(text) {
		p.expected(show(text), remedy)
	}
}

func (p *parser) expected(what, remedy string) {
	if p.tok.kind == unclosed {
		what = map[byte]string{'/': "comment", '\'': "label", '"': "string"}[p.tok.text[0]]
		p.stop(p.tok.at, "this "+what+" is never closed", "Close it. Labels and strings end on the line where they start.")
	}
	if p.version == kappa3 && p.tok.kind == endOfLine {
		remedy += ` To continue a line in Kappa 3, end it with \.`
	}
	remedy = syntax.TypoRemedy(p.last.text, p.tok.text+p.peek().text, remedy)
	at := p.tok.at
	if (p.tok.kind == endOfFile || p.tok.kind == directive) && p.tok.at != p.current.at {
		at = place{p.last.at.line, p.last.at.column + int32(len([]rune(p.last.text)))}
	}
	p.stop(at, "expected "+what+", found "+p.tok.describe(), remedy)
}

func (p *parser) stop(at place, cause, remedy string) {
	p.fail(at, cause, remedy)
	panic(bailout{})
}

func (p *parser) spend(parts int) {
	if p.parts += parts; p.parts > maxParts {
		p.stop(p.tok.at, fmt.Sprintf("the model is larger than the limit of %d agents, sites and terms", maxParts),
			"Check that it is a model, and not a generated network or a snapshot.")
	}
}

// name reads the name of an agent, site, state or token.
func (p *parser) name(what, remedy string) word {
	if p.tok.kind != identifier {
		p.expected(what, remedy)
	}
	if isKeyword(p.tok.text) {
		p.stop(p.tok.at, show(p.tok.text)+" is a keyword of Kappa", "Choose another name.")
	}
	t := p.advance()
	return word{p.short(t), t.at}
}

func (p *parser) short(t token) string {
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
	return word{t.text[1 : len(t.text)-1], t.at}
}
