// A pattern shows only part of a complex. These functions bound the rest by the contact graph
// (the paper's section 2.2). They may allow what no mixture has, and never rule out what one has.

package graphs

import (
	"slices"

	"github.com/catalog/catalog/schema/sitegraph"
)

// IsOpen reports whether site s of agent a may have a bond that g does not show.
func IsOpen(g *sitegraph.Graph, a int, s sitegraph.SiteType) bool {
	link := g.At(a, s).Link
	return !g.Absent(a) && link != sitegraph.Free && link != sitegraph.Bond && len(g.Contact().Partners(s)) > 0
}

// OpenSites lists the sites of agent a that may have a bond that g does not show.
func OpenSites(g *sitegraph.Graph, a int) []sitegraph.SiteType {
	sites := slices.Collect(g.Contact().Sites(g.Type(a)))
	return slices.DeleteFunc(sites, func(s sitegraph.SiteType) bool { return !IsOpen(g, a, s) })
}

// MayBind reports whether site s of agent a may be bound to a site of type t, or a sibling
// of it, by a bond that g does not show.
func MayBind(g *sitegraph.Graph, a int, s, t sitegraph.SiteType) bool {
	contact, site := g.Contact(), g.At(a, s)
	if site.Link == sitegraph.BindingType {
		return contact.FirstSibling(site.To) == contact.FirstSibling(t)
	}
	return IsOpen(g, a, s) && contact.CanBind(s, t)
}

// TypesBehind lists, in order, the types of agent on any path of bonds that enters its first
// agent by one of the given sites.
func TypesBehind(contact *sitegraph.ContactGraph, entries []sitegraph.SiteType) []sitegraph.AgentType {
	var types []sitegraph.AgentType
	left := make([]bool, contact.NumSiteTypes()) // the sites by which a path has left an agent
	entries = slices.Clone(entries)
	for i := 0; i < len(entries); i++ {
		owner := contact.Owner(entries[i])
		types = append(types, owner)
		for exit := range contact.Sites(owner) {
			if exit != entries[i] && !left[exit] {
				left[exit] = true
				entries = append(entries, contact.Partners(exit)...)
			}
		}
	}
	slices.Sort(types)
	return slices.Compact(types)
}
