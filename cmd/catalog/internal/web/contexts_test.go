package web_test

import (
	"math"
	"testing"

	"github.com/catalog/catalog/cmd/catalog/internal/web"
	"github.com/catalog/catalog/internal/testkit"
	"github.com/catalog/catalog/refine"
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

func tableOf(t *testing.T, text string) *web.ContextTable {
	t.Helper()
	m := testkit.Read(t, text)
	plan, err := refine.Refine(t.Context(), m, refine.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return web.ContextsOf(plan, plan.Uses[0], web.Reach(m))
}

func TestTheSecondDrugBindsWeaker(t *testing.T) {
	table := tableOf(t, dimers)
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
	near := func(got *float64, want float64) bool { return math.Abs(*got/want-1) < 1e-9 }
	for i, w := range want {
		row := table.Rows[i]
		if row.Title != w.title || table.Effect(row) != w.effect || row.CannotFire != "" {
			t.Errorf("row %d is %q, %q, %q", i, row.Title, table.Effect(row), row.CannotFire)
		}
		if !near(row.K, w.k) || !near(row.Forward, 3) || !near(row.Reverse, 3/w.k) || !near(row.DeltaE, -math.Log(w.k)) {
			t.Errorf("row %d has K %g, rates %g and %g, ΔE %g", i, *row.K, *row.Forward, *row.Reverse, *row.DeltaE)
		}
		if unreached := table.Rows[len(want)+i]; unreached.CannotFire != web.Unreachable {
			t.Errorf("%q can fire", unreached.Title)
		}
	}
	table.CompareWith(&table.Rows[1])
	if got := table.Effect(table.Rows[2]); got != "500× weaker" {
		t.Errorf("against the first drug, the second is %q", got)
	}
}

func TestWhatVariesHasNoNumber(t *testing.T) {
	table := tableOf(t, `%agent: X(s{u, p})
%energy: 'crowding' @ 0.1 * |X(s{p})|^2
'light' X(s{u}) <-> X(s{p}) @ Arrhenius(0.5, 0)
`)
	row := table.Rows[0]
	if row.Title != "Any context" || row.K != nil || row.Forward != nil || table.Effect(row) != "" || row.CannotFire != "" {
		t.Errorf("got %+v", row)
	}
}
