package ode

// Newton's method solves each step's formula. As in CVODE (Hindmarsh et al., "SUNDIALS", 2005), the
// Jacobian and its factors serve many steps, and one iteration is enough while it is known to contract fast.

import "math"

const (
	mostCorrections = 4
	// newtonError is what the iteration may leave, in units of the tolerances.
	newtonError = 0.05
	// linearError is what a linear solve may leave, in the Euclidean norm over all unknowns.
	linearError = 0.2
	// hiddenError is what a linear solve may leave in a mode that its preconditioner damps. Any more, and such a
	// mode is in effect extrapolated, which is unstable. The damping is only estimated, so each rejected step,
	// the sign of that, allows less.
	hiddenError, leastHiddenError = 0.05, 1e-4
	// slightlyHidden is that from which the conserved totals are kept directly.
	slightlyHidden = 1.5
	oldJacobian    = 20 // steps
)

// corrector is what one step's iteration leaves to the next.
type corrector struct {
	// contraction is the ratio of successive changes. It is raised for each step that does not measure it.
	contraction float64
	hiddenError float64
	age         int // of the Jacobian, in steps
}

// correct sets correction and trial for a step to the predicted point, and reports whether it could.
func (s *Solver) correct() bool {
	t := s.time + (s.history.step + s.timeRest)
	gamma := s.history.step / formulas[s.history.order].alpha
	l := s.linear
	l.escalate()
	s.corrector.age++
	if l.suits(gamma) && s.corrector.age <= oldJacobian && s.iterate(t, gamma) {
		return true
	}
	s.updateJacobian(t, s.predicted)
	s.corrector.age = 0
	if l.factor(gamma, nil) < leastPivot {
		l.markUndefinedRows(s.correction)
		return false
	}
	l.measureHidden(s.predicted, s.tolerances)
	if l.hidden > slightlyHidden {
		l.keepTotals(s.sizes())
	}
	return s.iterate(t, gamma)
}

// sizes returns those of the unknowns at the point where the Jacobian is taken.
func (s *Solver) sizes() []float64 {
	if s.point != nil {
		return s.point
	}
	return s.predicted
}

// iterate runs Newton's method with the present factors, and reports whether it converged.
func (s *Solver) iterate(t, gamma float64) bool {
	c := &s.corrector
	copy(s.trial, s.predicted)
	clear(s.correction)
	goal := accuracy{
		tolerances: s.tolerances,
		absolute:   min(linearError, c.hiddenError/s.linear.hidden),
		relative:   1e-12, // which is all that rounding allows
		like:       s.known,
	}
	previous := 0.0
	for iteration := range mostCorrections {
		s.derivative(t, s.trial, s.change)
		total := 0.0
		for i, slope := range s.change {
			s.known[i] = -s.past[i] - s.correction[i]
			s.change[i] = gamma*slope + s.known[i]
			total += s.change[i]
		}
		if math.IsNaN(total - total) {
			s.Statistics.Undefined++
			copy(s.correction, s.change)
			return false
		}
		if !s.linear.solve(gamma, s.change, goal) {
			copy(s.correction, s.change)
			return false
		}
		for i, change := range s.change {
			s.correction[i] += change
			s.trial[i] = s.predicted[i] + s.correction[i]
		}
		size := s.norm(s.change)
		if iteration == 0 {
			c.contraction = min(1, 1.3*c.contraction+1e-3)
		} else {
			c.contraction = max(size/previous, 0.2*c.contraction)
		}
		if size*min(1, c.contraction) <= newtonError {
			return true
		}
		if iteration > 0 && !(size < previous) {
			break
		}
		previous = size
	}
	c.contraction = 1
	return false
}
