package reach_test

import (
	"context"
	"fmt"
	"log"

	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/refine/reach"
	"github.com/catalog/catalog/schema/kappa"
	"github.com/catalog/catalog/schema/model"
)

// Every A starts in a dimer and no rule parts them, so no rule for a lone A is needed.
func Example() {
	m, err := kappa.Read(&model.Source{Text: `
%agent: A(d, s{u p})
%energy: 'clash' A(d[1], s{p}), A(d[1], s{p}) @ 1
'flip' A(s{u}) <-> A(s{p}) @ Arrhenius(0.5, 0)
%init: 10 A(d[1]), A(d[1])
`})
	if err != nil {
		log.Fatal(err)
	}
	plan, err := refine.Refine(context.Background(), m, refine.Options{})
	if err != nil {
		log.Fatal(err)
	}
	_, all := plan.Counts()
	_, kept := plan.Filter(reach.Analyse(m).MayFire).Counts()
	fmt.Println(kept, "of", all, "rules can fire")
	// Output: 2 of 3 rules can fire
}
