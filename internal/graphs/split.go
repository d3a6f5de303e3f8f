// The graphs of a split together match each place that the pattern matches, once. They keep
// its agents, and take repeated sites by their numbers. Where there is nothing to learn, the
// result is the pattern itself and not a copy. The pattern is never changed.

package graphs

import (
	"slices"

	"github.com/catalog/catalog/schema/sitegraph"
)

// SplitState splits g by the state of site s of agent a.
func SplitState(g *sitegraph.Graph, a int, s sitegraph.SiteType) []*sitegraph.Graph {
	cases := g.StateCases(nil, a, s)
	if len(cases) == 0 {
		return []*sitegraph.Graph{g}
	}
	return Split(g, a, s, cases...)
}

// SplitLink splits g by the next thing to know of the link of site s of agent a: whether it is
// free, then its binding type, then the agent behind it, a new one first. The result is
// empty if g says that a site is bound which nothing can bind.
func SplitLink(g *sitegraph.Graph, a int, s sitegraph.SiteType) []*sitegraph.Graph {
	switch g.At(a, s).Link {
	case sitegraph.Untested:
		cases := []sitegraph.Site{{Link: sitegraph.Free}}
		if len(g.Contact().Partners(s)) > 0 {
			cases = append(cases, sitegraph.Site{Link: sitegraph.Bound})
		}
		return Split(g, a, s, cases...)
	case sitegraph.Bound:
		return Split(g, a, s, g.LinkCases(nil, a, s)...)
	case sitegraph.BindingType:
		cases := g.PeerCases(nil, a, s)
		last := len(cases) - 1
		return Split(g, a, s, slices.Concat(cases[last:], cases[:last])...)
	default:
		return []*sitegraph.Graph{g}
	}
}

// Split returns a copy of g for each case, which it reveals on site s of agent a.
func Split(g *sitegraph.Graph, a int, s sitegraph.SiteType, cases ...sitegraph.Site) []*sitegraph.Graph {
	graphs := make([]*sitegraph.Graph, len(cases))
	for i, c := range cases {
		graphs[i] = g.Clone()
		graphs[i].Reveal(a, s, c)
	}
	return graphs
}
