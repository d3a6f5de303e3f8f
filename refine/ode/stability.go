package ode

// Stability is tested as an experimenter would test it: by a disturbance, followed in the linearised
// equations. That costs a short and coarse integration at any size, where eigenvalues would cost n³.

import "math"

const (
	probeTolerance  = 1e-3
	probeSteps      = 20_000 // after which an oscillation that has not grown is taken for stable
	probeRejections = 200
	// runaway is the growth, while the time doubles, that only an exponential has.
	runaway = 1e6
)

// linearised is x′ = Jx, for the Jacobian at a point.
type linearised struct {
	linear *linear
	point  []float64
}

func (l *linearised) Derivative(_ float64, x, dx []float64) { l.linear.multiply(dx, x) }

// Jacobian leaves the entries as they are, since the probe's own are the constant ones.
func (*linearised) Jacobian(float64, []float64, []float64) {}

// Unstable follows a disturbance of the point y, in the equations as they are linearised there. It returns
// an unknown that was disturbed and grows exponentially, or −1. It follows it for a span of time at least,
// and for far longer where long steps are cheap.
func (s *Solver) Unstable(y, disturbance []float64, span float64) int {
	if s.probe == nil {
		s.probe = NewSolver(nil, s.linear.pattern)
	}
	p := s.probe
	p.system = &linearised{linear: p.linear, point: y}
	s.system.Jacobian(s.time, y, p.linear.jacobian.Values)
	for i, size := range disturbance {
		p.Floor[i] = probeTolerance * math.Abs(size)
		if size == 0 {
			p.Floor[i] = probeTolerance * s.tolerances[i] / s.options.Rtol
		}
	}
	if fastest := p.fastestRate(); fastest > 0 && s.linear.isDirect() {
		span = max(span, 1e12/fastest)
	} else if fastest > 0 {
		span = max(span, 1e4/fastest)
	}
	p.Start(0, disturbance, span, Options{Rtol: probeTolerance, Atol: Smallest})
	p.resize(1e3 * p.StepSize())
	defer s.Statistics.add(&p.Statistics)

	bounds := s.trial
	doubled := 0.0
	for range probeSteps {
		if p.time >= doubled {
			for i, size := range disturbance {
				bounds[i] = runaway * max(math.Abs(size), math.Abs(p.state[i]))
			}
			doubled = 2 * p.time
		}
		// A probe that rounding stops has passed every time scale that can be resolved.
		if p.time >= span || p.Statistics.Rejections > probeRejections || p.Step(span) != nil {
			break
		}
		hasDecayed := true
		for i, x := range p.state {
			if math.Abs(x) > bounds[i] && disturbance[i] != 0 {
				return i
			}
			hasDecayed = hasDecayed && math.Abs(x) <= p.Floor[i]
		}
		if hasDecayed {
			break
		}
	}
	return -1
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
	for range 20 {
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
		span /= 30
	}
	return -1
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

// add moves the counts of other into s.
func (s *Statistics) add(other *Statistics) {
	s.Steps += other.Steps
	s.Rejections += other.Rejections
	s.Derivatives += other.Derivatives
	s.Jacobians += other.Jacobians
	s.Factorisations += other.Factorisations
	s.Iterations += other.Iterations
	*other = Statistics{}
}
