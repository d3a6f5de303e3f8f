package translate

import (
	"fmt"
	"math"
	"slices"

	"github.com/catalog/catalog/internal/rules"
	"github.com/catalog/catalog/schema/model"
)

// translateInits translates the initial state, and notes its fixed species.
func (t *translator) translateInits() {
	for _, init := range t.source.Inits {
		if slices.Equal(init.TextOnly, []string{fixedSpecies}) {
			t.addFixedSpecies(init)
		} else if t.refuseSourceOnly(init.Statement) {
			continue
		}
		mixture := t.renaming.pattern(model.Pattern{Graph: init.Mixture.Graph})
		if !t.toKappa() {
			mixture.Complexes = rules.PartitionInto(mixture.Len(), mixture.Components()).Complexes(mixture.Graph)
		}
		t.out.Inits = append(t.out.Inits, &model.Init{
			Statement: model.Statement{Pos: init.Pos},
			Mixture:   mixture,
			Amount:    t.amount(init),
		})
	}
}

// amount translates an initial amount. Those of BNGL are real numbers, and KaSim rounds
// those of Kappa up.
func (t *translator) amount(init *model.Init) *model.Expr {
	amount := t.requiredExpr(init.Pos, init.Amount)
	value, err := t.env.Eval(init.Amount)
	if err != nil {
		if len(t.errors) == 0 { // otherwise one of those may be the cause
			t.refuse(init.Pos, unsupported(
				"an initial amount that depends on the state of the simulation",
				"Use a constant."))
		}
		return amount
	}
	if t.toKappa() {
		return t.roundToMolecules(init.Pos, amount, value)
	}
	return t.roundUp(init.Pos, amount, value)
}

// roundUp returns a Kappa amount of the given value as the method takes it.
func (t *translator) roundUp(pos model.Pos, amount *model.Expr, value float64) *model.Expr {
	const manyCopies = 100 // of which one more changes little
	whole := math.Ceil(value)
	switch {
	case value < 0 || t.method == Stochastic && value != whole:
	case value == whole || t.method == ODE:
		return amount
	case value < manyCopies:
		t.refuse(pos, needsMethod(fmt.Sprintf("an amount of %g, which KaSim rounds up,", value)))
	default:
		t.warn(pos, fmt.Sprintf("the amount %g is rounded to %.0f, as in KaSim", value, whole), chooseMethod)
		t.notef("Rounded: the amount on line %d, from %g to %.0f.", pos.Line, value, whole)
	}
	return model.CallOf("max", model.Num(0), rules.Ceiling(amount))
}

// roundToMolecules returns a BNGL amount of the given value as a whole number.
func (t *translator) roundToMolecules(pos model.Pos, amount *model.Expr, value float64) *model.Expr {
	const (
		roundingError = 1e-12
		largeAmount   = 1e8     // so many agents need tens of gigabytes
		overflow      = 1 << 62 // of KaSim's integers
		smallerVolume = "Simulate a smaller volume: divide the amounts by a factor, " +
			"and multiply the rates of rules with two reactants by it."
	)
	whole := math.Round(value)
	switch {
	case math.IsNaN(value) || value != 0 && whole < 1:
		t.refuse(pos, unsupported(
			fmt.Sprintf("an amount of %g, which is not a number of molecules", value),
			"Give amounts as whole numbers, and rates for each molecule."))
	case whole >= overflow:
		t.refuse(pos, unsupported(fmt.Sprintf("an amount as large as %g", value), smallerVolume))
	case math.Abs(value-whole) > roundingError*whole:
		t.warn(pos, fmt.Sprintf("the amount %g is rounded to %.0f, as Kappa counts molecules", value, whole),
			"If it is a concentration, give amounts as whole numbers, and rates for each molecule.")
		t.notef("Rounded: the amount on line %d, from %g to %.0f.", pos.Line, value, whole)
	}
	if whole > largeAmount {
		const tooLarge = "an amount of %.3g is likely to be too large for KaSim, which keeps each molecule in memory"
		t.warn(pos, fmt.Sprintf(tooLarge, value), smallerVolume)
	}
	if value == whole {
		return amount
	}
	return model.CallOf("int", model.Sum(amount, model.Num(0.5)))
}
