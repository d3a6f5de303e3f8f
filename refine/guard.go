package refine

import (
	"fmt"
	"slices"

	"github.com/catalog/catalog/schema/sitegraph"
)

// guards returns the part of g that anchors may rely on. That is all of it, unless
// its context can lie on repeated sites in several ways. Then it is only what g
// changes, and there is a guard for each way: an anchor that counts for nothing,
// and asks the siblings what g says of one of them.
func (g *Generator) guards(work *allowance) (core sides, guards []anchor, err error) {
	if !g.Left.HasRepeatedSites() {
		return sides{g.Left, g.Right}, nil, nil
	}
	renumberer := g.renumberer()
	variants, err := work.variants([]*sitegraph.Graph{g.Left}, renumberer.pinned, renumberer.form)
	if err != nil {
		return core, nil, err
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
	guards, err = withRingGuards(guards, core, work)
	return core, guards, err
}

// withRingGuards adds to the anchors of one pattern a guard for each ring that they
// close through repeated sites.
//
// An anchor gives up when a binding type names the wrong sibling, and leaves that
// case to another numbering of the pattern. But no numbering has two bonds end on
// one sibling of one agent, so a ring would ask who is behind them in some
// numberings only. A guard has the ring opened, with an agent for each bond.
func withRingGuards(anchors []anchor, core sides, work *allowance) ([]anchor, error) {
	seen := map[string]bool{}
	for _, a := range anchors {
		for _, exits := range a.exits {
			if !closesRing(exits) || !a.graph.HasRepeatedSites() {
				continue
			}
			own := func(agent int, _ sitegraph.SiteType) bool { return agent < a.graph.Len() }
			form := func(sides ...*sitegraph.Graph) string { return sides[0].String() }
			variants, err := work.variants([]*sitegraph.Graph{opened(a.graph, exits)}, own, form)
			if err != nil {
				return nil, err
			}
			for _, v := range variants {
				if key := fmt.Sprint(a.side, a.first, v[0]); !seen[key] && work.anchor(v[0]) {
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
