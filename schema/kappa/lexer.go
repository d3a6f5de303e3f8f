package kappa

import (
	"strings"
	"unicode/utf8"

	"github.com/catalog/catalog/schema/internal/syntax"
	"github.com/catalog/catalog/schema/model"
)

type tokenKind uint8

const (
	endOfFile     tokenKind = iota
	endOfLine               // in Kappa 3 only
	identifier              // A
	number                  // 1e-3
	label                   // 'k'
	stringLiteral           // "file"
	directive               // %agent:
	effect                  // $ADD
	operator                // [exp]
	stateMark               // ~p
	symbol                  // <->
	comment                 // of one line; the parser never sees it
	continuation            // a backslash that ends a line; the parser never sees it
	unclosed                // a label, string or comment without its end
)

// place is a line and a column, counted in characters from 1.
type place struct{ line, column int32 }

func (p place) in(source *model.Source) model.Pos {
	return model.Pos{Source: source, Line: int(p.line), Column: int(p.column)}
}

// right returns the place n characters further along the line.
func (p place) right(n int) place { return place{line: p.line, column: p.column + int32(n)} }

// token is a lexical token. Kappa's own tokens, which are amounts of a substance, are
// in [tokenDeclaration] and [amount].
type token struct {
	kind       tokenKind
	startsLine bool // it is the first token on its line
	adjacent   bool // no space comes before it
	text       string
	at         place
}

// lexer splits either version of Kappa into tokens. Copy it to look ahead.
type lexer struct {
	rest         string // the text that is still to be read
	at           place  // where rest starts
	atLineStart  bool   // no token has been seen on this line
	afterBracket bool   // the last token was [ or {, so # is a wildcard and not a comment
}

func newLexer(text string) lexer {
	return lexer{rest: text, at: place{line: 1, column: 1}, atLineStart: true}
}

// operators holds the words that make one token with the brackets around them.
var operators = map[string]bool{
	"E": true, "E-": true, "T": true, "Tsim": true, "Emax": true, "Tmax": true, "pi": true, "inf": true,
	"log": true, "sin": true, "cos": true, "tan": true, "exp": true, "int": true, "sqrt": true,
	"mod": true, "max": true, "min": true, "true": true, "false": true, "not": true, "?": true, ":": true,
}

// next returns the next token, which is endOfFile once the text is used up.
func (l *lexer) next() token {
	unread := len(l.rest)
	if !l.skipSpace() {
		t := token{kind: unclosed, text: "/*", at: l.at}
		l.take(len(l.rest))
		return t
	}
	t := token{startsLine: l.atLineStart, adjacent: unread == len(l.rest), at: l.at}
	if l.rest == "" {
		return t
	}
	kind, size := l.scan()
	t.kind = kind
	t.text = l.take(size)
	if kind == operator && !operators[t.text[1:size-1]] {
		t.text = "[" + strings.Trim(t.text, "[] \t") + "]" // [ exp ] is [exp]
	}
	l.atLineStart = kind == endOfLine
	l.afterBracket = kind == symbol && (t.text == "[" || t.text == "{")
	return t
}

// take consumes and returns size bytes.
func (l *lexer) take(size int) string {
	text := l.rest[:size]
	l.rest = l.rest[size:]
	for i := range len(text) {
		if text[i] == '\n' {
			l.at = place{line: l.at.line + 1, column: 1}
			l.atLineStart = true
		} else if utf8.RuneStart(text[i]) {
			l.at.column++
		}
	}
	return text
}

// skipSpace passes blanks and block comments. It stops at a comment that never ends,
// and then reports false.
func (l *lexer) skipSpace() bool {
	for {
		l.take(syntax.Span(l.rest, 0, isBlank))
		if !strings.HasPrefix(l.rest, "/*") {
			return true
		}
		end, closed := blockCommentEnd(l.rest)
		if !closed {
			return false
		}
		l.take(end)
	}
}

// blockCommentEnd finds the end of the comment that starts s. Block comments nest.
func blockCommentEnd(s string) (end int, closed bool) {
	end = len("/*")
	for depth := 1; depth > 0; {
		if end+2 > len(s) {
			return 0, false
		}
		switch s[end : end+2] {
		case "/*":
			depth++
			end += 2
		case "*/":
			depth--
			end += 2
		default:
			end++
		}
	}
	return end, true
}

