package mixture

import (
	"slices"

	"github.com/catalog/catalog/refine/internal/canon"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// vertices returns h as a coloured graph: its members, and then its ports. A site
// that is only known to be bound is drawn with the link given as bound.
func (h *shape) vertices(bound sitegraph.Link) []canon.Vertex {
	var graph []canon.Vertex
	for _, m := range h.members {
		look := []uint64{0, uint64(m.typ), 0}
		if i := slices.Index(m.absent[:], true); i >= 0 {
			look[2] = uint64(1 + i)
		}
		graph = append(graph, canon.Vertex{Colour: spell(look), Next: [3]int{canon.None, canon.None, canon.None}})
	}
	for _, p := range h.ports {
		look, next := []uint64{1, uint64(p.class)}, [3]int{p.member, canon.None, canon.None}
		for side, t := range p.tests {
			if t.link == sitegraph.Bound {
				t.link = bound
			}
			if look = append(look, uint64(t.link), uint64(t.state), uint64(t.to)); t.link == sitegraph.Bond {
				next[1+side] = len(h.members) + t.peer
			}
		}
		graph = append(graph, canon.Vertex{Colour: spell(look), Next: next})
	}
	return graph
}

// Automorphisms returns the number of symmetries of p.
func (p *Pattern) Automorphisms() float64 {
	_, n := canon.Form(p.vertices(sitegraph.Bound))
	return n
}

// Form returns a text that two rules share if they differ only in the order of
// their agents and of their interchangeable sites.
func (r *Rule) Form() string {
	form, _ := canon.Form(r.vertices(sitegraph.Bound))
	return form
}

// Symmetry returns what the notation divides the rate of each firing by. In BNGL
// that is the number of places that the rule's own symmetries make of one: all of
// them, over those that keep the reactants and the centre where they are.
func (r *Rule) Symmetry() float64 {
	if r.notation != model.BNGL {
		return 1
	}
	if r.symmetry != 0 {
		return r.symmetry
	}
	graph := r.vertices(sitegraph.Untested) // BioNetGen takes !+ for !? here
	var centre []int
	pin := func(v int) { graph[v].Colour += spell(nil, uint64(v)) }
	for i := range r.ports {
		if r.central(i) {
			centre = append(centre, len(r.members)+i)
		}
	}
	for a, m := range r.members {
		if m.absent[0] {
			pin(a) // BioNetGen does not permute what a rule makes
		}
	}
	for k, reactant := range r.complexes[0] {
		active := slices.ContainsFunc(centre, func(v int) bool {
			return v < len(r.members)+len(r.ports) && slices.Contains(reactant, graph[v].Next[0])
		})
		for _, a := range reactant {
			if r.members[a].absent[1] && !r.whole[k] {
				centre, active = append(centre, a), true
			}
		}
		if !active { // only its complex has a place
			for _, a := range reactant {
				graph[a].Next[0] = len(graph)
			}
			centre = append(centre, len(graph))
			graph = append(graph, canon.Vertex{Next: [3]int{canon.None, canon.None, canon.None}})
		}
	}
	_, all := canon.Form(graph)
	for _, v := range centre {
		pin(v)
	}
	_, fixing := canon.Form(graph)
	r.symmetry = all / fixing
	return r.symmetry
}
