package ode

// This file solves with the factors: at once if they are exact, and else by GMRES, which they precondition.

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// measureHidden estimates hidden. A slow mode, such as the sum of species that interconvert fast, passes
// through (I − γJ)⁻¹ unchanged, and so would the state itself. Incomplete factors damp it. The fill that they drop
// also lets a residual within the tolerances stand for a larger one in that mode, if a tolerance is large
// beside its unknown.
func (l *linear) measureHidden(y, tolerances []float64) {
	l.hidden = 1
	if l.isComplete {
		return
	}
	x, damping := l.image[:len(y)], l.units
	for i, value := range y {
		x[i] = math.Abs(value)
	}
	l.precondition(nil)
	for i, value := range y {
		damping[i] = 0
		if math.Abs(value) > 100*tolerances[i] && x[i] != 0 {
			damping[i] = math.Abs(value / x[i])
			l.hidden = max(l.hidden, damping[i])
		}
	}
	if l.hidden < slightlyHidden {
		return
	}
	for i, tolerance := range tolerances {
		l.extended[i] = tolerance
		if y[i] == 0 {
			l.extended[i] = 0
		}
	}
	l.apply(l.gamma)
	for i, tolerance := range tolerances {
		l.hidden = max(l.hidden, damping[i]*math.Abs(x[i]/tolerance))
	}
}

// apply sets image to the preconditioned I − γJ times the unknowns of extended.
func (l *linear) apply(gamma float64) {
	x, image := l.extended[:l.pattern.unknowns], l.image[:l.pattern.unknowns]
	l.multiplyExtended(image)
	for i, diagonal := range l.diagonal[:len(x)] {
		image[i] = diagonal*x[i] - gamma*image[i]
	}
	l.precondition(x)
}

// precondition applies the inverse of the factors to the unknowns of image. The result has the totals of
// like, for which nil stands for zeros.
func (l *linear) precondition(like []float64) {
	clear(l.image[l.pattern.unknowns:])
	l.factors.Solve(l.image)
	if l.keepsTotals {
		l.totals.want(like)
		l.totals.correct(l.image[:l.pattern.unknowns])
	}
}

// accuracy says how well a linear system is to be solved. In units of tolerances, the norm of the
// preconditioned residual must fall to absolute, or else to relative times its first value.
type accuracy struct {
	tolerances         []float64
	absolute, relative float64
	// like has the same totals as the right side, without the rounding of its large terms. Nil stands for zeros.
	like []float64
}

// keepsDirections reports whether those of GMRES are worth keeping, and its units still fine enough.
func (l *linear) keepsDirections(tolerances []float64) bool {
	if kept := l.gmres.Kept(); kept > mostKept || l.meanIterations < fewIterations && kept < 4 {
		return false
	}
	for i, tolerance := range tolerances {
		if 4*tolerance < l.units[i] {
			return false
		}
	}
	return true
}

// solve replaces b with (I − γJ)⁻¹b, and reports whether it could. The factors must suit γ.
func (l *linear) solve(gamma float64, b []float64, a accuracy) bool {
	n := len(b)
	image := l.image[:n]
	copy(image, b)
	l.precondition(a.like)
	if l.isDirect() {
		copy(b, image)
		return true
	}
	if gamma != l.gmresGamma || !l.keepsDirections(a.tolerances) {
		l.gmres.Forget()
		l.gmresGamma = gamma
		copy(l.units, a.tolerances)
	}
	floats.DivTo(b, image, l.units)
	first := math.Sqrt(floats.Dot(b, b))
	goal := max(a.absolute, a.relative*first)
	if first <= goal {
		copy(b, image)
		return true
	}
	iterations, solved := l.gmres.Solve(func(product, v []float64) {
		floats.MulTo(l.extended[:n], v, l.units)
		l.apply(gamma)
		floats.DivTo(product, image, l.units)
	}, b, goal, mostIterations)
	floats.Mul(b, l.units)
	l.statistics.Iterations += iterations
	l.spent += float64(iterations) * l.iterationCost()
	l.meanIterations += (float64(iterations) - l.meanIterations) / 16
	return solved
}
