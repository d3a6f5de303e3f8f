package translate

import (
	"slices"

	"github.com/catalog/catalog/schema/sitegraph"
)

// Each split returns graphs that together match each place that g matches, once.
// They keep the agents of g, and take repeated sites by their numbers.

// saying returns a copy of g that says site of site s of agent a.
func saying(g *sitegraph.Graph, a int, s sitegraph.SiteType, site sitegraph.Site) *sitegraph.Graph {
	g = g.Clone()
	*g.At(a, s) = site
	return g
}

// splitState splits g by the state of a site, if that is untested.
func splitState(g *sitegraph.Graph, a int, s sitegraph.SiteType) []*sitegraph.Graph {
	site, states := *g.At(a, s), g.Contact().States(s)
	if site.State != 0 || len(states) == 0 {
		return []*sitegraph.Graph{g}
	}
	cases := make([]*sitegraph.Graph, len(states))
	for i := range states {
		site.State++
		cases[i] = saying(g, a, s, site)
	}
	return cases
}

// splitLink splits g by the next thing to know of a link: whether it is free, then
// its binding type, then the agent behind it.
func splitLink(g *sitegraph.Graph, a int, s sitegraph.SiteType) []*sitegraph.Graph {
	site, partners := *g.At(a, s), g.Contact().Partners(s)
	var cases []*sitegraph.Graph
	switch site.Link {
	case sitegraph.Untested:
		cases = append(cases, saying(g, a, s, sitegraph.Site{Link: sitegraph.Free, State: site.State}))
		if len(partners) > 0 {
			cases = append(cases, saying(g, a, s, sitegraph.Site{Link: sitegraph.Bound, State: site.State}))
		}
	case sitegraph.Bound:
		for _, t := range partners {
			cases = append(cases, saying(g, a, s, sitegraph.Site{Link: sitegraph.BindingType, State: site.State, To: t}))
		}
	case sitegraph.BindingType:
		h := g.Clone()
		h.Bind(a, s, h.Add(g.Contact().Owner(site.To)), site.To)
		cases = append(cases, h)
		for b := range g.Len() {
			if g.Takes(b, site.To, a, s) {
				h := g.Clone()
				h.Bind(a, s, b, site.To)
				cases = append(cases, h)
			}
		}
	default:
		cases = append(cases, g)
	}
	return cases
}

// reveal splits g until a site is free or has its partner written out.
func reveal(g *sitegraph.Graph, a int, s sitegraph.SiteType) []*sitegraph.Graph {
	if link := g.At(a, s).Link; link == sitegraph.Free || link == sitegraph.Bond {
		return []*sitegraph.Graph{g}
	}
	return splitAll(splitLink(g, a, s), func(h *sitegraph.Graph) []*sitegraph.Graph { return reveal(h, a, s) })
}

// splitAll splits each of cases. It returns more than maxCases if it stopped early.
func splitAll(cases []*sitegraph.Graph, split func(*sitegraph.Graph) []*sitegraph.Graph) []*sitegraph.Graph {
	if len(cases) > maxCases {
		return cases
	}
	var all []*sitegraph.Graph
	for _, g := range cases {
		if all = append(all, split(g)...); len(all) > maxCases {
			break
		}
	}
	return all
}

// without splits g, and keeps the cases in which other does not match with the same
// anchors. Each component of other must hold an anchor.
func without(g, other *sitegraph.Graph, anchors []int) []*sitegraph.Graph {
	image := slices.Repeat([]int{-1}, other.Len())
	for _, a := range anchors {
		image[a] = a
	}
	var ask func() []*sitegraph.Graph
	for _, a := range other.Walk(anchors...) {
		b := image[a]
		if b < 0 {
			continue
		}
		for s, want := range other.Sites(a) {
			have := *g.At(b, s)
			if _, agree := have.Meet(want); !agree {
				return []*sitegraph.Graph{g}
			}
			if peer := int(have.Peer); want.Link == sitegraph.Bond && have.Link == sitegraph.Bond && image[want.Peer] != peer {
				if image[want.Peer] >= 0 || slices.Contains(image, peer) {
					return []*sitegraph.Graph{g}
				}
				image[want.Peer] = peer
			}
			switch {
			case ask != nil:
			case want.State != 0 && have.State == 0:
				ask = func() []*sitegraph.Graph { return splitState(g, b, s) }
			case have.Link < want.Link:
				ask = func() []*sitegraph.Graph { return splitLink(g, b, s) }
			}
		}
	}
	if ask == nil {
		return nil
	}
	return splitAll(ask(), func(h *sitegraph.Graph) []*sitegraph.Graph { return without(h, other, anchors) })
}

// rewrite returns what the rule from left to right makes of g, an extension of left.
// A site whose partner is deleted or bound elsewhere becomes free.
func rewrite(g, left, right *sitegraph.Graph) *sitegraph.Graph {
	h := g.Clone().Apply(left, right)
	for a := range h.Len() {
		for s := range h.Contact().Sites(h.Type(a)) {
			site := h.At(a, s)
			if h.Absent(a) {
				*site = sitegraph.Site{}
			} else if b := int(site.Peer); site.Link == sitegraph.Bond &&
				(h.Absent(b) || !h.At(b, site.To).SameLink(sitegraph.Site{Link: sitegraph.Bond, To: s, Peer: int32(a)})) {
				*site = sitegraph.Site{Link: sitegraph.Free, State: site.State}
			}
		}
	}
	return h
}

// possible reports whether the contact graph allows each link of g.
func possible(g *sitegraph.Graph) bool {
	contact := g.Contact()
	for a := range g.Len() {
		for s, site := range g.Sites(a) {
			if site.Link == sitegraph.Bound && len(contact.Partners(s)) == 0 || site.Link >= sitegraph.BindingType && !contact.CanBind(s, site.To) {
				return false
			}
		}
	}
	return true
}
