package diff

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/catalog/catalog/internal/testkit"
	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/schema/sitegraph"
)

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func refined(t *testing.T, text string) *refine.Plan {
	t.Helper()
	return testkit.Refine(t, testkit.Read(t, text))
}

func compareTexts(t *testing.T, before, after string) *Result {
	t.Helper()
	d, err := Plans(t.Context(), refined(t, before), refined(t, after))
	check(t, err)
	return d
}

// outline has a line for each change, and one for each kind of fate with its count.
func outline(d *Result) []string {
	var lines []string
	for _, c := range d.Changes {
		lines = append(lines, oneLine(fmt.Sprintln(c.Change, c.Kind, c.Name, c.Field)))
	}
	fates := map[string]int{}
	for _, r := range d.Rules {
		fate := fmt.Sprintf("%s %d:%d %s", r.Fate, len(r.Before), len(r.After), strings.Join(r.By, " "))
		fates[strings.TrimSpace(fate)]++
	}
	for _, fate := range slices.Sorted(maps.Keys(fates)) {
		lines = append(lines, fmt.Sprint(fates[fate], " ", fate))
	}
	return append(lines, fmt.Sprint(d.Kept, " kept"))
}

const (
	scaffold = `%agent: S(a, b, c{u, p})
%agent: A(s)
%agent: B(s)
%var: 'base' 1
%var: 'cost' 2 * 'base'
%energy: 'both' S(a[1], b[2]), A(s[1]), B(s[2]) @ 'cost'
'bind A' S(a[.]), A(s[.]) <-> S(a[1]), A(s[1]) @ Arrhenius(0.5, 0)
'bind B' S(b[.]), B(s[.]) <-> S(b[1]), B(s[1]) @ Arrhenius(0.5, 0)
'mark' S(c{u}) -> S(c{p}) @ 'base'
%init: 5 S(), A()
`
	marked    = "%energy: 'marked' S(a[1], c{p}), A(s[1]) @ 1\n"
	crowding  = "%energy: 'crowd' @ 'base' * |S(a[1]), A(s[1])|^2\n"
	switching = "%var: 'k' 2\n%mod: alarm 5 do $UPDATE 'k' 3;\n"
)

