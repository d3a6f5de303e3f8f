package kinetics

// This file looks inside a step, by interval arithmetic, for what its ends do not show: a switch
// that changes, or a pulse.

import "math"

// Trajectory gives the amounts at any time in and around a step, as an [ode.Solver] does.
type Trajectory interface {
	At(t float64, y []float64)
}

// enclosure holds the values that each active node takes between two times.
type enclosure struct {
	spans, ends []interval // by node: over the span, and at its two ends
	along       []float64  // the amounts at some time
	changed     int32      // the switch that was last found to change
}

func newEnclosure(nodes, species int) enclosure {
	return enclosure{spans: make([]interval, nodes), ends: make([]interval, nodes), along: make([]float64, species)}
}

// moveAlong computes the active nodes at a time, with the switches held.
func (e *Equations) moveAlong(path Trajectory, t float64) {
	if len(e.readings) > 0 {
		path.At(t, e.along)
	}
	e.setInputs(t, e.along)
	e.computeHeld()
}

// enclose sets the span of each active node between two times, with the switches held.
//
// An amount is close to a parabola within a step, so its values at the ends and the middle bound it. The same
// holds of a node whose steep parts are resolved. That curbs the growth of an interval in an expression that uses
// one term twice.
func (e *Equations) enclose(path Trajectory, from, to float64) {
	lists := [...][]int32{e.readNodes, e.active}
	e.moveAlong(path, from)
	for _, list := range lists {
		for _, id := range list {
			e.ends[id].low = e.held[id]
		}
	}
	e.moveAlong(path, to)
	for _, list := range lists {
		for _, id := range list {
			e.ends[id] = hull(e.ends[id].low, e.held[id])
		}
	}
	e.moveAlong(path, from+(to-from)/2)
	e.ends[timeNode] = interval{from, to}
	e.spans[timeNode] = e.ends[timeNode]
	for _, id := range e.readNodes {
		e.spans[id] = e.parabola(id)
		if e.isNonNegative {
			e.spans[id].low = max(e.spans[id].low, 0)
		}
	}
	for _, id := range e.active {
		n := &e.nodes[id]
		near := e.parabola(id)
		if n.op.isSwitch() {
			e.spans[id] = near
			continue
		}
		span := n.enclose(e.spans[n.a], e.spans[n.b], e.spans[n.c])
		if margin := near.width(); isFinite(margin) {
			span = interval{max(span.low, near.low-margin), min(span.high, near.high+margin)}.join(e.ends[id])
		}
		e.spans[id] = span
	}
}

// parabola bounds that through a node's values at the ends and its held one, by the point where the tangents meet.
func (e *Equations) parabola(id int32) interval {
	ends := e.ends[id]
	return ends.join(point(2*e.held[id] - (ends.low+ends.high)/2))
}

// mostBoxes bounds the spans that one search may split without finding a change, as where an argument is noise.
const mostBoxes = 400

// NextSwitch returns the first time after from, and up to to, at which a switch is no longer in the right
// position. It reports false if there is none. Call it once for each step.
func (e *Equations) NextSwitch(path Trajectory, from, to float64) (t float64, found bool) {
	if len(e.toggles) == 0 {
		return 0, false
	}
	e.moveAlong(path, to)
	for _, id := range e.toggles {
		e.states[id].argument = e.held[e.nodes[id].a]
	}
	search := switchSearch{Equations: e, path: path, boxes: mostBoxes, narrow: (to - from) / 6, finest: 1e-30 * (to - from)}
	if t, found = search.within(from, to); found {
		return search.edgeBefore(from, t), true
	}
	for _, id := range e.toggles {
		s := &e.states[id]
		s.distance = max(s.distance, math.Abs(s.argument-s.edge))
		s.isTied = s.isTied && math.Abs(s.argument-nearestEdge(e.nodes[id].op, s.argument)) <= e.uncertainties[e.nodes[id].a]
		s.peak = max(s.peak, finiteOrZero(math.Abs(s.argument)))
	}
	return 0, false
}

type switchSearch struct {
	*Equations
	path  Trajectory
	boxes int
	// In a narrow span an argument crosses its edge once at most. The finest is not split.
	narrow, finest float64
}

