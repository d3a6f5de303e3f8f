// Case analysis on one site: the step by which a pattern is split into patterns that say
// more, and that together match each place that it matches, once. Refinements are built
// from such steps (the paper's section 2.6, "Extensions and rule refinement").
//
// A case is a Site that holds only what it adds. The functions that list cases append to
// a slice, so that a caller who reuses it allocates nothing.

package sitegraph

import (
	"cmp"
	"slices"
)

// StateCases appends to list a case for each state of site s of agent a. It appends
// none if g gives the state already.
func (g *Graph) StateCases(list []Site, a int, s SiteType) []Site {
	if g.At(a, s).State != 0 {
		return list
	}
	for i := range g.contact.States(s) {
		list = append(list, Site{State: State(i + 1)})
	}
	return list
}

// LinkCases appends to list the cases of a link that is Untested or Bound: Free if it is
// Untested, and then each binding type of the contact graph. It appends none for other links.
func (g *Graph) LinkCases(list []Site, a int, s SiteType) []Site {
	link := g.At(a, s).Link
	if link != Untested && link != Bound {
		return list
	}
	if link == Untested {
		list = append(list, Site{Link: Free})
	}
	for _, to := range g.contact.Partners(s) {
		list = append(list, Site{Link: BindingType, To: to})
	}
	return list
}

// PeerCases appends to list the cases of a binding type: a Bond to each agent of g that
// can take it, in order, and last a Bond to a new agent, whose Peer is g.Len(). It appends
// none for other links.
func (g *Graph) PeerCases(list []Site, a int, s SiteType) []Site {
	site := g.At(a, s)
	if site.Link != BindingType {
		return list
	}
	for b := range g.agents {
		if g.Takes(b, site.To, a, s) {
			list = append(list, Site{Link: Bond, To: site.To, Peer: int32(b)})
		}
	}
	return append(list, Site{Link: Bond, To: site.To, Peer: int32(g.Len())})
}

// Takes reports whether site t of agent b could be the other end of the binding
// type on site s of agent a. Absent agents take nothing.
func (g *Graph) Takes(b int, t SiteType, a int, s SiteType) bool {
	if g.agents[b].typ != g.contact.sites[t].owner || g.agents[b].absent || a == b && s == t {
		return false
	}
	site := g.At(b, t)
	return site.Link == Untested || site.Link == Bound || site.Link == BindingType && site.To == s
}

// Reveal adds what a case says to site s of agent a, in place. For a Bond it sets both
// ends, and first adds the peer if that is new.
func (g *Graph) Reveal(a int, s SiteType, c Site) {
	site := g.At(a, s)
	if c.State != 0 {
		site.State = c.State
	}
	switch c.Link {
	case Untested:
	case Bond:
		if int(c.Peer) == g.Len() {
			g.Add(g.contact.Owner(c.To))
		}
		g.Bind(a, s, int(c.Peer), c.To)
	default:
		site.Link, site.To = c.Link, c.To
	}
}

// Embody splits g into graphs without binding types, which together match each
// place that g matches, once. The agent behind a binding type is a new one, put
// last, or any agent of g that can take the bond.
//
// A binding type that names a repeated site stands for any of its siblings, and
// the results are then exclusive up to [Variants].
func (g *Graph) Embody() []*Graph {
	a, s, found := g.firstBindingType()
	if !found {
		return []*Graph{g}
	}
	var graphs []*Graph
	for _, c := range g.peerCasesUpToSiblings(a, s) {
		revealed := g.Clone()
		revealed.Reveal(a, s, c)
		graphs = append(graphs, revealed.Embody()...)
	}
	return graphs
}

func (g *Graph) firstBindingType() (a int, s SiteType, found bool) {
	for a := range g.agents {
		for s, site := range g.Sites(a) {
			if site.Link == BindingType {
				return a, s, true
			}
		}
	}
	return 0, 0, false
}

// peerCasesUpToSiblings returns the PeerCases of a binding type that may end on any sibling
// of the site that it names. The new agent comes first. Of the siblings of one agent that
// say the same, only the first is a case, as the others would give the same graph.
func (g *Graph) peerCasesUpToSiblings(a int, s SiteType) []Site {
	contact, to := g.contact, g.At(a, s).To

	// In the copy, a binding type that names any sibling of s names s, and so can take the bond.
	loose := g.Clone()
	for i := range loose.sites {
		site := &loose.sites[i]
		if site.Link == BindingType && contact.FirstSibling(site.To) == contact.FirstSibling(s) {
			site.To = s
		}
	}

	type end struct {
		peer int32
		says Site
	}
	seen := map[end]bool{}
	var fresh, known []Site
	for t := range contact.Siblings(to) {
		loose.At(a, s).To = t
		cases := loose.PeerCases(nil, a, s)
		last := len(cases) - 1
		if t == contact.FirstSibling(to) {
			fresh = cases[last:]
		}
		for _, c := range cases[:last] {
			e := end{peer: c.Peer, says: *loose.At(int(c.Peer), t)}
			if !seen[e] {
				seen[e] = true
				known = append(known, c)
			}
		}
	}
	slices.SortStableFunc(known, func(c, d Site) int { return cmp.Compare(c.Peer, d.Peer) })
	return slices.Concat(fresh, known)
}