func TestDiff(t *testing.T) {
	dimer := testkit.Text(t, "../../testdata/dimer.bngl")
	for _, c := range []struct {
		name, before, after string
		want                []string
	}{
		{
			name:   "spelling",
			before: scaffold,
			after: "// A comment.\n" + testkit.Edit(t, scaffold,
				"S(a[1], b[2]), A(s[1]), B(s[2]) @ 'cost'", "B(s[9]), S(b[9], a[4]), A(s[4]) @ 1 + 'base'",
				"S(a[.]), A(s[.]) <-> S(a[1]), A(s[1])", "A(s[.]), S(a[.]) <-> A(s[1]), S(a[1])",
				"5 S(), A()", "2 A()\n%init: 5 S(c{u})\n%init: 3 A()"),
			want: []string{"4 kept"},
		},
		{
			name:   "names",
			before: scaffold,
			after:  testkit.Edit(t, scaffold, "'both'", "'pair'", "'bind A'", "'dock'", "'mark'", "'tag'"),
			want: []string{
				"renamed pattern pair",
				"renamed generator dock",
				"renamed kinetic rule tag",
				"4 kept",
			},
		},
		{
			name:   "a unary rate of a generator",
			before: scaffold,
			after:  testkit.Edit(t, scaffold, "Arrhenius(0.5, 0)", "Arrhenius(0.5, 0) {0}"),
			want:   []string{"changed generator bind A unary rate", "changed generator bind B unary rate", "4 kept"},
		},
		{
			name:   "names swapped",
			before: scaffold,
			after:  testkit.Edit(t, scaffold, "'bind A'", "'x'", "'bind B'", "'bind A'", "'x'", "'bind B'"),
			want:   []string{"renamed generator bind B", "renamed generator bind A", "4 kept"},
		},
		{
			name:   "a variable behind a cost",
			before: scaffold,
			after:  testkit.Edit(t, scaffold, "'base' 1", "'base' 3"),
			want: []string{
				"changed variable base value",
				"changed variable cost value",
				"changed pattern both cost",
				"changed kinetic rule mark rate",
				"2 rate changed 1:1",
				"2 kept",
			},
		},
		{
			name:   "a barrier",
			before: scaffold,
			after:  testkit.Edit(t, scaffold, "B(s[1]) @ Arrhenius(0.5, 0)", "B(s[1]) @ Arrhenius(0.5, 1)"),
			want:   []string{"changed generator bind B Ea", "2 rate changed 1:1", "2 kept"},
		},
		{
			name:   "kinetics",
			before: scaffold,
			after:  scaffold + "%kinetics: 'bind A' 'both' 'both' 0.2\n",
			want:   []string{"added kinetics bind A [both, both]", "1 rate changed 1:1", "3 kept"},
		},
		{
			name:   "a new pattern",
			before: scaffold,
			after:  scaffold + marked,
			want:   []string{"added pattern marked", "2 split 1:2 marked", "2 kept"},
		},
		{
			name:   "a lost pattern",
			before: scaffold + marked,
			after:  scaffold,
			want:   []string{"removed pattern marked", "2 merged 2:1 marked", "2 kept"},
		},
		{
			name:   "another pattern of that name",
			before: scaffold + marked,
			after:  scaffold + testkit.Edit(t, marked, "c{p}", "c{u}"),
			want:   []string{"changed pattern marked definition", "4 rate changed 1:1", "2 kept"},
		},
		{
			name:   "a new state",
			before: scaffold + marked,
			after:  testkit.Edit(t, scaffold, "u, p", "u, p, q") + marked,
			want:   []string{"added state S.c~q", "2 new 0:1", "6 kept"},
		},
		{
			name:   "a new partner",
			before: scaffold,
			after:  scaffold + "%agent: C(s)\nS(b[.]), C(s[.]) -> S(b[1]), C(s[1]) @ 1\n",
			want: []string{
				"added agent C",
				"added site C.s",
				"added bond C.s - S.b",
				"added kinetic rule S(b[.]), C(s[.]) -> S(b[1]), C(s[1])",
				"1 new 0:1",
				"1 rewritten 1:1",
				"3 kept",
			},
		},
		{
			name:   "a lost generator",
			before: scaffold + "'flip' S(c{u}) <-> S(c{p}) @ Arrhenius(0, 0)\n",
			after:  scaffold,
			want:   []string{"removed generator flip", "1 gone 1:0", "4 kept"},
		},
		{
			name:   "amounts",
			before: scaffold,
			after:  testkit.Edit(t, scaffold, "5 S(), A()", "6 A(), B()"),
			want: []string{
				"changed initial state A(s[.]) amount",
				"added initial state B(s[.])",
				"removed initial state S(a[.], b[.], c{u}[.])",
				"4 kept",
			},
		},
		{
			name:   "a non-linear energy",
			before: scaffold + crowding,
			after:  scaffold + testkit.Edit(t, crowding, "^2", "^3"),
			want:   []string{"changed pattern crowd cost", "2 rate changed 1:1", "2 kept"},
		},
		{
			name:   "a non-linear energy respelt",
			before: scaffold + crowding,
			after:  scaffold + "%energy: 'crowd' @ |A(s[1]), S(a[1])|^2 * 'base'\n",
			want:   []string{"4 kept"},
		},
		{
			name:   "a cost that an intervention moves",
			before: scaffold + switching,
			after:  testkit.Edit(t, scaffold, "@ 'cost'", "@ 'k'") + switching,
			want:   []string{"changed pattern both cost", "2 rate changed 1:1", "2 kept"},
		},
		{
			name:   "a repeated site",
			before: dimer,
			after:  testkit.Edit(t, dimer, "  R(l,d)\n", "  R(l,d,s,s)\n", "R(l,d) 300", "R(l,d,s,s) 300"),
			want: []string{
				"added site R.s",
				"added initial state R(d,l,s,s)",
				"removed initial state R(d,l)",
				"6 kept",
			},
		},
		{
			name:   "molecularity",
			before: dimer,
			after:  testkit.Edit(t, dimer, "R(l) + L(r) <->", "R(l).L(r) <->"),
			want:   []string{"changed generator bind setting", "6 kept"},
		},
	} {
		got := outline(compareTexts(t, c.before, c.after))
		if !slices.Equal(got, c.want) {
			t.Errorf("%s:\n got %q\nwant %q", c.name, got, c.want)
		}
	}
}

