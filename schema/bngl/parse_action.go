package bngl

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/catalog/catalog/schema/internal/syntax"
	"github.com/catalog/catalog/schema/model"
)

// This file parses actions, such as simulate({method=>"ode", t_end=>60*60}). BioNetGen hands
// their arguments to Perl. The part of Perl that models use has this grammar:
//
//	elements = [element {("," | "=>") element} [","]]
//	element  = string | word before "=>" | "[" elements "]" | "{" elements "}" | sum
//	sum      = product {("+" | "-") product}
//	product  = factor {("*" | "/") factor}
//	factor   = ("+" | "-") factor | (number | [function] "(" sum ")") ["**" factor]
//	function = "int" | "abs" | "sqrt" | "exp" | "log"
//
// Unlike in the model's own expressions, a power groups to the right and binds tighter than a
// sign. An element outside the grammar is no error: it is kept as a [model.PerlArgument].

// maxArgumentNesting bounds the brackets around an element. What lies deeper is kept as Perl.
const maxArgumentNesting = 50

// nextCall matches the end of one call and the start of another.
var nextCall = regexp.MustCompile(`^\)[\s;]*\w+\s*\(`)

// action parses the rest of a statement as name(arguments). It returns nil if that fails.
func (s *scanner) action() *model.Action {
	from := s.at
	action := &model.Action{Name: s.word()}
	call, closed := strings.CutSuffix(strings.TrimRight(s.text, spaces+";"), ")")
	if action.Name == "" || !s.takeSpaced("(") || !closed {
		s.fail(from, "this line is in no block of the model, and is not an action",
			"Move it into its block, write it as name(arguments), or start it with # if it is a comment.")
		return nil
	}
	from = s.at
	action.Args = s.elements(0)
	switch {
	case s.at < len(call) && nextCall.MatchString(s.rest()):
		s.fail(s.at+1, "a second action follows on this line", "Give each a line of its own, as BioNetGen demands.")
		return nil
	case s.at != len(call): // the brackets do not balance
		action.Args = []model.Argument{{Kind: model.PerlArgument, Pos: s.pos(from), Text: call[from:]}}
	case len(action.Args) == 1 && action.Args[0].Kind == model.HashArgument:
		action.Named = action.Args[0].Hash
		action.Args = nil
	}
	return action
}

// namedArguments returns those of an action, whose braces may be left out. It reports false if they
// are Perl beyond the grammar.
func namedArguments(action *model.Action) (map[string]model.Argument, bool) {
	if action.Named != nil {
		return action.Named, true
	}
	return pairs(action.Args)
}

// elements parses up to a closing bracket. To Perl, => is a comma, and commas may repeat.
func (s *scanner) elements(depth int) []model.Argument {
	var list []model.Argument
	for !s.atEnd() && !s.atClosingBracket() && s.charge(1) {
		if !s.take(",") && !s.take("=>") {
			list = append(list, s.element(depth))
		}
	}
	return list
}

func (s *scanner) atClosingBracket() bool { return strings.IndexByte(")]}", s.peek()) >= 0 }

// atElementEnd consumes any spaces, and reports whether an element can end there.
func (s *scanner) atElementEnd() bool {
	return s.atEnd() || s.atClosingBracket() || s.peek() == ',' || strings.HasPrefix(s.rest(), "=>")
}

func (s *scanner) element(depth int) model.Argument {
	from := s.at
	a := model.Argument{Pos: s.pos(from)}
	parsed := depth < maxArgumentNesting && s.literal(&a, depth)
	if !parsed || !s.atElementEnd() {
		a = model.Argument{Kind: model.PerlArgument, Pos: a.Pos}
		s.at = from
		s.skipPerl()
	}
	if a.Kind != model.StringArgument {
		a.Text = strings.TrimRight(s.text[from:s.at], spaces)
	}
	return a
}

