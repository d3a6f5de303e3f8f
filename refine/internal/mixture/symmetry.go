// This file counts the symmetries of patterns and rules, as the automorphisms of a
// coloured graph. BioNetGen's symmetry factor comes from the orbit-stabiliser theorem:
// the orbit of the reaction centre has the size of the group over that of its stabiliser.

package mixture

import (
	"slices"

	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// The first number in the colour of a vertex of a template.
const (
	agentVertex = iota
	siteVertex
)

// colouredGraph returns a vertex for each agent of t, and then one for each site. A
// test that a site is bound, to no matter what, is drawn as the link boundAs.
func (t *template) colouredGraph(boundAs sitegraph.Link) []vertex {
	var graph []vertex
	for _, ag := range t.agents {
		var fate uint64 // 0 for an agent that is kept
		if ag.created() {
			fate = 1
		} else if ag.deleted() {
			fate = 2
		}
		colour := encode(nil, agentVertex, uint64(ag.typ), fate, uint64(ag.compartments[lhs]), uint64(ag.compartments[rhs]))
		graph = append(graph, newVertex(colour, none))
	}
	for _, s := range t.sites {
		v := newVertex("", s.agent)
		colour := []uint64{siteVertex, uint64(s.class)}
		for side, test := range s.tests {
			if test.link == sitegraph.Bound {
				test.link = boundAs
			}
			colour = append(colour, uint64(test.link), uint64(test.state), uint64(test.to))
			if test.link == sitegraph.Bond {
				v.next[partnerEdge+side] = len(t.agents) + test.peer
			}
		}
		v.colour = encode(colour)
		graph = append(graph, v)
	}
	return graph
}

// Automorphisms returns the number of symmetries of p.
func (p *Pattern) Automorphisms() float64 {
	_, n := canonicalForm(p.colouredGraph(sitegraph.Bound))
	return n
}

// Form returns a text that two rules share if they differ only in the order of
// their agents and of their interchangeable sites.
func (r *Rule) Form() string {
	graph := r.colouredGraph(sitegraph.Bound)
	for a, ag := range r.agents { // the compartments of complexes, to which symmetries are blind
		graph[a].colour += encode(nil, uint64(ag.prefixes[lhs]), uint64(ag.prefixes[rhs]))
	}
	form, _ := canonicalForm(graph)
	return form
}

// Symmetry returns what the notation divides the rate of each firing by. In Kappa
// that is 1. In BNGL it is the number of the rule's symmetries, over the number of
// those that keep the reactants and the reaction centre where they are.
func (r *Rule) Symmetry() float64 {
	if r.notation != model.BNGL {
		return 1
	}
	if r.symmetry == 0 {
		r.symmetry = r.orbitOfCentre()
	}
	return r.symmetry
}

// orbitOfCentre counts the places to which the symmetries of r move its reaction centre.
func (r *Rule) orbitOfCentre() float64 {
	graph := r.colouredGraph(sitegraph.Untested) // BioNetGen takes !+ for !? here
	// A vertex with a colour of its own is fixed by every automorphism.
	fix := func(v int) { graph[v].colour += encode(nil, uint64(v)) }
	for a, ag := range r.agents {
		if ag.created() {
			// BioNetGen permutes neither what a rule makes, nor the sites of that.
			fix(a)
			for i := ag.first; i < ag.end; i++ {
				fix(len(r.agents) + i)
			}
		}
	}

	var centre []int // vertices
	hasCentre := make([]bool, len(r.agents))
	for i, s := range r.sites {
		if r.inCentre(i) {
			centre = append(centre, len(r.agents)+i)
			hasCentre[s.agent] = true
		}
	}
	for k, reactant := range r.reactants {
		for _, a := range reactant {
			if r.agentInCentre(k, a) {
				centre = append(centre, a)
				hasCentre[a] = true
			}
		}
		if slices.ContainsFunc(reactant, func(a int) bool { return hasCentre[a] }) {
			continue
		}
		// Only the complex of this reactant has a place. A new vertex stands for it.
		complexVertex := len(graph)
		graph = append(graph, newVertex("", none))
		centre = append(centre, complexVertex)
		for _, a := range reactant {
			graph[a].next[ownerEdge] = complexVertex
		}
	}

	_, group := canonicalForm(graph)
	for _, v := range centre {
		fix(v)
	}
	_, stabiliser := canonicalForm(graph)
	return group / stabiliser
}
