package kappa

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/catalog/catalog/schema/model"
)

// This file finds the version of each source. Kappa files do not declare one, and yet it
// changes their meaning: the site in A(x) is free in Kappa 3 but untested in Kappa 4.

type version int

const (
	unknown version = 0
	kappa3  version = 3
	kappa4  version = 4
)

// A clue is a token that belongs to one version alone.
type clue struct {
	token
	version version
}

// clues holds the first clue to each version that has one, in the order of the text.
type clues []clue

func (c *clues) note(v version, t token) {
	if len(*c) == 0 || c.version() != unknown && c.version() != v {
		*c = append(*c, clue{token: t, version: v})
	}
}

// version returns the version that has a clue if the other has none, or else unknown.
func (c clues) version() version {
	if len(c) != 1 {
		return unknown
	}
	return c[0].version
}

// evidence is what shows the version of a file. Comments are weaker evidence than syntax.
type evidence struct {
	syntax, comments clues
}

func findEvidence(text string) evidence {
	var e evidence
	l := newLexer(text)
	depth := 0 // of parentheses, counted from those of an agent
	var last token
	// Without any of Kappa 3's marks, the first clue to Kappa 4 settles the version.
	hasMarks := strings.ContainsAny(text, "~!?") || strings.Contains(text, "$FLUX")
	for t := l.next(); t.kind != endOfFile && (hasMarks || e.syntax == nil); t = l.next() {
		afterSite := depth > 0 && (last.kind == identifier || last.kind == stateMark)
		switch {
		case t.kind == comment && t.text[0] == '#', t.kind == continuation:
			e.comments.note(kappa3, t)
		case t.kind == comment:
			e.comments.note(kappa4, t)
		case t.kind == stateMark, t.text == "!", t.text == "?" && depth > 0, t.text == "$FLUX":
			e.syntax.note(kappa3, t)
		case afterSite && (t.text == "[" || t.text == "{"), t.text == "$DIN":
			e.syntax.note(kappa4, t)
		case t.text == "(" && (depth > 0 || last.kind == identifier):
			depth++
		case t.text == ")":
			depth = max(depth-1, 0)
		case t.kind == directive, t.text == "@":
			depth = 0
		}
		last = t
	}
	return e
}

func (e *evidence) version() version { return cmp.Or(e.syntax.version(), e.comments.version()) }

// parseSources parses each source in its own version. One that shows none takes
// the version of the others, or else the version in which it is well formed. It reports
// whether every source was parsed to its end.
func (r *reader) parseSources(sources []*model.Source) bool {
	found := make([]evidence, len(sources))
	var shown [kappa4 + 1]bool
	for i, source := range sources {
		found[i] = findEvidence(source.Text)
		shown[found[i].version()] = true
	}
	likely, other := kappa4, kappa3
	if shown[kappa3] && !shown[kappa4] {
		likely, other = kappa3, kappa4
	}
	mixed := false
	for i, source := range sources {
		r.source = source
		e := &found[i]
		switch {
		case r.refuseMixed(e.syntax):
			mixed = true
		case e.version() != unknown:
			p := parse(source, e.version(), r.items)
			r.adopt(p)
			if e.syntax == nil && shown[kappa3] && shown[kappa4] {
				r.warnOfGuessedVersion(p, "only its comments show this file's version, and another file differs")
			}
		default:
			p := r.parseInEither(source, likely, other)
			r.adopt(p)
			// If no file shows a version, no file has a bond, so free and untested mean the same.
			if p.version == likely && (shown[kappa3] || shown[kappa4]) {
				r.warnOfGuessedVersion(p, "nothing in this file shows its version")
			}
		}
	}
	return !mixed && r.items <= maxItems
}

// parseInEither parses source in the likely version, unless it is well formed only in the other.
func (r *reader) parseInEither(source *model.Source, likely, other version) *parser {
	p := parse(source, likely, r.items)
	if len(p.Errors) == 0 || p.items > maxItems {
		return p
	}
	// Parsing a third time is the price of never holding two syntax trees at once.
	p = parse(source, other, r.items)
	if len(p.Errors) == 0 {
		return p
	}
	return parse(source, likely, r.items)
}

// warnOfGuessedVersion warns if the version of p gave a site its meaning.
func (r *reader) warnOfGuessedVersion(p *parser, reason string) {
	if p.firstSite == (place{}) {
		return
	}
	meaning := "untested"
	if p.version == kappa3 {
		meaning = "free"
	}
	cause := fmt.Sprintf("%s; it is read as Kappa %d, where a site with no link is %s", reason, p.version, meaning)
	r.warn(p.firstSite, cause, "Write the link: x[.] if it is free, and x[#] if it is untested.")
}

// adopt takes over the statements and diagnostics of a parser that has finished.
func (r *reader) adopt(p *parser) {
	r.statements = append(r.statements, p.statements...)
	r.Errors = append(r.Errors, p.Errors...)
	r.Warnings = append(r.Warnings, p.Warnings...)
	r.items = p.items
	for _, name := range p.misdeclared {
		r.misdeclared[name] = true
	}
}

// refuseMixed reports the later of two clues that disagree, and returns whether there are two.
func (r *reader) refuseMixed(c clues) bool {
	if len(c) < 2 {
		return false
	}
	cause := fmt.Sprintf("the file mixes two versions of Kappa: %s is Kappa %d, but %s on line %d is Kappa %d",
		c[1].describe(), c[1].version, c[0].describe(), c[0].at.line, c[0].version)
	r.fail(c[1].at, cause, "Use one version in each file. Kappa 3's A(x~p!1, y) is A(x{p}[1], y[.]) in Kappa 4.")
	return true
}
