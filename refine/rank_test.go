package refine_test

import (
	"math"
	"testing"

	"github.com/catalog/catalog/internal/testkit"
	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/schema/model"
)

func allRates(t *testing.T, plan *refine.Plan) []float64 {
	t.Helper()
	var rates []float64
	for _, use := range plan.Uses {
		for _, rule := range use.Refinement.Rules {
			forward, reverse := plan.Rates(use, rule.Balance)
			for _, e := range []*model.Expr{forward, reverse} {
				value, err := plan.Model.Env().Eval(e)
				if err != nil {
					t.Fatal(err)
				}
				rates = append(rates, value)
			}
		}
	}
	return rates
}

func TestUnfittableShiftsChangeNoRate(t *testing.T) {
	shifted := 0
	randomPlans(t, func(_ *testkit.Random, m *model.Model, plan *refine.Plan) {
		rank, shifts, _ := plan.Rank(t.Context())
		if rank+len(shifts) != len(m.Energies) {
			t.Errorf("rank %d and %d shifts, for %d costs", rank, len(shifts), len(m.Energies))
		}
		before := allRates(t, plan)
		for _, shift := range shifts {
			if len(shift) > 1 {
				shifted++
			}
			for _, move := range shift {
				multiple, _ := move.Multiple.Float64()
				move.Energy.Cost = model.Num(move.Energy.Cost.Value + multiple)
			}
		}
		for i, after := range allRates(t, plan) {
			if math.Abs(after/before[i]-1) > 1e-9 {
				t.Errorf("a rate went from %g to %g", before[i], after)
			}
		}
	})
	if shifted < 10 {
		t.Errorf("only %d shifts of several costs", shifted)
	}
}

func TestKineticsCanMakeACostFittable(t *testing.T) {
	const text = `%agent: A(f{u, p})
%energy: 'off' A(f{u}) @ 1
%energy: 'on' A(f{p}) @ 2
'flip' A(f{u}) <-> A(f{p}) @ Arrhenius(0.5, 0)
`
	for extra, want := range map[string]int{"": 1, "%kinetics: 'flip' 'on' 'on' 1\n": 0} {
		rank, shifts, _ := refineText(t, text+extra).Rank(t.Context())
		if rank != 1 || len(shifts) != want {
			t.Errorf("with %q: rank %d, shifts %v", extra, rank, shifts)
		}
	}
}
