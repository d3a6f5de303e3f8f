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

func isSpace(c byte) bool { return c == ' ' || ('\t' <= c && c <= '\r') }
func isWord(c byte) bool  { return isNameStart(c) || syntax.IsDigit(c) }

func isNameStart(c byte) bool { return syntax.IsLetter(c) || c == '_' }

// wordLength returns how many letters, digits and underscores start text.
func wordLength(text string) int { return syntax.Span(text, 0, isWord) }

// firstWord returns the letters, digits and underscores that start text.
func firstWord(text string) string { return text[:wordLength(text)] }

func isName(text string) bool {
	return text != "" && isNameStart(text[0]) && wordLength(text) == len(text)
}

// singleSpaced trims text, and replaces each run of spaces inside it with one blank.
func singleSpaced(text string) string {
	if !strings.Contains(text, "  ") && !strings.ContainsAny(text, "\t\n\r\f\v") {
		return strings.Trim(text, " ")
	}
	return strings.Join(strings.Fields(text), " ")
}

// These limits keep the time and memory of reading proportional to the size of the file.
const (
	// maxErrors is the most errors, and the most warnings, that one call reports.
	maxErrors = 25
	// maxItems bounds the molecules, sites and terms of a model. A construct that is
	// costly to hold or to check counts as several items: see [scanner.charge].
	maxItems = 3_000_000
	// itemsInStatement is what a statement counts for, apart from its contents.
	itemsInStatement = 8
	// maxSites bounds the sites of one molecule type.
	maxSites = 1000
	// maxRepeats bounds the sites of one molecule type that share a name.
	maxRepeats = 64
)

// report is what the scanners of one model share: its diagnostics, and its size so far.
type report struct {
	syntax.Report
	items int // what has been charged against maxItems
	calls map[string]*model.OpaqueCall
}

func newReport() *report {
	return &report{Report: syntax.Report{Limit: maxErrors}, calls: map[string]*model.OpaqueCall{}}
}

// scanner reads the tokens of one statement. The parser asks for the kind of token that
// it expects, since a space ends a pattern but means nothing in an expression.
//
// Errors are sticky. The first one is reported, sets failed and moves the scanner to the
// end, so that the parser can run on without a check at each step. Later ones are dropped.
type scanner struct {
	*line
	report   *report
	at       int // the offset of the next character in text
	nesting  int // how many brackets of an expression enclose it
	failed   bool
	uses     []use    // the variables that the statement's expressions name
	tags     []string // those of the complexes and molecules so far
	textOnly []string // the constructs that the model's fields cannot hold: the statement's TextOnly
}

// peek returns the next character, or 0 at the end.
func (s *scanner) peek() byte {
	if s.at < len(s.text) {
		return s.text[s.at]
	}
	return 0
}

// rest returns the text that is not yet consumed.
func (s *scanner) rest() string { return s.text[s.at:] }

// since returns the text from an offset up to the scanner, with single spaces.
func (s *scanner) since(from int) string { return singleSpaced(s.text[from:s.at]) }

// skipSpaces consumes any spaces, and reports whether there were some.
func (s *scanner) skipSpaces() bool {
	from := s.at
	s.at = syntax.Span(s.text, from, isSpace)
	return s.at > from
}

// atEnd consumes any spaces, and reports whether the statement ends there.
func (s *scanner) atEnd() bool {
	s.skipSpaces()
	return s.at == len(s.text)
}

// take consumes token if it comes next, and reports whether it did.
func (s *scanner) take(token string) bool {
	found := s.peek() == token[0] && strings.HasPrefix(s.rest(), token) // most tries fail at once
	if found {
		s.at += len(token)
	}
	return found
}

// takeSpaced is take, but it also consumes the spaces around a token that it finds.
func (s *scanner) takeSpaced(token string) bool {
	from := s.at
	s.skipSpaces()
	if !s.take(token) {
		s.at = from
		return false
	}
	s.skipSpaces()
	return true
}

// word consumes and returns letters, digits and underscores. There may be none.
func (s *scanner) word() string {
	word := firstWord(s.rest())
	s.at += len(word)
	return word
}

// takeQuoted consumes a string in either kind of quotes, if one starts here. One that is never
// closed runs to the end.
func (s *scanner) takeQuoted() (inside string, closed bool) {
	if !s.take(`"`) && !s.take("'") {
		return "", false
	}
	inside, after, closed := strings.Cut(s.rest(), s.text[s.at-1:s.at])
	s.at = len(s.text) - len(after)
	return inside, closed
}

