package graphs_test

import (
	"slices"
	"testing"

	"github.com/catalog/catalog/internal/graphs"
	"github.com/catalog/catalog/internal/testkit"
)

func TestChangedAgentsAndTheCentre(t *testing.T) {
	for _, c := range []struct {
		name, left, right string
		changed, centre   []int
	}{
		{name: "context", left: "X(f{u}, r[1]), X(l[1])", right: "X(f{p}, r[1]), X(l[1])",
			changed: []int{0}, centre: []int{0}},
		{name: "binding", left: "X(r[.]), X(l[.]), X()", right: "X(r[1]), X(l[1]), X()",
			changed: []int{0, 1}, centre: []int{0, 1}},
		{name: "untested before", left: "X()", right: "X(f{p})", changed: []int{0}, centre: []int{0}},
		{name: "creation", left: "X(), .", right: "X(), X(f{u})", changed: []int{1}},
		{name: "freed by a deletion", left: "X(r[1]), X(l[1])", right: "X(r[.]), .",
			changed: []int{0, 1}, centre: []int{1}},
		{name: "bound again after one", left: "X(r[1]), X(l[1]), X(l[.])", right: "X(r[1]), ., X(l[1])",
			changed: []int{0, 1, 2}, centre: []int{0, 1, 2}},
	} {
		x := graphs.ActionOf(testkit.PolymerRule(t, c.left, c.right))
		if got := x.ChangedAgents(); !slices.Equal(got, c.changed) {
			t.Errorf("%s: changes %v, want %v", c.name, got, c.changed)
		}
		if got := x.CentreAgents(); !slices.Equal(got, c.centre) {
			t.Errorf("%s: the centre is %v, want %v", c.name, got, c.centre)
		}
	}
}

func TestTouchesOnlyWhatThePatternTests(t *testing.T) {
	flip := graphs.ActionOf(testkit.PolymerRule(t, "X(f{u}[.], r[.])", "X(f{p}[.], r[.])"))
	for text, want := range map[string]bool{"X(f{p})": true, "X(f[.])": false, "X(r[.])": false, "X()": false} {
		pattern := testkit.Polymer(t, text)
		if got := flip.Touches(0, pattern, 0); got != want {
			t.Errorf("%s: got %v", text, got)
		}
		if flip.Touches(1, pattern, 0) {
			t.Errorf("%s touches an agent beyond the rule's", text)
		}
	}
	deletion := graphs.ActionOf(testkit.PolymerRule(t, "X()", "."))
	if !deletion.Touches(0, testkit.Polymer(t, "X()"), 0) {
		t.Error("a deletion must touch a pattern that tests nothing")
	}
}

func TestRewriteHasSideEffects(t *testing.T) {
	const dimer = "X(f{u}, r[1]), X(f{p}, l[1])"
	for _, c := range []struct{ left, right, want string }{
		{left: "X()", right: ".", want: "., X(f{p}, l[.])"},
		{left: "X(r[_])", right: "X(r[.])", want: "X(f{u}, r[.]), X(f{p}, l[.])"},
		{left: "X(f{u})", right: "X(f{p})", want: "X(f{p}, r[1]), X(f{p}, l[1])"},
	} {
		g := testkit.Polymer(t, dimer)
		got := graphs.ActionOf(testkit.PolymerRule(t, c.left, c.right)).Rewrite(g)
		if got.String() != c.want || g.String() != dimer {
			t.Errorf("%s -> %s: got %v, and left %v", c.left, c.right, got, g)
		}
	}
}
