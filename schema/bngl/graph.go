package bngl

import (
	"fmt"
	"slices"

	"github.com/catalog/catalog/internal/graphs"
	"github.com/catalog/catalog/schema/internal/syntax"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// graphBuilder turns written patterns into site graphs, and checks them against the
// molecule types.
type graphBuilder struct {
	contact      *sitegraph.ContactGraph
	compartments map[string]bool // those that are declared
	reported     map[string]bool // the molecule types that already have an error
	sharedBonds  []sharedBond
}

// typedMolecule is a written molecule, with the agent and the sites that it stands for.
type typedMolecule struct {
	*molecule
	agent int
	typ   sitegraph.AgentType
	sites []sitegraph.SiteType // one for each component
}

// lookUp finds the types of the molecules of some patterns, and numbers the molecules in
// order. The result is incomplete if the statement has failed.
func (b *graphBuilder) lookUp(s *scanner, patterns []pattern) []typedMolecule {
	var all []typedMolecule
	for _, p := range patterns {
		b.checkCompartment(s, p.at, p.compartment)
		for i := range p.molecules {
			m := &p.molecules[i]
			b.checkCompartment(s, m.at, m.compartment)
			t, known := b.contact.Agent(m.name)
			if !known {
				b.failUndeclared(s, m)
			} else if !s.failed {
				sites := b.lookUpSites(s, m, t)
				all = append(all, typedMolecule{molecule: m, agent: len(all), typ: t, sites: sites})
			}
		}
	}
	return all
}

// failUndeclared fails a statement that uses an unknown molecule type. Each such type is
// reported once, even if the statement already has an error.
func (b *graphBuilder) failUndeclared(s *scanner, m *molecule) {
	if !b.reported[m.name] && !s.report.Stopped() {
		remedy := "Add it to the molecule types block."
		if len(m.name) > 1 { // every single letter is near every other
			remedy = model.Suggest(m.name, syntax.AgentNames(b.contact), remedy)
		}
		s.report.Fail(s.pos(m.at), fmt.Sprintf("molecule type %q is not declared", m.name), remedy)
		b.reported[m.name] = true
	}
	s.failed = true
}

// lookUpSites returns the site for each component of m, and checks its state. The
// occurrences of a repeated site take its siblings in order.
func (b *graphBuilder) lookUpSites(s *scanner, m *molecule, t sitegraph.AgentType) []sitegraph.SiteType {
	if !s.charge(b.contact.NumSites(t)/4 + len(m.components)*len(m.components)/256) {
		return nil
	}
	sites := make([]sitegraph.SiteType, len(m.components))
	for i, c := range m.components {
		first, found := b.contact.Site(t, c.name)
		if !found {
			s.fail(c.at, fmt.Sprintf("%s has no site %q", m.name, c.name),
				model.Suggest(c.name, syntax.SiteNames(b.contact, t), "Add it to the molecule type."))
			return nil
		}
		siblings := b.contact.NumSiblings(first)
		sites[i] = first
		for slices.Contains(sites[:i], sites[i]) {
			sites[i]++
		}
		if int(sites[i]-first) >= siblings {
			s.fail(c.at, fmt.Sprintf("%s has only %d of site %q", m.name, siblings, c.name),
				"Remove this one, or repeat the site in the molecule type.")
			return nil
		}
		_, hasState := b.contact.State(sites[i], c.state)
		if c.testsState() && !hasState {
			s.fail(c.at, fmt.Sprintf("site %s of %s has no state %q", c.name, m.name, c.state),
				model.Suggest(c.state, b.contact.States(sites[i]), "Add it to the molecule type."))
			return nil
		}
		s.charge(siblings * siblings / 64) // a bond type joins every pair of siblings
	}
	return sites
}

// buildPattern returns the graph of one pattern, and its molecules. The caller must check
// s.failed before it uses the graph.
func (b *graphBuilder) buildPattern(s *scanner, p pattern) (model.Pattern, []typedMolecule) {
	patterns := []pattern{p}
	molecules := b.lookUp(s, patterns)
	if s.failed {
		return model.Pattern{}, nil
	}
	g := sitegraph.New(b.contact)
	for _, m := range molecules {
		g.Add(m.typ)
	}
	result := b.fill(s, g, patterns, molecules)
	if hasCountedWildcard(g, molecules) {
		result.Wildcards = asWritten(g, molecules)
	}
	return result, molecules
}

// fill writes the sites of some patterns into g, which must already have their agents, and
// returns g with its complexes and compartments. The molecules are those of lookUp.
func (b *graphBuilder) fill(s *scanner, g *sitegraph.Graph, patterns []pattern, molecules []typedMolecule) model.Pattern {
	result := model.Pattern{Graph: g}
	for _, p := range patterns {
		own := molecules[:len(p.molecules)]
		molecules = molecules[len(own):]
		agents := make([]int, len(own))
		for i, m := range own {
			agents[i] = m.agent
			result.Compartments = withName(result.Compartments, g, m.agent, m.compartment)
			result.Tags = withName(result.Tags, g, m.agent, m.tag)
		}
		b.fillComplex(s, &result, own)
		c := model.Complex{
			Agents: agents, Compartment: p.compartment, Tag: p.tag,
			MatchOnce: p.matchOnce, Fixed: p.fixed, Quantifier: p.quantifier,
		}
		for _, written := range p.filters {
			filter, _ := b.buildPattern(s, written)
			if written.excludes {
				c.Exclude = append(c.Exclude, filter)
			} else {
				c.Include = append(c.Include, filter)
			}
		}
		result.Complexes = append(result.Complexes, c)
	}
	return result
}

// withName gives agent a of g a name in a list by agent, which stays nil until one has a name.
func withName(names []string, g *sitegraph.Graph, a int, name string) []string {
	if name == "" {
		return names
	}
	if names == nil {
		names = make([]string, g.Len())
	}
	names[a] = name
	return names
}

// fillComplex writes the states and links of one complex into g, and checks that each bond
// has two ends. A bond label is local to its complex.
func (b *graphBuilder) fillComplex(s *scanner, g *model.Pattern, molecules []typedMolecule) {
	ends := map[string][]bondEnd{}
	var labels []string // in the order of the text
	for _, m := range molecules {
		for i, c := range m.components {
			site := g.At(m.agent, m.sites[i])
			site.State, _ = b.contact.State(m.sites[i], c.state)
			switch c.link {
			case "":
				site.Link = sitegraph.Free
			case "+":
				site.Link = sitegraph.Bound
			case "?": // the link stays untested
			default:
				noteOpenSite(g, graphs.Port{Agent: m.agent, Site: m.sites[i]}, c)
				shared := c.furtherLinks != nil || c.lastWildcard != ""
				for k, label := range append([]string{c.link}, c.furtherLinks...) {
					if ends[label] == nil {
						labels = append(labels, label)
					}
					end := bondEnd{agent: m.agent, site: m.sites[i], further: k > 0, shared: shared, at: c.at}
					ends[label] = append(ends[label], end)
				}
			}
		}
	}
	for _, label := range labels {
		switch list := ends[label]; len(list) {
		case 1:
			s.fail(list[0].at, fmt.Sprintf("bond !%s has only one end", label),
				"Write its other end in the same complex, joined with a dot, or write !+ for any partner.")
		case 2:
			b.join(s, g, list[1], list[0])
		default:
			s.fail(list[0].at, fmt.Sprintf("bond !%s has %d ends", label, len(list)), "Give each bond a label of its own.")
		}
	}
}

// checkFullySpecified checks that a molecule of a species, or one that a rule makes, lists
// every site with its link and state. An error calls the molecule what.
func (b *graphBuilder) checkFullySpecified(s *scanner, m typedMolecule, what string) {
	for i, c := range m.components {
		states := b.contact.States(m.sites[i])
		switch {
		case s.failed:
			return
		case c.bondWildcard() != "" || c.state == "?":
			s.fail(c.at, fmt.Sprintf("%s has a wildcard on site %s of %s", what, c.name, m.name),
				"Say exactly what the site is bound to, and its state.")
		case c.state == "" && len(states) > 0 && !c.copiesState:
			s.fail(c.at, fmt.Sprintf("%s does not give the state of site %s of %s", what, c.name, m.name),
				fmt.Sprintf("Write it, as in %s~%s.", c.name, states[0]))
		}
	}
	if len(m.sites) == b.contact.NumSites(m.typ) {
		return
	}
	for site := range b.contact.Sites(m.typ) {
		if !s.failed && !slices.Contains(m.sites, site) {
			s.fail(m.at, fmt.Sprintf("%s leaves out site %s of %s", what, b.contact.SiteName(site), m.name),
				"List every site of the molecule type.")
		}
	}
}
