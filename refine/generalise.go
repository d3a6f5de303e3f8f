package refine

import "github.com/catalog/catalog/schema/sitegraph"

// generalise returns an extension that matches wherever the given one does and
// nowhere else, without what the contact graph implies. What the generator itself
// says is kept. It works in scratch.
func (g *Generator) generalise(extension, scratch *sitegraph.Graph) *sitegraph.Graph {
	h, own := scratch.Copy(extension), g.Left.Len()
	contact := h.Contact()
	said := func(a int, s sitegraph.SiteType) sitegraph.Site {
		if a < own {
			return *g.Left.At(a, s)
		}
		return sitegraph.Site{}
	}
	for a := range h.Len() {
		for s, site := range h.Sites(a) {
			if site.State != 0 && len(contact.States(s)) == 1 {
				h.At(a, s).State = said(a, s).State
			}
			if site.Link == sitegraph.Free && len(contact.Partners(s)) == 0 {
				h.At(a, s).Link = said(a, s).Link
			}
		}
	}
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
	h = h.Rooted(own)
	for a := range h.Len() {
		for s, site := range h.Sites(a) {
			if site.Link != sitegraph.BindingType || said(a, s).Link == sitegraph.BindingType {
				continue
			}
			if partners := contact.Partners(s); contact.FirstSibling(partners[len(partners)-1]) == partners[0] {
				*h.At(a, s) = sitegraph.Site{Link: sitegraph.Bound, State: site.State}
			}
		}
	}
	return h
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
