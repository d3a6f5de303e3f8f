package ssa_test

import (
	"fmt"
	"strings"
	"testing"

	"gonum.org/v1/gonum/mathext"

	"github.com/catalog/catalog/internal/testkit"
	"github.com/catalog/catalog/refine/kinetics"
	"github.com/catalog/catalog/refine/network"
	"github.com/catalog/catalog/refine/ssa"
)

// bngl returns a model with the species A() to D(), which the observables a to d count. Seeds has their
// amounts, with a $ before one that is fixed. A line with an equals sign is a function, and any other a rule.
func bngl(seeds string, lines ...string) string {
	amounts := append(strings.Fields(seeds), "0", "0", "0", "0")
	var types, species, observables, functions, rules []string
	for i, name := range []string{"A", "B", "C", "D"} {
		amount, isFixed := strings.CutPrefix(amounts[i], "$")
		seed := name + "() " + amount
		if isFixed {
			seed = "$" + seed
		}
		types = append(types, name+"()")
		species = append(species, seed)
		observables = append(observables, fmt.Sprintf("Molecules %s %s()", strings.ToLower(name), name))
	}
	for _, line := range lines {
		if strings.Contains(line, "() = ") {
			functions = append(functions, line)
		} else {
			rules = append(rules, line)
		}
	}
	return testkit.Block("molecule types", types...) + testkit.Block("seed species", species...) +
		testkit.Block("observables", observables...) + testkit.Block("functions", functions...) +
		testkit.Block("reaction rules", rules...)
}

// runner runs a model from its seeds.
type runner struct {
	*ssa.Process
	t       testing.TB
	network *network.Network
	seeds   []float64
}

// planner is a way to plan a system.
type planner func(*kinetics.System) *ssa.Plan

// inBothWays runs a test by the method for small networks, where that applies, and by the general one.
func inBothWays(t *testing.T, test func(*testing.T, planner)) {
	t.Run("small", func(t *testing.T) { test(t, ssa.NewPlan) })
	t.Run("grouped", func(t *testing.T) { test(t, ssa.NewGroupedPlan) })
}

func (plan planner) runner(t testing.TB, text string) *runner {
	t.Helper()
	n, err := network.Generate(t.Context(), testkit.Read(t, text), network.Options{})
	check(t, err)
	n, err = n.WithExactCounts()
	check(t, err)
	system, err := kinetics.Compile(n)
	check(t, err)
	values := system.NewValues()
	check(t, values.Update())
	r := &runner{Process: plan(system).NewProcess(values), t: t, network: n, seeds: make([]float64, len(n.Species))}
	values.Seeds(r.seeds)
	return r
}

func check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func (r *runner) run(until float64, seed int) error {
	if err := r.Start(r.seeds, until, uint64(seed)); err != nil {
		return err
	}
	return r.Advance(r.t.Context(), until)
}

// state is the amounts of the first four species.
type state [4]float64

func (r *runner) end(until float64, seed int) (s state) {
	r.t.Helper()
	check(r.t, r.run(until, seed))
	copy(s[:], r.Amounts())
	return s
}

func square(x float64) float64 { return x * x }

// checkDistribution applies Pearson's test to the outcomes of the seeds 0, 1, 2 and so on. The rare outcomes
// share a class. A right method fails it for one set of seeds in 100,000.
func checkDistribution[Outcome comparable](t *testing.T, runs int, chances map[Outcome]float64, draw func(seed int) Outcome) {
	t.Helper()
	const (
		leastExpected = 20
		significance  = 1e-5
	)
	seen := map[Outcome]float64{}
	for seed := range runs {
		outcome := draw(seed)
		if !(chances[outcome] > 0) {
			t.Fatalf("seed %d gives %v, which cannot happen", seed, outcome)
		}
		seen[outcome]++
	}
	var statistic, classes, rareSeen, rareExpected float64
	for outcome, chance := range chances {
		expected := chance * float64(runs)
		if expected < leastExpected {
			rareSeen += seen[outcome]
			rareExpected += expected
			continue
		}
		statistic += square(seen[outcome]-expected) / expected
		classes++
	}
	statistic += square(rareSeen-rareExpected) / max(rareExpected, leastExpected)
	if classes < 3 {
		t.Fatalf("only %g outcomes are common, so the test is too weak", classes)
	}
	if p := mathext.GammaIncRegComp(classes/2, statistic/2); p < significance {
		t.Errorf("chi-squared is %.1f over %g classes, with p = %.2g", statistic, classes+1, p)
	}
}
