package bngl

// This file parses patterns, such as @Cell:A(x~P,y!1).B(a!1). It checks their syntax
// only: graph.go checks them against the molecule types.

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/catalog/catalog/schema/model"
)

// pattern is one complex as it is written. The empty pattern, 0, has no molecules.
// Here and below, at is an offset in the text of the statement.
type pattern struct {
	at               int
	tag, compartment string
	molecules        []molecule
	matchOnce, fixed bool
	excludes         bool // it is a filter that a complex must not match
	quantifier       *model.Quantifier
	filters          []pattern // those that its rule gives it
}

// molecule is an agent as it is written.
type molecule struct {
	at                     int
	name, tag, compartment string
	components             []component
}

// component is a site as it is written. A state is "" or "?" if it is not tested.
// A link is "" if the site is free, or else "+", "?" or the label of a bond.
type component struct {
	at                     int
	name, state, link, tag string
	furtherLinks           []string // the labels of its bonds after the first
	lastWildcard           string   // the "+" or "?" that follows those labels
	copiesState            bool     // its tag gives it the state of a site on the other side of its rule
}

// bondWildcard returns the "+" or "?" among its links, or "".
func (c *component) bondWildcard() string {
	if c.link == "+" || c.link == "?" {
		return c.link
	}
	return c.lastWildcard
}

func (c *component) testsState() bool { return c.state != "" && c.state != "?" }

const patternRemedy = "Write a pattern without spaces, as in A(x~P,y!1).B(a!1)."

func (s *scanner) pattern() pattern {
	p := pattern{at: s.at}
	if s.peek() == '0' && wordLength(s.rest()) == 1 {
		s.at++
		return p
	}
	s.leadingAttributes(&p)
	s.patternPrefix(&p)
	s.leadingAttributes(&p)
	for s.charge(2) {
		if s.take("$") {
			s.noteFixed(&p)
		}
		p.molecules = append(p.molecules, s.molecule())
		if !s.take(".") {
			break
		}
	}
	s.patternSuffix(&p)
	return p
}

// noteFixed marks a complex whose amount is held constant, with $ or {Fixed}.
func (s *scanner) noteFixed(p *pattern) {
	p.fixed = true
	s.noteTextOnly(model.FixedSpecies)
}

// leadingAttributes consumes the attributes that may stand before the molecules, as in {MatchOnce}A().
func (s *scanner) leadingAttributes(p *pattern) {
	if s.take("{") {
		s.attributes(p)
	}
}

// patternPrefix consumes the name, tag and compartment that may stand before a colon.
func (s *scanner) patternPrefix(p *pattern) {
	if s.take("$") {
		s.noteFixed(p)
	}
	from := s.at
	s.word() // the name, which nothing refers to
	var tag, compartment string
	if s.take("%") {
		tag = s.word()
	}
	if s.take("@") {
		compartment = s.word()
	}
	isPrefix := s.at > from && (s.take("::") || s.take(":"))
	if !isPrefix {
		s.at = from
		return
	}
	p.tag, p.compartment = tag, compartment
	s.tags = append(s.tags, tag)
	s.skipSpaces()
}

var comparisons = map[string]model.Op{
	"=": model.Equal, "==": model.Equal, "<": model.Less, "<=": model.LessOrEqual,
	">": model.Greater, ">=": model.GreaterOrEqual,
}

// patternSuffix consumes the attributes and the quantifier that may end a pattern.
func (s *scanner) patternSuffix(p *pattern) {
	for {
		from := s.at
		switch {
		case s.take("{"):
			s.attributes(p)
		case s.take("$"):
			s.noteFixed(p)
		case strings.HasPrefix(s.rest(), "<->"): // an arrow, and not the quantifier <
			return
		case s.take("==") || s.take("<=") || s.take(">=") || s.take("<") || s.take(">") || s.take("="):
			op := comparisons[s.text[from:s.at]]
			number := s.word()
			if number == "" || strings.Trim(number, "0123456789") != "" {
				s.fail(from, "a quantifier needs a whole number", "Write it as in A()>=2. The arrows are -> and <->.")
			}
			count, _ := strconv.Atoi(number) // out of range, it is the largest int
			p.quantifier = &model.Quantifier{Op: op, Count: count}
			if !slices.Contains(s.textOnly, "Species observable") {
				s.warn(from, "a quantifier means nothing outside a Species observable, in BioNetGen and in catalog",
					"Remove it. To ask for several matches, write each into the pattern.")
			}
			s.noteTextOnly("quantifier")
		default:
			return
		}
	}
}

// attributes parses what follows the opening brace in A(){MatchOnce}.
func (s *scanner) attributes(p *pattern) {
	for more := true; more; more = s.take(",") {
		from := s.at
		name := s.word()
		on := !s.take("=") || !slices.Contains([]string{"0", "false", "off"}, strings.ToLower(s.word()))
		switch name {
		case "MatchOnce", "Context":
			p.matchOnce = p.matchOnce || on && name == "MatchOnce"
			s.noteTextOnly(name + " attribute")
		case "Fixed":
			if on {
				s.noteFixed(p)
			}
		default:
			s.fail(from, fmt.Sprintf("unknown attribute %q", name),
				"The attributes are MatchOnce and Fixed. Write a state as x~P.")
		}
	}
	if !s.take("}") {
		s.failExpected(`"}"`, "Write an attribute as in {MatchOnce}A().")
	}
}

// molecule parses a name, and then its components, tag and compartment in any order.
func (s *scanner) molecule() molecule {
	m := molecule{at: s.at}
	m.name = s.name("a molecule")
	hasComponents := false
	for {
		from := s.at
		switch {
		case !hasComponents && s.take("("):
			hasComponents = true
			m.components = s.components()
		case s.take("%"):
			s.property(&m.tag, from, "tag", "")
			s.tags = append(s.tags, m.tag)
		case s.take("@"):
			s.property(&m.compartment, from, "compartment", "")
		case s.peek() == '~' || s.peek() == '!':
			s.fail(from, "a state or bond on a molecule itself is not supported", "Put it on a site, as in A(x~P).")
		default:
			return m
		}
	}
}

// components parses what follows the opening bracket of a molecule.
func (s *scanner) components() []component {
	var components []component
	for {
		s.skipSpaces()
		if s.take(")") || !s.charge(1) {
			return components
		}
		if s.take(",") {
			continue
		}
		components = append(components, s.component())
		s.skipSpaces()
		if s.peek() != ',' && s.peek() != ')' {
			s.failExpected(`"," or ")"`, patternRemedy)
		}
	}
}

// component parses a name, and then its state, link and tag in any order.
func (s *scanner) component() component {
	c := component{at: s.at}
	c.name = s.name("a site")
	for {
		from := s.at
		switch {
		case s.take("~"):
			s.property(&c.state, from, "state", "?")
		case c.link != "" && s.peek() == '!':
			s.furtherBond(&c)
		case s.take("!"):
			s.property(&c.link, from, "bond label", "+?")
		case s.take("%"):
			s.property(&c.tag, from, "tag", "")
		default:
			return c
		}
	}
}

// property parses what follows a mark such as ~, and stores it in field, which must still
// be empty. That is a word, or one of the characters in wildcards. The mark is at markAt.
func (s *scanner) property(field *string, markAt int, what, wildcards string) {
	if *field != "" {
		s.fail(markAt, "this is a second "+what, "Keep one.")
		return
	}
	if strings.IndexByte(wildcards, s.peek()) >= 0 {
		*field = s.rest()[:1]
		s.at++
		return
	}
	*field = s.word()
	if *field == "" {
		s.failExpected("a "+what, patternRemedy)
	}
}
