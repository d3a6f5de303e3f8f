package rules

import (
	"slices"

	"github.com/catalog/catalog/schema/sitegraph"
)

// bond is a bond of a graph, by its two ends.
type bond struct {
	agents [2]int
	sites  bondType
}

// bondsOf lists each bond of g once.
func bondsOf(g *sitegraph.Graph) []bond {
	var list []bond
	for a := range g.Len() {
		for s, site := range g.Sites(a) {
			b := int(site.Peer)
			firstEnd := a < b || a == b && s < site.To
			if site.Link == sitegraph.Bond && firstEnd {
				list = append(list, bond{agents: [2]int{a, b}, sites: bondType{s, site.To}})
			}
		}
	}
	return list
}

// bondsOnlyIn lists the bonds of one side of a rule that the other side lacks.
func bondsOnlyIn(side, other *sitegraph.Graph) []bond {
	return slices.DeleteFunc(bondsOf(side), func(b bond) bool {
		a, s := b.agents[0], b.sites[0]
		return other.At(a, s).SameLink(*side.At(a, s))
	})
}

// HasRing reports whether a connected graph has a cycle.
func HasRing(g *sitegraph.Graph) bool { return len(bondsOf(g)) >= g.Len() }
