package bngl

import (
	"slices"

	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// FormatPattern returns g as one BNGL pattern, for display. BNGL has no binding
// types, so one is shown as x!B.y, for site y of B.
func FormatPattern(g *sitegraph.Graph) string {
	var p printer
	var agents []int
	for a := range g.Len() {
		if !g.Absent(a) {
			agents = append(agents, a)
		}
	}
	if agents == nil {
		return "0"
	}
	p.complex(model.Pattern{Graph: g}, g, model.Complex{Agents: agents})
	return string(p.Text)
}

// FormatLocatedPattern is FormatPattern with compartments, and a plus sign between complexes.
func FormatLocatedPattern(pattern model.Pattern) string {
	var p printer
	p.side(pattern, pattern.Graph, complexesOf(pattern))
	return string(p.Text)
}

// complexesOf returns the complexes of a pattern as they were written, or else its
// connected components.
func complexesOf(side model.Pattern) []model.Complex {
	if side.Complexes != nil {
		return side.Complexes
	}
	var complexes []model.Complex
	for _, agents := range side.Components() {
		slices.Sort(agents)
		complexes = append(complexes, model.Complex{Agents: agents})
	}
	return complexes
}

// connected appends a pattern, and refuses it unless it is one complex.
func (p *printer) connected(pattern model.Pattern) {
	complexes := complexesOf(pattern)
	if len(complexes) != 1 {
		p.Refuse("a count of a pattern that is not one complex")
		return
	}
	p.complex(pattern, pattern.Graph, complexes[0])
}

// complex appends one complex of a side of a rule, whose opposite side is other. For a
// pattern that is in no rule, other is the pattern's own graph.
func (p *printer) complex(side model.Pattern, other *sitegraph.Graph, c model.Complex) {
	if c.Compartment != "" {
		p.Put("@" + c.Compartment + ":")
	}
	p.openBonds = p.openBonds[:0]
	p.lastLabel = 0
	for i, a := range c.Agents {
		p.Separate(i, ".")
		p.molecule(side.Graph, other, a)
		if len(p.tagged) > 0 && p.tagged[a] {
			p.Put("%m")
			p.putInt(a + 1)
		}
		if side.CompartmentOf(a) != "" {
			p.Put("@" + side.Compartments[a])
		}
	}
	if len(p.openBonds) > 0 {
		p.Refuse("a bond between two complexes")
	}
}

// molecule appends agent a of g. It lists each site that either g or other tests, because
// BioNetGen pairs only molecules that list the same sites.
func (p *printer) molecule(g, other *sitegraph.Graph, a int) {
	contact := g.Contact()
	p.Put(contact.AgentName(g.Type(a)))
	p.Put("(")
	start := len(p.Text)
	for s := range contact.Sites(g.Type(a)) {
		site, opposite := g.At(a, s), other.At(a, s)
		if *site == (sitegraph.Site{}) && *opposite == (sitegraph.Site{}) {
			continue
		}
		if len(p.Text) > start {
			p.Put(",")
		}
		p.Put(contact.SiteName(s))
		if site.State != 0 {
			p.Put("~")
			p.Put(contact.StateName(s, site.State))
		}
		wildcard := site.Link == sitegraph.Untested || site.Link == sitegraph.Bound
		if wildcard && site.Link != opposite.Link && !other.Absent(a) {
			p.Refuse("a change to a bond whose partner is not written")
		}
		switch site.Link {
		case sitegraph.Untested:
			if !canWriteAsFree(s, g, other) {
				p.Put("!?")
			}
		case sitegraph.Bound:
			p.Put("!+")
		case sitegraph.BindingType:
			p.Refuse("a binding type")
			p.Put("!" + contact.AgentName(contact.Owner(site.To)) + "." + contact.SiteName(site.To))
		case sitegraph.Bond:
			p.Put("!")
			p.putInt(p.bondLabel(a, s, site))
		}
	}
	p.Put(")")
}

// canWriteAsFree reports whether an untested link can be written as free. Nothing may bind
// the site, and no site of its type may have its link tested: the two would then look
// alike, and BioNetGen might find a symmetry that the rule does not have.
func canWriteAsFree(s sitegraph.SiteType, sides ...*sitegraph.Graph) bool {
	contact := sides[0].Contact()
	if len(contact.Partners(s)) > 0 {
		return false
	}
	for _, g := range sides {
		for a := range g.Len() {
			if g.Type(a) != contact.Owner(s) {
				continue
			}
			for sibling := range contact.Siblings(s) {
				if g.At(a, sibling).Link != sitegraph.Untested {
					return false
				}
			}
		}
	}
	return true
}

// openBond is a bond of which one end has been written. Its agent and site are the other end.
type openBond struct {
	agent int
	site  sitegraph.SiteType
	label int
}

// bondLabel returns the label of the bond on site s of agent a. The first end of a bond
// opens it with the next label, and the second end closes it.
func (p *printer) bondLabel(a int, s sitegraph.SiteType, site *sitegraph.Site) int {
	for i, bond := range p.openBonds {
		if bond.agent == a && bond.site == s {
			last := len(p.openBonds) - 1
			p.openBonds[i] = p.openBonds[last]
			p.openBonds = p.openBonds[:last]
			return bond.label
		}
	}
	p.lastLabel++
	p.openBonds = append(p.openBonds, openBond{agent: int(site.Peer), site: site.To, label: p.lastLabel})
	return p.lastLabel
}
