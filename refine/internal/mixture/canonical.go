// This file gives a mixture its canonical form, by drawing it as a coloured graph for
// labelling.go.

package mixture

import (
	"encoding/binary"
	"slices"
)

// Form returns a text that isomorphic mixtures share and no others do, and the
// number of automorphisms of x. Sites of one name are interchangeable.
func (x *Mixture) Form() (form string, automorphisms float64) { return x.formFixing(0) }

// formFixing is Form for the isomorphisms that fix each of the first n agents.
func (x *Mixture) formFixing(n int) (form string, automorphisms float64) {
	// Agents and bound sites are vertices. Free sites only colour their agent.
	graph := make([]vertex, 0, len(x.agents)+len(x.sites))
	vertexOf := make([]int, len(x.sites))
	freePermutations := 1.0 // of equal free sites, which the graph does not show
	var free []uint64
	for a, ag := range x.agents {
		if ag.deleted {
			continue
		}
		v := len(graph)
		graph = append(graph, newVertex("", none))
		free = free[:0]
		for i := ag.first; i < ag.end; i++ {
			colour := uint64(x.sites[i].state)<<32 | uint64(x.class(i))
			if x.sites[i].link == none {
				free = append(free, colour)
				continue
			}
			vertexOf[i] = len(graph)
			graph = append(graph, newVertex(encode(nil, colour), v))
		}
		slices.Sort(free)
		for i, colour := range free {
			rank := 1 + i - slices.Index(free, colour) // a run of k equal sites gives k!
			freePermutations *= float64(rank)
		}
		identity := min(a, n) // the agents that are not fixed share one
		graph[v].colour = encode(free, uint64(ag.typ), uint64(identity), uint64(ag.compartment))
	}
	for i, s := range x.sites {
		if s.link != none {
			graph[vertexOf[i]].next[partnerEdge] = vertexOf[s.link]
		}
	}
	form, automorphisms = canonicalForm(graph)
	return form, automorphisms * freePermutations
}

// Change returns a text that tells apart the mixtures y that rewrites make of x,
// with the agents of x keeping their identity. It is empty if nothing changed.
func (x *Mixture) Change(y *Mixture) string {
	if len(y.agents) > len(x.agents) {
		form, _ := y.formFixing(len(x.agents)) // new agents have no identity yet
		return "+" + form
	}
	const (
		agentDeleted = iota
		agentMoved
		siteChanged
	)
	changes := make([]uint64, 0, 16)
	for a, ag := range y.agents {
		if ag.deleted != x.agents[a].deleted {
			changes = append(changes, agentDeleted, uint64(a))
		}
		if ag.deleted {
			continue
		}
		if ag.compartment != x.agents[a].compartment {
			changes = append(changes, agentMoved, uint64(a), uint64(ag.compartment))
		}
		for i := ag.first; i < ag.end; i++ {
			s := y.sites[i]
			if s != x.sites[i] {
				changes = append(changes, siteChanged, uint64(i), uint64(s.link+1), uint64(s.state))
			}
		}
	}
	return encode(changes)
}

// encode returns a text that only one sequence of numbers has: here list, and then more.
func encode(list []uint64, more ...uint64) string {
	text := make([]byte, 0, 64)
	for _, n := range list {
		text = binary.AppendUvarint(text, n)
	}
	for _, n := range more {
		text = binary.AppendUvarint(text, n)
	}
	return string(text)
}