// name consumes a word that starts with a letter. If there is none, the error says that
// what was expected.
func (s *scanner) name(what string) string {
	if !isNameStart(s.peek()) {
		s.failExpected(what, "A name starts with a letter and has only letters, digits and underscores.")
	}
	return s.word()
}

// label consumes the line index and the label that may start a statement. It returns the
// label, or "" if there is none.
func (s *scanner) label() string {
	s.skipLineIndex()
	from := s.at
	label := s.word()
	labelled := label != "" && (s.takeSpaced("::") || s.takeSpaced(":"))
	if !labelled {
		s.at = from
		return ""
	}
	if !isName(label) {
		s.fail(from, fmt.Sprintf("the label %q starts with a digit", label), "Start it with a letter.")
	}
	return label
}

// skipLineIndex consumes leading spaces, and a number with a space after it. A 0 before
// a plus sign or an arrow is no index but the empty pattern, and is left.
func (s *scanner) skipLineIndex() {
	s.skipSpaces()
	from := s.at
	s.at = syntax.Span(s.text, from, syntax.IsDigit)
	index := s.text[from:s.at]
	spaced := s.skipSpaces()
	emptyPattern := index == "0" && strings.IndexByte("+-<", s.peek()) >= 0
	if !spaced || emptyPattern {
		s.at = from
	}
}

// expect consumes token and the spaces around it, or fails.
func (s *scanner) expect(token, remedy string) {
	if !s.takeSpaced(token) {
		s.skipSpaces()
		s.failExpected(fmt.Sprintf("%q", token), remedy)
	}
}

// expectEnd fails unless only spaces are left of the statement.
func (s *scanner) expectEnd(remedy string) {
	if !s.atEnd() {
		s.failExpected("the end of the line", remedy)
	}
}

// failExpected fails with "expected what, found ...", and quotes the next word or character.
func (s *scanner) failExpected(what, remedy string) {
	const longest = 40
	found := "the end of the line"
	rest := s.rest()
	if rest != "" {
		_, runeLength := utf8.DecodeRuneInString(rest)
		length := max(wordLength(rest), runeLength)
		found = fmt.Sprintf("%q", rest[:min(length, longest)])
	}
	s.fail(s.at, fmt.Sprintf("expected %s, found %s", what, found), syntax.TypoRemedy(s.text[:s.at], rest, remedy))
}

// fail reports an error at an offset, unless the statement already has one.
func (s *scanner) fail(at int, cause, remedy string) {
	if !s.failed {
		s.report.Fail(s.pos(at), cause, remedy)
	}
	s.abandon()
}

// failWith is fail for an error that has more than a cause and a remedy.
func (s *scanner) failWith(problem *model.Diagnostic) {
	if !s.failed && !s.report.Stopped() {
		s.report.Errors = append(s.report.Errors, problem)
	}
	s.abandon()
}

// warn reports a warning at an offset.
func (s *scanner) warn(at int, cause, remedy string) {
	if len(s.report.Warnings) < s.report.Limit { // pos may take time in a long line
		s.report.Warn(s.pos(at), cause, remedy)
	}
}

// abandon marks the statement as failed, and skips the rest of it.
func (s *scanner) abandon() {
	s.failed = true
	s.at = len(s.text)
}

// charge counts n items against maxItems. If the model passes that limit, it reports so
// and stops all reading. It returns false if the statement has failed, for any reason.
func (s *scanner) charge(n int) bool {
	s.report.items += n
	if s.report.items <= maxItems {
		return !s.failed
	}
	if !s.report.Stopped() {
		s.report.Fail(s.start(),
			fmt.Sprintf("the model is too large: it passes the limit of %d molecules, sites and terms here", maxItems),
			"Check that it is a model, and not a generated network.")
	}
	s.report.Stop()
	s.abandon()
	return false
}

// noteTextOnly records a construct that the statement's text holds and its fields do not.
func (s *scanner) noteTextOnly(construct string) {
	if !slices.Contains(s.textOnly, construct) {
		s.textOnly = append(s.textOnly, construct)
	}
}

// statement returns the model's record of this statement, with the constructs noted so far.
func (s *scanner) statement(text string) model.Statement {
	return model.Statement{Pos: s.start(), Text: text, TextOnly: s.textOnly}
}
