package kinetics

// This file looks inside a step, by interval arithmetic, for what its ends do not show: a switch
// that changes, or a pulse.

import "math"

// Trajectory gives the amounts at any time in and around a step, as an [ode.Solver] does.
type Trajectory interface {
	At(t float64, y []float64)
}

// enclose sets the span of each active node between two times, with the switches held. The amounts are
// well resolved within a step, so their values at its ends and its middle bound them.
func (e *Equations) enclose(path Trajectory, from, to float64) {
	if len(e.readings) > 0 {
		e.encloseObservables(path, from, to)
	}
	e.spans[timeNode] = interval{from, to}
	for _, id := range e.active {
		switch n := &e.nodes[id]; {
		case !n.op.isSwitch():
			e.spans[id] = n.enclose(e.spans[n.a], e.spans[n.b], e.spans[n.c])
		case e.ramps[id].width > 0:
			e.spans[id] = hull(e.ramps[id].at(e.spans[n.a].low), e.ramps[id].at(e.spans[n.a].high))
		default:
			e.spans[id] = point(e.held[id])
		}
	}
}

func (e *Equations) encloseObservables(path Trajectory, from, to float64) {
	moveTo := func(t float64) {
		path.At(t, e.samples)
		e.setInputs(t, e.samples)
	}
	moveTo(from)
	for _, r := range e.readings {
		e.spans[r.node].low = e.held[r.node]
	}
	moveTo(to)
	for _, r := range e.readings {
		e.spans[r.node] = hull(e.spans[r.node].low, e.held[r.node])
	}
	moveTo(from + (to-from)/2)
	for _, r := range e.readings {
		// A parabola lies within the hull of its ends and the point where their tangents meet.
		ends := e.spans[r.node]
		span := ends.join(point(2*e.held[r.node] - (ends.low+ends.high)/2))
		if e.isNonNegative {
			span.low = max(span.low, 0)
		}
		e.spans[r.node] = span
	}
}

// mostBoxes bounds the spans that one search may split without finding a change. Interval arithmetic
// never excludes one from an argument such as x − x.
const mostBoxes = 400

// NextSwitch returns the first time after from, and up to to, at which a switch is no longer in the right
// position. It reports false if there is none. Call it once for each step.
func (e *Equations) NextSwitch(path Trajectory, from, to float64) (t float64, found bool) {
	if len(e.toggles) == 0 {
		return 0, false
	}
	search := switchSearch{Equations: e, path: path, boxes: mostBoxes, finest: rounding * (to - from)}
	if t, found = search.within(from, to); found {
		return t, true
	}
	e.moveAlong(path, to)
	for _, id := range e.toggles {
		r, argument := &e.ramps[id], e.held[e.nodes[id].a]
		r.distance = max(r.distance, math.Abs(argument-r.lastEdge))
		r.peak = max(r.peak, finiteOrZero(math.Abs(argument)))
	}
	return 0, false
}

func (e *Equations) moveAlong(path Trajectory, t float64) {
	path.At(t, e.samples)
	e.setInputs(t, e.samples)
	e.computeHeld()
}

type switchSearch struct {
	*Equations
	path   Trajectory
	boxes  int
	finest float64
}

func (s *switchSearch) within(from, to float64) (t float64, found bool) {
	s.enclose(s.path, from, to)
	if s.staysPut() {
		return 0, false
	}
	middle := from + (to-from)/2
	hasChanged := s.hasChanged(to)
	if !hasChanged {
		s.boxes--
	}
	if middle <= from || middle >= to || to-from <= s.finest || !hasChanged && s.boxes < 0 {
		return to, hasChanged
	}
	if t, found := s.within(from, middle); found {
		return t, true
	}
	if t, found := s.within(middle, to); found {
		return t, true
	}
	return to, hasChanged
}

// hasChanged reports whether some switch is in the wrong position at a time.
func (s *switchSearch) hasChanged(t float64) bool {
	s.moveAlong(s.path, t)
	for _, id := range s.toggles {
		argument := s.held[s.nodes[id].a]
		if !s.keeps(id, interval{argument, argument}) {
			return true
		}
	}
	return false
}

// gentlePower is the greatest exponent that cannot make a narrow pulse.
const gentlePower = 4

// isSteep reports whether a node can make a narrow pulse of arguments that change slowly. Sums and
// products cannot.
func (e *Equations) isSteep(n *node) bool {
	switch n.op {
	case divide:
		return e.varies(n.b)
	case power:
		return e.varies(n.b) || e.held[n.b] < 0 || e.held[n.b] > gentlePower
	case apply:
		return functions[n.function].flat > 0
	}
	return false
}

// LongestStep returns the latest time, up to to, that a step from from may reach without passing over a
// pulse. The path must predict the amounts. The step is never shorter than least.
func (e *Equations) LongestStep(path Trajectory, from, to, least float64) float64 {
	for len(e.steep) > 0 && to-from > 2*least && !e.isResolved(path, from, to) {
		to = from + (to-from)/2
	}
	return to
}

// isResolved reports whether the argument of each steep node changes so little between two times that
// the node is close to a polynomial.
func (e *Equations) isResolved(path Trajectory, from, to float64) bool {
	e.enclose(path, from, to)
	for _, id := range e.steep {
		n := &e.nodes[id]
		a, b := e.spans[n.a], e.spans[n.b]
		var isGentle bool
		switch {
		case n.op == divide:
			isGentle = isGentleDivisor(b)
		case n.op == apply:
			isGentle = functions[n.function].isGentleOn(a)
		case e.varies(n.b):
			isGentle = exponential.isGentleOn(b.times(logarithm.over(a))) || a.has(0)
		case b.low < 0:
			isGentle = isGentleDivisor(a) && (a.has(0) || b.most()*a.width() <= gentlePower*a.most())
		default:
			isGentle = b.low*a.width() <= gentlePower*a.most() || e.spans[id].most() < 1e-280
		}
		if !isGentle {
			return false
		}
	}
	return true
}

var exponential, logarithm = &functions[0], &functions[1]

// isGentleDivisor reports whether a divisor stays within a small factor, or else only starts from zero.
func isGentleDivisor(x interval) bool {
	return x.most() <= 4*x.least() || x.low == 0 || x.high == 0
}

func (f *function) isGentleOn(x interval) bool {
	if f.period > 0 {
		return x.width() <= 1
	}
	return x.least() >= f.flat || x.width() <= 1+x.least()/4
}