// literal parses a value into a, and reports whether it is within the grammar.
func (s *scanner) literal(a *model.Argument, depth int) (ok bool) {
	switch c := s.peek(); {
	case s.take("["):
		a.Kind = model.ListArgument
		a.List = s.elements(depth + 1)
		return s.take("]")
	case s.take("{"):
		a.Kind = model.HashArgument
		a.Hash, ok = pairs(s.elements(depth + 1))
		return ok && s.take("}")
	case c == '"' || c == '\'':
		// BioNetGen makes all quotes single, so that $ and @ are plain, and a quote ends a string.
		a.Kind = model.StringArgument
		a.Text, ok = s.takeQuoted()
		return ok && !strings.ContainsAny(a.Text, `"'\`)
	case isNameStart(c) && !perlCall.MatchString(s.rest()):
		a.Kind = model.StringArgument
		a.Text = s.word()
		return s.atElementEnd() && s.peek() == '='
	}
	a.Kind = model.NumberArgument
	a.Number = s.perlSum(depth)
	return isFinite(a.Number)
}

// pairs reads elements as keys and values in turn. It reports whether every element has its
// partner, and every key is a string.
func pairs(elements []model.Argument) (hash map[string]model.Argument, ok bool) {
	hash = map[string]model.Argument{}
	ok = len(elements)%2 == 0
	for i := 0; i+1 < len(elements); i += 2 {
		hash[elements[i].Text] = elements[i+1]
		ok = ok && elements[i].Kind == model.StringArgument
	}
	return hash, ok
}

// skipPerl consumes an element of which it knows only the brackets and the quotes.
func (s *scanner) skipPerl() {
	for open := 0; !s.atEnd() && (open > 0 || !s.atElementEnd()); {
		switch s.peek() {
		case '"', '\'':
			s.takeQuoted()
			continue
		case '(', '[', '{':
			open++
		case ')', ']', '}':
			open--
		}
		s.at++
	}
}

// perlSum parses arithmetic and returns its value, or NaN if it is outside the grammar or has none.
func (s *scanner) perlSum(depth int) float64 {
	return syntax.Binary(syntax.Arithmetic, s.takePerl, func() float64 { return s.perlFactor(depth) }, applyFinite)
}

// takePerl is takeSpaced for an operator. To Perl, ++ and -- are no signs.
func (s *scanner) takePerl(token string) bool {
	s.skipSpaces()
	return !strings.HasPrefix(s.rest(), "++") && !strings.HasPrefix(s.rest(), "--") && s.takeSpaced(token)
}

func isFinite(x float64) bool { return !math.IsNaN(x) && !math.IsInf(x, 0) }

// applyFinite applies op, or gives NaN unless every argument is finite.
func applyFinite(op model.Op, args ...float64) float64 {
	if slices.ContainsFunc(args, func(x float64) bool { return !isFinite(x) }) {
		return math.NaN()
	}
	return op.Eval(args...)
}

// perlNumber matches a decimal number. It stops after the 0 of one that Perl reads as octal.
var perlNumber = regexp.MustCompile(`^((0|[1-9]\d*)(\.\d*)?|\.\d+)([eE][-+]?\d+)?`)

// perlFunctions are those of Perl that are read.
var perlFunctions = map[string]func(float64) float64{
	"int": math.Trunc, "abs": math.Abs, "sqrt": math.Sqrt, "exp": math.Exp, "log": math.Log,
}

// perlCall matches the start of a call, or of a sum in brackets.
var perlCall = regexp.MustCompile(`^(?:(int|abs|sqrt|exp|log)\s*)?\(\s*`)

func (s *scanner) perlFactor(depth int) float64 {
	switch {
	case depth >= maxArgumentNesting:
		return math.NaN()
	case s.takePerl("+"):
		return s.perlFactor(depth + 1)
	case s.takePerl("-"):
		return -s.perlFactor(depth + 1)
	}
	digits := perlNumber.FindString(s.rest())
	s.at += len(digits)
	base, err := strconv.ParseFloat(digits, 64)
	if call := perlCall.FindStringSubmatch(s.rest()); digits == "" && call != nil {
		s.at += len(call[0])
		base = s.perlSum(depth + 1)
		if !s.takeSpaced(")") || !isFinite(base) {
			return math.NaN()
		}
		if function := perlFunctions[call[1]]; function != nil {
			base = function(base)
		}
	} else if err != nil {
		return math.NaN()
	}
	if !s.takeSpaced("**") {
		return base
	}
	return applyFinite(model.Pow, base, s.perlFactor(depth+1))
}
