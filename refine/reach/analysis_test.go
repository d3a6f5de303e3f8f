package reach_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/catalog/catalog/internal/families"
	"github.com/catalog/catalog/internal/modeltest"
	"github.com/catalog/catalog/refine/reach"
	"github.com/catalog/catalog/schema/notation"
)

func TestRingKeepsThePapersTenRules(t *testing.T) {
	m := modeltest.Read(t, modeltest.Text(t, "../../testdata/ring.ka"))
	plan := modeltest.Refine(t, m)
	plan = plan.Filter(reach.Analyse(m).MayFire)
	if _, rules := plan.Counts(); rules != 10 {
		t.Errorf("%d rules are left", rules)
	}
	for _, rule := range plan.Uses[1].Refinement.Rules {
		if text := rule.Left.String(); strings.Count(text, "P(") != 3 {
			t.Errorf("%s does not have a protomer and its two neighbours", text)
		}
	}
}

// sites spells n sites, given a format for the number of each.
func sites(format string, n int) string {
	var list []string
	for i := range n {
		list = append(list, fmt.Sprintf(format, i))
	}
	return strings.Join(list, ", ")
}

func TestWhatMayMatch(t *testing.T) {
	const ordered = "A(s0{u}) -> A(s0{p}) @ 1\nA(s0{p}, s1{u}) -> A(s0{p}, s1{p}) @ 1\n%init: 1 A()"
	const ring = "%agent: P(x, y, f{a b})\n%init: 1 P(x[1], y[2]), P(x[2], y[3]), P(x[3], y[1])\nP(f{a}) -> P(f{b}) @ 1\n"
	const pair = "%agent: A(x)\n%agent: B(y, s{u p})\n%init: 1 A(x[1]), B(y[1])\nB(y[.], s{u}) -> B(y[.], s{p}) @ 1\n"
	for _, test := range []struct {
		name, model string
		may, never  []string
	}{
		{"absent agent", "%agent: A()\n%agent: B()\n%init: 0 A()", []string{"A()"}, []string{"B()"}},
		{
			"three sites together",
			"%agent: A(a{u p}, b{u p}, c{u p})\n%init: 1 A()\nA(a{u}, b{u}) -> A(a{p}, b{u}) @ 1\nA(b{u}, c{u}) -> A(b{p}, c{u}) @ 1\nA(c{u}, a{u}) -> A(c{p}, a{u}) @ 1",
			[]string{"A(a{p}, b{p})", "A(b{p}, c{p})", "A(a{p}, c{p})"}, []string{"A(a{p}, b{p}, c{p})"},
		},
		{"pairs on a large agent", "%agent: A(" + sites("s%d{u p}", 30) + ")\n" + ordered, []string{"A(s1{p})"}, []string{"A(s0{u}, s1{p})", "A(s2{p})"}},
		{"single sites on a huge agent", "%agent: A(" + sites("s%d{u p}", 500) + ")\n" + ordered, []string{"A(s1{p})"}, []string{"A(s2{p})"}},
		{"more than 64 states", "%agent: A(s{" + sites("v%03d", 100) + "})\n%init: 1 A(s{v099})", []string{"A(s{v099})"}, []string{"A(s{v001})"}},
		{
			"across a bond",
			"%agent: A(x, s{u p})\n%init: 1 A(s{u})\n%init: 1 A(s{p})\nA(x[.], s{u}), A(x[.], s{p}) -> A(x[1], s{u}), A(x[1], s{p}) @ 1",
			[]string{"A(x[1], s{p}), A(x[1], s{u})"}, []string{"A(x[1], s{p}), A(x[1], s{p})"},
		},
		{
			"neighbours that change at once",
			"%agent: A(x, s{u p})\n%agent: B(y, s{u p})\n%init: 1 A(x[1]), B(y[1])\nA(s{u}), B(s{u}) -> A(s{p}), B(s{p}) @ 1",
			[]string{"A(x[1], s{p}), B(y[1], s{p})", "A(x[1], s{p}), B(y[1], s{u})"}, []string{"A(x[.])"},
		},
		{"no side effect", pair, []string{"B(y[_])"}, []string{"B(s{p})"}},
		{"deletion", pair + "A() -> . @ 1", []string{"B(s{p})"}, []string{"A(x[.])", "B(y[_], s{p})"}},
		{"freeing a bound site", pair + "A(x[_]) -> A(x[.]) @ 1", []string{"B(s{p})", "A(x[.])"}, []string{"B(y[_], s{p})"}},
		{"intervention", pair + "%mod: [T] > 1 do $DEL 1 A();", []string{"B(s{p})"}, nil},
		{
			"rigid ring", ring, []string{"P(x[1], y[2], f{b}), P(x[2], y[3]), P(x[3], y[1])"},
			[]string{"P(x[.])", "P(x[1], y[1])", "P(x[1], y[2]), P(x[2], y[1])", "P(y[1]), P(x[1], y[2]), P(x[2], y[3]), P(x[3])"},
		},
		{"ring that only breaks", ring + "P(y[1]), P(x[1]) -> P(y[.]), P(x[.]) @ 1", []string{"P(x[.], y[.])"}, []string{"P(x[1], y[2]), P(x[2], y[1])"}},
		{"ring that mends", ring + "P(y[1]), P(x[1]) <-> P(y[.]), P(x[.]) @ 1, 1", []string{"P(x[1], y[2]), P(x[2], y[1])"}, nil},
		{"ring added later", ring + "%mod: [T] > 1 do $ADD 1 P(x[1], y[1]);", []string{"P(x[1], y[1])"}, []string{"P(x[1], y[2]), P(x[2], y[1])"}},
		{
			"repeated sites",
			"begin molecule types\nR(s~u~p,s~u~p)\nend molecule types\nbegin species\nR(s~u,s~u) 1\nend species\n" +
				"begin reaction rules\nR(s~u,s~u) -> R(s~u,s~p) 1\nend reaction rules",
			[]string{"R(s~p)", "R(s~p,s~u)", "R(s~u,s~p)"}, []string{"R(s~p,s~p)"},
		},
	} {
		t.Run(test.name, func(t *testing.T) {
			m := modeltest.Read(t, test.model)
			analysis := reach.Analyse(m)
			for i, text := range append(test.may, test.never...) {
				g, err := notation.ReadPattern(m.Notation, m.Contact, text)
				if err != nil {
					t.Fatal(err)
				}
				if want := i < len(test.may); analysis.MayFire(g, g) != want {
					t.Errorf("%s may match: want %v", text, want)
				}
			}
		})
	}
}

func BenchmarkAnalyse(b *testing.B) {
	for name, text := range map[string]string{"scaffold 14": families.Scaffold(14), "scaffold 60": families.Scaffold(60), "cascade 1000": families.Cascade(1000)} {
		b.Run(name, func(b *testing.B) {
			m := modeltest.Read(b, text)
			for b.Loop() {
				reach.Analyse(m)
			}
		})
	}
}
