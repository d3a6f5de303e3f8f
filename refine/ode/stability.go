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
	p.system, p.point = &linearised{linear: p.linear}, y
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
	p.resize(probeTolerance * p.timeScale)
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
