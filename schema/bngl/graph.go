package bngl

import (
	"fmt"
	"maps"
	"slices"

	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// builder turns written patterns into site graphs.
type builder struct {
	contact      *sitegraph.ContactGraph
	sites        []map[string]siblings // by agent type, filled on first use
	widths       []int                 // the number of sites of each agent type
	compartments map[string]bool
	reported     map[string]bool // the molecule types that already have an error
}

// siblings are the sites of one name.
type siblings struct {
	first sitegraph.SiteType
	n     int
}

// placed is a written molecule, with the agent and the sites that it stands for.
type placed struct {
	*molecule
	agent int
	typ   sitegraph.AgentType
	sites []sitegraph.SiteType // one for each component
}

func (b *builder) setContact(contact *sitegraph.ContactGraph) {
	b.contact = contact
	b.sites = make([]map[string]siblings, contact.NumAgentTypes())
	b.widths = make([]int, contact.NumAgentTypes())
}

func (b *builder) sitesOf(t sitegraph.AgentType) map[string]siblings {
	if b.sites[t] == nil {
		b.sites[t] = map[string]siblings{}
		for site := range b.contact.Sites(t) {
			name := b.contact.SiteName(site)
			b.sites[t][name] = siblings{b.contact.FirstSibling(site), b.sites[t][name].n + 1}
			b.widths[t]++
		}
	}
	return b.sites[t]
}

// place looks up the molecules of some patterns, and numbers them in order. The
// occurrences of a repeated site take its siblings in order.
func (b *builder) place(s *scanner, patterns []pattern) []placed {
	var all []placed
	for _, p := range patterns {
		b.checkCompartment(s, p.at, p.compartment)
		for i := range p.molecules {
			m := &p.molecules[i]
			b.checkCompartment(s, m.at, m.compartment)
			t, known := b.contact.Agent(m.name)
			if !known {
				b.undeclared(s, m)
			} else if !s.failed {
				all = append(all, placed{m, len(all), t, b.placeSites(s, m, t)})
			}
		}
	}
	return all
}

func (b *builder) checkCompartment(s *scanner, at int, name string) {
	if name != "" && !b.compartments[name] && !s.failed {
		s.fail(at, fmt.Sprintf("compartment %q is not declared", name),
			model.Suggest(name, slices.Collect(maps.Keys(b.compartments)), "Add it to the compartments block."))
	}
}

// undeclared reports each unknown molecule type once, at its first use.
func (b *builder) undeclared(s *scanner, m *molecule) {
	if !b.reported[m.name] && !s.report.stopped {
		names := make([]string, b.contact.NumAgentTypes())
		for t := range names {
			names[t] = b.contact.AgentName(sitegraph.AgentType(t))
		}
		remedy := "Add it to the molecule types block."
		if len(m.name) > 1 { // every single letter is near every other
			remedy = model.Suggest(m.name, names, remedy)
		}
		s.report.fail(s.pos(m.at), fmt.Sprintf("molecule type %q is not declared", m.name), remedy)
		b.reported[m.name] = true
	}
	s.failed = true
}

func (b *builder) placeSites(s *scanner, m *molecule, t sitegraph.AgentType) []sitegraph.SiteType {
	known := b.sitesOf(t)
	if !s.spend(b.widths[t]/4 + len(m.components)*len(m.components)/256) {
		return nil
	}
	sites := make([]sitegraph.SiteType, len(m.components))
	for i, c := range m.components {
		group, found := known[c.name]
		if !found {
			s.fail(c.at, fmt.Sprintf("%s has no site %q", m.name, c.name),
				model.Suggest(c.name, slices.Collect(maps.Keys(known)), "Add it to the molecule type."))
			return nil
		}
		for sites[i] = group.first; slices.Contains(sites[:i], sites[i]); {
			sites[i]++
		}
		if int(sites[i]-group.first) >= group.n {
			s.fail(c.at, fmt.Sprintf("%s has only %d of site %q", m.name, group.n, c.name), "Remove this one, or repeat the site in the molecule type.")
			return nil
		}
		if _, found := b.contact.State(sites[i], c.state); c.testsState() && !found {
			s.fail(c.at, fmt.Sprintf("site %s of %s has no state %q", c.name, m.name, c.state),
				model.Suggest(c.state, b.contact.States(sites[i]), "Add it to the molecule type."))
			return nil
		}
		s.spend(group.n * group.n / 64) // a bond type joins every pair of siblings
	}
	return sites
}

// single returns the graph of one pattern, and its molecules.
func (b *builder) single(s *scanner, p pattern) (model.Pattern, []placed) {
	patterns := []pattern{p}
	molecules := b.place(s, patterns)
	if s.failed {
		return model.Pattern{}, nil
	}
	g := sitegraph.New(b.contact)
	for _, m := range molecules {
		g.Add(m.typ)
	}
	return b.fill(s, g, patterns, molecules), molecules
}

// fill writes the placed molecules of some patterns into g, which has their agents.
func (b *builder) fill(s *scanner, g *sitegraph.Graph, patterns []pattern, molecules []placed) model.Pattern {
	result := model.Pattern{Graph: g}
	for _, p := range patterns {
		part := molecules[:len(p.molecules)]
		molecules = molecules[len(part):]
		agents := make([]int, len(part))
		for i, m := range part {
			if agents[i] = m.agent; m.compartment != "" {
				if result.Compartments == nil {
					result.Compartments = make([]string, g.Len())
				}
				result.Compartments[m.agent] = m.compartment
			}
		}
		b.fillSites(s, g, part)
		result.Complexes = append(result.Complexes, model.Complex{Agents: agents, Compartment: p.compartment})
	}
	return result
}

// fillSites writes one complex. Bond labels mean nothing outside it.
func (b *builder) fillSites(s *scanner, g *sitegraph.Graph, molecules []placed) {
	type end struct {
		agent int
		site  sitegraph.SiteType
		count int
	}
	ends := map[string]end{}
	for _, m := range molecules {
		for i, c := range m.components {
			site := g.At(m.agent, m.sites[i])
			site.State, _ = b.contact.State(m.sites[i], c.state)
			switch c.link {
			case "":
				site.Link = sitegraph.Free
			case "+":
				site.Link = sitegraph.Bound
			case "?":
			default:
				other := ends[c.link]
				if other.count == 1 {
					g.Bind(m.agent, m.sites[i], other.agent, other.site)
				}
				ends[c.link] = end{m.agent, m.sites[i], other.count + 1}
			}
		}
	}
	for _, m := range molecules {
		for _, c := range m.components {
			if count := ends[c.link].count; count == 1 {
				s.fail(c.at, fmt.Sprintf("bond !%s has only one end", c.link), "Write its other end in the same complex, joined with a dot, or write !+ for any partner.")
			} else if count > 2 && !s.failed {
				s.fail(c.at, fmt.Sprintf("bond !%s has %d ends", c.link, count), "Give each bond a label of its own.")
			}
		}
	}
}

// checkWhole checks that a molecule of a species, or one that a rule makes, gives
// every site with its link and state.
func (b *builder) checkWhole(s *scanner, m placed, what string) {
	for i, c := range m.components {
		switch states := b.contact.States(m.sites[i]); {
		case s.failed:
			return
		case c.wild() || c.state == "?":
			s.fail(c.at, fmt.Sprintf("%s has a wildcard on site %s of %s", what, c.name, m.name), "Say exactly what the site is bound to, and its state.")
		case c.state == "" && len(states) > 0 && !slices.Contains(s.only, inheritedState):
			s.fail(c.at, fmt.Sprintf("%s does not give the state of site %s of %s", what, c.name, m.name), fmt.Sprintf("Write it, as in %s~%s.", c.name, states[0]))
		}
	}
	if len(m.sites) == b.widths[m.typ] {
		return
	}
	for site := range b.contact.Sites(m.typ) {
		if !s.failed && !slices.Contains(m.sites, site) {
			s.fail(m.at, fmt.Sprintf("%s leaves out site %s of %s", what, b.contact.SiteName(site), m.name), "List every site of the molecule type.")
		}
	}
}
