package simulate

import (
	"fmt"
	"math"

	"github.com/catalog/catalog/schema/model"
)

// roundingShare is how much of an amount rounding may change without a word.
const roundingShare = 0.01

// WholeCopies rounds an initial amount to the nearest whole number, as every stochastic method does, and warns
// if that changes it by more than 1%. It refuses an amount that is negative or would round to nothing, as a
// concentration often would, and such a change to a fixed one, which scales its rates for the whole run.
//
// It asks for the name of the species only to write a message, and never warns of a fixed one.
// The error is a [model.Diagnostics].
func WholeCopies(amount float64, isFixed bool, pos model.Pos, name func() string, warn func(*model.Diagnostic)) (float64, error) {
	whole := math.Round(amount)
	if math.Abs(whole-amount) <= roundingShare*amount {
		return whole, nil
	}
	d := &model.Diagnostic{Pos: pos, Remedy: "Give amounts and rates in numbers of molecules, or simulate by ODEs.", Asks: model.DeterministicMethod}
	if whole > 0 && finite(whole) && !isFixed {
		d.Cause = fmt.Sprintf("%s starts at %s, which a stochastic method rounds to %s", name(), FormatNumber(amount), FormatNumber(whole))
		warn(d)
		return whole, nil
	}
	d.Cause = fmt.Sprintf("%s starts at %s, but a stochastic method counts whole copies", name(), FormatNumber(amount))
	return 0, model.Diagnostics{d}
}

// roundAmounts applies [WholeCopies] to the amount of each species, if the method is stochastic.
func (s *Simulator) roundAmounts(amounts []float64, warn func(*model.Diagnostic)) error {
	if s.options.Method == ODE {
		return nil
	}
	for i, species := range s.system.Network.Species {
		whole, err := WholeCopies(amounts[i], species.Fixed, model.Pos{}, func() string { return s.nameOf(i) }, warn)
		if err != nil {
			return err
		}
		amounts[i] = whole
	}
	return nil
}

// withoutRepeats returns a function that passes each distinct warning on to warn once.
func withoutRepeats(warn func(*model.Diagnostic)) func(*model.Diagnostic) {
	isGiven := map[model.Diagnostic]bool{}
	return func(d *model.Diagnostic) {
		if !isGiven[*d] {
			isGiven[*d] = true
			warn(d)
		}
	}
}