// within returns the first time at which an argument has passed its edge by more than its error.
func (s *switchSearch) within(from, to float64) (t float64, found bool) {
	s.enclose(s.path, from, to)
	if s.staysPut(0) {
		return 0, false
	}
	s.setUncertainties(amountError*s.Tolerance, 0)
	if s.staysPut(1) {
		return 0, false
	}
	s.moveAlong(s.path, to)
	changed := s.misplaced()
	if changed == 0 {
		s.boxes--
	} else if to-from < s.narrow && s.hidesNothing() {
		return s.bisect(from, to, func() bool { return s.misplaced() != 0 }), true
	}
	if middle := from + (to-from)/2; s.splits(from, middle, to) && (changed != 0 || s.boxes > 0) {
		if t, found := s.within(from, middle); found {
			return t, true
		}
		if t, found := s.within(middle, to); found {
			return t, true
		}
	}
	return to, changed != 0
}

func (s *switchSearch) splits(from, middle, to float64) bool {
	return from < middle && middle < to && to-from > s.finest
}

// staysPut reports whether each switch keeps its position over the span of its argument, within so many margins.
func (s *switchSearch) staysPut(margins float64) bool {
	for _, id := range s.toggles {
		if !s.keeps(id, s.spans[s.nodes[id].a], margins*s.margin(id)) {
			return false
		}
	}
	return true
}

// hidesNothing reports whether each switch that may change in the span has changed for the held values.
func (s *switchSearch) hidesNothing() bool {
	for _, id := range s.toggles {
		argument := s.nodes[id].a
		if !s.keeps(id, s.spans[argument], s.margin(id)) && s.keeps(id, point(s.held[argument]), s.margin(id)) {
			return false
		}
	}
	return true
}

// bisect returns the first time at which the held values pass a test, which they do at to.
func (s *switchSearch) bisect(from, to float64, passes func() bool) float64 {
	for middle := from + (to-from)/2; s.splits(from, middle, to); middle = from + (to-from)/2 {
		s.moveAlong(s.path, middle)
		if passes() {
			to = middle
		} else {
			from = middle
		}
	}
	return to
}

// edgeBefore returns the time, from from on, at which a switch that has changed by to passed its edge.
func (s *switchSearch) edgeBefore(from, to float64) float64 {
	s.moveAlong(s.path, to)
	s.changed = s.misplaced()
	argument := s.nodes[s.changed].a
	if s.changed == 0 || s.margin(s.changed) == 0 || s.states[s.changed].width > 0 {
		return to
	}
	return s.bisect(from, to, func() bool { return !s.keeps(s.changed, point(s.held[argument]), 0) })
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
		exponent := e.held[n.b]
		return e.varies(n.b) || exponent < 0 || exponent > gentlePower || exponent != math.Trunc(exponent)
	}
	return n.op == apply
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
			isGentle = e.keepsFromZero(n.b)
		case n.op == apply && functions[n.function].flat == 0:
			isGentle = e.keepsFromZero(n.a)
		case n.op == apply:
			isGentle = functions[n.function].isGentleOn(a)
		case e.varies(n.b):
			isGentle = exponential.isGentleOn(b.times(logarithm.over(a))) || a.has(0)
		case b.low > gentlePower:
			isGentle = b.low*a.width() <= gentlePower*a.most() || raise(a.most(), b.low) < 1e-280
		default:
			isGentle = e.keepsFromZero(n.a) && (a.has(0) || b.most()*a.width() <= gentlePower*a.most())
		}
		if !isGentle {
			return false
		}
	}
	return true
}

var exponential, logarithm = &functions[0], &functions[1]

// keepsFromZero reports whether a node stays within a small factor of itself, or else is zero or has no value at
// an end. The solver sees that for itself.
func (e *Equations) keepsFromZero(id int32) bool {
	span, ends := e.spans[id], e.ends[id]
	return span.most() <= 4*span.least() || ends.low == 0 || ends.high == 0 || ends == everything
}

func (f *function) isGentleOn(x interval) bool {
	if f.period > 0 {
		return x.width() <= 1
	}
	return x.least() >= f.flat || x.width() <= 1+x.least()/4
}