func TestDiffGivesValues(t *testing.T) {
	d := compareTexts(t, scaffold, testkit.Edit(t, scaffold, "'base' 1", "'base' 3"))
	want := Change{
		Kind: "pattern", Topic: Patterns, Change: Changed, Name: "both", Field: "cost",
		Before: "'cost' = 2", After: "'cost' = 6",
	}
	if d.Changes[2] != want {
		t.Errorf("got %+v, want %+v", d.Changes[2], want)
	}
	r := d.Rules[0]
	exponents := []float64{-1, 1, -3, 3}
	for i, rate := range []*float64{r.Before[0].Forward, r.Before[0].Reverse, r.After[0].Forward, r.After[0].Reverse} {
		want := math.Exp(exponents[i])
		if math.Abs(*rate-want) > 1e-12 {
			t.Errorf("rate %d is %v, want %v", i, *rate, want)
		}
	}
}

func wantOutline(t *testing.T, d *Result, want ...string) {
	t.Helper()
	if got := outline(d); !slices.Equal(got, want) {
		t.Errorf("got %q\nwant %q", got, want)
	}
}

func TestTwoFiles(t *testing.T) {
	before, after := testkit.Text(t, "testdata/before.ka"), testkit.Text(t, "testdata/after.ka")
	wantOutline(t, compareTexts(t, before, after),
		"added pattern active", "renamed generator phosphorylate", "2 split 1:2 active", "0 kept")
	wantOutline(t, compareTexts(t, after, before),
		"removed pattern active", "renamed generator flip", "2 merged 2:1 active", "0 kept")
	wantOutline(t, compareTexts(t, after, after), "4 kept")
}

// A dimer has two embeddings, and so costs in BNGL twice what each of them costs in Kappa.
func TestCostsAcrossNotationsAreForEachEmbedding(t *testing.T) {
	const kappa = "%agent: R(d)\n%energy: 'dimer' R(d[1]), R(d[1]) @ 3\n"
	const bngl = "begin model\nbegin molecule types\nR(d)\nend molecule types\n" +
		"begin energy patterns\ndimer: R(d!1).R(d!1) 6\nend energy patterns\nend model\n"
	wantOutline(t, compareTexts(t, kappa, bngl), "changed model notation", "0 kept")
	wantOutline(t, compareTexts(t, kappa, testkit.Edit(t, bngl, " 6", " 3")),
		"changed model notation", "changed pattern dimer cost", "0 kept")
}

// In Kappa a chain of A closes into a ring unless the rule has {0}. C and B never share a complex before they bind.
func TestAPlusAcrossNotationsIsAUnaryRateOfZero(t *testing.T) {
	for _, c := range []struct{ kappa, bngl, change string }{
		{kappa: "1, 1", bngl: "1, 1", change: "changed kinetic rule chain unary rate"},
		{kappa: "1 {0}, 1", bngl: "1, 1"},
		{kappa: "Arrhenius(0.5, 0)", bngl: "Arrhenius(0.5, 0)", change: "changed generator chain unary rate"},
		{kappa: "Arrhenius(0.5, 0) {0}", bngl: "Arrhenius(0.5, 0)"},
	} {
		kappa := "'chain' A(l[.]), A(r[.]) <-> A(l[1]), A(r[1]) @ " + c.kappa + "\n" +
			"'pair' C(b[.]), B(c[.]) -> C(b[1]), B(c[1]) @ 1\n"
		bngl := "begin reaction rules\nchain: A(l) + A(r) <-> A(l!1).A(r!1) " + c.bngl + "\n" +
			"pair: C(b) + B(c) -> C(b!1).B(c!1) 1\nend reaction rules\n"
		want := []string{"changed model notation"}
		if c.change != "" {
			want = append(want, c.change)
		}
		kept := "0 kept"
		if strings.HasPrefix(c.bngl, "Arrhenius") {
			kept = "1 kept"
		}
		wantOutline(t, compareTexts(t, kappa, bngl), append(want, kept)...)
	}
}

func TestAFilteredRuleIsGone(t *testing.T) {
	whole := refined(t, testkit.Text(t, "testdata/after.ka"))
	filtered := whole.Filter(func(left, _ *sitegraph.Graph) bool { return !strings.Contains(left.String(), "y{p}") })
	d, err := Plans(t.Context(), whole, filtered)
	check(t, err)
	wantOutline(t, d, "1 gone 1:0", "3 kept")
}

func TestFailures(t *testing.T) {
	plan := refined(t, scaffold)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Plans(ctx, plan, plan); !errors.Is(err, context.Canceled) {
		t.Errorf("a cancelled diff gave %v", err)
	}
}
