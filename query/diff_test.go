package query

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
	"testing"
)

func compareTexts(t *testing.T, before, after string) *Diff {
	t.Helper()
	d, err := comparePlans(t.Context(), refined(t, before), refined(t, after))
	check(t, err)
	return d
}

// outline has a line for each change, and one for each kind of fate with its count.
func outline(d *Diff) []string {
	lines := convert(d.Changes, func(c Change) string { return oneLine(fmt.Sprintln(c.Change, c.Kind, c.Name, c.Field)) })
	fates := map[string]int{}
	for _, r := range d.Rules {
		fates[strings.TrimSpace(fmt.Sprintf("%s %d:%d %s", r.Fate, len(r.Before), len(r.After), strings.Join(r.By, " ")))]++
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
	dimer := sample(t, "dimer.bngl")
	for _, c := range []struct {
		name, before, after string
		want                []string
	}{
		{"spelling", scaffold, "// A comment.\n" + edit(t, scaffold,
			"S(a[1], b[2]), A(s[1]), B(s[2]) @ 'cost'", "B(s[9]), S(b[9], a[4]), A(s[4]) @ 1 + 'base'",
			"S(a[.]), A(s[.]) <-> S(a[1]), A(s[1])", "A(s[.]), S(a[.]) <-> A(s[1]), S(a[1])",
			"5 S(), A()", "2 A()\n%init: 5 S(c{u})\n%init: 3 A()"), []string{"4 kept"}},
		{"names", scaffold, edit(t, scaffold, "'both'", "'pair'", "'bind A'", "'dock'", "'mark'", "'tag'"),
			[]string{"renamed pattern pair", "renamed generator dock", "renamed kinetic rule tag", "4 kept"}},
		{"names swapped", scaffold, edit(t, scaffold, "'bind A'", "'x'", "'bind B'", "'bind A'", "'x'", "'bind B'"),
			[]string{"renamed generator bind B", "renamed generator bind A", "4 kept"}},
		{"a variable behind a cost", scaffold, edit(t, scaffold, "'base' 1", "'base' 3"), []string{
			"changed variable base value", "changed variable cost value", "changed pattern both cost", "changed kinetic rule mark rate", "2 rate changed 1:1", "2 kept"}},
		{"a barrier", scaffold, edit(t, scaffold, "B(s[1]) @ Arrhenius(0.5, 0)", "B(s[1]) @ Arrhenius(0.5, 1)"),
			[]string{"changed generator bind B Ea", "2 rate changed 1:1", "2 kept"}},
		{"kinetics", scaffold, scaffold + "%kinetics: 'bind A' 'both' 'both' 0.2\n", []string{"added kinetics bind A [both, both]", "1 rate changed 1:1", "3 kept"}},
		{"a new pattern", scaffold, scaffold + marked, []string{"added pattern marked", "2 split 1:2 marked", "2 kept"}},
		{"a lost pattern", scaffold + marked, scaffold, []string{"removed pattern marked", "2 merged 2:1 marked", "2 kept"}},
		{"another pattern of that name", scaffold + marked, scaffold + edit(t, marked, "c{p}", "c{u}"),
			[]string{"changed pattern marked definition", "4 rate changed 1:1", "2 kept"}},
		{"a new state", scaffold + marked, edit(t, scaffold, "u, p", "u, p, q") + marked, []string{"added state S.c~q", "2 new 0:1", "6 kept"}},
		{"a new partner", scaffold, scaffold + "%agent: C(s)\nS(b[.]), C(s[.]) -> S(b[1]), C(s[1]) @ 1\n", []string{
			"added agent C", "added site C.s", "added bond C.s - S.b", "added kinetic rule S(b[.]), C(s[.]) -> S(b[1]), C(s[1])", "1 new 0:1", "1 rewritten 1:1", "3 kept"}},
		{"a lost generator", scaffold + "'flip' S(c{u}) <-> S(c{p}) @ Arrhenius(0, 0)\n", scaffold, []string{"removed generator flip", "1 gone 1:0", "4 kept"}},
		{"amounts", scaffold, edit(t, scaffold, "5 S(), A()", "6 A(), B()"), []string{
			"changed initial state A(s[.]) amount", "added initial state B(s[.])", "removed initial state S(a[.], b[.], c{u}[.])", "4 kept"}},
		{"a non-linear energy", scaffold + crowding, scaffold + edit(t, crowding, "^2", "^3"), []string{"changed pattern crowd cost", "2 rate changed 1:1", "2 kept"}},
		{"a non-linear energy respelt", scaffold + crowding, scaffold + "%energy: 'crowd' @ |A(s[1]), S(a[1])|^2 * 'base'\n", []string{"4 kept"}},
		{"a cost that an intervention moves", scaffold + switching, edit(t, scaffold, "@ 'cost'", "@ 'k'") + switching,
			[]string{"changed pattern both cost", "2 rate changed 1:1", "2 kept"}},
		{"a repeated site", dimer, edit(t, dimer, "  R(l,d)\n", "  R(l,d,s,s)\n", "R(l,d) 300", "R(l,d,s,s) 300"), []string{
			"added site R.s", "added initial state R(d,l,s,s)", "removed initial state R(d,l)", "6 kept"}},
		{"molecularity", dimer, edit(t, dimer, "R(l) + L(r) <->", "R(l).L(r) <->"), []string{"changed generator bind setting", "6 kept"}},
	} {
		if got := outline(compareTexts(t, c.before, c.after)); !slices.Equal(got, c.want) {
			t.Errorf("%s:\n got %q\nwant %q", c.name, got, c.want)
		}
	}
}

func TestDiffGivesValues(t *testing.T) {
	d := compareTexts(t, scaffold, edit(t, scaffold, "'base' 1", "'base' 3"))
	if want := (Change{"pattern", Changed, "both", "cost", "'cost' = 2", "'cost' = 6"}); d.Changes[2] != want {
		t.Errorf("got %+v, want %+v", d.Changes[2], want)
	}
	r := d.Rules[0]
	for i, rate := range []*float64{r.Before[0].Forward, r.Before[0].Reverse, r.After[0].Forward, r.After[0].Reverse} {
		if want := math.Exp([]float64{-1, 1, -3, 3}[i]); math.Abs(*rate-want) > 1e-12 {
			t.Errorf("rate %d is %v, want %v", i, *rate, want)
		}
	}
}

func TestDiffAcrossNotations(t *testing.T) {
	f := newFixture(t)
	f.ingest("dimer", sample(t, "dimer.bngl"))
	f.ingest("twin", dimerInKappa, edit(t, dimerInKappa, "R(d[1]) @ 3", "R(d[1]) @ 6"))
	d, err := f.Diff(t.Context(), ref("dimer"), ref("twin@1"))
	check(t, err)
	got := slices.DeleteFunc(outline(d), func(line string) bool {
		return strings.HasPrefix(line, "removed variable") || strings.HasPrefix(line, "removed statement")
	})
	if want := []string{"changed model notation", "renamed generator pair", "changed generator pair Ea", "6 kept"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
	// The same number is twice the energy in Kappa.
	d, err = f.Diff(t.Context(), ref("dimer"), ref("twin"))
	check(t, err)
	if got := outline(d); !slices.Contains(got, "changed pattern dimer cost") || !slices.Contains(got, "3 rate changed 1:1") || d.After.Number != 2 {
		t.Errorf("got %q", got)
	}
}
