package web

import (
	"slices"

	"github.com/catalog/catalog/internal/graphs"
	"github.com/catalog/catalog/schema/sitegraph"
)

// step is an extension on the way from a generator to its mature ones.
type step struct {
	Says    string // what it reveals; empty at the root
	AskedBy link   // an energy pattern, or nothing if the generator's own context asked
	left    *sitegraph.Graph
}

// wordLineage words the steps of a path from the generator to a mature extension of r. Each comes with a
// numbering of its own, and is given that of the rule: "2nd A" is then the same agent throughout.
func (r *refinedRule) wordLineage(path []step) {
	last, _ := r.renumber(path[len(path)-1].left)
	for i := range path {
		path[i].left = within(path[i].left, last, r.generator.Left.Len())
		path[i].Says = clauses(path[i].left, path[max(i-1, 0)].left)
	}
}

// renumber puts the agents that a mature extension shares with r first, in the rule's order. If the
// extension is that of a mirror image, it is returned as it is, with false.
func (r *refinedRule) renumber(mature *sitegraph.Graph) (*sitegraph.Graph, bool) {
	var w graphs.Alignment
	if !align(&w, r.sides.Left, mature, r.generator.Left.Len()) {
		return mature, false
	}
	var order []int
	for a := range r.sides.Left.Len() {
		if b, joined := w.Image(a); joined {
			order = append(order, b)
		}
	}
	for b := range mature.Len() {
		if !slices.Contains(order, b) {
			order = append(order, b)
		}
	}
	return mature.Select(order), true
}

// align lays two extensions of one generator over each other at its agents, and reports whether they agree.
func align(w *graphs.Alignment, first, second *sitegraph.Graph, generatorAgents int) bool {
	w.Start(first, second)
	for a := range generatorAgents {
		w.Join(a, a)
	}
	return w.Run()
}

// within returns an extension with the agents of a later one, in its order. Those that it lacks are absent.
func within(earlier, later *sitegraph.Graph, generatorAgents int) *sitegraph.Graph {
	var w graphs.Alignment
	align(&w, later, earlier, generatorAgents) // an extension never contradicts one that it grew from
	g := sitegraph.New(later.Contact())
	for b := range later.Len() {
		a, joined := w.Image(b)
		if !joined || earlier.Absent(a) {
			g.AddAbsent(later.Type(b))
			continue
		}
		g.Add(later.Type(b))
		for s, site := range earlier.Sites(a) {
			if site.Link == sitegraph.Bond {
				site.Peer = later.At(b, s).Peer
			}
			*g.At(b, s) = site
		}
	}
	return g
}
