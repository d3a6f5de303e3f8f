package nfsim

import (
	"fmt"
	"slices"

	"github.com/catalog/catalog/refine/simulate"
	"github.com/catalog/catalog/schema/model"
)

// maxMolecules bounds the initial state, as NFsim keeps each molecule in memory.
const maxMolecules = 2e7

// wholeAmounts returns the seed species with each amount rounded to the nearest whole number,
// where NFsim would round down. A fixed species is in the rates by now, so it stays only if
// something counts it.
func (p *preparation) wholeAmounts() []*model.Init {
	var seeds []*model.Init
	env := p.model.Env()
	counts := countsOf(p.model)
	molecules := 0.0
	for _, init := range p.model.Inits {
		g := init.Mixture.Graph
		counted := func(c count) bool { return len(matches(c.pattern.Graph, g)) > 0 }
		if init.Fixed && !slices.ContainsFunc(counts, counted) {
			continue
		}
		amount, err := env.Eval(init.Amount)
		if err != nil {
			p.refuse(init.Pos, "needs a number for this amount: "+err.Error(), "Give its parameters values.")
			continue
		}
		// Nothing can be warned of here, so each amount is held to the rule for a fixed one.
		whole, err := simulate.WholeCopies(amount, true, init.Pos, g.String, nil)
		if err != nil {
			p.refuse(init.Pos, fmt.Sprintf("needs a whole number of molecules, and this amount is %g", amount),
				"Use --method ode, or give amounts and rates in numbers of molecules.")
		}
		molecules += whole * float64(g.Len())
		if molecules > maxMolecules {
			p.refuse(init.Pos, fmt.Sprintf("keeps each molecule in memory, and this amount brings them to %.3g", molecules),
				fmt.Sprintf("Use --method ode or ssa, or scale the model down to at most %.0f molecules.", maxMolecules))
			break
		}
		seeds = append(seeds, &model.Init{
			Statement: model.Statement{Pos: init.Pos},
			Mixture:   init.Mixture,
			Amount:    model.Num(whole),
		})
	}
	return seeds
}
