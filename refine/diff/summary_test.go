package diff

import (
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/catalog/catalog/internal/peers"
	"github.com/catalog/catalog/internal/testkit"
	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

func countRules(plan *refine.Plan) int {
	count := 0
	for _, use := range plan.Uses {
		count += len(use.Refinement.Rules)
	}
	return count
}

// requireEachRuleOnce checks that the tally and the groups account for each rule of both models.
func requireEachRuleOnce(t *testing.T, before, after string) *Result {
	t.Helper()
	d := compareTexts(t, before, after)
	tally := d.Summary.Rules
	paired := tally.Kept + tally.RateChanged + tally.Rewritten
	earlier := paired + tally.Split.Before + tally.Merged.Before + tally.Regrouped.Before + tally.Gone
	later := paired + tally.Split.After + tally.Merged.After + tally.Regrouped.After + tally.Fresh
	listedBefore, listedAfter := map[sitegraph.Key]int{}, map[sitegraph.Key]int{}
	for _, g := range d.Groups {
		for _, rule := range g.Before {
			listedBefore[rule.ID]++
		}
		for _, rule := range g.After {
			listedAfter[rule.ID]++
		}
	}
	for side, listed := range []map[sitegraph.Key]int{listedBefore, listedAfter} {
		want := countRules(refined(t, []string{before, after}[side]))
		counts := [][]int{{earlier, tally.Before}, {later, tally.After}}[side]
		if counts[0] != want || counts[1] != want || len(listed)+d.Kept != want {
			t.Errorf("side %d has %d rules, but %d are listed, and the tally is %+v", side, want, len(listed), tally)
		}
		for id, times := range listed {
			if times > 1 {
				t.Errorf("rule %s is listed %d times", id, times)
			}
		}
	}
	return d
}

func TestRegroupedRulesCountOnce(t *testing.T) {
	const rest = "%agent: S(a, b{u, p}, c{u, p})\n" +
		"'bind' S(a[.]), A(s[.]) <-> S(a[1]), A(s[1]) @ Arrhenius(0.5, 0)\n%agent: A(s)\n"
	d := requireEachRuleOnce(t, "%energy: 'b' S(a[_], b{p}) @ 1\n"+rest, "%energy: 'c' S(a[_], c{p}) @ 1\n"+rest)
	want := Tally{Before: 2, After: 2, Regrouped: Recast{Before: 2, After: 2}}
	if d.Summary.Rules != want || len(d.Summary.Generators) != 1 || !slices.Equal(d.Groups[0].By, []string{"c", "b"}) {
		t.Errorf("got %+v, by %v", d.Summary, d.Groups[0].By)
	}
	requireEachRuleOnce(t, scaffold, scaffold+marked)
	requireEachRuleOnce(t, scaffold+marked, scaffold)
}

func TestSummaryCountsEachDeclarationOnce(t *testing.T) {
	after := testkit.Edit(t, scaffold,
		"'base' 1", "'base' 3", "'both'", "'pair'", "'bind A'", "'dock'", "c{u, p}", "c{u, p, q}")
	after += "%agent: N(s, x{on, off})\n'hold' N(s[.]), B(s[.]) -> N(s[1]), B(s[1]) @ 1\n%obs: 'n' |N()|\n"
	summary := compareTexts(t, scaffold, after).Summary
	var got []string
	for _, s := range summary.Sections {
		got = append(got, fmt.Sprint(s))
	}
	want := []string{
		"{agents [N] [] [] [] []}", "{states [S.c~q] [] [] [] []}", "{bonds [B.s - N.s] [] [] [] []}",
		"{patterns [] [] [] [pair] []}", "{generators [] [] [] [] [dock]}", "{kinetic rules [hold] [] [] [mark] []}",
		"{observables [n] [] [] [] []}", "{parameters [] [] [] [base cost] []}",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got\n%s\nwant\n%s", strings.Join(got, "\n"), strings.Join(want, "\n"))
	}
}

func TestContactMarksWhatCameAndWent(t *testing.T) {
	contact := compareTexts(t, "%init: 1 A(x[1], y{u}), B(x[1])", "%init: 1 A(x[1], y{p}), C(x[1])").Summary.Contact
	var got []string
	for s := range sitegraph.SiteType(contact.Union.NumSiteTypes()) {
		got = append(got, fmt.Sprintf("%s:%s,%s",
			contact.Union.FullName(s), contact.Agent(contact.Union.Owner(s)), contact.Site(s)))
		for _, state := range contact.Union.States(s) {
			got = append(got, fmt.Sprintf("~%s:%s", state, contact.State(s, state)))
		}
		for _, partner := range contact.Union.Partners(s) {
			got = append(got, fmt.Sprintf("!%s", contact.Bond(s, partner)))
		}
	}
	const want = "A.x:, !removed !added A.y:, ~p:added ~u:removed B.x:removed,removed !removed C.x:added,added !added"
	if strings.Join(got, " ") != want || !contact.Differs() ||
		compareTexts(t, scaffold, scaffold+marked).Summary.Contact.Differs() {
		t.Errorf("got %s", got)
	}
}

func TestCostOfAPatternInACompartmentChangesRates(t *testing.T) {
	const text = "begin compartments\nOut 3 1\nWall 2 1 Out\nIn 3 1 Wall\nend compartments\n" +
		"begin species\nA(x~U)@In 1\nA(x~U)@Out 1\n" +
		"end species\nbegin energy patterns\ne: A(x~P)@In 1\nend energy patterns\n" +
		"begin reaction rules\nflip: A(x~U) <-> A(x~P) Arrhenius(0, 0)\nend reaction rules\n"
	for edited, want := range map[string]string{"A(x~P)@In 2": "cost", "A(x~P)@Out 1": "definition"} {
		d := compareTexts(t, text, testkit.Edit(t, text, "A(x~P)@In 1", edited))
		if len(d.Changes) != 1 || d.Changes[0].Field != want || d.Summary.Rules.RateChanged != 1 {
			t.Errorf("%s: got %+v and %+v", edited, d.Changes, d.Summary.Rules)
		}
	}
}

// forwardRates returns the forward rate of each reversible rule, in order of size.
func forwardRates(t *testing.T, m *model.Model) []float64 {
	t.Helper()
	var rates []float64
	env := m.Env()
	for _, rule := range m.Rules {
		if rule.Reverse == nil {
			continue
		}
		rate, err := env.Eval(rule.Rate)
		check(t, err)
		rates = append(rates, rate)
	}
	slices.Sort(rates)
	return rates
}

func TestRulesOfMARMCountOnceAndAreValidBNGL(t *testing.T) {
	read := func(name string) string {
		return testkit.Text(t, filepath.Join(peers.Corpus(t), "energy-bngl", name))
	}
	before, after := read("MARM1.bngl"), read("MARM2.bngl")
	d := requireEachRuleOnce(t, before, after)
	var lines []string
	for _, g := range d.Groups {
		for _, rule := range g.Before {
			lines = append(lines, rule.Plain...)
		}
	}
	// No rule is kept, so the lines are all the plain rules of the generators.
	generators := testkit.Read(t, before)
	generators.Rules = generators.Generators()
	want := forwardRates(t, testkit.Plain(t, generators))
	got := forwardRates(t, testkit.Read(t, "begin reaction rules\n"+strings.Join(lines, "\n")+"\nend reaction rules\n"))
	if !slices.EqualFunc(got, want, func(a, b float64) bool { return math.Abs(a-b) <= 1e-5*b }) {
		t.Errorf("got the rates %v, want %v", got, want)
	}
}
