package kappa

import (
	"fmt"

	"github.com/catalog/catalog/schema/model"
)

type version int

const (
	unknown version = 0
	kappa3  version = 3
	kappa4  version = 4
)

// evidence holds the first token of a file that belongs to one version alone,
// for each version. Comments are weaker evidence than syntax.
type evidence struct {
	syntax, comments [kappa4 + 1]*token
}

func gather(text string) evidence {
	var e evidence
	note := func(first **token, t token) {
		if *first == nil {
			*first = new(t)
		}
	}
	l := newLexer(text)
	depth := 0
	var last token
	for t := l.next(); t.kind != endOfFile; t = l.next() {
		switch {
		case t.kind == comment && t.text[0] == '#', t.kind == continuation:
			note(&e.comments[kappa3], t)
		case t.kind == comment:
			note(&e.comments[kappa4], t)
		case t.kind == mark, t.text == "!", t.text == "?" && depth > 0, t.text == "$FLUX":
			note(&e.syntax[kappa3], t)
		case (t.text == "[" || t.text == "{") && depth > 0 && (last.kind == identifier || last.kind == mark), t.text == "$DIN":
			note(&e.syntax[kappa4], t)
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

func only(seen [kappa4 + 1]*token) version {
	switch {
	case seen[kappa3] != nil && seen[kappa4] == nil:
		return kappa3
	case seen[kappa4] != nil && seen[kappa3] == nil:
		return kappa4
	}
	return unknown
}

func (e *evidence) version() version {
	if v := only(e.syntax); v != unknown {
		return v
	}
	return only(e.comments)
}

// parseSources parses each source in its own version. One that shows none takes
// the version of the others, or else the version in which it is well formed.
func (r *reader) parseSources(sources []*model.Source) {
	found := make([]evidence, len(sources))
	var shown [kappa4 + 1]bool
	for i, source := range sources {
		found[i] = gather(source.Text)
		shown[found[i].version()] = true
	}
	likely, other := kappa4, kappa3
	if shown[kappa3] && !shown[kappa4] {
		likely, other = kappa3, kappa4
	}
	for i, source := range sources {
		r.source = source
		switch e := &found[i]; {
		case e.syntax[kappa3] != nil && e.syntax[kappa4] != nil:
			r.refuseMixed(e)
		case e.version() != unknown:
			p := parse(source, e.version(), r.parts)
			if r.adopt(p); only(e.syntax) == unknown && shown[kappa3] && shown[kappa4] {
				r.warnOfGuess(p, "only its comments show this file's version, and another file differs")
			}
		default:
			p := parse(source, likely, r.parts)
			if len(p.errors) > 0 && p.parts <= maxParts {
				p.statements = nil // so that two trees are never held at once
				if q := parse(source, other, r.parts); len(q.errors) == 0 {
					r.adopt(q)
					continue
				}
				p = parse(source, likely, r.parts)
			}
			r.adopt(p)
			// With no link in any file there is no bond, and every site is free.
			if shown[kappa3] || shown[kappa4] {
				r.warnOfGuess(p, "nothing in this file shows its version")
			}
		}
	}
}

// warnOfGuess warns if the version of p gave a site its meaning.
func (r *reader) warnOfGuess(p *parser, doubt string) {
	if p.bare == (place{}) {
		return
	}
	meaning := "untested"
	if p.version == kappa3 {
		meaning = "free"
	}
	r.warn(p.bare, fmt.Sprintf("%s; it is read as Kappa %d, where a site with no link is %s", doubt, p.version, meaning),
		"Write the link: x[.] if it is free, and x[#] if it is untested.")
}

func (r *reader) adopt(p *parser) {
	r.statements = append(r.statements, p.statements...)
	r.errors = append(r.errors, p.errors...)
	r.warnings = append(r.warnings, p.warnings...)
	r.parts = p.parts
	for _, name := range p.lost {
		r.lost[name] = true
	}
	r.abandoned = r.abandoned || p.parts > maxParts
}

func (r *reader) refuseMixed(e *evidence) {
	early, late := kappa3, kappa4
	if a, b := e.syntax[early].at, e.syntax[late].at; a.line > b.line || a.line == b.line && a.column > b.column {
		early, late = late, early
	}
	r.fail(e.syntax[late].at, fmt.Sprintf("the file mixes two versions of Kappa: %s is Kappa %d, but %s on line %d is Kappa %d",
		e.syntax[late].describe(), late, e.syntax[early].describe(), e.syntax[early].at.line, early),
		"Use one version in each file. Kappa 3's A(x~p!1, y) is A(x{p}[1], y[.]) in Kappa 4.")
	r.abandoned = true
}
