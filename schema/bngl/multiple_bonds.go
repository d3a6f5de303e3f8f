package bngl

// This file deals with a site that has several bonds, as in A(s!1!2). A site graph holds
// only the first, and its pattern lists the others apart, for networks. The statement
// is kept as written, and nothing that refinement reads may touch the sites of those bonds.

import (
	"fmt"
	"slices"

	"github.com/catalog/catalog/internal/graphs"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// furtherBond parses a bond of c after its first.
func (s *scanner) furtherBond(c *component) {
	from := s.at
	s.take("!")
	var label string
	s.property(&label, from, "bond label", "+?")
	switch {
	case c.bondWildcard() != "":
		s.fail(from, fmt.Sprintf("site %s has a bond after its wildcard", c.name),
			"Write one wildcard, and write it last, as in A(s!1!+).")
	case label == c.link || slices.Contains(c.furtherLinks, label):
		s.fail(from, fmt.Sprintf("site %s has bond !%s twice", c.name, label), "Give each bond a label of its own.")
	case len(c.furtherLinks) == maxRepeats:
		s.fail(from, fmt.Sprintf("site %s has more than %d bonds", c.name, maxRepeats), "Split it into several sites.")
	case label == "+" || label == "?":
		c.lastWildcard = label
	default:
		c.furtherLinks = append(c.furtherLinks, label)
	}
	s.noteTextOnly(model.MultipleBonds)
}

// noteOpenSite records in g any wildcard that follows the bonds of a component.
func noteOpenSite(g *model.Pattern, port graphs.Port, c component) {
	if c.lastWildcard == "" {
		return
	}
	if g.OpenSites == nil {
		g.OpenSites = map[graphs.Port]sitegraph.Link{}
	}
	g.OpenSites[port] = sitegraph.Untested
	if c.lastWildcard == "+" {
		g.OpenSites[port] = sitegraph.Bound
	}
}

// bondEnd is a site that carries a bond label.
type bondEnd struct {
	agent   int
	site    sitegraph.SiteType
	further bool // the label is not the site's first
	shared  bool // the site has several labels, or a label and a wildcard
	at      int
}

// join writes the bond between two ends into g.
func (b *graphBuilder) join(s *scanner, g *model.Pattern, one, other bondEnd) {
	if one.shared || other.shared {
		b.sharedBonds = append(b.sharedBonds, sharedBond{
			sites:     [2]sitegraph.SiteType{one.site, other.site},
			statement: s,
		})
	}
	if !one.further && !other.further {
		g.Bind(one.agent, one.site, other.agent, other.site)
		return
	}
	g.FurtherBonds = append(g.FurtherBonds,
		model.Bond{{Agent: one.agent, Site: one.site}, {Agent: other.agent, Site: other.site}})
	for _, end := range []bondEnd{one, other} {
		if !end.further {
			g.At(end.agent, end.site).Link = sitegraph.Bound
		}
	}
}

// isConnected reports whether the bonds of a pattern, further ones included, join all its agents.
func isConnected(p model.Pattern) bool {
	components := p.Components()
	for _, bond := range p.FurtherBonds {
		i := slices.IndexFunc(components, func(agents []int) bool { return slices.Contains(agents, bond[0].Agent) })
		j := slices.IndexFunc(components, func(agents []int) bool { return slices.Contains(agents, bond[1].Agent) })
		if i != j {
			components[i] = slices.Concat(components[i], components[j])
			components = slices.Delete(components, j, j+1)
		}
	}
	return len(components) <= 1
}

// sharedBond is a bond of a site that has several.
type sharedBond struct {
	sites     [2]sitegraph.SiteType
	statement *scanner
}

// checkSharedBonds gives the contact graph the type of each shared bond. It refuses the
// generators and energy patterns that mention a site of one, and warns once of the rest.
func (r *reader) checkSharedBonds() {
	bonds, contact := r.graphs.sharedBonds, r.model.Contact
	if len(bonds) == 0 || len(r.report.Errors) > 0 {
		return
	}
	firstUse := map[sitegraph.SiteType]model.Pos{}
	for _, bond := range slices.Backward(bonds) {
		contact.AddBond(bond.sites[0], bond.sites[1])
		for _, site := range bond.sites {
			firstUse[contact.FirstSibling(site)] = bond.statement.start()
		}
	}
	check := func(pos model.Pos, what string, graphs ...*sitegraph.Graph) {
		for _, g := range graphs {
			for a := range g.Len() {
				for site := range g.Sites(a) {
					if use, shared := firstUse[contact.FirstSibling(site)]; shared {
						r.report.Fail(pos, fmt.Sprintf("%s reaches %s, which is at or bound to a %s on line %d",
							what, contact.Describe(site), model.MultipleBonds, use.Line),
							"Repeat the site that has two, with one bond on each, as in A(s!1,s!2).")
						return
					}
				}
			}
		}
	}
	for _, g := range r.model.Generators() {
		check(g.Pos, fmt.Sprintf("generator %q", g.Name), g.Left.Graph, g.Right.Graph)
	}
	for _, e := range r.model.Energies {
		check(e.Pos, fmt.Sprintf("energy pattern %q", e.Name), e.Pattern)
	}
	r.report.Warn(bonds[0].statement.start(),
		"a site has two bonds: networks have each statement with such a site, but analyses leave it out",
		"For audits, reachability and translation, repeat the site with one bond on each, as in A(s!1,s!2).")
}
