package infer

import (
	"math"
	"slices"

	"github.com/catalog/catalog/refine/internal/exact"
	"github.com/catalog/catalog/refine/internal/thermo"
	"github.com/catalog/catalog/schema/model"
)

// A generator's forward rate is exp(−Ea − φ·ΔE), so the logarithms of the rates that one generator
// can give lie on a line in ΔE. This file finds that line.

// maxPhi bounds the size of φ. A larger one comes from two nearly equal ΔE, and would magnify
// any later change to them.
const maxPhi = 10

// point is a ΔE with the logarithm of the forward rate constant that goes with it.
type point struct {
	energy, rate thermo.Log
}

// fitLine returns φ and Ea such that each point has rate = −Ea − φ·energy, or nil if there are
// none. It prefers a plain fraction for φ, and then a parameter of the model.
func (x *inference) fitLine(points []point) (phi, ea *model.Expr) {
	slices.SortStableFunc(points, func(a, b point) int { return len(a.energy) + len(a.rate) - len(b.energy) - len(b.rate) })
	origin := points[0]
	var run, fall thermo.Log
	for _, p := range points {
		if gap := p.energy.Minus(origin.energy); math.Abs(x.values.ofLog(gap)[moved]) > 1000*precision {
			run, fall = gap, origin.rate.Minus(p.rate)
			break
		}
	}
	slope := 0.0
	if run != nil {
		slope = x.values.ofLog(fall)[moved] / x.values.ofLog(run)[moved]
	}
	fraction, isFraction := asFraction(slope)
	if isFraction && x.liesOnLine(points, model.Num(fraction.Float())) {
		intercept := origin.rate.Neg().PlusTimes(fraction.Neg(), origin.energy)
		return model.Num(fraction.Float()), x.symbols.Energy(intercept)
	}
	phi = x.simplified(model.Apply(model.Div, x.symbols.Energy(fall), x.symbols.Energy(run)))
	if !x.liesOnLine(points, phi) {
		return nil, nil
	}
	ea = model.Sum(x.symbols.Energy(origin.rate.Neg()), model.Negate(model.Product(phi, x.symbols.Energy(origin.energy))))
	return phi, x.simplified(ea)
}

// asFraction returns a slope in hundredths, if it is so many.
func asFraction(slope float64) (exact.Rat, bool) {
	hundredths := math.Round(100 * slope)
	if !(math.Abs(slope) <= maxPhi) || math.Abs(100*slope-hundredths) > 1000*precision {
		return exact.Rat{}, false
	}
	return exact.Fraction(int64(hundredths), 100), true
}

func (x *inference) liesOnLine(points []point, phi *model.Expr) bool {
	slope := x.values.of(phi)
	for _, p := range points {
		run := x.values.ofLog(p.energy.Minus(points[0].energy))
		fall := x.values.ofLog(points[0].rate.Minus(p.rate))
		if !fall.minus(values{slope[given] * run[given], slope[moved] * run[moved]}).isZero() {
			return false
		}
	}
	return math.Abs(slope[given]) <= maxPhi
}

// simplified returns the number or the variable that e always equals, or else e.
func (x *inference) simplified(e *model.Expr) *model.Expr {
	value := x.values.of(e)
	if math.Abs(value[given]-value[moved]) < precision/1000 {
		const digits = 1e12
		return model.Num(math.Round(value[given]*digits) / digits)
	}
	varying := x.original.Varying()
	for _, v := range x.original.Variables {
		name := model.Var(v.Name)
		if v.Name != "" && !varying(name) && x.values.of(name).minus(value).isZero() && !x.values.isPiecewise(name) {
			return name
		}
	}
	return e
}
