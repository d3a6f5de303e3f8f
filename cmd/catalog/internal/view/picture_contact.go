package view

import (
	"fmt"
	"slices"
	"strings"

	"github.com/catalog/catalog/refine/diff"
	"github.com/catalog/catalog/schema/sitegraph"
)

// maxStates is how many states are listed on a site that has many.
const maxStates = 8

// DrawContact draws a contact graph. A repeated site is drawn once, with its number.
func DrawContact(contact *sitegraph.ContactGraph) (*Picture, error) {
	return fromContact(contact).finish()
}

// DrawContactChanges draws two contact graphs over each other, and marks what only one of them has.
// A state that came has a plus before it, and one that went a minus.
func DrawContactChanges(changes diff.Contact) (*Picture, error) {
	roles := map[diff.Edit]role{diff.Added: added, diff.Removed: removed, diff.Changed: changed}
	signs := map[diff.Edit]string{diff.Added: "+", diff.Removed: "−"}
	p := fromContact(changes.Union)
	for i, a := range p.agents {
		a.roles[0] = roles[changes.Agent(sitegraph.AgentType(i))]
		for _, s := range a.sites {
			view := &s.views[0]
			view.role = roles[changes.Site(s.siteType)]
			if s.selfBinds {
				view.linkRole = roles[changes.Bond(s.siteType, s.siteType)]
			}
			var edited, kept []string
			for _, state := range changes.Union.States(s.siteType) {
				if sign := signs[changes.State(s.siteType, state)]; sign != "" {
					edited = append(edited, sign+state)
				} else {
					kept = append(kept, state)
				}
			}
			if edited != nil && view.role != added && view.role != removed {
				view.state = listStates(slices.Concat(edited, kept))
				view.stateRole = changed
			}
		}
	}
	for _, b := range p.bonds {
		b.role = roles[changes.Bond(b.from.siteType, b.to.siteType)]
	}
	return p.finish()
}

// fromContact returns the picture of a contact graph, not yet laid out.
func fromContact(contact *sitegraph.ContactGraph) *Picture {
	p := &Picture{sides: 1, colours: agentColours(contact)}
	drawn := make([]*site, contact.NumSiteTypes())
	for agentType := range sitegraph.AgentType(contact.NumAgentTypes()) {
		a := p.addAgent(contact.AgentName(agentType))
		for s := range contact.Sites(agentType) {
			if contact.FirstSibling(s) != s {
				continue
			}
			here := a.addSite(contact.SiteName(s), s)
			drawn[s] = here
			if contact.Repeated(s) {
				here.name += fmt.Sprint(" ×", len(slices.Collect(contact.Siblings(s))))
			}
			here.views[0].state = listStates(contact.States(s))
			here.selfBinds = contact.CanBind(s, s)
			for _, t := range contact.Partners(s) {
				if t < s && drawn[t] != nil {
					b := p.addBond(drawn[t], here, plain)
					b.shown[0] = true
				}
			}
		}
	}
	return p
}

// listStates returns the states of a site as one text. It never ends in "and 1 more".
func listStates(states []string) string {
	more := len(states) - maxStates
	if more > 1 {
		return fmt.Sprintf("%s and %d more", shortenName(strings.Join(states[:maxStates], ", ")), more)
	}
	return shortenName(strings.Join(states, ", "))
}
