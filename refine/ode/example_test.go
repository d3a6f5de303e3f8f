package ode_test

import (
	"fmt"
	"log"

	"github.com/catalog/catalog/refine/ode"
)

// absorption is a drug that passes fast from the gut to the blood, and is slowly cleared.
type absorption struct{}

func (absorption) Derivative(_ float64, y, dy []float64) {
	dy[0] = -100 * y[0]
	dy[1] = 100*y[0] - y[1]
}

func (absorption) Jacobian(_ float64, _, entries []float64) { copy(entries, []float64{-100, 100, -1}) }

func ExampleSolver() {
	const end = 3
	s := ode.NewSolver(absorption{}, ode.NewPattern(2, [][]int32{{0}, {0, 1}}))
	y := []float64{1, 0}
	s.Start(0, y, end, ode.Options{Rtol: 1e-8, Atol: 1e-8, NonNegative: true})
	for t := 1.0; t <= end; t++ {
		for s.Time() < t {
			if err := s.Step(end); err != nil {
				log.Fatal(err)
			}
		}
		s.At(t, y)
		fmt.Printf("%g: %.3g\n", t, y)
	}
	// Output:
	// 1: [3.72e-44 0.372]
	// 2: [1.38e-87 0.137]
	// 3: [5.15e-131 0.0503]
}
