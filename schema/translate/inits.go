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
		switch {
		case err != nil && len(t.errors) == 0:
			t.refuse(init.Pos, &obstacle{"an initial amount that depends on the state of the simulation", "Use a constant."})
		case err != nil:
		case t.toKappa():
			amount = t.molecules(init.Pos, amount, value)
		case value != math.Round(value) || value < 0:
			amount = call("max", model.Num(0), ceiling(amount))
		}
		mixture := t.renaming.pattern(model.Pattern{Graph: init.Mixture.Graph})
		if !t.toKappa() {
			mixture.Complexes = grouped(mixture.Len(), mixture.Components()).complexes(mixture.Graph)
		}
		t.out.Inits = append(t.out.Inits, &model.Init{Statement: model.Statement{Pos: init.Pos}, Mixture: mixture, Amount: amount})
	}
}

// molecules returns a BNGL amount of the given value as a whole number.
func (t *translator) molecules(pos model.Pos, amount *model.Expr, value float64) *model.Expr {
	const (
		roundingError = 1e-12
		crowd         = 1e8     // agents that need tens of gigabytes
		overflow      = 1 << 62 // of KaSim's integers
		shrink        = "Simulate a smaller volume: divide the amounts by a factor, and multiply the rates of rules with two reactants by it."
	)
	whole := math.Round(value)
	switch {
	case value != 0 && !(whole >= 1):
		t.refuse(pos, &obstacle{fmt.Sprintf("an amount of %g, which is not a number of molecules", value),
			"Give amounts as whole numbers, and rates for each molecule."})
	case whole >= overflow:
		t.refuse(pos, &obstacle{fmt.Sprintf("an amount as large as %g", value), shrink})
	case math.Abs(value-whole) > roundingError*whole:
		t.warn(pos, fmt.Sprintf("the amount %g is rounded to %.0f, as Kappa counts molecules", value, whole),
			"If it is a concentration, give amounts as whole numbers, and rates for each molecule.")
		t.notes = append(t.notes, fmt.Sprintf("Rounded: the amount on line %d, from %g to %.0f.", pos.Line, value, whole))
	}
	if whole > crowd {
		t.warn(pos, fmt.Sprintf("an amount of %.3g is likely to be too large for KaSim, which keeps each molecule in memory", value), shrink)
	}
	if value == whole {
		return amount
	}
	return call("int", model.Sum(amount, model.Num(0.5)))
}
