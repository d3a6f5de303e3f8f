package netfile_test

import (
	"context"
	"log"
	"os"

	"github.com/catalog/catalog/refine/network"
	"github.com/catalog/catalog/refine/network/netfile"
	"github.com/catalog/catalog/schema/bngl"
	"github.com/catalog/catalog/schema/model"
)

func ExampleWriteNet() {
	m, err := bngl.Read(&model.Source{Name: "receptor.bngl", Text: `
begin parameters
  kon 1
  koff 0.1
end parameters
begin compartments
  Out 3 20
  Wall 2 1 Out
end compartments
begin species
  R(l)@Wall 100
  L(r)@Out 50
end species
begin reaction rules
  bind: R(l) + L(r) <-> R(l!1).L(r!1) kon, koff
end reaction rules
`})
	if err != nil {
		log.Fatal(err)
	}
	n, err := network.Generate(context.Background(), m, network.Options{})
	if err != nil {
		log.Fatal(err)
	}
	if err := netfile.WriteNet(os.Stdout, n); err != nil {
		log.Fatal(err)
	}
	// Output:
	// # Created by catalog
	// begin parameters
	//     1 kon 1
	//     2 koff 0.1
	//     3 _rate_bind_1 kon/20
	// end parameters
	// begin species
	//     1 @Wall::R(l) 100
	//     2 @Out::L(r) 50
	//     3 @Wall::R(l!1).L(r!1)@Out 0
	// end species
	// begin reactions
	//     1 1,2 3 _rate_bind_1 #bind
	//     2 3 1,2 koff #_reverse_bind
	// end reactions
}
