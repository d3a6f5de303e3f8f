package kinetics

// This file finds the time within a step at which a switch changes, by bisecting the spans that may hold one.

import "math"

// mostBoxes bounds the spans that one search may split without finding a change, as where an argument is noise.
const mostBoxes = 400

// NextSwitch returns the first time after from, and up to to, at which a switch is no longer in the right
// position. It reports false if there is none. Call it once for each step.
func (e *Equations) NextSwitch(path Trajectory, from, to float64) (t float64, found bool) {
	if len(e.toggles) == 0 || e.box.isSwitchless && e.isInBox(path, to) {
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
	s.setUncertainties(amountError*s.tolerance, 0)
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
