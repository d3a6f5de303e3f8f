// Site graphs are rigid: if two agents coincide and both have a bond on one site, their
// partners coincide too. So a breadth-first walk finds, without search, all that the roots
// force two graphs to share, or shows that no mixture matches both there. What it finds is
// the overlap of the least gluing that shares the roots (the paper's section 2.3, "Multi-sums").

package sitegraph

import "iter"

// Pair is an agent of the first graph and the agent of the second that coincides with it.
type Pair struct{ First, Second int32 }

// Alignment is a partial one-to-one map between the agents of two graphs of one contact graph.
// The zero value is ready for [Alignment.Start], and one that is used again allocates nothing.
type Alignment struct {
	first, second *Graph
	pairs         []Pair
	image         []int32 // by agent of first: 1 more than its agent of second, or 0
	taken         []bool  // by agent of second
}

// Start forgets all pairs, and begins a walk of two graphs.
func (w *Alignment) Start(first, second *Graph) {
	w.undo(0)
	w.first, w.second = first, second
	if len(w.image) < first.Len() {
		w.image = make([]int32, first.Len())
	}
	if len(w.taken) < second.Len() {
		w.taken = make([]bool, second.Len())
	}
}

// undo forgets all but the first n pairs.
func (w *Alignment) undo(n int) {
	for _, p := range w.pairs[n:] {
		w.image[p.First] = 0
		w.taken[p.Second] = false
	}
	w.pairs = w.pairs[:n]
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
func (w *Alignment) Run() bool { return w.runFrom(0) }

func (w *Alignment) runFrom(start int) bool {
	for i := start; i < len(w.pairs); i++ {
		if !w.Visit(int(w.pairs[i].First)) {
			return false
		}
	}
	return true
}

// extensions joins agent a of the first graph to each agent of the second that fits, with all
// that this forces. It yields the pairs that each choice adds, and then takes them back.
func (w *Alignment) extensions(a int) iter.Seq[[]Pair] {
	return func(yield func([]Pair) bool) {
		start := len(w.pairs)
		for b, other := range w.second.agents {
			fits := other.typ == w.first.Type(a) && !other.absent && w.Join(a, b) && w.runFrom(start)
			if fits && !yield(w.pairs[start:]) {
				return
			}
			w.undo(start)
		}
	}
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
		bothBonds := ours.Link == Bond && theirs.Link == Bond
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
