package bngl

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/catalog/catalog/schema/internal/syntax"
	"github.com/catalog/catalog/schema/model"
)

const spaces = " \t\n\r\f\v"

func isSpace(c byte) bool  { return c == ' ' || c >= '\t' && c <= '\r' }
func isDigit(c byte) bool  { return c >= '0' && c <= '9' }
func isLetter(c byte) bool { return c|0x20 >= 'a' && c|0x20 <= 'z' || c == '_' }
func isWord(c byte) bool   { return isLetter(c) || isDigit(c) }

// wordLength returns how many letters, digits and underscores start text.
func wordLength(text string) int {
	n := 0
	for n < len(text) && isWord(text[n]) {
		n++
	}
	return n
}

func isName(text string) bool {
	return text != "" && isLetter(text[0]) && wordLength(text) == len(text)
}

// scanner hands out the tokens of one statement. The parser asks for the kind it
// expects, since a space ends a pattern but means nothing in an expression.
//
// Only a statement's first error is reported: it moves the scanner to the end.
type scanner struct {
	*line
	report *report
	at     int
	failed bool
	uses   []use    // the variables that its expressions name
	only   []string // the constructs that the model's fields leave out
}

func (s *scanner) peek() byte {
	if s.at < len(s.text) {
		return s.text[s.at]
	}
	return 0
}

func (s *scanner) rest() string { return s.text[s.at:] }

// skip passes any spaces, and reports whether there were some.
func (s *scanner) skip() bool {
	from := s.at
	for isSpace(s.peek()) {
		s.at++
	}
	return s.at > from
}

// done reports whether only spaces are left.
func (s *scanner) done() bool {
	s.skip()
	return s.at == len(s.text)
}

// take passes token if it comes next.
func (s *scanner) take(token string) bool {
	found := strings.HasPrefix(s.rest(), token)
	if found {
		s.at += len(token)
	}
	return found
}

// takeSpaced passes token, and the spaces around it, if it comes next.
func (s *scanner) takeSpaced(token string) bool {
	from := s.at
	if s.skip(); s.take(token) {
		s.skip()
		return true
	}
	s.at = from
	return false
}

// word takes letters, digits and underscores. It may be empty.
func (s *scanner) word() string {
	from := s.at
	s.at += wordLength(s.rest())
	return s.text[from:s.at]
}

// name takes a word that does not start with a digit.
func (s *scanner) name(what string) string {
	if !isLetter(s.peek()) {
		s.expected(what, "A name starts with a letter and has only letters, digits and underscores.")
	}
	return s.word()
}

// label takes the line index and the label that may start a statement, and
// returns the label.
func (s *scanner) label() string {
	s.skip()
	from := s.at
	for isDigit(s.peek()) {
		s.at++
	}
	index := s.text[from:s.at]
	if !s.skip() || index == "0" && strings.IndexByte("+-<", s.peek()) >= 0 {
		s.at = from
	}
	from = s.at
	if label := s.word(); label != "" && (s.takeSpaced("::") || s.takeSpaced(":")) {
		if !isName(label) {
			s.fail(from, fmt.Sprintf("the label %q starts with a digit", label), "Start it with a letter.")
		}
		return label
	}
	s.at = from
	return ""
}

func (s *scanner) expect(token, remedy string) {
	if !s.takeSpaced(token) {
		s.skip()
		s.expected(fmt.Sprintf("%q", token), remedy)
	}
}

// finish checks that nothing is left of the statement.
func (s *scanner) finish(remedy string) {
	if !s.done() {
		s.expected("the end of the line", remedy)
	}
}

func (s *scanner) expected(what, remedy string) {
	found := "the end of the line"
	if rest := s.rest(); rest != "" {
		_, size := utf8.DecodeRuneInString(rest)
		found = fmt.Sprintf("%q", rest[:min(max(wordLength(rest), size), 40)])
	}
	s.fail(s.at, fmt.Sprintf("expected %s, found %s", what, found), syntax.TypoRemedy(s.text[:s.at], s.rest(), remedy))
}

func (s *scanner) fail(at int, cause, remedy string) {
	if !s.failed {
		s.report.fail(s.pos(at), cause, remedy)
	}
	s.failed, s.at = true, len(s.text)
}

// spend counts n items of the model against its limit, and reports whether the
// statement may go on.
func (s *scanner) spend(n int) bool {
	if s.report.items += n; s.report.items > maxItems {
		if !s.report.stopped {
			s.report.fail(s.start(), fmt.Sprintf("the model is too large: it passes the limit of %d molecules, sites and terms here", maxItems),
				"Check that it is a model, and not a generated network.")
		}
		s.report.stopped, s.failed, s.at = true, true, len(s.text)
	}
	return !s.failed
}

// note records a construct that only the statement's text holds.
func (s *scanner) note(construct string) {
	if !slices.Contains(s.only, construct) {
		s.only = append(s.only, construct)
	}
}

// since returns the text from an offset up to the scanner, with single spaces.
func (s *scanner) since(from int) string {
	text := strings.Trim(s.text[from:s.at], spaces)
	if !strings.Contains(text, "  ") && !strings.ContainsAny(text, spaces[1:]) {
		return text
	}
	tidy := make([]byte, 0, len(text))
	for i := range len(text) {
		if !isSpace(text[i]) {
			tidy = append(tidy, text[i])
		} else if !isSpace(text[i-1]) {
			tidy = append(tidy, ' ')
		}
	}
	return string(tidy)
}

func (s *scanner) statement(text string) model.Statement {
	return model.Statement{Pos: s.start(), Text: text, Only: s.only}
}
