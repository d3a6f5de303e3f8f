package diff

import (
	"github.com/catalog/catalog/schema/sitegraph"
)

// Contact is the contact graphs of the two models laid over each other, for drawing. Its
// methods take the parts of Union, and return Added, Removed, Changed, or "" for no change.
type Contact struct {
	Union *sitegraph.ContactGraph
	edits map[contactPart]Edit
}

type contactPart struct {
	topic Topic
	name  string
}

// newContact returns the union of two contact graphs, with no edits yet.
func newContact(before, after *sitegraph.ContactGraph) Contact {
	union := sitegraph.Union(before, after)
	for _, contact := range []*sitegraph.ContactGraph{before, after} {
		inUnion := func(s sitegraph.SiteType) sitegraph.SiteType {
			agent, _ := union.Agent(contact.AgentName(contact.Owner(s)))
			site, _ := union.Site(agent, contact.SiteName(s))
			return site
		}
		for _, s := range distinctSites(contact) {
			for _, partner := range contact.Partners(s) {
				union.AddBond(inUnion(s), inUnion(partner))
			}
		}
	}
	return Contact{Union: union, edits: map[contactPart]Edit{}}
}

// Differs reports whether the two contact graphs differ at all.
func (c Contact) Differs() bool { return len(c.edits) > 0 }

// Agent returns what happened to an agent type itself, whatever happened to its sites.
func (c Contact) Agent(t sitegraph.AgentType) Edit {
	return c.edits[contactPart{topic: Agents, name: c.Union.AgentName(t)}]
}

// Site returns what happened to a site. It is Changed if it is repeated more or less often.
func (c Contact) Site(s sitegraph.SiteType) Edit {
	return c.edits[contactPart{topic: Sites, name: siteName(c.Union, s)}]
}

// State returns what happened to a state of a site.
func (c Contact) State(s sitegraph.SiteType, state string) Edit {
	return c.edits[contactPart{topic: States, name: stateName(c.Union, s, state)}]
}

// Bond returns what happened to the bond between two sites, given in either order.
func (c Contact) Bond(s, t sitegraph.SiteType) Edit {
	return c.edits[contactPart{topic: Bonds, name: bondName(c.Union, min(s, t), max(s, t))}]
}
