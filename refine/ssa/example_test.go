package ssa_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/catalog/catalog/refine/kinetics"
	"github.com/catalog/catalog/refine/network"
	"github.com/catalog/catalog/refine/ssa"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/notation"
)

// Each of 100 molecules outlives one mean lifetime with a chance of 1/e.
func Example() {
	must := func(err error) {
		if err != nil {
			log.Fatal(err)
		}
	}
	ctx := context.Background()
	source, err := model.ReadSource("decay.ka", strings.NewReader("%agent: A()\n%init: 100 A()\nA() -> . @ 1\n"))
	must(err)
	m, err := notation.Read(source)
	must(err)
	n, err := network.Generate(ctx, m, network.Options{})
	must(err)
	n, err = n.WithExactCounts()
	must(err)
	system, err := kinetics.Compile(n)
	must(err)
	values := system.NewValues()
	must(values.Update())
	seeds := make([]float64, len(n.Species))
	values.Seeds(seeds)

	const runs, until = 2000, 1
	process := ssa.NewPlan(system).NewProcess(values)
	total := 0.0
	for seed := range uint64(runs) {
		must(process.Start(seeds, until, seed))
		must(process.Advance(ctx, until))
		total += process.Amounts()[0]
	}
	fmt.Printf("%.0f are left on average\n", total/runs)
	// Output: 37 are left on average
}