// scan returns the kind and size of the next token, without consuming it.
func (l *lexer) scan() (tokenKind, int) {
	s := l.rest
	c := s[0]
	switch {
	case syntax.IsLetter(c) || c == '_' && wordEnd(s, 1) > 1:
		return identifier, wordEnd(s, 1)
	case syntax.IsDigit(c) || c == '.' && len(s) > 1 && syntax.IsDigit(s[1]):
		return number, syntax.NumberEnd(s)
	case c == '\n':
		return endOfLine, 1
	case c == '#' && !l.afterBracket || strings.HasPrefix(s, "//"):
		return comment, lineEnd(s, 0)
	case c == '\\':
		end := syntax.Span(s, 1, isBlank)
		if end < len(s) && s[end] == '#' {
			end = lineEnd(s, end)
		}
		if end == len(s) || s[end] == '\n' {
			return continuation, min(end+1, len(s))
		}
	case c == '\'' || c == '"':
		return scanQuoted(s)
	case c == '~':
		return stateMark, wordEnd(s, 1)
	case c == '$':
		return effect, wordEnd(s, 1)
	case c == '%':
		end := wordEnd(s, 1)
		if end < len(s) && s[end] == ':' {
			end++
		}
		return directive, end
	case c == '[':
		start := syntax.Span(s, 1, isBlank)
		stop := wordEnd(s, min(start+1, len(s)))
		end := syntax.Span(s, stop, isBlank)
		if end < len(s) && s[end] == ']' && operators[s[start:stop]] {
			return operator, end + 1
		}
	case strings.HasPrefix(s, "<->"):
		return symbol, 3
	case len(s) > 1:
		switch s[:2] {
		case "->", "<-", "<>", "<=", ">=", "&&", "||":
			return symbol, 2
		}
	}
	_, size := utf8.DecodeRuneInString(s)
	return symbol, size
}

// scanQuoted returns the kind and size of the label or string that starts s.
func scanQuoted(s string) (tokenKind, int) {
	delimiter := s[0]
	end := syntax.Span(s, 1, func(c byte) bool { return c != delimiter && c != '\n' })
	switch {
	case end == len(s) || s[end] != delimiter:
		return unclosed, end
	case delimiter == '"':
		return stringLiteral, end + 1
	}
	return label, end + 1
}

func lineEnd(s string, i int) int { return syntax.Span(s, i, func(c byte) bool { return c != '\n' }) }

func isBlank(c byte) bool { return c == ' ' || c == '\t' || c == '\r' || c == '\f' }

func allDigits(s string) bool { return syntax.Span(s, 0, syntax.IsDigit) == len(s) }

// wordEnd finds the end of the name that goes on at s[i]. Names may hold + and -, but
// not an arrow.
func wordEnd(s string, i int) int {
	for ; i < len(s); i++ {
		c := s[i]
		if syntax.IsLetter(c) || syntax.IsDigit(c) || c == '_' || c == '+' {
			continue
		}
		if c != '-' || strings.HasPrefix(s[i:], "->") {
			break
		}
	}
	return i
}

func isKeyword(s string) bool {
	return s == "do" || s == "repeat" || s == "alarm" || s == "INF" || s == "inf"
}

// isName reports whether Kappa 4 allows s as the name of an agent, site or state.
func isName(s string) bool {
	if s == "" {
		return false
	}
	startsWell := syntax.IsLetter(s[0]) || s[0] == '_' && len(s) > 1
	return startsWell && wordEnd(s, 1) == len(s) && !isKeyword(s)
}

// isLabel reports whether name can stand between single quotes.
func isLabel(name string) bool {
	return name != "" && strings.IndexByte(name, '\'') < 0 && strings.IndexByte(name, '\n') < 0
}

// stateName gives the Kappa 4 spelling of a state of Kappa 3 or BNGL.
func stateName(s string) string {
	if isName(s) {
		return s
	}
	return "_" + s
}
