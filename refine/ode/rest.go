package ode

// A small change over a long time does not show that a solution has come to rest: it may only be
// slow. Newton's method does, since it divides the derivative by the rate of each mode. An iteration
// here is an implicit Euler step of enormous length, which leaves conserved totals where they are.

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// RestSpan is how many times its own length a solution is looked ahead, to see that it has come to rest.
const RestSpan = 1e12

const (
	// The first step is restGrowth times the time for which the solution has run. Each is longer again by as
	// much, up to RestSpan times.
	restGrowth = 1e3
	// restPivot is the share of the identity in I − γJ that rounding must leave, beside a conserved total.
	restPivot = 1e-13
	// restChange is the share of an unknown within which an iteration has converged. So a drift is
	// seen unless it is below 1e-22 of the flows that cancel around it, or 1e-26 by restDrift.
	restChange, restDrift = 1e-9, 2e-15
	// A step that rounding does not allow is divided by shortening, so many times at most.
	shortening, shortenings = 30, 20
	// The least iterations are those that reach RestSpan, in which a double root is halved as often.
	leastRestIterations, mostRestIterations = 4, 8
	restResidual                            = 1e-4 // that GMRES leaves, as a share of the first
)

// Nearness says how close to a point of rest a solution must have come.
type Nearness struct {
	// Unknown i may be Share·|y| + Margins[i] away. An infinite margin leaves it out of account,
	// which is only right if no derivative depends on it.
	Share   float64
	Margins []float64
	// Noise has the error that rounding may leave in each derivative, other than in terms that cancel
	// between unknowns. Nil stands for none.
	Noise []float64
}

// Rest looks for a point near the present state at which the derivative is zero. If there is one, it
// puts it in y and returns −1. Otherwise it returns an unknown that has yet to move. An unknown that
// tends to zero, and is within its margin of it, is given as zero. The system must not depend on the time.
func (s *Solver) Rest(y []float64, elapsed float64, near Nearness) (moving int) {
	sizes := s.trial
	for i, value := range s.state {
		sizes[i] = max(math.Abs(value), s.tolerances[i])
		if math.IsInf(near.Margins[i], 0) {
			sizes[i] = 1e100
		}
	}
	copy(y, s.state)
	defer s.linear.discardFactors()
	isExact := s.linear.isDirect() && near.Noise == nil
	previous := s.known
	gamma := elapsed
	for iteration := 1; iteration <= mostRestIterations; iteration++ {
		gamma = min(restGrowth*gamma, RestSpan*elapsed)
		if !s.towardsRest(y, gamma, sizes, near.Noise) {
			return s.Strained()
		}
		moving = -1
		for i, change := range s.change {
			if math.IsInf(near.Margins[i], 0) {
				continue
			}
			y[i] += change
			if !s.linear.isDirect() {
				sizes[i] = max(math.Abs(y[i]), restResidual*sizes[i], Smallest)
			}
			start := math.Abs(s.state[i])
			if !(math.Abs(y[i]-s.state[i]) <= near.Share*start+near.Margins[i]) {
				return i
			}
			isVanishing := start <= near.Margins[i] && math.Abs(y[i]) <= max(start*math.Pow(0.8, float64(iteration)), s.Floor[i])
			// GMRES leaves noise in the rarest unknowns.
			isMoving := math.Abs(change) > restChange*math.Abs(y[i]) && (s.linear.isDirect() || math.Abs(change) > restResidual*s.Floor[i])
			// Where nothing but rounding disturbs it, a change that keeps coming is a drift, however small.
			isDrifting := isExact && math.Abs(change) > restDrift*math.Abs(y[i]) && change/previous[i] > 0.01
			if (isMoving || isDrifting) && !isVanishing {
				moving = i
			}
			previous[i] = change
		}
		if moving < 0 && iteration >= leastRestIterations {
			s.dropVanishing(y, near.Margins)
			return s.unbalanced(y, near)
		}
	}
	return moving
}

// towardsRest sets change to Newton's correction at y, and reports whether it could. The step is
// shorter than gamma if rounding requires that.
func (s *Solver) towardsRest(y []float64, gamma float64, sizes, noise []float64) bool {
	l := s.linear
	s.updateJacobian(s.time, y)
	// Damping keeps noise from moving an unknown further than convergence allows.
	damping := s.past[:len(noise)]
	for i, rounding := range noise {
		damping[i] = 10 * rounding / (restChange * sizes[i])
	}
	if !l.isComplete && l.pattern.conserved() == nil { // such factors do not show what rounding takes
		gamma = min(gamma, 1/(restPivot*s.fastestRate()))
	}
	for range shortenings {
		if l.factor(gamma, damping) < restPivot {
			gamma /= shortening
			continue
		}
		l.keepTotals(y)
		s.derivative(s.time, y, s.change)
		floats.Scale(gamma, s.change)
		if l.solve(gamma, s.change, accuracy{tolerances: sizes, relative: restResidual}) {
			return true
		}
		if !l.escalate() {
			break
		}
	}
	return false
}

// unbalanced returns an unknown that does not vanish, and whose derivative is not small beside its own
// terms, or −1. That finds one which is too slow for any step, if nothing fast acts on it.
func (s *Solver) unbalanced(y []float64, near Nearness) int {
	slopes, terms := s.predicted, s.past
	s.derivative(s.time, y, slopes)
	s.linear.multiplyMagnitudes(terms, y)
	for i, slope := range slopes {
		allowed := 1e-6 * terms[i]
		if near.Noise != nil {
			allowed += 100 * near.Noise[i]
		}
		if math.Abs(slope) > allowed && math.Abs(y[i]) > near.Margins[i] {
			return i
		}
	}
	return -1
}

// dropVanishing sets to zero the unknowns that have shrunk, and that the last iteration still moved.
func (s *Solver) dropVanishing(y, margins []float64) {
	for i, change := range s.change {
		size := math.Abs(y[i])
		isShrinking := math.Abs(change) > restChange*size && size < math.Abs(s.state[i])/2
		if !math.IsInf(margins[i], 0) && (isShrinking || size < Smallest || s.options.NonNegative && y[i] < 0) {
			y[i] = 0
		}
	}
}
