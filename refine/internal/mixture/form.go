package mixture

import (
	"encoding/binary"
	"slices"

	"github.com/catalog/catalog/refine/internal/canon"
)

// Form returns a text that isomorphic mixtures share and no others do, and the
// number of automorphisms of x. Sites of one name are interchangeable.
func (x *Mixture) Form() (form string, automorphisms float64) { return x.form(0) }

// form tells the agents below pinned apart by their numbers.
func (x *Mixture) form(pinned int) (string, float64) {
	graph := make([]canon.Vertex, 0, len(x.agents)+len(x.sites))
	vertex := make([]int, len(x.sites)) // of each bound site; free ones only colour their agent
	twins := 1.0
	var free []uint64
	for a, ag := range x.agents {
		if ag.deleted {
			continue
		}
		v := len(graph)
		graph, free = append(graph, canon.Vertex{Next: [3]int{canon.None, canon.None, canon.None}}), free[:0]
		for i := ag.first; i < ag.end; i++ {
			look := uint64(x.sites[i].state)<<32 | uint64(x.class(i))
			if x.sites[i].link == none {
				free = append(free, look)
				continue
			}
			vertex[i] = len(graph)
			graph = append(graph, canon.Vertex{Colour: spell(nil, look), Next: [3]int{v, canon.None, canon.None}})
		}
		slices.Sort(free)
		for i, look := range free {
			twins *= float64(1 + i - slices.Index(free, look))
		}
		graph[v].Colour = spell(free, uint64(ag.typ), uint64(min(a, pinned)))
	}
	for i, s := range x.sites {
		if s.link != none {
			graph[vertex[i]].Next[1] = vertex[s.link]
		}
	}
	form, automorphisms := canon.Form(graph)
	return form, automorphisms * twins
}

func spell(list []uint64, more ...uint64) string {
	text := make([]byte, 0, 64)
	for _, numbers := range [2][]uint64{list, more} {
		for _, n := range numbers {
			text = binary.AppendUvarint(text, n)
		}
	}
	return string(text)
}

// Change returns a text that tells apart the mixtures y that rewrites make of x,
// with the agents of x keeping their identity. It is empty if nothing changed.
func (x *Mixture) Change(y *Mixture) string {
	if len(y.agents) > len(x.agents) {
		form, _ := y.form(len(x.agents)) // new agents have no identity yet
		return "+" + form
	}
	changes := make([]uint64, 0, 16)
	for a, ag := range y.agents {
		if ag.deleted != x.agents[a].deleted {
			changes = append(changes, 0, uint64(a))
		}
		for i := ag.first; i < ag.end && !ag.deleted; i++ {
			if s := y.sites[i]; s != x.sites[i] {
				changes = append(changes, 1, uint64(i), uint64(s.link+1), uint64(s.state))
			}
		}
	}
	return spell(changes)
}
