// Embeddings and minimal gluings (the paper's sections 2.1, "Site graphs and homomorphisms", and
// 2.3, "Multi-sums"). Both backtrack over the roots of an [Alignment], which forces all else.

package sitegraph

import (
	"iter"
	"slices"
)

// Embeddings yields each embedding of pattern in target, as the image of each
// agent (-1 for an absent one). Agents map injectively, and a binding type is
// met by any bond of that type. The yielded slice is reused: copy it to keep it.
func Embeddings(pattern, target *Graph) iter.Seq[[]int] {
	return func(yield func([]int) bool) {
		var w Alignment
		w.Start(pattern, target)
		w.embed(pattern.Components(), slices.Repeat([]int{-1}, pattern.Len()), yield)
	}
}

// embed extends an embedding to the components in each way, and reports whether to go on.
func (w *Alignment) embed(components [][]int, image []int, yield func([]int) bool) bool {
	if len(components) == 0 {
		return yield(image)
	}
	for pairs := range w.extensions(components[0][0]) {
		for _, p := range pairs {
			image[p.First] = int(p.Second)
		}
		if !slices.ContainsFunc(pairs, w.firstSaysMore) && !w.embed(components[1:], image, yield) {
			return false
		}
	}
	return true
}

// firstSaysMore reports whether the first agent of a pair tests what the second leaves open.
func (w *Alignment) firstSaysMore(p Pair) bool {
	for s, test := range w.first.Sites(int(p.First)) {
		site := *w.second.At(int(p.Second), s)
		if !test.Admits(site) || test.Link > site.Link {
			return true
		}
	}
	return false
}

// Count returns the number of embeddings of pattern in target.
func Count(pattern, target *Graph) int {
	n := 0
	for range Embeddings(pattern, target) {
		n++
	}
	return n
}

// Automorphisms returns the number of embeddings of g in itself.
func (g *Graph) Automorphisms() int { return Count(g, g) }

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
	var w Alignment
	w.Start(h, g)
	return w.appendGluings(nil, slices.Concat(h.Components()...), nil)
}

// appendGluings decides each open agent of the first graph in turn: it is kept apart from the
// second graph, or else shared with each agent there that fits.
func (w *Alignment) appendGluings(gluings []Gluing, open, apart []int) []Gluing {
	if len(open) == 0 {
		return append(gluings, w.pushout())
	}
	a := open[0]
	if _, joined := w.Image(a); joined {
		return w.appendGluings(gluings, open[1:], apart)
	}
	gluings = w.appendGluings(gluings, open[1:], append(apart, a))
	for pairs := range w.extensions(a) {
		if !slices.ContainsFunc(pairs, func(p Pair) bool { return slices.Contains(apart, int(p.First)) }) {
			gluings = w.appendGluings(gluings, open[1:], apart)
		}
	}
	return gluings
}

// pushout glues the first graph onto a copy of the second, along the agents that coincide.
func (w *Alignment) pushout() Gluing {
	glued, image := w.second.Clone(), make([]int, w.first.Len())
	for a := range image {
		b, joined := w.Image(a)
		if !joined {
			b = glued.Add(w.first.Type(a))
		}
		image[a] = b
	}
	for a, b := range image {
		for s, site := range w.first.Sites(a) {
			if site.Link == Bond {
				site.Peer = int32(image[site.Peer])
			}
			*glued.At(b, s), _ = glued.At(b, s).Meet(site)
		}
	}
	return Gluing{Graph: glued, Image: image}
}
