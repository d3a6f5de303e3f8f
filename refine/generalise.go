package refine

import "github.com/catalog/catalog/schema/sitegraph"

// generalise returns an extension that matches wherever the given one does and
// nowhere else, without what the contact graph implies. What the generator itself
// says is kept. It works in scratch.
func (g *Generator) generalise(extension, scratch *sitegraph.Graph) *sitegraph.Graph {
	h, own := scratch.Copy(extension), g.Left.Len()
	contact := h.Contact()
	each := func(change func(s sitegraph.SiteType, site *sitegraph.Site, said sitegraph.Site)) {
		for a := range h.Len() {
			for s := range h.Sites(a) {
				var said sitegraph.Site
				if a < own {
					said = *g.Left.At(a, s)
				}
				change(s, h.At(a, s), said)
			}
		}
	}
	each(func(s sitegraph.SiteType, site *sitegraph.Site, said sitegraph.Site) {
		if site.State != 0 && len(contact.States(s)) == 1 {
			site.State = said.State
		}
		if site.Link == sitegraph.Free && len(contact.Partners(s)) == 0 {
			site.Link = said.Link
		}
	})
	var flags [64]bool
	dropped := append(flags[:0], make([]bool, h.Len())...)
	for again := true; again; {
		again = false
		for b := h.Len() - 1; b >= own; b-- {
			if !dropped[b] && dropBare(h, b, dropped) {
				dropped[b], again = true, true
			}
		}
	}
	each(func(s sitegraph.SiteType, site *sitegraph.Site, said sitegraph.Site) {
		partners := contact.Partners(s)
		if site.Link == sitegraph.BindingType && said.Link != sitegraph.BindingType && contact.FirstSibling(partners[len(partners)-1]) == partners[0] {
			site.Link, site.To = sitegraph.Bound, 0
		}
	})
	var buffer [8]int
	roots := buffer[:0]
	for a := range own {
		roots = append(roots, a)
	}
	return h.Select(h.Walk(roots...))
}

// dropBare turns the bond to agent b into a binding type, if that bond is all that b
// says and no other agent could be behind it. It leaves b with no sites.
func dropBare(g *sitegraph.Graph, b int, dropped []bool) bool {
	var bond sitegraph.Site
	var at sitegraph.SiteType
	for s, site := range g.Sites(b) {
		if bond.Link != sitegraph.Untested || site.Link != sitegraph.Bond || site.State != 0 {
			return false
		}
		bond, at = site, s
	}
	for other := range g.Len() {
		if other != b && g.Type(other) == g.Type(b) && !dropped[other] && couldTake(g, other, at, bond.To) {
			return false
		}
	}
	*g.At(b, at) = sitegraph.Site{}
	far := g.At(int(bond.Peer), bond.To)
	far.Link, far.Peer = sitegraph.BindingType, 0
	return true
}

// couldTake reports whether a sibling of site at on agent b could be bound to a sibling of from.
func couldTake(g *sitegraph.Graph, b int, at, from sitegraph.SiteType) bool {
	contact := g.Contact()
	for s := range contact.Siblings(at) {
		site := g.At(b, s)
		if linkOpen(site) || site.Link == sitegraph.BindingType && contact.FirstSibling(site.To) == contact.FirstSibling(from) {
			return !g.Absent(b)
		}
	}
	return false
}
