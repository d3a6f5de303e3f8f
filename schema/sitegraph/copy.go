package sitegraph

import "slices"

// Clone returns a copy of g.
func (g *Graph) Clone() *Graph { return new(Graph).Copy(g) }

// Copy makes g a copy of from, in the memory that g has, and returns g.
func (g *Graph) Copy(from *Graph) *Graph {
	g.contact, g.agents, g.sites = from.contact, append(g.agents[:0], from.agents...), append(g.sites[:0], from.sites...)
	return g
}

// Select returns the graph of the listed agents, in that order. A bond to an
// agent left out becomes a binding type.
func (g *Graph) Select(agents []int) *Graph { return new(Graph).CopySelection(g, agents) }

// CopySelection makes g what from.Select returns, in the memory that g has, and
// returns g. The two must be different graphs.
func (g *Graph) CopySelection(from *Graph, agents []int) *Graph {
	var buffer [32]int32
	place := append(buffer[:0], make([]int32, len(from.agents))...) // from 1
	size := 0
	for i, a := range agents {
		place[a] = int32(i + 1)
		size += len(from.row(a))
	}
	copied, sites := slices.Grow(g.agents[:0], len(agents)), g.sites[:0]
	if cap(sites) < size {
		sites = make([]Site, 0, size)
	}
	for _, a := range agents {
		ag := from.agents[a]
		ag.base = int32(len(sites)) - int32(from.contact.agents[ag.typ].first)
		copied = append(copied, ag)
		for _, site := range from.row(a) {
			if site.Link == Bond {
				if site.Peer = place[site.Peer] - 1; site.Peer < 0 {
					site.Link, site.Peer = BindingType, 0
				}
			}
			sites = append(sites, site)
		}
	}
	g.contact, g.agents, g.sites = from.contact, copied, sites
	return g
}

// Apply rewrites g in place by the rule from left to right. It must be an extension
// of left whose first agents are those of left. Apply returns g.
func (g *Graph) Apply(left, right *Graph) *Graph {
	for a := range left.agents {
		g.agents[a].absent = right.agents[a].absent
		after, row := right.row(a), g.row(a)
		for i, before := range left.row(a) {
			if !before.SameLink(after[i]) {
				row[i].Link, row[i].To, row[i].Peer = after[i].Link, after[i].To, after[i].Peer
			}
			if before.State != after[i].State {
				row[i].State = after[i].State
			}
		}
	}
	return g
}
