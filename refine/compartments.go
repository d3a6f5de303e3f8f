package refine

// This file holds what refinement knows of compartments. They follow Harris, Hogg and
// Faeder, "Compartmental rule-based modeling of biochemical systems" (2009): volumes and
// surfaces alternate in a tree, and a complex lies in one volume, or on one surface and
// the volumes beside it. It is on the surface if any of its molecules is.
//
// It also finds where each type of molecule can lie, as a least fixed point over the seed
// species and the rules. That errs only towards more compartments.

import (
	"cmp"
	"slices"

	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// compartmentGraph says which compartments of a model touch, and which molecules each can hold.
type compartmentGraph struct {
	contact  *sitegraph.ContactGraph
	names    []string // as declared
	declared map[string]*model.Compartment
	behind   [][]sitegraph.AgentType // by site, the types that a path of bonds from it can reach
	homes    map[home]bool
}

// home says that molecules of a type can lie in a compartment.
type home struct {
	agent       sitegraph.AgentType
	compartment string
}

func newCompartmentGraph(m *model.Model) *compartmentGraph {
	g := &compartmentGraph{contact: m.Contact, declared: map[string]*model.Compartment{}, homes: map[home]bool{}}
	for _, c := range m.Compartments() {
		g.names = append(g.names, c.Name)
		g.declared[c.Name] = c
	}
	for s := range sitegraph.SiteType(m.Contact.NumSiteTypes()) {
		g.behind = append(g.behind, typesBehind(m.Contact, s))
	}
	for _, seed := range m.Inits {
		for _, part := range seed.Mixture.Complexes {
			for _, a := range part.Agents {
				g.addHomes(seed.Mixture.Type(a), cmp.Or(seed.Mixture.CompartmentOf(a), part.Compartment))
			}
		}
	}
	g.spread(m.Rules)
	// A type that nothing supplies may yet be supplied anywhere.
	for t := range sitegraph.AgentType(m.Contact.NumAgentTypes()) {
		if len(g.homesOf(t)) == 0 {
			g.addHomes(t, g.names...)
		}
	}
	g.spread(m.Rules)
	return g
}

// typesBehind lists the types of agent that a path can reach if it leaves by a site.
func typesBehind(contact *sitegraph.ContactGraph, exit sitegraph.SiteType) []sitegraph.AgentType {
	var types []sitegraph.AgentType
	exits := []sitegraph.SiteType{exit}
	for i := 0; i < len(exits); i++ {
		for _, entry := range contact.Partners(exits[i]) {
			types = append(types, contact.Owner(entry))
			for s := range contact.Sites(contact.Owner(entry)) {
				if s != entry && !slices.Contains(exits, s) {
					exits = append(exits, s)
				}
			}
		}
	}
	slices.Sort(types)
	return slices.Compact(types)
}

// addHomes records that molecules of a type can lie in some compartments. It ignores "".
func (g *compartmentGraph) addHomes(t sitegraph.AgentType, compartments ...string) {
	for _, c := range compartments {
		if c != "" {
			g.homes[home{agent: t, compartment: c}] = true
		}
	}
}

// homesOf lists the compartments in which a type of molecule can lie.
func (g *compartmentGraph) homesOf(t sitegraph.AgentType) []string {
	return filter(g.names, func(c string) bool { return g.homes[home{agent: t, compartment: c}] })
}

// spread adds homes until no rule gives another.
func (g *compartmentGraph) spread(rules []*model.Rule) {
	for known := -1; known < len(g.homes); {
		known = len(g.homes)
		for _, rule := range rules {
			g.spreadByMoving(rule)
			g.spreadByMaking(rule)
			if rule.IsReversible() {
				g.spreadByMoving(rule.Reversed())
				g.spreadByMaking(rule.Reversed())
			}
		}
	}
}

// spreadByMoving adds the homes of the molecules that a rule moves, alone or with their complex.
func (g *compartmentGraph) spreadByMoving(rule *model.Rule) {
	for i, reactant := range rule.Left.Complexes {
		carried := g.typesIn(rule.Left.Graph, reactant.Agents)
		carry := func(from, to string) {
			for _, t := range carried {
				if g.homes[home{agent: t, compartment: from}] {
					g.addHomes(t, to)
				}
			}
		}
		for from, to := range g.transport(rule, i) {
			carry(from, to)
		}
		for _, a := range reactant.Agents {
			from, to := rule.Left.CompartmentOf(a), rule.Right.CompartmentOf(a)
			if from == to || rule.Right.Absent(a) {
				continue
			}
			g.addHomes(rule.Left.Type(a), to)
			if slices.Contains(rule.Modifiers, model.MoveConnected) {
				carry(from, to)
			}
		}
	}
}

// spreadByMaking adds the homes of the molecules that a rule makes. One that is given no
// compartment takes that of the molecules around it.
func (g *compartmentGraph) spreadByMaking(rule *model.Rule) {
	for _, product := range rule.Right.Complexes {
		for _, a := range product.Agents {
			if !rule.Left.Absent(a) {
				continue
			}
			written := cmp.Or(rule.Right.CompartmentOf(a), product.Compartment)
			if written != "" {
				g.addHomes(rule.Right.Type(a), written)
				continue
			}
			around := slices.DeleteFunc(identity(rule.Left.Len()), func(b int) bool { return b == a })
			for _, t := range g.typesIn(rule.Left.Graph, around) {
				g.addHomes(rule.Right.Type(a), g.homesOf(t)...)
			}
		}
	}
}

// openSites lists the sites of an agent that may be bound to an agent that the graph does not show.
func openSites(graph *sitegraph.Graph, a int) []sitegraph.SiteType {
	if graph.Absent(a) {
		return nil
	}
	sites := slices.Collect(graph.Contact().Sites(graph.Type(a)))
	return filter(sites, func(s sitegraph.SiteType) bool {
		return linkOpen(graph.At(a, s)) && len(graph.Contact().Partners(s)) > 0
	})
}

// hiddenTypes lists, with repeats, the types that may be joined to some agents and not be shown.
func (g *compartmentGraph) hiddenTypes(graph *sitegraph.Graph, agents ...int) []sitegraph.AgentType {
	var types []sitegraph.AgentType
	for _, a := range agents {
		for _, s := range openSites(graph, a) {
			types = append(types, g.behind[s]...)
		}
	}
	return types
}

// typesIn lists, with repeats, the types of some agents and of all that may be joined to them.
func (g *compartmentGraph) typesIn(graph *sitegraph.Graph, agents []int) []sitegraph.AgentType {
	types := g.hiddenTypes(graph, agents...)
	for _, a := range agents {
		types = append(types, graph.Type(a))
	}
	return types
}

// anyAtHome reports whether one of some types can lie in a compartment.
func (g *compartmentGraph) anyAtHome(types []sitegraph.AgentType, compartment string) bool {
	return slices.ContainsFunc(types, func(t sitegraph.AgentType) bool {
		return g.homes[home{agent: t, compartment: compartment}]
	})
}

// isSolitary reports whether no complex can hold two molecules of a type.
func (g *compartmentGraph) isSolitary(t sitegraph.AgentType) bool {
	for s := range g.contact.Sites(t) {
		if slices.Contains(g.behind[s], t) {
			return false
		}
	}
	return true
}

func (g *compartmentGraph) isSurface(c string) bool { return c != "" && g.declared[c].IsSurface() }

// touch reports whether two compartments are the same, or one lies directly in the other.
func (g *compartmentGraph) touch(a, b string) bool {
	return a == b || g.declared[a].Outside == b || g.declared[b].Outside == a
}

// holds reports whether a complex that lies in whole can have a molecule in part.
func (g *compartmentGraph) holds(whole, part string) bool {
	return whole == part || g.isSurface(whole) && g.touch(whole, part)
}

// joined returns the compartment of a complex whose parts lie in the given ones.
func (g *compartmentGraph) joined(compartments []string) string {
	if i := slices.IndexFunc(compartments, g.isSurface); i >= 0 {
		return compartments[i]
	}
	return cmp.Or(compartments...)
}

// inside returns the volume within a surface, or "".
func (g *compartmentGraph) inside(surface string) string {
	return cmp.Or(filter(g.names, func(c string) bool { return g.declared[c].Outside == surface })...)
}

// transport returns, by compartment, where the molecules of a reactant go if the rule moves
// it whole. It returns nil if the rule does not.
func (g *compartmentGraph) transport(rule *model.Rule, reactant int) map[string]string {
	from := rule.Left.Complexes[reactant].Compartment
	to := rule.Destination(rule.Left.Complexes[reactant])
	if to == "" {
		return nil
	}
	destinations := map[string]string{from: to}
	if g.isSurface(from) && g.isSurface(to) {
		outside, inside := g.declared[to].Outside, g.inside(to)
		if outside != g.declared[from].Outside {
			// A vesicle that buds from a membrane, or fuses with it, turns it inside out.
			outside, inside = inside, outside
		}
		destinations[g.declared[from].Outside] = outside
		destinations[g.inside(from)] = inside
	}
	return destinations
}

// sameComplex returns the product that has just the agents of a reactant, or -1.
func sameComplex(rule *model.Rule, reactant int) int {
	agents := slices.Sorted(slices.Values(rule.Left.Complexes[reactant].Agents))
	return slices.IndexFunc(rule.Right.Complexes, func(product model.Complex) bool {
		return slices.Equal(agents, slices.Sorted(slices.Values(product.Agents)))
	})
}
