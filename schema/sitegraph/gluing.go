package sitegraph

import "slices"

// Gluing is a minimal gluing of two graphs: one way for them to overlap.
type Gluing struct {
	// Graph has the agents of the first graph, in order, and then those of the
	// second that it does not share.
	Graph *Graph
	// Image gives the agent of Graph for each agent of the second graph.
	Image []int
}

// Gluings returns the minimal gluings of g and h, starting with the one in which
// they share nothing. Each pair of embeddings of g and h in a mixture factors
// through exactly one. Neither graph may have an absent agent.
func Gluings(g, h *Graph) []Gluing {
	var gluings []Gluing
	shared := make([]int, h.Len()) // the agent of g, or -1
	order := slices.Concat(h.Components()...)
	var choose func(i int)
	choose = func(i int) {
		if i == len(order) {
			gluings = append(gluings, glue(g, h, shared))
			return
		}
		for a := -1; a < g.Len(); a++ {
			shared[order[i]] = a
			if fits(g, h, shared, order[:i+1]) {
				choose(i + 1)
			}
		}
	}
	choose(0)
	return gluings
}

// fits reports whether the choice for the last decided agent of h agrees with g
// and with the earlier choices.
func fits(g, h *Graph, shared, decided []int) bool {
	b := decided[len(decided)-1]
	if a := shared[b]; a >= 0 {
		if g.Type(a) != h.Type(b) || slices.ContainsFunc(decided[:len(decided)-1], func(c int) bool { return shared[c] == a }) {
			return false
		}
		for s, site := range h.Sites(b) {
			if _, ok := g.At(a, s).Meet(site); !ok {
				return false
			}
		}
	}
	// Where both graphs put a bond on one site, they share its other end.
	follows := func(b int, s SiteType, c int) bool {
		return shared[b] < 0 || g.At(shared[b], s).Link != Bond || int(g.At(shared[b], s).Peer) == shared[c]
	}
	for s, site := range h.Sites(b) {
		if c := int(site.Peer); site.Link == Bond && slices.Contains(decided, c) && (!follows(b, s, c) || !follows(c, site.To, b)) {
			return false
		}
	}
	return true
}

func glue(g, h *Graph, shared []int) Gluing {
	glued, image := g.Clone(), slices.Clone(shared)
	for b, a := range image {
		if a < 0 {
			image[b] = glued.Add(h.Type(b))
		}
	}
	for b, a := range image {
		for s, site := range h.Sites(b) {
			if site.Link == Bond {
				site.Peer = int32(image[site.Peer])
			}
			*glued.At(a, s), _ = glued.At(a, s).Meet(site)
		}
	}
	return Gluing{glued, image}
}
