package refine_test

import (
	"context"
	"fmt"
	"log"

	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/schema/kappa"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// polymer grows chains, and rewards a bond whose left partner is active.
func polymer() *refine.Plan {
	m, err := kappa.Read(&model.Source{Name: "polymer.ka", Text: `
%agent: X(l, r, f{off, on})
%var: 'reward' -2
%energy: 'active bond' X(f{on}, r[1]), X(l[1]) @ 'reward'
'flip' X(f{off}) <-> X(f{on}) @ Arrhenius(0.5, 0)
'bind' X(r[.]), X(l[.]) <-> X(r[1]), X(l[1]) @ Arrhenius(1, 0)
`})
	if err != nil {
		log.Fatal(err)
	}
	plan, err := refine.Refine(context.Background(), m, refine.Options{})
	if err != nil {
		log.Fatal(err)
	}
	return plan
}

func ExampleRefine() {
	plain, err := polymer().Plain(context.Background())
	if err != nil {
		log.Fatal(err)
	}
	for _, rule := range plain.Rules {
		fmt.Println(rule.Left, "@", kappa.FormatExpr(rule.Rate))
	}
	// Output:
	// X(f{off}, r[.]) @ 1
	// X(f{off}, r[1]), X(l[1]) @ [exp] (-0.5 * 'reward')
	// X(f{off}, l[1], r[1]) @ 1
	// X(f{off}, r[.]), X(l[.]) @ 1
	// X(f{on}, r[.]), X(l[.]) @ [exp] (-'reward')
}

func ExamplePlan_EnergyChange() {
	plan := polymer()
	bind := plan.Uses[1]
	for _, rule := range bind.Refinement.Rules {
		fmt.Println(rule.Left, "ΔE =", kappa.FormatExpr(plan.EnergyChange(bind, rule.Balance)))
	}
	// Output:
	// X(f{off}, r[.]), X(l[.]) ΔE = 0
	// X(f{on}, r[.]), X(l[.]) ΔE = 'reward'
}

func ExampleAbsorbOrAvoid() {
	flip := polymer().Uses[0].Refinement
	for extension := range refine.Grow(flip.Generator, refine.AbsorbOrAvoid(flip.Patterns)) {
		fmt.Println(extension)
	}
	// Output:
	// X(f{off}, r[.])
	// X(f{off}, l[1], r[1])
	// X(f{off}, r[1]), X(l[1])
}

func ExampleGround() {
	flip := polymer().Uses[0].Refinement
	ground := refine.Ground{MaxAgents: 1}
	for extension := range refine.Grow(flip.Generator, ground) {
		fmt.Println(extension, "cut:", ground.Cut(extension))
	}
	// Output:
	// X(f{off}[.], l[.], r[.]) cut: false
	// X(f{off}[.], l[.], r[l.X]) cut: true
	// X(f{off}[.], l[r.X], r[.]) cut: true
	// X(f{off}[.], l[r.X], r[l.X]) cut: true
}

// leftEnd is a policy of one's own: it asks whether the first agent starts a chain.
type leftEnd struct{}

func (leftEnd) Ask(_ *refine.Generator, extension *sitegraph.Graph) (refine.Question, bool) {
	site, _ := extension.Contact().Site(extension.Type(0), "l")
	q := refine.Question{Agent: 0, Site: site, Topic: refine.AskLink}
	return q, q.Open(extension)
}

func ExampleUnion() {
	flip := polymer().Uses[0].Refinement
	for extension := range refine.Grow(flip.Generator, refine.Union{leftEnd{}, refine.AbsorbOrAvoid(flip.Patterns)}) {
		fmt.Println(extension)
	}
	// Output:
	// X(f{off}, l[.], r[.])
	// X(f{off}, l[.], r[1]), X(l[1])
	// X(f{off}, l[r.X], r[.])
	// X(f{off}, l[1], r[1])
	// X(f{off}, l[r.X], r[1]), X(l[1])
}
