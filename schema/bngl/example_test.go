package bngl_test

import (
	"fmt"
	"log"
	"os"

	"github.com/catalog/catalog/schema/bngl"
	"github.com/catalog/catalog/schema/model"
)

func Example() {
	m, err := bngl.Read(&model.Source{Name: "dimer.bngl", Text: `
begin reaction rules
  R(d) + R(d) <-> R(d!1).R(d!1)   Arrhenius(0.5, 2)
end reaction rules
begin energy patterns
  dimer: R(d!1).R(d!1)   -3
end energy patterns
`})
	if err != nil {
		log.Fatal(err)
	}
	generator := m.Generators()[0]
	fmt.Println(generator.Name, "has symmetry", generator.Symmetry())
	if err := bngl.Write(os.Stdout, m); err != nil {
		log.Fatal(err)
	}
	// Output:
	// bind_R_d_R_d has symmetry 2
	// begin model
	// begin molecule types
	//   R(d)
	// end molecule types
	// begin energy patterns
	//   dimer: R(d!1).R(d!1) -3
	// end energy patterns
	// begin reaction rules
	//   R(d) + R(d) <-> R(d!1).R(d!1) Arrhenius(0.5, 2)
	// end reaction rules
	// end model
}
