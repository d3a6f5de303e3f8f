package verify_test

import (
	"errors"
	"flag"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/catalog/catalog/internal/testkit"
	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/refine/verify"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/notation"
)

var randomModels = flag.Uint64("models", 220, "how many random models to refine in each notation")

func TestRefinerOnRandomModels(t *testing.T) {
	for _, n := range []model.Notation{model.Kappa, model.BNGL} {
		t.Run(string(n), func(t *testing.T) {
			var checked uint64
			for seed := range *randomModels {
				if checkRandomModel(t, n, seed) {
					checked++
				}
			}
			t.Logf("checked %d models", checked)
			if checked < *randomModels*2/3 {
				t.Errorf("the refiner took only %d of %d models", checked, *randomModels)
			}
		})
	}
}

// checkRandomModel reports whether the refiner took the model.
func checkRandomModel(t *testing.T, n model.Notation, seed uint64) bool {
	r := testkit.NewRandom(seed, testkit.RandomOptions{Notation: n, Nonlinear: true, Catalysts: 0.1})
	for range 1 + seed%2 {
		r.AddGenerators(r.Rule(1+r.IntN(2), 0.25))
	}
	for range 1 + seed%3 {
		r.AddEnergy(r.Pattern(3, 0.4))
	}
	m := r.Model
	if err := m.Complete(); err != nil {
		t.Fatalf("seed %d: %v\n%s", seed, err, testkit.Describe(m))
	}
	plan, err := refine.Refine(t.Context(), m, refine.Options{MaxExtensions: 400})
	var plain *model.Model
	if err == nil {
		if seed%5 == 0 {
			plan = plan.Uncompressed()
		}
		plain, err = plan.Plain(t.Context())
	}
	var limit *refine.LimitError
	var refused model.Diagnostics
	if errors.As(err, &limit) || errors.As(err, &refused) {
		return false
	}
	if err != nil {
		t.Fatalf("seed %d: %v\n%s", seed, err, testkit.Describe(m))
	}
	var text strings.Builder // what a simulator is given
	err = notation.Write(&text, plain)
	if err == nil {
		plain, err = notation.ReadAs(n, &model.Source{Text: text.String()})
	}
	if err != nil {
		t.Errorf("seed %d: %v\n%s", seed, err, testkit.Describe(m))
		return true
	}
	report, err := verify.Verify(t.Context(), m, plain, verify.Options{Seed: seed, Mixtures: 100, States: 12})
	if err != nil {
		t.Errorf("seed %d: %v\n%s", seed, err, testkit.Describe(m))
	} else if !report.OK() && !hasNoEquilibrium(plan, report) {
		t.Errorf("seed %d:\n%s%s", seed, testkit.Describe(m), describe(report.Counterexamples[0]))
	}
	return true
}

// hasNoEquilibrium reports whether the rules do just what the generators do, and the refiner
// warned that the symmetry factors of those leave them no equilibrium.
func hasNoEquilibrium(plan *refine.Plan, report *verify.Report) bool {
	isCycle := func(warning *model.Diagnostic) bool { return strings.Contains(warning.Cause, "no equilibrium") }
	return slices.ContainsFunc(plan.Warnings, isCycle) && report.Holds(verify.Exhaustive) &&
		report.Holds(verify.Exclusive) && report.Holds(verify.Generated) && report.Holds(verify.Kinetics)
}

// One generator makes a molecule and the other two, at factors that no energy reconciles.
func TestRandomModelWithNoEquilibrium(t *testing.T) {
	if !checkRandomModel(t, model.BNGL, 959) {
		t.Error("the refiner refused it")
	}
}

func describe(c *verify.Counterexample) string {
	if c.Transition == nil {
		return fmt.Sprintf("%v: %v has the log-probability %g for %g", c.Breaks, c.Mixture, c.Found, c.Demanded)
	}
	text := fmt.Sprintf("%v: %v to %v, ΔE %g, log-rate %g for %g",
		c.Breaks, c.Mixture, c.Result, c.EnergyChange, c.Found, c.Demanded)
	for _, f := range c.Rules {
		text += fmt.Sprintf("\n  by %v to %v (reverse: %v) at %g", f.Rule.Left, f.Rule.Right, f.Reverse, f.LogRate)
	}
	return text
}
