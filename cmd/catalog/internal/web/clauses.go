package web

import (
	"strings"

	"github.com/catalog/catalog/cmd/catalog/internal/view"
	"github.com/catalog/catalog/schema/sitegraph"
)

// clauses says what g adds to base, site by site, as in "A.x is free; B.s is p". The two number their
// agents alike, though base may lack the last ones.
func clauses(g, base *sitegraph.Graph) string {
	contact := g.Contact()
	names := view.Ordinals(g)
	for a, ordinal := range names {
		names[a] = strings.TrimSpace(ordinal + " " + contact.AgentName(g.Type(a)))
	}
	var said []string
	for a := range g.Len() {
		for s, site := range g.Sites(a) {
			var known sitegraph.Site
			if a < base.Len() {
				known = *base.At(a, s)
			}
			var facts []string
			// A rule leaves out what the contact graph implies, even where its generator says it.
			if site.State != 0 && site.State != known.State {
				facts = append(facts, contact.StateName(s, site.State))
			}
			// A bond is told at the first of its two ends.
			secondEnd := site.Link == sitegraph.Bond && (int(site.Peer) < a || int(site.Peer) == a && site.To < s)
			if site.Link != sitegraph.Untested && site.Link != known.Link && !secondEnd {
				facts = append(facts, linkWords(contact, names, s, site))
			}
			if len(facts) > 0 {
				said = append(said, names[a]+"."+contact.SiteName(s)+" is "+strings.Join(facts, " and "))
			}
		}
	}
	return strings.Join(said, "; ")
}

// linkWords describes the link of a site of type s, given the name of each agent.
func linkWords(contact *sitegraph.ContactGraph, names []string, s sitegraph.SiteType, site sitegraph.Site) string {
	switch site.Link {
	case sitegraph.Free:
		return "free"
	case sitegraph.BindingType:
		return "bound to some " + contact.AgentName(contact.Owner(site.To)) + partnerSite(contact, s, site.To)
	case sitegraph.Bond:
		return "bound to " + names[site.Peer] + partnerSite(contact, s, site.To)
	}
	return "bound"
}

// partnerSite returns a dot and the name of site to, or nothing if s can bind no other site of that agent.
func partnerSite(contact *sitegraph.ContactGraph, s, to sitegraph.SiteType) string {
	for _, other := range contact.Partners(s) {
		if contact.Owner(other) == contact.Owner(to) && contact.SiteName(other) != contact.SiteName(to) {
			return "." + contact.SiteName(to)
		}
	}
	return ""
}
