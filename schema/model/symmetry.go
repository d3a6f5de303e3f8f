// The symmetries of patterns and rules, with repeated sites interchangeable. This file says
// which graph and which vertices each depends on, and automorphism.go finds their orbits.

package model

import (
	"math"
	"slices"

	"github.com/catalog/catalog/internal/graphs"
	"github.com/catalog/catalog/schema/sitegraph"
)

// SymmetryFactors returns factors whose product is the number of ways to map the agents and the
// tested sites of p onto themselves, so that each test falls on an equal one. Repeated sites are
// exchanged too, and the product may pass any integer type.
func (p Pattern) SymmetryFactors() []int {
	g, _ := graphOf(p, p)
	s := newSearch(g)
	var factors []int
	// From a vertex like no other, bonds fix most complexes with no search.
	if v := slices.IndexFunc(g, g.isUnique); v >= 0 {
		s.fix(v)
	}
	for v := s.mostConstrained(); v != noVertex; v = s.mostConstrained() {
		if size := s.fix(v); size > 1 {
			factors = append(factors, size)
		}
	}
	return factors
}

// Symmetry returns the product of the [Pattern.SymmetryFactors].
func (p Pattern) Symmetry() float64 {
	symmetry := 1.0
	for _, factor := range p.SymmetryFactors() {
		symmetry *= float64(factor)
	}
	return symmetry
}

// Symmetry returns what BioNetGen divides the forward rate of r by (findMap, in RxnRule.pm):
// the number of the rule's automorphisms over that of those which fix its reaction centre,
// times the orderings of identical reactants that the rule leaves unchanged.
//
// As in BioNetGen, those automorphisms are blind to the plus signs and to the
// compartments of whole complexes, and take a site that is bound (x~P!+) for one
// whose link is not tested (x~P!?).
//
// It is a whole number, which may pass any integer type: a rule that changes 21 like sites at once has 21!.
// Beyond 1e308 it is +Inf.
func (r *Rule) Symmetry() float64 { return r.countPlaces(r.inCentre) }

// SymmetryWithDeleted returns what the forward rate of r must be divided by to be that of one event
// among numbered agents and sites. That is [Rule.Symmetry], times the ways to exchange the agents and
// sites that r deletes while its centre stays in place, since all of those are one firing.
func (r *Rule) SymmetryWithDeleted() float64 {
	return r.countPlaces(func(port graphs.Port) bool { return r.inCentre(port) || r.Right.Absent(port.Agent) })
}

// SymmetryWithParts is [Rule.Symmetry] for a rule whose agents from first on stand for parts of
// the others. To delete one of those does not put it in the reaction centre.
func (r *Rule) SymmetryWithParts(first int) float64 {
	return r.countPlaces(func(port graphs.Port) bool {
		return r.inCentre(port) && (port.Agent < first || port.Site != agentVertex)
	})
}

// countPlaces is [Rule.Symmetry] for a given centre.
func (r *Rule) countPlaces(inCentre func(graphs.Port) bool) float64 {
	if !r.repeatsAName() {
		return 1
	}
	g, ports := graphOf(r.Left, r.Right)
	for v := range g {
		for side, site := range g[v].colour.sides {
			if site.Link == sitegraph.Bound {
				g[v].colour.sides[side].Link = sitegraph.Untested
			}
		}
	}
	s, symmetry := newSearch(g), 1.0
	changed := make([]bool, r.Left.Len()) // by agent
	for v, port := range ports {
		if inCentre(port) {
			symmetry *= float64(s.fix(v))
			changed[port.Agent] = true
		}
	}
	var unchanged []Complex
	for _, reactant := range r.Left.Complexes {
		if r.DeletesWhole(reactant) || r.Destination(reactant) != "" {
			symmetry *= s.fixReactant(reactant.Agents)
		} else if !slices.ContainsFunc(reactant.Agents, func(a int) bool { return changed[a] }) {
			unchanged = append(unchanged, reactant)
		}
	}
	return math.Round(symmetry * g.countOrderings(unchanged))
}

