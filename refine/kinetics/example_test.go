package kinetics_test

import (
	"context"
	"fmt"
	"log"

	"github.com/catalog/catalog/refine/kinetics"
	"github.com/catalog/catalog/refine/network"
	"github.com/catalog/catalog/schema/kappa"
	"github.com/catalog/catalog/schema/model"
)

func ExampleCompile() {
	m, err := kappa.Read(&model.Source{Name: "binding.ka", Text: `
%agent: R(l)
%agent: L(r)
%var: 'kon' 1
%init: 10 R()
%init: 3 L()
R(l[.]), L(r[.]) <-> R(l[1]), L(r[1]) @ 'kon', 0.1
`})
	if err != nil {
		log.Fatal(err)
	}
	n, err := network.Generate(context.Background(), m, network.Options{})
	if err != nil {
		log.Fatal(err)
	}
	system, err := kinetics.Compile(n)
	if err != nil {
		log.Fatal(err)
	}
	values := system.NewValues()
	equations := kinetics.NewEquations(values)
	amounts, slopes := make([]float64, len(n.Species)), make([]float64, len(n.Species))
	for _, kon := range []float64{1, 2} {
		if err := values.Set("kon", kon); err != nil {
			log.Fatal(err)
		}
		if err := values.Update(); err != nil {
			log.Fatal(err)
		}
		values.Seeds(amounts)
		if err := equations.Load(0, amounts, 1e-8); err != nil {
			log.Fatal(err)
		}
		equations.Derivative(0, amounts, slopes)
		fmt.Println(amounts, slopes)
	}
	// Output:
	// [10 3 0] [-30 -30 30]
	// [10 3 0] [-60 -60 60]
}
