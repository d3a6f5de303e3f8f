package sitegraph

import "slices"

// Takes reports whether site t of agent b could be the other end of the binding
// type on site s of agent a. Absent agents take nothing.
func (g *Graph) Takes(b int, t SiteType, a int, s SiteType) bool {
	if g.agents[b].typ != g.contact.sites[t].owner || g.agents[b].absent || a == b && s == t {
		return false
	}
	site := g.At(b, t)
	return site.Link == Untested || site.Link == Bound || site.Link == BindingType && site.To == s
}

// Embody splits g into graphs without binding types, which together match each
// place that g matches, once. The agent behind a binding type is a new one, put
// last, or any agent of g that can take the bond.
//
// A binding type that names a repeated site stands for any of its siblings, and
// the results are then exclusive up to [Variants].
func (g *Graph) Embody() []*Graph {
	for a := range g.agents {
		for s, site := range g.Sites(a) {
			if site.Link == BindingType {
				return g.embody(a, s, site.To)
			}
		}
	}
	return []*Graph{g}
}

func (g *Graph) embody(a int, s, to SiteType) []*Graph {
	h := g.Clone()
	h.Bind(a, s, h.Add(g.contact.Owner(to)), g.contact.FirstSibling(to))
	graphs := h.Embody()
	for b := range g.agents {
		var tried []Site // siblings that say the same give the same graph
		for t := range g.contact.Siblings(to) {
			if g.Type(b) != g.contact.Owner(t) {
				break
			}
			h := g.Clone()
			site := h.At(b, t)
			if site.Link == BindingType && g.contact.FirstSibling(site.To) == g.contact.FirstSibling(s) {
				site.To = s
			}
			if h.Takes(b, t, a, s) && !slices.Contains(tried, *site) {
				tried = append(tried, *site)
				h.Bind(a, s, b, t)
				graphs = append(graphs, h.Embody()...)
			}
		}
	}
	return graphs
}
