package refine

import (
	"fmt"
	"math"
	"slices"

	"github.com/catalog/catalog/schema/sitegraph"
)

// A generator with repeated sites is refined in one numbering of them. A rule in
// BNGL matches in every numbering, and fires once however many match. Its rules
// are exclusive if every sibling is asked the same questions, and extensions that
// differ only in their numbering are folded into one rule.

// renumberer lists the numberings of an extension that keep the generator's changes in place.
type renumberer struct {
	g          *Generator
	roots      []int
	spectators []int
}

func (g *Generator) renumberer() renumberer {
	spectators := g.spectators()
	return renumberer{g, append(g.active(), spectators...), spectators}
}

func (r renumberer) form(sides ...*sitegraph.Graph) string {
	return sides[0].Select(sides[0].Walk(r.roots...)).String()
}

func (r renumberer) variants(extension *sitegraph.Graph, limit int) ([][]*sitegraph.Graph, bool) {
	pinned := func(a int, s sitegraph.SiteType) bool {
		link, state := r.g.changes(a, s)
		return link || state || slices.Contains(r.spectators, a)
	}
	return sitegraph.Variants([]*sitegraph.Graph{extension}, pinned, r.form, limit)
}

// forms returns the form of each numbering of an extension.
func (r renumberer) forms(extension *sitegraph.Graph) []string {
	variants, _ := r.variants(extension, math.MaxInt)
	forms := make([]string, len(variants))
	for i, v := range variants {
		forms[i] = r.form(v...)
	}
	return forms
}

// guards returns the part of g that anchors may rely on. That is all of it, unless
// its context can lie on repeated sites in several ways. Then it is only what g
// changes, and there is a guard for each way: an anchor that counts for nothing,
// and asks the siblings what g says of one of them.
func (g *Generator) guards() (core sides, guards []anchor, err error) {
	if !g.Left.HasRepeatedSites() {
		return sides{g.Left, g.Right}, nil, nil
	}
	variants, ok := g.renumberer().variants(g.Left, maxVariants)
	if !ok {
		return core, nil, errVariants
	}
	if len(variants) == 1 {
		return sides{g.Left, g.Right}, nil, nil
	}
	core = sides{g.changed(g.Left), g.changed(g.Right)}
	var first []placed
	for _, a := range g.active() {
		first = append(first, placed{int32(a), int32(a)})
	}
	for _, v := range variants {
		guards = append(guards, newAnchor(v[0], core[0], first))
	}
	guards, err = withRingGuards(guards, core)
	return core, guards, err
}

// withRingGuards adds to the anchors of one pattern a guard for each ring that they
// close through repeated sites.
//
// An anchor gives up when a binding type names the wrong sibling, and leaves that
// case to another numbering of the pattern. But no numbering has two bonds end on
// one sibling of one agent, so a ring would ask who is behind them in some
// numberings only. A guard has the ring opened, with an agent for each bond.
func withRingGuards(anchors []anchor, core sides) ([]anchor, error) {
	seen := map[string]bool{}
	for _, a := range anchors {
		for _, exits := range a.exits {
			if !closesRing(exits) || !a.graph.HasRepeatedSites() {
				continue
			}
			own := func(agent int, _ sitegraph.SiteType) bool { return agent < a.graph.Len() }
			form := func(sides ...*sitegraph.Graph) string { return sides[0].String() }
			variants, ok := sitegraph.Variants([]*sitegraph.Graph{opened(a.graph, exits)}, own, form, maxVariants)
			if !ok {
				return nil, errVariants
			}
			for _, v := range variants {
				if key := fmt.Sprint(a.side, a.first, v[0]); !seen[key] {
					seen[key] = true
					guard := newAnchor(v[0], core[a.side], a.first)
					guard.side, guard.earlier = a.side, a.first // so that it never counts
					anchors = append(anchors, guard)
				}
			}
		}
	}
	return anchors, nil
}

// closesRing reports whether the bonds out of a layer meet, or lead back into it.
func closesRing(exits []exit) bool {
	for i, e := range exits {
		if slices.ContainsFunc(exits, func(f exit) bool { return f.from == e.to }) ||
			slices.ContainsFunc(exits[:i], func(f exit) bool { return f.to == e.to }) {
			return true
		}
	}
	return false
}

// opened returns a pattern in which each of the exits leads to a copy of its agent
// that has no other partner written. What lay beyond them can no longer be reached.
func opened(pattern *sitegraph.Graph, exits []exit) *sitegraph.Graph {
	h := pattern.Clone()
	for _, e := range exits {
		copied := h.Add(pattern.Type(int(e.to)))
		for s, site := range pattern.Sites(int(e.to)) {
			*h.At(copied, s) = sitegraph.Site{Link: min(site.Link, sitegraph.Bound), State: site.State}
		}
		h.Bind(int(e.from), e.site, copied, pattern.At(int(e.from), e.site).To)
	}
	return h
}

// changed returns one side of g without its context.
func (g *Generator) changed(side *sitegraph.Graph) *sitegraph.Graph {
	h := side.Clone()
	for a := range h.Len() {
		for s, site := range side.Sites(a) {
			link, state := g.changes(a, s)
			if !link {
				site = sitegraph.Site{State: site.State}
			}
			if !state {
				site.State = 0
			}
			*h.At(a, s) = site
		}
	}
	return h
}

func (r *Refinement) hasRepeatedSites() bool {
	return slices.ContainsFunc(r.Mature, func(e Extension) bool { return e.Left.HasRepeatedSites() })
}

// fold returns one rule for each set of mature extensions that differ only in their
// numbering, or nil if none has a second numbering.
func (r *Refinement) fold() []Rule {
	if !r.hasRepeatedSites() {
		return nil
	}
	renumberer := r.Generator.renumberer()
	var rules []Rule
	ruleOf := map[string]int{}
	// From the last, so that the extension that stands for a set uses the first siblings.
	for i, e := range slices.Backward(r.Mature) {
		rule, found := ruleOf[renumberer.form(e.Left)]
		if !found {
			rule = len(rules)
			rules = append(rules, Rule{Left: e.Left, Balance: e.Balance, Images: 1})
			for _, form := range renumberer.forms(e.Left) {
				ruleOf[form] = rule
			}
		}
		rules[rule].Covers = append(rules[rule].Covers, int32(i))
	}
	if len(ruleOf) == len(rules) {
		return nil
	}
	return rules
}