// repeatsAName reports whether two agents of r have one type, or it mentions a repeated site.
// Most rules do neither, and so have no symmetry.
func (r *Rule) repeatsAName() bool {
	for a := range r.Left.Len() {
		for b := range a {
			if r.Left.Type(a) == r.Left.Type(b) {
				return true
			}
		}
	}
	return r.Left.HasRepeatedSites() || r.Right.HasRepeatedSites()
}

// inCentre reports whether r changes a site, or moves an agent, or deletes it by itself.
func (r *Rule) inCentre(port graphs.Port) bool {
	x, a := graphs.ActionOf(r.Left.Graph, r.Right.Graph), port.Agent
	switch {
	case port.Site != agentVertex:
		return x.InCentre(a, port.Site)
	case x.Creates(a):
		return false
	case x.Deletes(a):
		return !slices.ContainsFunc(r.Left.Complexes, func(reactant Complex) bool {
			return slices.Contains(reactant.Agents, a) && r.DeletesWhole(reactant)
		})
	}
	return r.Left.CompartmentOf(a) != r.Right.CompartmentOf(a)
}

// fixReactant is fix for a reactant that is in the centre as a whole. BioNetGen takes it
// to be fixed if one of its agents stays within it. It picks that agent at random, so for
// A().B() + A().B() -> 0 its factor varies from run to run. This picks the one that gives the
// least, which is then not always a whole number.
func (s *search) fixReactant(agents []int) float64 {
	least, chosen := math.Inf(1), 0
	for _, a := range agents {
		orbit := s.orbit(a)
		within := slices.DeleteFunc(slices.Clone(orbit), func(b int) bool { return !slices.Contains(agents, b) })
		if ratio := float64(len(orbit)) / float64(len(within)); ratio < least {
			least, chosen = ratio, a
		}
	}
	s.assign(chosen, chosen)
	return least
}

// countOrderings counts the ways in which automorphisms permute some reactants. It gives each
// a vertex, as the parent of its agents.
func (g colouredGraph) countOrderings(reactants []Complex) float64 {
	first := len(g)
	for _, reactant := range reactants {
		v := g.add(colour{site: reactantVertex})
		for _, a := range reactant.Agents {
			g[a].edges[toParent] = v
		}
	}
	s, count := newSearch(g), 1.0
	for v := first; v < len(g); v++ {
		count *= float64(s.fix(v))
	}
	return count
}

// graphOf returns the graph of the two sides of a rule, and what each vertex stands for. It has
// one for each agent, in order, and then one for each site that either side mentions.
func graphOf(left, right Pattern) (colouredGraph, []graphs.Port) {
	contact, n := left.Contact(), left.Len()
	ports := make([]graphs.Port, 0, 4*n)
	for a := range n {
		ports = append(ports, graphs.Port{Agent: a, Site: agentVertex})
	}
	for a := range n {
		for s := range contact.Sites(left.Type(a)) {
			if *left.At(a, s) != (sitegraph.Site{}) || *right.At(a, s) != (sitegraph.Site{}) {
				ports = append(ports, graphs.Port{Agent: a, Site: s})
			}
		}
	}
	g := make(colouredGraph, 0, len(ports))
	for v, port := range ports {
		a := port.Agent
		g.add(colour{agent: left.Type(a), site: agentVertex})
		c, edges := &g[v].colour, &g[v].edges
		if left.Absent(a) {
			c.made = v + 1
		}
		if port.Site == agentVertex {
			c.deleted = right.Absent(a)
			c.compartments = [2]string{left.CompartmentOf(a), right.CompartmentOf(a)}
			continue
		}
		c.site = contact.FirstSibling(port.Site)
		edges[toParent] = a
		for side, site := range [2]*sitegraph.Site{left.At(a, port.Site), right.At(a, port.Site)} {
			c.sides[side] = sitegraph.Site{Link: site.Link, State: site.State, To: contact.FirstSibling(site.To)}
			if site.Link == sitegraph.Bond {
				edges[toLeftPartner+side] = slices.Index(ports, graphs.Port{Agent: int(site.Peer), Site: site.To})
			}
		}
	}
	return g, ports
}
