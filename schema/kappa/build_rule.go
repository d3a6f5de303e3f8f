package kappa

import (
	"fmt"

	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

func (b *rule) build(r *reader, s *statement) {
	sitesBefore := r.sites
	left, right := r.sides(&b.rewrite)
	if left == nil {
		return
	}
	isGenerator := b.arrhenius != nil
	// A generator's canonical form walks it from each agent.
	if isGenerator && !r.chargeSites(s.at, (r.sites-sitesBefore)*left.Len()) {
		return
	}
	usesDefaults := r.fillCreated(b.right, left, right)
	if usesDefaults && isGenerator {
		r.warn(s.at,
			"the generator makes an agent with default links or states, "+
				"so its reverse deletes only agents that have them",
			"Write every link and state of that agent.")
	}
	if b.reverse.binary != nil {
		// Defaults fill an agent that is created, but do not restrict its deletion. No one
		// pair of sides says both, so each direction becomes a rule, as in KaSim.
		reverseUsesDefaults := r.fillCreated(b.left, right, left.Clone())
		if (usesDefaults || reverseUsesDefaults) && !b.left.hasCounter() && !b.right.hasCounter() {
			forward, reverse := b.directions()
			forward.build(r, s)
			reverse.build(r, s)
			return
		}
	}

	result := b.rule(left, right)
	result.Name = b.name.text
	result.Arrhenius = b.arrhenius
	result.Rate, result.Unary = b.forward.binary, b.forward.unary
	result.Reverse, result.ReverseUnary = b.reverse.binary, b.reverse.unary
	if isGenerator && result.Unary != nil {
		r.placeUnaryRate(s, result)
	}
	if b.forward.radius != nil || b.reverse.radius != nil {
		result.TextOnly = append(result.TextOnly, "radius")
	}
	r.out.labelPrefix(b.name.text)
	r.out.rewrite(&b.rewrite)
	r.out.rates(b.arrhenius, b.forward, b.reverse)
	result.Statement = r.statement(s, result.TextOnly...)
	r.model.Rules = append(r.model.Rules, result)
	if isGenerator && result.Name == "" {
		r.unnamed = append(r.unnamed, result)
	}
}

// directions splits a reversible rule into two that go one way, labelled as KaSim would.
func (b *rule) directions() (forward, reverse rule) {
	forward = *b
	forward.arrow = "->"
	forward.reverse = rate{}

	reverse = forward
	reverse.left, reverse.right = b.right, b.left
	reverse.consumed, reverse.produced = b.produced, b.consumed
	reverse.forward = b.reverse
	if b.name.text != "" {
		reverse.name.text += reverseSuffix
	}
	return forward, reverse
}

// fillCreated gives defaults to the agents of after, built from m, that before lacks. It
// reports whether any default was needed.
func (r *reader) fillCreated(m mixture, before, after *sitegraph.Graph) (filled bool) {
	for i := range m {
		if before.Absent(i) && r.fillDefaults(after, i, &m[i]) {
			filled = true
		}
	}
	return filled
}

// rule returns a rule with the given sides and no rate. It also adds to w the wildcards
// that its text needs.
func (w *rewrite) rule(left, right *sitegraph.Graph) *model.Rule {
	result := &model.Rule{Left: model.Pattern{Graph: left}, Right: model.Pattern{Graph: right}}
	result.TextOnly = counterConstruct(w.left, w.right)
	if len(w.consumed)+len(w.produced) > 0 {
		result.TextOnly = append(result.TextOnly, "token")
	}
	if w.arrow != "" {
		w.addWildcards()
	}
	return result
}

// addWildcards writes # on the left of an arrow for what only the right gives,
// as KaSim demands.
func (w *rewrite) addWildcards() {
	for i := range w.left {
		before, after := &w.left[i], &w.right[i]
		if before.absent() || after.absent() {
			continue
		}
		index := make(map[string]int, len(before.sites))
		for j, s := range before.sites {
			index[s.name.text] = j
		}
		for _, s := range after.sites {
			j, found := index[s.name.text]
			if !found {
				j = len(before.sites)
				before.sites = append(before.sites, site{name: s.name})
			}
			old := &before.sites[j]
			if s.state.text != "" && old.state.text == "" {
				old.state.text = "#"
			}
			if s.link.text != "" && old.link.text == "" {
				old.link.text = "#"
			}
		}
	}
}

// sides builds the two sides of a rule as written, without defaults. If there are errors,
// it reports them and both results are nil.
func (r *reader) sides(w *rewrite) (left, right *sitegraph.Graph) {
	for i := range w.left {
		if w.left[i].absent() && w.right[i].absent() {
			r.fail(w.left[i].name.at, "a dot stands opposite a dot", "Remove both.")
			return nil, nil
		}
	}
	errorsBefore := len(r.Errors)
	left = r.graph(w.left, w.right)
	right = r.graph(w.right, w.left)
	if left == nil || right == nil {
		return nil, nil
	}
	r.checkChanges(w.right, left, right, "right")
	if w.arrow == "<->" {
		r.checkChanges(w.left, right, left, "left")
	}
	if len(r.Errors) > errorsBefore {
		return nil, nil
	}
	return left, right
}

// checkChanges checks that after, built from m, says what becomes of each site
// that before tests. The messages call m the given side.
func (r *reader) checkChanges(m mixture, before, after *sitegraph.Graph, side string) {
	contact := before.Contact()
	for i, a := range m {
		if before.Absent(i) || after.Absent(i) {
			continue
		}
		for s := range contact.Sites(before.Type(i)) {
			if r.Stopped() {
				return
			}
			old, now := *before.At(i, s), *after.At(i, s)
			var what string
			switch {
			case old.State != 0 && now.State == 0:
				what = "state"
			case !old.SameLink(now) && now.Link != sitegraph.Free && now.Link != sitegraph.Bond:
				what = "link"
			default:
				continue
			}
			name := contact.SiteName(s)
			cause := fmt.Sprintf("the %s side does not say exactly what the %s of site %s of %s becomes",
				side, what, name, a.name.text)
			r.fail(a.placeOf(name), cause,
				"Write the same on both sides, or give the new "+what+". In Kappa 4 a free site is x[.].")
		}
	}
}

// placeOf returns where a mentions a site, or else where a is.
func (a *agent) placeOf(siteName string) place {
	for _, s := range a.sites {
		if s.name.text == siteName {
			return s.name.at
		}
	}
	return a.name.at
}
