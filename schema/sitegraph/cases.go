// Case analysis on one site: the step by which a pattern is split into patterns that say
// more, and that together match each place that it matches, once. Refinements are built
// from such steps (the paper's section 2.6, "Extensions and rule refinement").
//
// A case is a Site that holds only what it adds. The functions that list cases append to
// a slice, so that a caller who reuses it allocates nothing.

package sitegraph

import (
	"iter"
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

// LinkCasesUpToSiblings is LinkCases with one binding type for each set of siblings. That
// names the last of them, and stands for any.
func (g *Graph) LinkCasesUpToSiblings(list []Site, a int, s SiteType) []Site {
	start := len(list)
	list = g.LinkCases(list, a, s)
	kept := slices.DeleteFunc(list[start:], func(c Site) bool {
		return c.Link == BindingType && c.To != g.contact.LastSibling(c.To)
	})
	return list[:start+len(kept)]
}

// PeerCasesUpToSiblings is PeerCases for a graph in which a binding type stands for any sibling
// of the site that it names. A new agent is bound on the first sibling.
func (g *Graph) PeerCasesUpToSiblings(list []Site, a int, s SiteType) []Site {
	site, contact := g.At(a, s), g.contact
	if site.Link != BindingType {
		return list
	}
	for b := range g.agents {
		if g.agents[b].typ != contact.Owner(site.To) || g.agents[b].absent {
			continue
		}
		for t := range contact.Siblings(site.To) {
			far := g.At(b, t)
			namesBack := far.Link == BindingType && contact.FirstSibling(far.To) == contact.FirstSibling(s)
			if (far.Link == Untested || far.Link == Bound || namesBack) && (a != b || s != t) {
				list = append(list, Site{Link: Bond, To: t, Peer: int32(b)})
			}
		}
	}
	return append(list, Site{Link: Bond, To: contact.FirstSibling(site.To), Peer: int32(g.Len())})
}

// Embody yields graphs without binding types, which together match each place that g
// matches, once up to renumbering. The agent behind a binding type is a new one, put last, or
// any agent of g that can take the bond. No two of the graphs are renumberings of each other.
func (r Renumbering) Embody(g *Graph) iter.Seq[*Graph] {
	return func(yield func(*Graph) bool) {
		seen := map[string]bool{}
		isNew := func(h *Graph) bool {
			if !h.HasRepeatedSites() {
				return true
			}
			canonical, _ := r.Canonical(h)
			form := canonical.String()
			known := seen[form]
			seen[form] = true
			return !known
		}
		// Until some binding type has had two cases, there is nothing that a graph could repeat.
		var embody func(h *Graph, branched bool) bool
		embody = func(h *Graph, branched bool) bool {
			if branched && !isNew(h) {
				return true
			}
			a, s, found := h.firstBindingType()
			if !found {
				return yield(h)
			}
			cases := h.PeerCasesUpToSiblings(nil, a, s)
			last := len(cases) - 1
			for _, c := range slices.Concat(cases[last:], cases[:last]) {
				revealed := h.Clone()
				revealed.Reveal(a, s, c)
				if !embody(revealed, branched || last > 0) {
					return false
				}
			}
			return true
		}
		embody(g, false)
	}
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
