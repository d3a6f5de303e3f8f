package bngl

import (
	"fmt"
	"strings"
)

// pattern is one complex as it is written. That of 0 has no molecules.
type pattern struct {
	at               int
	tag, compartment string
	molecules        []molecule
}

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
}

func (c *component) wild() bool { return c.link == "+" || c.link == "?" }

func (c *component) testsState() bool { return c.state != "" && c.state != "?" }

const patternRemedy = "Write a pattern without spaces, as in A(x~P,y!1).B(a!1)."

func (s *scanner) pattern() pattern {
	p := pattern{at: s.at}
	if s.peek() == '0' && wordLength(s.rest()) == 1 {
		s.at++
		return p
	}
	s.header(&p)
	for s.spend(2) {
		if s.take("$") {
			s.note("fixed species")
		}
		p.molecules = append(p.molecules, s.molecule())
		if !s.take(".") {
			break
		}
	}
	s.trailer()
	return p
}

// header takes the name, tag and compartment that may stand before a colon.
func (s *scanner) header(p *pattern) {
	if s.take("$") {
		s.note("fixed species")
	}
	from := s.at
	s.word()
	var tag, compartment string
	if s.take("%") {
		tag = s.word()
	}
	if s.take("@") {
		compartment = s.word()
	}
	if s.at == from || !s.take("::") && !s.take(":") {
		s.at = from
		return
	}
	p.tag, p.compartment = tag, compartment
	s.skip()
}

// trailer takes the attributes and the quantifier that may end a pattern.
func (s *scanner) trailer() {
	for {
		from := s.at
		switch {
		case s.take("{"):
			s.attributes()
		case s.take("$"):
			s.note("fixed species")
		case strings.HasPrefix(s.rest(), "<->"):
			return
		case s.take("==") || s.take("<=") || s.take(">=") || s.take("<") || s.take(">") || s.take("="):
			if number := s.word(); number == "" || strings.Trim(number, "0123456789") != "" {
				s.fail(from, "a quantifier needs a whole number", "Write it as in A()>=2. The arrows are -> and <->.")
			}
			s.note("quantifier")
		default:
			return
		}
	}
}

func (s *scanner) attributes() {
	for more := true; more; more = s.take(",") {
		from := s.at
		switch name := s.word(); name {
		case "MatchOnce", "Context":
			s.note(name + " attribute")
		case "Fixed":
			s.note("fixed species")
		default:
			s.fail(from, fmt.Sprintf("unknown attribute %q", name), "The attributes are MatchOnce and Fixed. Write a state as x~P.")
		}
		if s.take("=") {
			s.word()
		}
	}
	if !s.take("}") {
		s.expected(`"}"`, "Write an attribute as in A(){MatchOnce}.")
	}
}

func (s *scanner) molecule() molecule {
	m := molecule{at: s.at}
	m.name = s.name("a molecule")
	for bracketed := false; ; {
		from := s.at
		switch {
		case !bracketed && s.take("("):
			bracketed, m.components = true, s.components()
		case s.take("%"):
			s.suffix(&m.tag, from, "tag", "")
		case s.take("@"):
			s.suffix(&m.compartment, from, "compartment", "")
		case s.peek() == '~' || s.peek() == '!':
			s.fail(from, "a state or bond on a molecule itself is not supported", "Put it on a site, as in A(x~P).")
		default:
			return m
		}
	}
}

func (s *scanner) components() []component {
	var components []component
	for s.skip(); !s.take(")") && s.spend(1); s.skip() {
		if s.take(",") {
			continue
		}
		components = append(components, s.component())
		if s.skip(); s.peek() != ',' && s.peek() != ')' {
			s.expected(`"," or ")"`, patternRemedy)
		}
	}
	return components
}

func (s *scanner) component() component {
	c := component{at: s.at}
	c.name = s.name("a site")
	for {
		from := s.at
		switch {
		case s.take("~"):
			s.suffix(&c.state, from, "state", "?")
		case c.link != "" && s.peek() == '!':
			s.fail(from, fmt.Sprintf("site %s has two bonds, which is not supported", c.name), "Repeat the site, with one bond on each, as in A(s!1,s!2).")
		case s.take("!"):
			s.suffix(&c.link, from, "bond label", "+?")
		case s.take("%"):
			s.suffix(&c.tag, from, "tag", "")
		default:
			return c
		}
	}
}

// suffix takes the word or the wildcard that follows a mark such as ~.
func (s *scanner) suffix(field *string, from int, what, wildcards string) {
	if *field != "" {
		s.fail(from, "this is a second "+what, "Keep one.")
		return
	}
	if strings.IndexByte(wildcards, s.peek()) >= 0 {
		*field = s.rest()[:1]
		s.at++
	} else if *field = s.word(); *field == "" {
		s.expected("a "+what, patternRemedy)
	}
}
