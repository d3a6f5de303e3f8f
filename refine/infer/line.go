package infer

// A generator's forward rate is exp(−Ea − φ·ΔE), so its steps lie on a line in the plane of ΔE and
// the logarithm of that rate. This file finds the line, as an identity in the model's parameters.
// φ is a number, or a polynomial that divides out exactly. It is never a quotient of two energies,
// which would have no value where the divisor is zero.

import (
	"math"
	"slices"

	"github.com/catalog/catalog/refine/internal/thermo"
	"github.com/catalog/catalog/schema/model"
)

// maxPhi bounds the size of φ. A larger one comes from two nearly equal ΔE, and would magnify
// any later change to them.
const maxPhi = 10

// point is a ΔE with the logarithm of the forward rate constant that goes with it.
type point struct {
	energy, rate thermo.Log
}

// fitLine returns φ and Ea such that each point has rate = −Ea − φ·energy whatever the parameters
// are, or nil if there are none.
func (x *inference) fitLine(points []point) (phi, ea *model.Expr) {
	terms := func(p point) int { return len(p.energy) + len(p.rate) }
	origin := slices.MinFunc(points, func(a, b point) int { return terms(a) - terms(b) })
	var gaps []point
	for _, p := range points {
		gaps = append(gaps, point{energy: x.difference(p.energy, origin.energy), rate: x.difference(p.rate, origin.rate)})
	}
	slope := x.slope(gaps)
	isOffLine := func(gap point) bool {
		return x.values.mayBeNonzero(gap.rate.Plus(x.symbols.Product(slope, gap.energy)))
	}
	if !(math.Abs(x.values.of(slope)) <= maxPhi) || slices.ContainsFunc(gaps, isOffLine) {
		return nil, nil
	}
	intercept := origin.rate.Plus(x.symbols.Product(slope, origin.energy)).Neg()
	if x.values.isFixed(intercept) && !isInHundredths(x.values.of(slope)) {
		intercept = x.values.number(x.values.of(intercept))
	}
	return x.values.expression(slope), x.values.expression(intercept)
}

// difference returns a − b as a polynomial, without the logarithms of numbers if those cancel.
func (x *inference) difference(a, b thermo.Log) thermo.Log {
	gap := x.symbols.Polynomial(a.Minus(b))
	isFactor := func(column int) bool { return !x.symbols.List[column].Exponential }
	numbers := x.values.fixed(gap).Filter(isFactor)
	if x.values.isNonzero(numbers) {
		return gap
	}
	return gap.Minus(numbers)
}

// slope returns the only φ that can fit some gaps between points. It is 0 if any would do.
func (x *inference) slope(gaps []point) thermo.Log {
	i := slices.IndexFunc(gaps, func(gap point) bool { return !x.values.isFixed(gap.energy) })
	if i < 0 {
		i = slices.IndexFunc(gaps, func(gap point) bool { return math.Abs(x.values.of(gap.energy)) > 1000*precision })
	}
	if i < 0 {
		return nil
	}
	run, fall := gaps[i].energy, gaps[i].rate.Neg()
	if x.values.isFixed(run) && x.values.isFixed(fall) {
		slope := x.values.of(fall) / x.values.of(run)
		if isInHundredths(slope) {
			slope = math.Round(100*slope) / 100
		}
		return x.values.number(slope)
	}
	return x.symbols.Quotient(fall, run)
}

func isInHundredths(slope float64) bool {
	return math.Abs(slope-math.Round(100*slope)/100) < 10*precision
}
