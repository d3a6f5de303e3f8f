package web

import (
	"math"
	"net/http"
	"slices"
	"strings"
	"testing"

	"github.com/catalog/catalog/internal/testkit"
	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/schema/model"
)

// The first drug binds a dimer 10 times tighter than a monomer, and the second 50 times weaker.
const dimers = `begin molecule types
R(d,i,s~u~p)
I(r)
end molecule types
begin seed species
R(d,i,s~u) 1
I(r) 1
end seed species
begin energy patterns
R(i!1).I(r!1) ln(0.25)
R(d!1).R(d!1,i!2).I(r!2) -ln(10)
I(r!3).R(d!1,i!3).R(d!1,i!2).I(r!2) ln(500)
R(s~p,i!+) 1
end energy patterns
begin reaction rules
drug: R(i) + I(r) <-> R(i!1).I(r!1) Arrhenius(0, -ln(3))
pair: R(d) + R(d) <-> R(d!1).R(d!1) Arrhenius(0.5, 0)
end reaction rules
`

// rulesOf returns those of the first generator, the plainest first.
func rulesOf(t *testing.T, text string) []*refinedRule {
	t.Helper()
	m := testkit.Read(t, text)
	plan, err := refine.Refine(t.Context(), m, refine.Options{})
	if err != nil {
		t.Fatal(err)
	}
	use := plan.Uses[0]
	return newModelView(m, plan, links{}, nil).plannedRules(use, use.Refinement.Rules)
}

func TestTheSecondDrugBindsWeaker(t *testing.T) {
	rules := rulesOf(t, dimers)
	table := newRuleTable(rules, rules[0])
	want := []struct {
		title, effect string
		k             float64
	}{
		{"R.d is free; R.s is u", "the same", 4},
		{"1st R.d is bound to 2nd R; 1st R.s is u; 2nd R.i is free", "10× tighter", 40},
		{"1st R.d is bound to 2nd R; 1st R.s is u; 2nd R.i is bound", "50× weaker", 0.08},
	}
	if len(table.Rows) != 2*len(want) {
		t.Fatalf("got %d rows", len(table.Rows))
	}
	near := func(got quantity, want float64) bool { return got.known && math.Abs(got.number/want-1) < 1e-9 }
	for i, w := range want {
		row := table.Rows[i]
		if row.Rule.Title() != w.title || row.Fold != w.effect || row.Rule.CannotFire != "" {
			t.Errorf("row %d is %q, %q, %q", i, row.Rule.Title(), row.Fold, row.Rule.CannotFire)
		}
		forward, reverse := row.Export.Forward.quantity, row.Export.Reverse.quantity
		if row.K != number(w.k) || !near(forward, 3) || !near(reverse, 3/w.k) || !near(row.DeltaE, -math.Log(w.k)) {
			t.Errorf("row %d has K %s, rates %g and %g, ΔE %g", i, row.K, forward.number, reverse.number, row.DeltaE.number)
		}
		if unreached := rules[len(want)+i]; !strings.Contains(unreached.CannotFire, "reached from the initial state") {
			t.Errorf("%q can fire", unreached.Title())
		}
	}
	if got := newRuleTable(rules, rules[1]).Rows[2].Fold; got != "500× weaker" {
		t.Errorf("against the first drug, the second is %q", got)
	}
}

func TestWhatVariesHasNoNumber(t *testing.T) {
	rules := rulesOf(t, `%agent: X(s{u, p})
%energy: 'crowding' @ 0.1 * |X(s{p})|^2
'light' X(s{u}) <-> X(s{p}) @ Arrhenius(0.5, 0)
`)
	row := newRuleTable(rules, rules[0]).Rows[0]
	allVary := row.K == varies && row.Export.Forward.Value == varies
	if row.Rule.Title() != "Any context" || !allVary || row.Fold != "" || row.Rule.CannotFire != "" {
		t.Errorf("got %+v", row)
	}
}

// The mixed rule stands for two mirror images, at ΔE = −4 and φ = 1/2. BNGL's reactants can match
// either way round, so its exported rate is exp(2) = 7.389. Kappa's is twice that.
func TestEachPageHasTheExportedRate(t *testing.T) {
	s := newSite(t)
	for _, c := range []struct{ name, path, forward, reverse, wrong string }{
		{"bngl", "testdata/homodimer.bngl", "7.389", "0.1353", "14.78"},
		{"kappa", "testdata/homodimer.ka", "14.78", "0.2707", "7.389"},
	} {
		s.ingest(c.name, c.path)
		text := source(t, c.path).Text
		mixed := rulesOf(t, text)[1]
		id := refine.ShortID(mixed.ID)
		plain := testkit.Plain(t, testkit.Read(t, text))
		exported := plain.Rules[slices.IndexFunc(plain.Rules, func(r *model.Rule) bool { return r.Name == "pair "+id })]
		if rate, _ := plain.Env().Eval(exported.Rate); number(rate) != c.forward {
			t.Fatalf("%s exports %g", c.name, rate)
		}
		pages := map[string]string{"report": read(t, reportOf(t, text)).text}
		for _, view := range []string{"/rules/" + id, "/generator?generator=pair", "/balances"} {
			pages[view], _ = s.get("/model/"+c.name+view, http.StatusOK)
		}
		for view, page := range pages {
			page = strings.ReplaceAll(page, "7.389× tighter", "")
			if !strings.Contains(page, c.forward) || !strings.Contains(page, c.reverse) || strings.Contains(page, c.wrong) {
				t.Errorf("%s, %s: want the rates %s and %s, and not %s", c.name, view, c.forward, c.reverse, c.wrong)
			}
		}
	}
}

func TestARateThatDependsOnTheCompartmentIsGivenForEach(t *testing.T) {
	s := reportOf(t, `begin compartments
Out 3 1
PM 2 1 Out
In 3 1 PM
end compartments
begin molecule types
A(s~u~p)
end molecule types
begin seed species
@Out:A(s~u) 1
@In:A(s~u) 1
end seed species
begin energy patterns
@In:A(s~p) 2
end energy patterns
begin reaction rules
flip: A(s~u) <-> A(s~p) Arrhenius(0.5, 0)
end reaction rules
`)
	read(t, s).says(t, "| varies | varies | varies | varies |",
		"@Out:A(s~u) <-> @Out:A(s~p) rates 1, 1", "@In:A(s~u) <-> @In:A(s~p) rates 0.3679, 2.718")
}

// Only A(s~p,t~p) has a cost that depends on its place. A(r~p) costs the same in both volumes.
func TestAChangeOfEnergyIsGivenWhereNoCompartmentAltersIt(t *testing.T) {
	s := reportOf(t, `begin compartments
Out 3 1
In 3 1
end compartments
begin seed species
@Out:A(r~u,s~u,t~u) 1
@In:A(r~u,s~u,t~p) 1
end seed species
begin energy patterns
A(s~p,t~u) 3
A(s~p,t~p)@In 2
A(r~p)@In 5
A(r~p)@Out 5
end energy patterns
begin reaction rules
flip: A(s~u) <-> A(s~p) Arrhenius(0, 0)
turn: A(r~u) <-> A(r~p) Arrhenius(0, 0)
end reaction rules
`)
	read(t, s).says(t, "| 3 | 1 | 20.09 | 0.04979 |", "| varies | varies | varies | varies |", "| 5 | 1 | 148.4 | 0.006738 |")
}
