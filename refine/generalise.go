package refine

// This file shortens a rule by leaving out what the contact graph implies. It is the
// last step of compression, and changes neither what the rule matches nor its balance.

import (
	"slices"

	"github.com/catalog/catalog/internal/graphs"
	"github.com/catalog/catalog/schema/sitegraph"
)

// generalise returns a new extension that matches wherever the given one does and
// nowhere else, without what the contact graph implies. What the generator itself
// says is kept. It overwrites scratch.
func (g *Generator) generalise(extension, scratch *sitegraph.Graph) *sitegraph.Graph {
	generatorAgents := g.Left.Len()
	h := scratch.Copy(extension)
	dropImpliedTests(h, g.Left)
	detachBareAgents(h, generatorAgents)
	h = h.Rooted(generatorAgents)
	dropImpliedPartners(h, g.Left)
	return h
}

// ownTest returns what a graph itself requires of a site of one of its extensions.
func ownTest(g *sitegraph.Graph, a int, s sitegraph.SiteType) sitegraph.Site {
	if a >= g.Len() {
		return sitegraph.Site{}
	}
	return *g.At(a, s)
}

// dropImpliedTests removes each test that h adds to base and that cannot fail: that a site has
// its only state, or that it is free when nothing binds it.
func dropImpliedTests(h, base *sitegraph.Graph) {
	contact := h.Contact()
	for a := range h.Len() {
		for s, site := range h.Sites(a) {
			if site.State != 0 && len(contact.States(s)) == 1 {
				h.At(a, s).State = ownTest(base, a, s).State
			}
			if site.Link == sitegraph.Free && len(contact.Partners(s)) == 0 {
				h.At(a, s).Link = ownTest(base, a, s).Link
			}
		}
	}
}

// dropImpliedPartners turns each binding type that h adds to base into "bound", where the
// site has no other partner.
func dropImpliedPartners(h, base *sitegraph.Graph) {
	contact := h.Contact()
	for a := range h.Len() {
		for s, site := range h.Sites(a) {
			if site.Link != sitegraph.BindingType || ownTest(base, a, s).Link == sitegraph.BindingType {
				continue
			}
			partners := contact.Partners(s)
			allSiblings := contact.FirstSibling(partners[len(partners)-1]) == partners[0]
			if allSiblings {
				*h.At(a, s) = sitegraph.Site{Link: sitegraph.Bound, State: site.State}
			}
		}
	}
}

// detachBareAgents applies detachIfBare to the agents from first on, until none is left
// to detach. Detaching one agent can leave its neighbour bare.
func detachBareAgents(g *sitegraph.Graph, first int) {
	var buffer [64]bool // spares an allocation for all but huge extensions
	detached := slices.Grow(buffer[:0], g.Len())[:g.Len()]
	for again := true; again; {
		again = false
		for b := g.Len() - 1; b >= first; b-- {
			if !detached[b] && detachIfBare(g, b, detached) {
				detached[b] = true
				again = true
			}
		}
	}
}

// detachIfBare turns the bond to agent b into a binding type, if that bond is all that b
// says and no other agent could be behind it. It then leaves b with no sites, and
// reports true.
func detachIfBare(g *sitegraph.Graph, b int, detached []bool) bool {
	var bond sitegraph.Site
	var at sitegraph.SiteType
	for s, site := range g.Sites(b) {
		secondSite := bond.Link != sitegraph.Untested
		if secondSite || site.Link != sitegraph.Bond || site.State != 0 {
			return false
		}
		bond, at = site, s
	}
	for other := range g.Len() {
		if other != b && g.Type(other) == g.Type(b) && !detached[other] && couldTake(g, other, at, bond.To) {
			return false
		}
	}
	*g.At(b, at) = sitegraph.Site{}
	far := g.At(int(bond.Peer), bond.To)
	far.Link = sitegraph.BindingType
	far.Peer = 0
	return true
}

// couldTake reports whether a sibling of site at on agent b could be bound to a sibling of from.
func couldTake(g *sitegraph.Graph, b int, at, from sitegraph.SiteType) bool {
	for s := range g.Contact().Siblings(at) {
		if graphs.MayBind(g, b, s, from) {
			return true
		}
	}
	return false
}
