package query

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/catalog/catalog/internal/testkit"
)

// outline has a line for each change, and then one for each fate with its count.
func outline(d *Diff) []string {
	var lines []string
	for _, c := range d.Changes {
		lines = append(lines, strings.Join(strings.Fields(fmt.Sprintln(c.Change, c.Kind, c.Name, c.Field)), " "))
	}
	fates := map[string]int{}
	for _, r := range d.Rules {
		fates[fmt.Sprintf("%s %d:%d", r.Fate, len(r.Before), len(r.After))]++
	}
	for fate, count := range fates {
		lines = append(lines, fmt.Sprint(count, " ", fate))
	}
	return append(lines, fmt.Sprint(d.Kept, " kept"))
}

func TestDiffAcrossNotations(t *testing.T) {
	f := newFixture(t)
	f.ingest("dimer", sample(t, "dimer.bngl"))
	f.ingest("twin", dimerInKappa, testkit.Edit(t, dimerInKappa, "R(d[1]) @ 3", "R(d[1]) @ 6"))
	d, err := f.Diff(t.Context(), ref("dimer"), ref("twin@1"))
	check(t, err)
	got := slices.DeleteFunc(outline(d), func(line string) bool {
		return strings.HasPrefix(line, "removed variable") || strings.HasPrefix(line, "removed statement")
	})
	want := []string{"changed model notation", "renamed generator pair", "changed generator pair Ea", "6 kept"}
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
	// The same number is twice the energy in Kappa.
	d, err = f.Diff(t.Context(), ref("dimer"), ref("twin"))
	check(t, err)
	got = outline(d)
	costAndRates := slices.Contains(got, "changed pattern dimer cost") && slices.Contains(got, "3 rate changed 1:1")
	if !costAndRates || d.After.Number != 2 {
		t.Errorf("got %q", got)
	}
}
