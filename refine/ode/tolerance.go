package ode

// A fixed absolute tolerance loses an unknown that falls below it, and with it whatever that
// would grow into. So here it follows each unknown down, and the error is always a share of the value.
//
// That cannot hold at once for an unknown that leaves zero like tᵏ, whose first steps have a large
// relative error however short they are. Its growth soon dwarfs those errors, so the share starts
// large, and tightens over the first steps.

import "math"

// Smallest is the magnitude below which an unknown is taken for zero.
const Smallest = 1e-290

const (
	// looseness is how many times Rtol the relative error may be, where that is still within Atol.
	looseness  = 2
	firstShare = 1e8
	tightening = 0.25 // in each step
	// mostExcess is how many times its tolerance the error of one unknown may be, among many.
	mostExcess = 3
	// leastTolerance is far above what taking an unknown for zero changes.
	leastTolerance = 1e5 * Smallest
	// startingSteps is about how many steps a share takes to tighten.
	startingSteps = 26
)

// Options say how accurate a solution must be.
type Options struct {
	// The local error of an unknown y is kept within Rtol·|y| + min(Atol, 2·Rtol·|y|), in the root mean
	// square over all unknowns, and within three times that in each. Both must be positive. See also [Solver.Floor].
	Rtol, Atol float64
	// NonNegative says that no unknown of the exact solution goes below zero. None then does.
	NonNegative bool
}

// setTolerances gives each unknown its tolerance for the step to the predicted point.
func (s *Solver) setTolerances() {
	rtol, atol := s.options.Rtol, s.options.Atol
	n := len(s.state)
	predicted, shares, floors, tolerances := s.predicted[:n], s.shares[:n], s.Floor[:n], s.tolerances[:n]
	for i, now := range s.state {
		size := greater(math.Abs(now), math.Abs(predicted[i]))
		absolute := shares[i] * size
		if shares[i] > 1 || absolute > atol {
			absolute = atol
		}
		tolerances[i] = rtol*size + greater(absolute, floors[i]) + leastTolerance
	}
}

// greater is max, without the cost of its care for NaN and the sign of zero.
func greater(x, y float64) float64 {
	if y > x {
		return y
	}
	return x
}

// takeState copies the state from the history after a step, and moves the shares on.
func (s *Solver) takeState() {
	least := looseness * s.options.Rtol
	errorConstant := formulas[s.history.order].errorConstant
	s.isYoung = false
	for i := range s.history.rows {
		row := &s.history.rows[i]
		if value := row[0]; value < Smallest && (value > -Smallest || s.options.NonNegative) {
			*row = differences{}
			s.shares[i] = math.Inf(1)
		} else if share := s.shares[i]; share > least {
			s.shares[i] = max(min(share*tightening, firstShare), least)
			s.isYoung = s.isYoung || math.Abs(value) < 1e4*s.options.Atol
		}
		s.state[i] = row[0]
		if estimate := math.Abs(errorConstant * s.correction[i]); estimate > s.errors[i] {
			s.errors[i] = estimate
		}
	}
}

// norm returns the root mean square of a change, in units of the tolerances. So that many quiet unknowns
// cannot hide one, it is at least a share of the greatest.
func (s *Solver) norm(change []float64) float64 {
	var sum, greatest float64
	for i, tolerance := range s.tolerances {
		x := change[i] / tolerance
		sum += x * x
		if x*x > greatest {
			greatest = x * x
		}
	}
	return math.Sqrt(max(sum/float64(len(change)), greatest/(mostExcess*mostExcess)))
}

// differenceNorm is norm for the backward differences of order j.
func (s *Solver) differenceNorm(j int) float64 {
	for i := range s.history.rows {
		s.change[i] = s.history.rows[i][j]
	}
	return s.norm(s.change)
}

// worst returns the unknown whose change is largest beside its tolerance, or is no number.
func (s *Solver) worst(change []float64) int {
	worst, largest := 0, 0.0
	for i, tolerance := range s.tolerances {
		size := math.Abs(change[i] / tolerance)
		if math.IsNaN(size) {
			return i
		}
		if size > largest {
			worst, largest = i, size
		}
	}
	return worst
}
