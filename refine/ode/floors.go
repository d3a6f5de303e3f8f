package ode

// An unknown that is below its floor is poorly known. This file finds the ways in which that can spread.

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// LimitFloors lowers the floor of each unknown whose error would, within a span of time, move another by far
// more than that one's tolerance. A faint catalyst of a fast reaction is such an unknown.
func (s *Solver) LimitFloors(span float64) {
	const excess = 10
	if s.steps == 0 {
		return
	}
	if s.linear.gamma == 0 { // a test has used the Jacobian's room
		s.updateJacobian(s.time, s.state)
	}
	jacobian, decay := &s.linear.jacobian, s.known
	for i, entry := range s.linear.pattern.diagonal {
		decay[i] = 1 / span
		if entry >= 0 {
			decay[i] = max(decay[i], -jacobian.Values[entry])
		}
	}
	floors := s.Floor
	for i, tolerance := range s.tolerances {
		columns, values := jacobian.Row(i)
		for k, j := range columns {
			if int(j) >= len(floors) {
				continue
			}
			// The error lasts until either of the two forgets it.
			entry := math.Abs(values[k])
			if effect := floors[j] * entry; effect > excess*tolerance*decay[i] && effect > excess*tolerance*decay[j] {
				floors[j] = excess * tolerance * max(decay[i], decay[j]) / entry
			}
		}
	}
}

// Multiplying returns the largest unknown that grows in a set whose members make more of each other than they lose, at a rate above
// 1/span, or −1. The set is the unknowns whose sizes are not zero, and they must be small enough for their
// equations to be nearly linear.
//
// With no negative term in another member, such a set is stable at that rate exactly when I − span·J is an M-matrix, and so when its inverse keeps a
// positive vector positive (Berman and Plemmons, Nonnegative Matrices in the Mathematical Sciences, 1979).
func (s *Solver) Multiplying(y, sizes []float64, span float64) int {
	l := s.linear
	s.updateJacobian(s.time, y)
	l.holdRows(sizes)
	defer l.discardFactors()
	if l.greatestGain(sizes) < 1/span {
		return -1
	}
	if !l.isComplete {
		span = min(span, 1/(restPivot*s.fastestRate()))
	}
	// A span that rounding or GMRES cannot resolve gives way to a shorter one.
	for range shortenings {
		if l.factor(span, nil) >= restPivot {
			largest, isSolved := s.largestNegative(y, sizes, span)
			// A negative term can do that too, as where two of them bind each other.
			if largest >= 0 && s.Unstable(y, sizes, 4*math.Log(runaway)*span) < 0 {
				return -1
			}
			if isSolved {
				return largest
			}
		}
		span /= shortening
	}
	return floats.MaxIdx(sizes) // since none is known not to
}

// largestNegative applies the inverse of I − span·J to sizes, and returns the largest unknown that comes out negative, or −1.
func (s *Solver) largestNegative(y, sizes []float64, span float64) (largest int, isSolved bool) {
	const residual = 0.1 // as a share of each unknown of a first estimate
	l := s.linear
	x, first := s.change, s.trial
	copy(x, sizes)
	copy(l.image, sizes)
	l.precondition(nil)
	for i := range first {
		first[i] = max(math.Abs(l.image[i]), Smallest)
	}
	if !l.solve(span, x, accuracy{tolerances: first, absolute: residual}) {
		return -1, false
	}
	largest = -1
	for i, value := range x {
		if sizes[i] != 0 && value < -residual*first[i] && (largest < 0 || math.Abs(y[i]) > math.Abs(y[largest])) {
			largest = i
		}
	}
	return largest, true
}
