package ssa_test

import (
	"fmt"
	"testing"

	"github.com/catalog/catalog/internal/testkit"
	"github.com/catalog/catalog/refine/ssa"
)

// hub is a model in which one ligand binds each of n targets, so that it is in n reactions.
func hub(n int) string {
	var seeds, rules []string
	for i := range n {
		seeds = append(seeds, fmt.Sprintf("T%d(l) 10", i))
		rules = append(rules, fmt.Sprintf("L(t) + T%d(l) <-> L(t!1).T%[1]d(l!1) %g, 1", i, 0.2/float64(n)))
	}
	seeds = append(seeds, fmt.Sprint("L(t) ", 10*n))
	return testkit.Block("seed species", seeds...) + testkit.Block("reaction rules", rules...)
}

// The time for an event should grow as the logarithm of the number of reactions.
func BenchmarkEventsAtAHub(b *testing.B) {
	for _, n := range []int{4, 64, 1024} {
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			r := planner(ssa.NewPlan).runner(b, hub(n))
			events := 0
			for seed := 0; b.Loop(); seed++ {
				check(b, r.run(1e4/float64(n), seed))
				events += r.Events()
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(events), "ns/event")
		})
	}
}
