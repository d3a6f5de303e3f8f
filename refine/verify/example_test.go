package verify_test

import (
	"context"
	"fmt"
	"log"

	"github.com/catalog/catalog/refine/verify"
	"github.com/catalog/catalog/schema/kappa"
	"github.com/catalog/catalog/schema/model"
)

// The rules forget that a dimer has two embeddings, and so costs twice 'e'.
func Example() {
	m, err := kappa.Read(&model.Source{Text: `
%var: 'e' -1
%energy: 'dimer' A(d[1]), A(d[1]) @ 'e'
'bind' A(d[.]), A(d[.]) <-> A(d[1]), A(d[1]) @ Arrhenius(0, 0)
`})
	if err != nil {
		log.Fatal(err)
	}
	rules, err := kappa.Read(&model.Source{Text: `
%var: 'e' -1
A(d[.]), A(d[.]) <-> A(d[1]), A(d[1]) @ 1, [exp] 'e'
`})
	if err != nil {
		log.Fatal(err)
	}
	report, err := verify.Verify(context.Background(), m, rules, verify.Options{})
	if err != nil {
		log.Fatal(err)
	}
	c := report.Counterexamples[0]
	fmt.Println(c.Breaks, "fail in", c.Mixture, "where ΔE is", c.EnergyChange)
	// Output: [kinetics balance] fail in A(d[1]), A(d[1]) where ΔE is 2
}
