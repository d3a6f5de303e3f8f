package audit_test

import (
	"flag"
	"testing"

	"github.com/catalog/catalog/internal/testkit"
	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/refine/audit"
	"github.com/catalog/catalog/schema/model"
)

var seeds = flag.Uint64("seeds", 60, "the number of random models in each notation")

// randomRules returns the plain rules of a random energy model, or nil if those are many.
func randomRules(t *testing.T, notation model.Notation, seed uint64) *model.Model {
	r := testkit.NewRandom(seed, testkit.RandomOptions{Notation: notation, Nonlinear: true})
	for range 3 {
		r.AddGenerators(r.Rule(1, 0.2))
		r.AddInit(r.Species(2), 2)
	}
	r.AddEnergy(r.Pattern(3, 0.4))
	if r.Model.Complete() != nil {
		return nil
	}
	plan, err := refine.Refine(t.Context(), r.Model, refine.Options{MaxExtensions: 40})
	if err != nil {
		return nil
	}
	plain, err := plan.Plain(t.Context())
	if err != nil || len(plain.Rules) == 0 {
		return nil
	}
	return plain
}

// A proof from complexes of two agents must not be contradicted among larger ones.
func TestProofsAreSound(t *testing.T) {
	proved, refuted := 0, 0
	for _, notation := range []model.Notation{model.Kappa, model.BNGL} {
		for seed := range *seeds {
			m := randomRules(t, notation, seed)
			if m == nil {
				continue
			}
			for _, factor := range []float64{1, 3} {
				rule := m.Rules[seed%uint64(len(m.Rules))]
				rule.Rate = model.Product(model.Num(factor), rule.Rate)
				small := run(t, m, audit.Options{MaxAgents: 2, MaxSpecies: 300})
				large := run(t, m, audit.Options{MaxAgents: 5, MaxSpecies: 300})
				if small.Verdict == audit.Holds && large.Verdict == audit.Violated {
					t.Errorf("%s, seed %d, factor %v: proved, and then violated\n%s",
						notation, seed, factor, testkit.Describe(m))
				}
				if small.Basis == audit.Refinement {
					proved++
				}
				if small.Verdict == audit.Unknown && large.Verdict == audit.Violated {
					refuted++
				}
			}
		}
	}
	t.Logf("%d proved; %d violated among larger complexes only", proved, refuted)
	if proved == 0 || refuted == 0 {
		t.Error("the models do not put the proof to the test")
	}
}
