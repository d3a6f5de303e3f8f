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
	p := &parser{report: newReport(source), version: v, lexer: newLexer(source.Text), items: items}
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
		construct := "comment"
		switch p.tok.text[0] {
		case '\'':
			construct = "label"
		case '"':
			construct = "string"
		}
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
