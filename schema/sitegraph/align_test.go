package sitegraph_test

import (
	"slices"
	"testing"

	"github.com/catalog/catalog/internal/testkit"
	"github.com/catalog/catalog/schema/sitegraph"
)

var patterns = []string{
	"X(l[1], r[2]), X(l[2], r[3]), X(l[3], r[1])",
	"X()",
	"X(r[.])",
	"X(f{p}, r[_])",
	"X(l[1], r[1])",
	"X(r[1]), X(f{u}, l[1])",
	"X(r[1]), X(f{p}, l[1], r[l.X])",
	"X(l[1], r[2]), X(l[2], r[1])",
	"X(r[1]), X(l[1], r[2]), X(l[2], r[3]), X(l[3])",
}

// leastOverlap searches the gluings for the fewest shared agents that include both roots.
// It returns nil if no gluing shares them.
func leastOverlap(g, h *sitegraph.Graph, a, b int) []sitegraph.Pair {
	var least []sitegraph.Pair
	for _, gluing := range sitegraph.Gluings(g, h) {
		var shared []sitegraph.Pair
		for second, first := range gluing.Image {
			if first < g.Len() {
				shared = append(shared, sitegraph.Pair{First: int32(first), Second: int32(second)})
			}
		}
		if gluing.Image[b] == a && (least == nil || len(shared) < len(least)) {
			least = shared
		}
	}
	return least
}

func TestAWalkFindsTheLeastGluing(t *testing.T) {
	var w sitegraph.Alignment // one for all, as callers use it
	bySecond := func(p, q sitegraph.Pair) int { return int(p.Second - q.Second) }
	for _, first := range patterns {
		for _, second := range patterns {
			g, h := testkit.Polymer(t, first), testkit.Polymer(t, second)
			for b := range h.Len() {
				w.Start(g, h)
				var got []sitegraph.Pair
				if w.Join(0, b) && w.Run() {
					got = slices.SortedFunc(slices.Values(w.Pairs()), bySecond)
				}
				if want := leastOverlap(g, h, 0, b); !slices.Equal(got, want) {
					t.Errorf("%v on agent %d of %v: got %v, want %v", g, b, h, got, want)
				}
			}
		}
	}
}

func TestJoinIsOneToOne(t *testing.T) {
	g := testkit.Polymer(t, "X(), X()")
	var w sitegraph.Alignment
	w.Start(g, g)
	got := []bool{w.Join(0, 1), w.Join(0, 1), w.Join(0, 0), w.Join(1, 1)}
	if want := []bool{true, true, false, false}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
	if _, joined := w.Image(1); joined {
		t.Error("a refused pair was kept")
	}
}
