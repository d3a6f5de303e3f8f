package translate

import (
	"fmt"
	"math"
	"slices"

	"github.com/catalog/catalog/schema/model"
)

// inits translates the initial state. BNGL amounts are real, and KaSim rounds an amount up.
func (t *translator) inits() {
	for _, init := range t.source.Inits {
		if slices.Equal(init.Only, []string{fixedSpecies}) {
			t.fix(init)
		} else if !t.plain(init.Statement) {
			continue
		}
		amount := t.needed(init.Pos, init.Amount)
		value, err := t.env.Eval(init.Amount)
		const roundingError = 1e-12
		switch whole := math.Round(value); {
		case err != nil && len(t.errors) == 0:
			t.refuse(init.Pos, &obstacle{"an initial amount that depends on the state of the simulation", "Use a constant."})
		case err != nil || value == whole && value >= 0:
		case !t.toKappa():
			amount = call("max", model.Num(0), ceiling(amount))
		case whole > 0 && math.Abs(value-whole) <= roundingError*whole:
			amount = call("int", model.Sum(amount, model.Num(0.5)))
		default:
			t.refuse(init.Pos, &obstacle{fmt.Sprintf("an amount of %g, which is not a number of molecules", value),
				"Give amounts as whole numbers, and rates for each molecule."})
		}
		mixture := t.renaming.pattern(model.Pattern{Graph: init.Mixture.Graph})
		if !t.toKappa() {
			mixture.Complexes = grouped(mixture.Len(), mixture.Components()).complexes(mixture.Graph)
		}
		t.out.Inits = append(t.out.Inits, &model.Init{Statement: model.Statement{Pos: init.Pos}, Mixture: mixture, Amount: amount})
	}
}
