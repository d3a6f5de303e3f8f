package model

import (
	"math"
	"slices"

	"github.com/catalog/catalog/schema/sitegraph"
)

// Symmetry returns what BioNetGen divides the forward rate of r by: the number of
// ways in which the rule's automorphisms permute its reaction centre, times the
// orderings of identical reactants that the rule leaves unchanged.
//
// As in BioNetGen, those automorphisms are blind to the plus signs and to the
// compartments of whole complexes, and take a site that is bound (x~P!+) for one
// whose link is not tested (x~P!?).
func (r *Rule) Symmetry() int {
	s := newSketch(r)
	idle := slices.DeleteFunc(slices.Clone(r.Left.Complexes), func(reactant Complex) bool {
		return r.takesWhole(reactant) || slices.ContainsFunc(reactant.Agents, func(a int) bool { return s.active[a] })
	})
	if slices.ContainsFunc(r.Left.Complexes, r.takesWhole) {
		for _, reactant := range r.Left.Complexes {
			if v := s.enclose(reactant); r.takesWhole(reactant) {
				s.centre = append(s.centre, v)
			}
		}
	}
	symmetry := s.arrangements(s.centre)
	if len(idle) < 2 {
		return symmetry
	}
	s = newSketch(r)
	var reactants []int
	for _, reactant := range idle {
		reactants = append(reactants, s.enclose(reactant))
	}
	return times(symmetry, s.arrangements(reactants))
}

// times multiplies two counts, and stops at the largest int.
func times(a, b int) int {
	if a > math.MaxInt/b {
		return math.MaxInt
	}
	return a * b
}

// takesWhole reports whether r deletes or moves the whole complex that a reactant matches.
func (r *Rule) takesWhole(reactant Complex) bool {
	return r.deletesWhole(reactant) || reactant.Compartment != "" && slices.ContainsFunc(r.Right.Complexes, func(product Complex) bool {
		return product.Compartment != "" && product.Compartment != reactant.Compartment &&
			slices.Equal(slices.Sorted(slices.Values(reactant.Agents)), slices.Sorted(slices.Values(product.Agents)))
	})
}

func (r *Rule) deletesWhole(reactant Complex) bool {
	return !slices.ContainsFunc(reactant.Agents, func(a int) bool { return !r.Right.Absent(a) }) && !slices.Contains(r.Modifiers, "DeleteMolecules")
}

// changes reports whether a site of a kept agent is in the reaction centre. A
// bond lost with a deleted agent is not.
func (r *Rule) changes(a int, s sitegraph.SiteType) bool {
	before, after := *r.Left.At(a, s), *r.Right.At(a, s)
	if r.Left.Absent(a) || r.Right.Absent(a) {
		return false
	}
	sideEffect := before.Link == sitegraph.Bond && r.Right.Absent(int(before.Peer)) && after.Link == sitegraph.Free
	return before.State != after.State || !before.SameLink(after) && !sideEffect
}

// newSketch draws a rule with a vertex for each agent, in order, and then one for
// each site that either side mentions.
func newSketch(r *Rule) *sketch {
	sides, contact, n := [2]Pattern{r.Left, r.Right}, r.Left.Contact(), r.Left.Len()
	s := &sketch{vertices: make([]vertex, n, 4*n), active: make([]bool, n)}
	types := make([]sitegraph.SiteType, n, 4*n) // by vertex
	starts := make([]int, n)                    // the first site of each agent
	for a := range n {
		starts[a] = len(types)
		for t := range contact.Sites(r.Left.Type(a)) {
			if *r.Left.At(a, t) != (sitegraph.Site{}) || *r.Right.At(a, t) != (sitegraph.Site{}) {
				types = append(types, t)
				s.vertices = append(s.vertices, vertex{colour: colour{site: contact.FirstSibling(t)}, next: [3]int{a, -1, -1}})
			}
		}
		s.vertices[a] = vertex{colour: agentColour(r, a), next: [3]int{-1, -1, -1}}
		if c := s.vertices[a].colour; !c.absent[0] && (c.absent[1] || c.compartments[0] != c.compartments[1]) {
			s.active[a] = true
			if !slices.ContainsFunc(r.Left.Complexes, func(c Complex) bool { return slices.Contains(c.Agents, a) && r.deletesWhole(c) }) {
				s.centre = append(s.centre, a)
			}
		}
	}
	for v := n; v < len(types); v++ {
		vertex := &s.vertices[v]
		a := vertex.next[0]
		for i, side := range sides {
			site := *side.At(a, types[v])
			if site.Link == sitegraph.Bond {
				vertex.next[i+1] = starts[site.Peer] + slices.Index(types[starts[site.Peer]:], site.To)
			}
			if site.Link >= sitegraph.BindingType {
				site.To, site.Peer = contact.FirstSibling(site.To), 0
			} else if site.Link == sitegraph.Bound {
				site.Link = sitegraph.Untested
			}
			vertex.colour.sides[i] = site
		}
		if r.Left.Absent(a) {
			vertex.colour.made = v + 1
		}
		if r.changes(a, types[v]) {
			s.centre, s.active[a] = append(s.centre, v), true
		}
	}
	return s
}

func agentColour(r *Rule, a int) colour {
	c := colour{agent: r.Left.Type(a), site: agentVertex}
	for i, side := range [2]Pattern{r.Left, r.Right} {
		if c.absent[i] = side.Absent(a); side.Compartments != nil {
			c.compartments[i] = side.Compartments[a]
		}
	}
	if c.absent[0] {
		c.made = a + 1
	}
	return c
}
