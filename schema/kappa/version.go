package kappa

import (
	"cmp"
	"fmt"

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

// firstTokens holds, at the index of each version, the first token that belongs to that
// version alone, or nil.
type firstTokens [kappa4 + 1]*token

func (f *firstTokens) note(v version, t token) {
	if f[v] == nil {
		f[v] = new(t)
	}
}

// soleVersion returns the version that has a token if the other has none, or else unknown.
func (f *firstTokens) soleVersion() version {
	switch {
	case f[kappa3] != nil && f[kappa4] == nil:
		return kappa3
	case f[kappa4] != nil && f[kappa3] == nil:
		return kappa4
	}
	return unknown
}

// evidence is what shows the version of a file. Comments are weaker evidence than syntax.
type evidence struct {
	syntax, comments firstTokens
}

func findEvidence(text string) evidence {
	var e evidence
	l := newLexer(text)
	depth := 0 // of parentheses, counted from those of an agent
	var last token
	for t := l.next(); t.kind != endOfFile; t = l.next() {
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

// mixed reports whether the file has syntax of both versions.
func (e *evidence) mixed() bool { return e.syntax[kappa3] != nil && e.syntax[kappa4] != nil }

func (e *evidence) version() version { return cmp.Or(e.syntax.soleVersion(), e.comments.soleVersion()) }

// parseSources parses each source in its own version. One that shows none takes
// the version of the others, or else the version in which it is well formed.
func (r *reader) parseSources(sources []*model.Source) {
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
	for i, source := range sources {
		r.source = source
		e := &found[i]
		switch {
		case e.mixed():
			r.refuseMixed(e)
		case e.version() != unknown:
			p := parse(source, e.version(), r.items)
			r.adopt(p)
			if e.syntax.soleVersion() == unknown && shown[kappa3] && shown[kappa4] {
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
	r.abandoned = r.abandoned || p.items > maxItems
}

// refuseMixed reports the later of the two tokens that disagree, and abandons reading.
func (r *reader) refuseMixed(e *evidence) {
	early, late := kappa3, kappa4
	if e.syntax[kappa4].at.before(e.syntax[kappa3].at) {
		early, late = kappa4, kappa3
	}
	first, second := e.syntax[early], e.syntax[late]
	cause := fmt.Sprintf("the file mixes two versions of Kappa: %s is Kappa %d, but %s on line %d is Kappa %d",
		second.describe(), late, first.describe(), first.at.line, early)
	r.fail(second.at, cause, "Use one version in each file. Kappa 3's A(x~p!1, y) is A(x{p}[1], y[.]) in Kappa 4.")
	r.abandoned = true
}
