package sitegraph

// Walk lists the roots and then the agents that bonds reach from them, breadth
// first and in the order of sites. It depends on the shape of g alone.
func (g *Graph) Walk(roots ...int) []int {
	var buffer [64]bool
	seen := append(buffer[:0], make([]bool, len(g.agents))...)
	return walk([]*Graph{g}, append(make([]int, 0, len(g.agents)), roots...), seen)
}

// walk extends order along the bonds of every side, and marks it in seen.
func walk(sides []*Graph, order []int, seen []bool) []int {
	for _, a := range order {
		seen[a] = true
	}
	for i := 0; i < len(order); i++ {
		for _, g := range sides {
			for _, site := range g.row(order[i]) {
				if site.Link == Bond && !seen[site.Peer] {
					seen[site.Peer] = true
					order = append(order, int(site.Peer))
				}
			}
		}
	}
	return order
}

// Components returns the connected components, each as a walk from its first
// agent. Absent agents are in none.
func (g *Graph) Components() [][]int {
	var components [][]int
	seen := make([]bool, len(g.agents))
	for a := range g.agents {
		if !seen[a] && !g.agents[a].absent {
			components = append(components, walk([]*Graph{g}, []int{a}, seen))
		}
	}
	return components
}
