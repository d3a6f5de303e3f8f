package reach_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/catalog/catalog/internal/testkit"
	"github.com/catalog/catalog/refine/reach"
	"github.com/catalog/catalog/schema/notation"
)

func TestRingKeepsThePapersTenRules(t *testing.T) {
	m := testkit.Read(t, testkit.Text(t, "../../testdata/ring.ka"))
	plan := testkit.Refine(t, m)
	plan = plan.Filter(reach.Analyse(m).MayFire)
	if _, rules := plan.Counts(); rules != 10 {
		t.Errorf("%d rules are left", rules)
	}
	for _, rule := range plan.Uses[1].Refinement.Rules {
		text := rule.Left.String()
		if strings.Count(text, "P(") != 3 {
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
	const ring = "%agent: P(x, y, f{a b})\n" +
		"%init: 1 P(x[1], y[2]), P(x[2], y[3]), P(x[3], y[1])\n" +
		"P(f{a}) -> P(f{b}) @ 1\n"
	const pair = "%agent: A(x)\n" +
		"%agent: B(y, s{u p})\n" +
		"%init: 1 A(x[1]), B(y[1])\n" +
		"B(y[.], s{u}) -> B(y[.], s{p}) @ 1\n"
	for _, test := range []struct {
		name, model string
		may, never  []string
	}{
		{
			name:  "absent agent",
			model: "%agent: A()\n%agent: B()\n%init: 0 A()",
			may:   []string{"A()"},
			never: []string{"B()"},
		},
		{
			name: "three sites together",
			model: "%agent: A(a{u p}, b{u p}, c{u p})\n" +
				"%init: 1 A()\n" +
				"A(a{u}, b{u}) -> A(a{p}, b{u}) @ 1\n" +
				"A(b{u}, c{u}) -> A(b{p}, c{u}) @ 1\n" +
				"A(c{u}, a{u}) -> A(c{p}, a{u}) @ 1",
			may:   []string{"A(a{p}, b{p})", "A(b{p}, c{p})", "A(a{p}, c{p})"},
			never: []string{"A(a{p}, b{p}, c{p})"},
		},
		{
			name:  "pairs on a large agent",
			model: "%agent: A(" + sites("s%d{u p}", 30) + ")\n" + ordered,
			may:   []string{"A(s1{p})"},
			never: []string{"A(s0{u}, s1{p})", "A(s2{p})"},
		},
		{
			name:  "single sites on a huge agent",
			model: "%agent: A(" + sites("s%d{u p}", 500) + ")\n" + ordered,
			may:   []string{"A(s1{p})"},
			never: []string{"A(s2{p})"},
		},
		{
			name:  "more than 64 states",
			model: "%agent: A(s{" + sites("v%03d", 100) + "})\n%init: 1 A(s{v099})",
			may:   []string{"A(s{v099})"},
			never: []string{"A(s{v001})"},
		},
		{
			name: "across a bond",
			model: "%agent: A(x, s{u p})\n" +
				"%init: 1 A(s{u})\n" +
				"%init: 1 A(s{p})\n" +
				"A(x[.], s{u}), A(x[.], s{p}) -> A(x[1], s{u}), A(x[1], s{p}) @ 1",
			may:   []string{"A(x[1], s{p}), A(x[1], s{u})"},
			never: []string{"A(x[1], s{p}), A(x[1], s{p})"},
		},
		{
			name: "neighbours that change at once",
			model: "%agent: A(x, s{u p})\n" +
				"%agent: B(y, s{u p})\n" +
				"%init: 1 A(x[1]), B(y[1])\n" +
				"A(s{u}), B(s{u}) -> A(s{p}), B(s{p}) @ 1",
			may:   []string{"A(x[1], s{p}), B(y[1], s{p})", "A(x[1], s{p}), B(y[1], s{u})"},
			never: []string{"A(x[.])"},
		},
		{
			name:  "no side effect",
			model: pair,
			may:   []string{"B(y[_])"},
			never: []string{"B(s{p})"},
		},
		{
			name:  "deletion",
			model: pair + "A() -> . @ 1",
			may:   []string{"B(s{p})"},
			never: []string{"A(x[.])", "B(y[_], s{p})"},
		},
		{
			name:  "freeing a bound site",
			model: pair + "A(x[_]) -> A(x[.]) @ 1",
			may:   []string{"B(s{p})", "A(x[.])"},
			never: []string{"B(y[_], s{p})"},
		},
		{
			name:  "intervention",
			model: pair + "%mod: [T] > 1 do $DEL 1 A();",
			may:   []string{"B(s{p})"},
		},
		{
			name:  "rigid ring",
			model: ring,
			may:   []string{"P(x[1], y[2], f{b}), P(x[2], y[3]), P(x[3], y[1])"},
			never: []string{
				"P(x[.])",
				"P(x[1], y[1])",
				"P(x[1], y[2]), P(x[2], y[1])",
				"P(y[1]), P(x[1], y[2]), P(x[2], y[3]), P(x[3])",
			},
		},
		{
			name:  "ring that only breaks",
			model: ring + "P(y[1]), P(x[1]) -> P(y[.]), P(x[.]) @ 1",
			may:   []string{"P(x[.], y[.])"},
			never: []string{"P(x[1], y[2]), P(x[2], y[1])"},
		},
		{
			name:  "ring that mends",
			model: ring + "P(y[1]), P(x[1]) <-> P(y[.]), P(x[.]) @ 1, 1",
			may:   []string{"P(x[1], y[2]), P(x[2], y[1])"},
		},
		{
			name:  "ring added later",
			model: ring + "%mod: [T] > 1 do $ADD 1 P(x[1], y[1]);",
			may:   []string{"P(x[1], y[1])"},
			never: []string{"P(x[1], y[2]), P(x[2], y[1])"},
		},
		{
			name: "repeated sites",
			model: "begin molecule types\n" +
				"R(s~u~p,s~u~p)\n" +
				"end molecule types\n" +
				"begin species\n" +
				"R(s~u,s~u) 1\n" +
				"end species\n" +
				"begin reaction rules\n" +
				"R(s~u,s~u) -> R(s~u,s~p) 1\n" +
				"end reaction rules",
			may:   []string{"R(s~p)", "R(s~p,s~u)", "R(s~u,s~p)"},
			never: []string{"R(s~p,s~p)"},
		},
	} {
		t.Run(test.name, func(t *testing.T) {
			m := testkit.Read(t, test.model)
			analysis := reach.Analyse(m)
			for i, text := range slices.Concat(test.may, test.never) {
				g, err := notation.ReadPattern(m.Notation, m.Contact, text)
				if err != nil {
					t.Fatal(err)
				}
				want := i < len(test.may)
				if analysis.MayFire(g, g) != want {
					t.Errorf("%s may match: want %v", text, want)
				}
			}
		})
	}
}

func BenchmarkAnalyse(b *testing.B) {
	for name, text := range map[string]string{
		"scaffold 14":  testkit.Scaffold(14),
		"scaffold 60":  testkit.Scaffold(60),
		"cascade 1000": testkit.Cascade(1000),
	} {
		b.Run(name, func(b *testing.B) {
			m := testkit.Read(b, text)
			for b.Loop() {
				reach.Analyse(m)
			}
		})
	}
}
