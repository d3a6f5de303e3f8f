// This file lists what a contact graph declares, and lays two over each other. The copies of a repeated site count as one.

package diff

import (
	"slices"
	"strconv"

	"github.com/catalog/catalog/schema/sitegraph"
)

func (v *version) agents() []*declaration {
	var list []*declaration
	for _, agent := range v.Model.Agents {
		list = append(list, named(agent.Name, verbatimField(agent.Statement)))
	}
	return list
}

func (v *version) sites() []*declaration {
	contact := v.Model.Contact
	var list []*declaration
	for _, s := range distinctSites(contact) {
		repeats := ""
		if contact.Repeated(s) {
			repeats = strconv.Itoa(len(slices.Collect(contact.Siblings(s))))
		}
		d := named(contact.FullName(s), textField("repeats", repeats))
		d.owner = contactElement{topic: Agents, name: contact.AgentName(contact.Owner(s))}
		list = append(list, d)
	}
	return list
}

func (v *version) states() []*declaration {
	contact := v.Model.Contact
	var list []*declaration
	for _, s := range distinctSites(contact) {
		for _, state := range contact.States(s) {
			d := named(stateName(contact, s, state))
			d.owner = contactElement{topic: Sites, name: contact.FullName(s)}
			list = append(list, d)
		}
	}
	return list
}

func (v *version) bonds() []*declaration {
	contact := v.Model.Contact
	var list []*declaration
	for _, s := range distinctSites(contact) {
		for _, partner := range contact.Partners(s) {
			if s <= partner && contact.FirstSibling(partner) == partner {
				list = append(list, named(bondName(contact, s, partner)))
			}
		}
	}
	return list
}

// distinctSites lists the sites of all agents, with only the first copy of a repeated one.
func distinctSites(contact *sitegraph.ContactGraph) []sitegraph.SiteType {
	var sites []sitegraph.SiteType
	for s := range sitegraph.SiteType(contact.NumSiteTypes()) {
		if contact.FirstSibling(s) == s {
			sites = append(sites, s)
		}
	}
	return sites
}

func stateName(contact *sitegraph.ContactGraph, s sitegraph.SiteType, state string) string {
	return contact.FullName(s) + "~" + state
}

func bondName(contact *sitegraph.ContactGraph, s, t sitegraph.SiteType) string {
	return contact.FullName(s) + " - " + contact.FullName(t)
}

// Contact is the contact graphs of the two models laid over each other, for drawing. Its
// methods take the agents and sites of Union, and return Added, Removed, Changed, or "" for no change.
type Contact struct {
	Union *sitegraph.ContactGraph
	edits map[contactElement]Edit
}

// contactElement names an agent, a site, a state or a bond.
type contactElement struct {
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
	return Contact{Union: union, edits: map[contactElement]Edit{}}
}

// Differs reports whether the two contact graphs differ at all.
func (c Contact) Differs() bool { return len(c.edits) > 0 }

// Agent returns what happened to an agent type itself, whatever happened to its sites.
func (c Contact) Agent(t sitegraph.AgentType) Edit {
	return c.edits[contactElement{topic: Agents, name: c.Union.AgentName(t)}]
}

// Site returns what happened to a site. It is Changed if it is repeated more or less often.
func (c Contact) Site(s sitegraph.SiteType) Edit {
	return c.edits[contactElement{topic: Sites, name: c.Union.FullName(s)}]
}

// State returns what happened to a state of a site.
func (c Contact) State(s sitegraph.SiteType, state string) Edit {
	return c.edits[contactElement{topic: States, name: stateName(c.Union, s, state)}]
}

// Bond returns what happened to the bond between two sites, given in either order.
func (c Contact) Bond(s, t sitegraph.SiteType) Edit {
	return c.edits[contactElement{topic: Bonds, name: bondName(c.Union, min(s, t), max(s, t))}]
}
