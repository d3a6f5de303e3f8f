package simulate_test

import (
	"context"
	"fmt"
	"log"

	"github.com/catalog/catalog/refine/network"
	"github.com/catalog/catalog/refine/simulate"
	"github.com/catalog/catalog/schema/kappa"
	"github.com/catalog/catalog/schema/model"
)

// bindingNetwork is that of a receptor and a dose of its ligand.
func bindingNetwork() *network.Network {
	m, err := kappa.Read(&model.Source{Name: "binding.ka", Text: `
%agent: R(l)
%agent: L(r)
%var: 'dose' 1
%init: 1 R()
%init: 'dose' L()
%obs: 'Bound' |R(l[_])|
R(l[.]), L(r[.]) <-> R(l[1]), L(r[1]) @ 2, 1
`})
	if err != nil {
		log.Fatal(err)
	}
	n, err := network.Generate(context.Background(), m, network.Options{})
	if err != nil {
		log.Fatal(err)
	}
	return n
}

func ExampleSimulator_Run() {
	s, err := simulate.New(bindingNetwork(), simulate.Options{Time: 1, Points: 2})
	if err != nil {
		log.Fatal(err)
	}
	course, err := s.Run(context.Background(), nil, nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s at %g: %.4f\n", course.Names[0], course.Times, course.Values[0])
	// Output: Bound at [0 0.5 1]: [0.0000 0.4114 0.4811]
}

func ExampleSweep() {
	s, err := simulate.New(bindingNetwork(), simulate.Options{Steady: true})
	if err != nil {
		log.Fatal(err)
	}
	settings, err := simulate.Cross([]simulate.Setting{nil}, "dose", []float64{0.1, 1, 10})
	if err != nil {
		log.Fatal(err)
	}
	err = simulate.Sweep(context.Background(), s, settings, nil, func(run simulate.Run) error {
		_, err := fmt.Printf("%s: %.4f\n", run.Setting, run.Last(0))
		return err
	})
	if err != nil {
		log.Fatal(err)
	}
	// Output:
	// dose = 0.1: 0.0652
	// dose = 1: 0.5000
	// dose = 10: 0.9477
}
