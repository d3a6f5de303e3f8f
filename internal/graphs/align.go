// Site graphs are rigid: if two agents coincide and both have a bond on one site, their
// partners coincide too. So a breadth-first walk finds, without search, all that the roots
// force two graphs to share, or shows that no mixture matches both there. What it finds is
// the overlap of the least gluing that shares the roots (the paper's section 2.3, "Multi-sums").

package graphs

import "github.com/catalog/catalog/schema/sitegraph"

// Pair is an agent of the first graph and the agent of the second that coincides with it.
type Pair struct{ First, Second int32 }

// Alignment is a partial one-to-one map between the agents of two graphs of one contact graph.
// The zero value is ready for [Alignment.Start], and one that is used again allocates nothing.
type Alignment struct {
	first, second *sitegraph.Graph
	pairs         []Pair
	image         []int32 // by agent of first: 1 more than its agent of second, or 0
	taken         []bool  // by agent of second
}

// Start forgets all pairs, and begins a walk of two graphs.
func (w *Alignment) Start(first, second *sitegraph.Graph) {
	for _, p := range w.pairs {
		w.image[p.First] = 0
		w.taken[p.Second] = false
	}
	w.first, w.second = first, second
	w.pairs = w.pairs[:0]
	if len(w.image) < first.Len() {
		w.image = make([]int32, first.Len())
	}
	if len(w.taken) < second.Len() {
		w.taken = make([]bool, second.Len())
	}
}

// Join makes agent a of the first graph coincide with agent b of the second, which must
// have its type. It reports false if either already coincides with another.
func (w *Alignment) Join(a, b int) bool {
	if w.image[a] == 0 && !w.taken[b] {
		w.image[a] = int32(b) + 1
		w.taken[b] = true
		w.pairs = append(w.pairs, Pair{First: int32(a), Second: int32(b)})
	}
	return int(w.image[a]) == b+1
}

// Run visits each agent that is joined, and each that this joins in turn. It reports
// whether the two graphs agree on all of them.
func (w *Alignment) Run() bool {
	for i := 0; i < len(w.pairs); i++ {
		if !w.Visit(int(w.pairs[i].First)) {
			return false
		}
	}
	return true
}

// Visit is one step of Run, for a caller that needs its own order. It compares the sites of
// a joined agent of the first graph with those of its image, and joins their partners where
// both have a bond. It reports false if the graphs contradict each other there.
func (w *Alignment) Visit(a int) bool {
	b, _ := w.Image(a)
	for s, ours := range w.first.Sites(a) {
		theirs := *w.second.At(b, s)
		if _, agree := ours.Meet(theirs); !agree {
			return false
		}
		bothBonds := ours.Link == sitegraph.Bond && theirs.Link == sitegraph.Bond
		if bothBonds && !w.Join(int(ours.Peer), int(theirs.Peer)) {
			return false
		}
	}
	return true
}

// Image returns the agent of the second graph that coincides with agent a of the first.
func (w *Alignment) Image(a int) (b int, joined bool) { return int(w.image[a]) - 1, w.image[a] != 0 }

// Pairs returns the pairs in the order in which they were joined. The slice is reused by
// the next Start: copy it to keep it.
func (w *Alignment) Pairs() []Pair { return w.pairs }
