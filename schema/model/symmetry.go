// BioNetGen's symmetry factor of a rule. This file says which graph and which vertices it
// depends on, and automorphism.go counts their images.

package model

import (
	"math"
	"slices"

	"github.com/catalog/catalog/internal/graphs"
	"github.com/catalog/catalog/schema/sitegraph"
)

// Symmetry returns what BioNetGen divides the forward rate of r by (findMap, in RxnRule.pm):
// the number of the rule's automorphisms over that of those which fix its reaction centre,
// times the orderings of identical reactants that the rule leaves unchanged.
//
// As in BioNetGen, those automorphisms are blind to the plus signs and to the
// compartments of whole complexes, and take a site that is bound (x~P!+) for one
// whose link is not tested (x~P!?).
func (r *Rule) Symmetry() int {
	g := newRuleGraph(r)
	s := newSearch(g.vertices)
	symmetry := s.countImages(g.centre)
	var unchanged []Complex
	for _, reactant := range r.Left.Complexes {
		if r.takesWhole(reactant) {
			symmetry *= s.fixReactant(reactant.Agents)
		} else if !slices.ContainsFunc(reactant.Agents, g.isChanged) {
			unchanged = append(unchanged, reactant)
		}
	}
	if len(unchanged) > 1 {
		var reactants []int
		for _, reactant := range unchanged {
			reactants = append(reactants, g.addReactant(reactant))
		}
		symmetry *= newSearch(g.vertices).countImages(reactants)
	}
	if symmetry >= math.MaxInt {
		return math.MaxInt
	}
	return int(math.Round(symmetry))
}

// fixReactant is countImages for a reactant that is in the centre as a whole. BioNetGen takes it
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

// takesWhole reports whether r deletes or moves the whole complex that a reactant matches.
func (r *Rule) takesWhole(reactant Complex) bool {
	return r.DeletesWhole(reactant) || r.Destination(reactant) != ""
}

// deletesWithComplex reports whether agent a is in a reactant that r deletes whole.
func (r *Rule) deletesWithComplex(a int) bool {
	return slices.ContainsFunc(r.Left.Complexes, func(reactant Complex) bool {
		return slices.Contains(reactant.Agents, a) && r.DeletesWhole(reactant)
	})
}

// ruleGraph is the coloured graph of a rule, with its reaction centre. It has a vertex for
// each agent, in order, and then one for each site that either side mentions.
type ruleGraph struct {
	vertices colouredGraph
	centre   []int  // the vertices that the rule changes
	changed  []bool // by agent, whether the rule deletes or moves it, or changes one of its sites
}

func newRuleGraph(r *Rule) *ruleGraph {
	n := r.Left.Len()
	g := &ruleGraph{vertices: make(colouredGraph, 0, 4*n), changed: make([]bool, n)}
	g.addAgents(r)
	g.addSites(r)
	return g
}

func (g *ruleGraph) isChanged(a int) bool { return g.changed[a] }

func (g *ruleGraph) addAgents(r *Rule) {
	x := graphs.ActionOf(r.Left.Graph, r.Right.Graph)
	for a := range r.Left.Len() {
		c := agentColour(r, a)
		g.vertices.add(c, noVertex)
		moved := c.compartments[0] != c.compartments[1]
		g.changed[a] = !x.Creates(a) && (x.Deletes(a) || moved)
		if g.changed[a] && !r.deletesWithComplex(a) {
			g.centre = append(g.centre, a)
		}
	}
}

func (g *ruleGraph) addSites(r *Rule) {
	x, n := graphs.ActionOf(r.Left.Graph, r.Right.Graph), r.Left.Len()
	types := make([]sitegraph.SiteType, n, 4*n) // by vertex
	firstSite := make([]int, n)                 // by agent, the vertex at which its sites start
	for a := range n {
		firstSite[a] = len(types)
		for s := range r.Left.Contact().Sites(r.Left.Type(a)) {
			if *r.Left.At(a, s) == (sitegraph.Site{}) && *r.Right.At(a, s) == (sitegraph.Site{}) {
				continue
			}
			types = append(types, s)
			v := g.vertices.add(siteColour(r, a, s), a)
			if x.Creates(a) {
				g.vertices[v].colour.made = v + 1
			}
			if x.InCentre(a, s) {
				g.centre = append(g.centre, v)
				g.changed[a] = true
			}
		}
	}
	partner := func(site *sitegraph.Site) int {
		if site.Link != sitegraph.Bond {
			return noVertex
		}
		first := firstSite[site.Peer]
		return first + slices.Index(types[first:], site.To)
	}
	for v := n; v < len(types); v++ {
		edges := &g.vertices[v].edges
		a := edges[toParent]
		edges[toLeftPartner] = partner(r.Left.At(a, types[v]))
		edges[toRightPartner] = partner(r.Right.At(a, types[v]))
	}
}

// addReactant adds a vertex that is the parent of the agents of a reactant, and returns it.
func (g *ruleGraph) addReactant(reactant Complex) int {
	v := g.vertices.add(colour{site: reactantVertex}, noVertex)
	for _, a := range reactant.Agents {
		g.vertices[a].edges[toParent] = v
	}
	return v
}

func agentColour(r *Rule, a int) colour {
	c := colour{agent: r.Left.Type(a), site: agentVertex}
	for i, side := range [2]Pattern{r.Left, r.Right} {
		c.absent[i] = side.Absent(a)
		c.compartments[i] = side.CompartmentOf(a)
	}
	if r.Left.Absent(a) {
		c.made = a + 1
	}
	return c
}

func siteColour(r *Rule, a int, s sitegraph.SiteType) colour {
	contact := r.Left.Contact()
	c := colour{site: contact.FirstSibling(s)}
	for i, side := range [2]Pattern{r.Left, r.Right} {
		site := *side.At(a, s)
		switch site.Link {
		case sitegraph.BindingType, sitegraph.Bond:
			site.To = contact.FirstSibling(site.To)
			site.Peer = 0
		case sitegraph.Bound:
			site.Link = sitegraph.Untested
		}
		c.sides[i] = site
	}
	return c
}
