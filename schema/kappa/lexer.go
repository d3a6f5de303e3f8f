package kappa

import (
	"strings"
	"unicode/utf8"
)

type tokenKind uint8

const (
	endOfFile    tokenKind = iota
	endOfLine              // in Kappa 3 only
	identifier             // A
	number                 // 1e-3
	label                  // 'k'
	quoted                 // "file"
	directive              // %agent:
	effect                 // $ADD
	operator               // [exp]
	mark                   // ~p
	symbol                 // <->
	comment                // of one line; the parser never sees it
	continuation           // a backslash that ends a line; the parser never sees it
	unclosed               // a label, string or comment without its end
)

// place is a line and a column, counted in characters from 1.
type place struct{ line, column int32 }

type token struct {
	kind  tokenKind
	first bool // on its line
	tight bool // no space comes before it
	text  string
	at    place
}

// lexer splits either version of Kappa into tokens. It is copied to look ahead.
type lexer struct {
	rest    string
	at      place
	fresh   bool // no token has been seen on this line
	bracket bool // the last token was [ or {, where # is a wildcard and not a comment
}

func newLexer(text string) lexer { return lexer{rest: text, at: place{1, 1}, fresh: true} }

var operators = map[string]bool{
	"E": true, "E-": true, "T": true, "Tsim": true, "Emax": true, "Tmax": true, "pi": true, "inf": true,
	"log": true, "sin": true, "cos": true, "tan": true, "exp": true, "int": true, "sqrt": true,
	"mod": true, "max": true, "min": true, "true": true, "false": true, "not": true, "?": true, ":": true,
}

func (l *lexer) next() token {
	size := len(l.rest)
	if !l.skipSpace() {
		t := token{kind: unclosed, text: "/*", at: l.at}
		l.take(len(l.rest))
		return t
	}
	t := token{first: l.fresh, tight: size == len(l.rest), at: l.at}
	if l.rest == "" {
		return t
	}
	t.kind, size = l.scan()
	t.text = l.take(size)
	if t.kind == operator && !operators[t.text[1:size-1]] {
		t.text = "[" + strings.Trim(t.text, "[] \t") + "]"
	}
	l.fresh = t.kind == endOfLine
	l.bracket = t.kind == symbol && (t.text == "[" || t.text == "{")
	return t
}

func (l *lexer) take(size int) string {
	text := l.rest[:size]
	l.rest = l.rest[size:]
	for i := range len(text) {
		if text[i] == '\n' {
			l.at, l.fresh = place{l.at.line + 1, 1}, true
		} else if utf8.RuneStart(text[i]) {
			l.at.column++
		}
	}
	return text
}

// skipSpace passes blanks and block comments, which nest. It stops at a comment
// that never ends, and reports false.
func (l *lexer) skipSpace() bool {
	for {
		l.take(span(l.rest, 0, isBlank))
		if !strings.HasPrefix(l.rest, "/*") {
			return true
		}
		i := 2
		for depth := 1; depth > 0; i++ {
			if i+1 >= len(l.rest) {
				return false
			}
			switch l.rest[i : i+2] {
			case "/*":
				depth, i = depth+1, i+1
			case "*/":
				depth, i = depth-1, i+1
			}
		}
		l.take(i)
	}
}

// scan returns the kind and size of the next token.
func (l *lexer) scan() (tokenKind, int) {
	s := l.rest
	switch c := s[0]; {
	case isLetter(c) || c == '_' && wordEnd(s, 1) > 1:
		return identifier, wordEnd(s, 1)
	case isDigit(c) || c == '.' && len(s) > 1 && isDigit(s[1]):
		return number, numberEnd(s)
	case c == '\n':
		return endOfLine, 1
	case c == '#' && !l.bracket || strings.HasPrefix(s, "//"):
		end := span(s, 0, func(c byte) bool { return c != '\n' })
		return comment, end
	case c == '\\':
		end := span(s, 1, isBlank)
		if end < len(s) && s[end] == '#' {
			end = span(s, end, func(c byte) bool { return c != '\n' })
		}
		if end == len(s) || s[end] == '\n' {
			return continuation, min(end+1, len(s))
		}
	case c == '\'' || c == '"':
		end := span(s, 1, func(d byte) bool { return d != c && d != '\n' })
		if end == len(s) || s[end] != c {
			return unclosed, end
		}
		if c == '"' {
			return quoted, end + 1
		}
		return label, end + 1
	case c == '~':
		return mark, wordEnd(s, 1)
	case c == '$':
		return effect, wordEnd(s, 1)
	case c == '%':
		end := wordEnd(s, 1)
		if end < len(s) && s[end] == ':' {
			end++
		}
		return directive, end
	case c == '[':
		start := span(s, 1, isBlank)
		stop := wordEnd(s, min(start+1, len(s)))
		if end := span(s, stop, isBlank); end < len(s) && s[end] == ']' && operators[s[start:stop]] {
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

func span(s string, i int, in func(byte) bool) int {
	for i < len(s) && in(s[i]) {
		i++
	}
	return i
}

// wordEnd finds the end of a name. Names may hold + and -, but not an arrow.
func wordEnd(s string, i int) int {
	for i < len(s) && (isLetter(s[i]) || isDigit(s[i]) || s[i] == '_' || s[i] == '+' || s[i] == '-' && !strings.HasPrefix(s[i:], "->")) {
		i++
	}
	return i
}

func numberEnd(s string) int {
	i := span(s, 0, isDigit)
	if i < len(s) && s[i] == '.' {
		i = span(s, i+1, isDigit)
	}
	if i < len(s) && s[i]|0x20 == 'e' {
		j := i + 1
		if j < len(s) && (s[j] == '+' || s[j] == '-') {
			j++
		}
		if end := span(s, j, isDigit); end > j {
			return end
		}
	}
	return i
}

func isBlank(c byte) bool  { return c == ' ' || c == '\t' || c == '\r' || c == '\f' }
func isDigit(c byte) bool  { return '0' <= c && c <= '9' }
func isLetter(c byte) bool { return 'a' <= c|0x20 && c|0x20 <= 'z' }

func isKeyword(s string) bool {
	return s == "do" || s == "repeat" || s == "alarm" || s == "INF" || s == "inf"
}

// isName reports whether Kappa 4 allows s as the name of an agent, site or state.
func isName(s string) bool {
	return s != "" && (isLetter(s[0]) || s[0] == '_' && len(s) > 1) && wordEnd(s, 1) == len(s) && !isKeyword(s)
}

// stateName gives the Kappa 4 spelling of a state of Kappa 3 or BNGL.
func stateName(s string) string {
	if isName(s) {
		return s
	}
	return "_" + s
}
