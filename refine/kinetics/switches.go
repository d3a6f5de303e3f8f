package kinetics

// A solver of high order must not step across a jump or a kink. So the switches are held, and the
// solution stops where one would change (Shampine and Thompson, "Event location for ordinary
// differential equations", 2000). An argument must pass the edge by more than its own error to count, so one
// that only settles there changes nothing.
//
// If the rates on both sides of a switch push towards it, the solution slides along it (Filippov, 1988).
// The switch then becomes a steep ramp, on which a stiff solver finds the mixture of the two sides.

import "math"

const (
	// amountError is that of an observable, in relative tolerances.
	amountError = 10
	// rampWidth is the least width of a ramp, in errors of its argument.
	rampWidth = 3
	// These are in widths: how far an argument may pass an end of its ramp unnoticed, and how far from
	// it the switch is sharp again.
	rampOverhang, rampReach = 1e-4, 30
)

// switches holds the nodes that vary, with each switch in a fixed position.
type switches struct {
	tolerance float64   // the relative one of the amounts
	held      []float64 // by node
	active    []int32   // in order, the nodes that the positions leave in use, other than inputs
	activeAt  []int     // by node, the last decision at which it was
	decision  int
	toggles   []int32  // the switches among active
	steep     []int32  // and the nodes that can make a narrow pulse
	states    []toggle // by node
	stepSpans
}

// toggle is the recent history of a switch.
type toggle struct {
	// While it has a ramp, that rises from base to base + 1 as the argument goes from foot to foot + width.
	base, foot, width float64
	slides            bool // whether it is held on the ramp, and not to one side
	entries           int  // how often it has come onto the ramp
	isTied            bool // whether its argument was exactly on the edge when it was decided
	// A switch that changes back before its argument has moved away is about to slide.
	changedAt      int // a decision
	edge           float64
	argument       float64 // just before a decision, after which it may jump
	distance, peak float64 // the furthest that its argument has been from the edge, and ever from zero
}

func newSwitches(nodes, species int) switches {
	return switches{
		held:      make([]float64, nodes),
		activeAt:  make([]int, nodes),
		states:    make([]toggle, nodes),
		stepSpans: newStepSpans(nodes, species),
	}
}

func (e *Equations) forgetSwitches() {
	clear(e.states)
	e.changed = 0
	e.active, e.toggles = e.active[:0], e.toggles[:0]
	e.decision++ // so that none was active at the last
	for id, value := range e.held {
		e.spans[id] = point(value)
	}
}

// height returns how far up its ramp an argument is, from 0 to 1.
func (s *toggle) height(argument float64) float64 { return (argument - s.foot) / s.width }

// computeHeld computes the active nodes from the inputs.
func (e *Equations) computeHeld() {
	held := e.held
	for _, id := range e.active {
		switch n := &e.nodes[id]; {
		case n.op == multiply:
			held[id] = held[n.a] * held[n.b]
		case n.op == add:
			held[id] = held[n.a] + held[n.b]
		case !n.op.isSwitch():
			held[id] = n.compute(held[n.a], held[n.b], held[n.c])
		case e.states[id].slides:
			held[id] = e.states[id].base + e.states[id].height(held[n.a])
		}
	}
}

// Decide puts each switch in the position that a time and some amounts give it.
func (e *Equations) Decide(t float64, y []float64) {
	e.computeWithErrors(t, y)
	for _, id := range e.toggles {
		e.states[id].argument = e.held[e.nodes[id].a]
	}
	if e.chatters(e.changed) {
		// Other switches on the same edge, such as the opposite comparison, slide with it.
		for _, id := range e.toggles {
			e.layRamp(id)
		}
	}
	e.decision++
	e.active, e.toggles, e.steep = e.active[:0], e.toggles[:0], e.steep[:0]
	for _, id := range e.varyingRates {
		e.activate(id)
	}
	e.setUncertainties(amountError*e.tolerance, 0)
	e.box = box{inner: e.box.inner, until: math.Inf(-1)}
}

// computeWithErrors computes the active nodes for a time and some amounts, and the uncertainty of each.
func (e *Equations) computeWithErrors(t float64, y []float64) {
	e.setInputs(t, y)
	e.computeHeld()
	e.setUncertainties(amountError*e.tolerance, 0)
}

// activate computes a node, and adds it to the active ones after all that it needs.
func (e *Equations) activate(id int32) {
	n := &e.nodes[id]
	if n.op.isInput() || e.activeAt[id] == e.decision {
		return
	}
	e.activate(n.a)
	isMixed := n.op != choose || e.slides(n.a)
	if isMixed || e.held[n.a] != 0 {
		e.activate(n.b)
	}
	if isMixed || e.held[n.a] != 1 {
		e.activate(n.c)
	}
	if n.op.isSwitch() {
		e.position(id)
		e.toggles = append(e.toggles, id)
	} else {
		e.held[id] = n.compute(e.held[n.a], e.held[n.b], e.held[n.c])
	}
	if e.isSteep(n) {
		e.steep = append(e.steep, id)
	}
	e.activeAt[id] = e.decision
	e.active = append(e.active, id)
}

// slides reports whether an active truth rests on a switch that slides.
func (e *Equations) slides(id int32) bool {
	switch n := &e.nodes[id]; {
	case n.op.isInput() || e.activeAt[id] != e.decision:
		return false
	case n.op == choose:
		return e.slides(n.a) || e.slides(n.b) || e.slides(n.c)
	}
	return e.states[id].slides
}

// position decides a switch whose argument is known.
func (e *Equations) position(id int32) {
	n, s := &e.nodes[id], &e.states[id]
	argument := e.held[n.a]
	before, now := e.held[id], n.compute(argument, 0, 0)
	// Unless it has just come into use, or its argument has jumped, it has a past.
	isContinued := e.activeAt[id] == e.decision-1 && argument == s.argument
	switch {
	case !isContinued || s.width > 0 && math.Abs(s.height(argument)) > rampReach && !e.hasJumpedRamp(id):
		*s = toggle{peak: s.peak}
	case s.width > 0:
		width, _ := e.rampFor(id)
		switch height := s.height(argument); {
		case e.hasJumpedRamp(id):
			s.widen(10 * math.Abs(height))
		case width > 2*s.width: // the amounts have grown
			s.widen(width / s.width)
		case !s.slides && height >= 0 && height <= 1:
			// If it keeps coming back, the errors of the steps have been throwing it off.
			s.entries++
			if s.entries > 2 && s.width < 30*width {
				s.widen(2)
			}
		}
	case now != before && argument != e.states[e.changed].argument && e.keeps(id, point(argument), e.margin(id)):
		// It is within its error of the edge. The solution may have stopped there for good, at the opposite comparison.
		s.isTied = s.isTied || argument == -e.states[e.changed].argument
		return
	case now != before:
		s.changedAt, s.edge, s.distance = e.decision, nearestEdge(n.op, argument), 0
	}
	s.isTied = argument == nearestEdge(n.op, argument)
	e.held[id] = now
	if s.width > 0 {
		height := s.height(argument)
		s.slides = height >= 0 && height <= 1
		e.held[id] = s.base + min(max(height, 0), 1)
	}
}

// hasJumpedRamp reports whether an argument has gone from one side of its ramp to the other, as it does when the
// time has too few digits to land on it.
func (e *Equations) hasJumpedRamp(id int32) bool {
	s := &e.states[id]
	height := s.height(s.argument)
	return !s.slides && id == e.changed && (e.held[id] == s.base && height > 1 || e.held[id] > s.base && height < -1)
}

func nearestEdge(op operation, argument float64) float64 {
	if op == floor {
		return math.Round(argument)
	}
	return 0
}

// rampFor returns the width that the ramp of a switch would have. It reports whether that comes from the error of
// the amounts, which it does unless they are compared with zero.
func (e *Equations) rampFor(id int32) (width float64, isFromError bool) {
	least := 1e-12 * e.states[id].peak
	if least == 0 {
		least = 1e-20 * max(e.leastSeed, 1e-24)
	}
	width = rampWidth * e.uncertainties[e.nodes[id].a]
	return max(width, least), width > least
}

// chatters reports whether a sharp switch is changing back before its argument has moved away.
func (e *Equations) chatters(id int32) bool {
	s := &e.states[id]
	if s.changedAt == 0 || s.width > 0 || e.activeAt[id] != e.decision || e.keeps(id, point(s.argument), 0) {
		return false
	}
	width, _ := e.rampFor(id)
	return nearestEdge(e.nodes[id].op, s.argument) == s.edge && s.distance <= width
}

// layRamp gives one to a sharp switch on the amounts, if its argument is at an edge.
func (e *Equations) layRamp(id int32) {
	op, s := e.nodes[id].op, &e.states[id]
	inputs := e.inputsOf()[id]
	edge := nearestEdge(op, s.argument)
	width, isFromError := e.rampFor(id)
	isAtEdge := id == e.changed || isFromError && math.Abs(s.argument-edge) <= width
	if s.width > 0 || len(inputs) == 0 || inputs[len(inputs)-1] == timeNode || !isAtEdge && s.argument != -e.states[e.changed].argument {
		return
	}
	s.edge, s.width, s.base = edge, width, 0
	if op == floor {
		s.base = edge - 1
	}
	s.foot = edge // so that the value on the edge itself stays exact
	if op != positive {
		s.foot -= width
	}
}

// widen stretches a ramp about its edge.
func (s *toggle) widen(factor float64) {
	s.foot = s.edge + factor*(s.foot-s.edge)
	s.width *= factor
}

// keeps reports whether a switch is rightly held for each of some arguments. If it is sharp, they may pass its
// edge by a margin.
func (e *Equations) keeps(id int32, arguments interval, margin float64) bool {
	n, s, held := &e.nodes[id], &e.states[id], e.held[id]
	if s.width == 0 {
		return n.compute(arguments.low+margin, 0, 0) >= held && n.compute(arguments.high-margin, 0, 0) <= held
	}
	allowed := interval{-rampOverhang, 1 + rampOverhang}
	switch {
	case s.slides:
	case held == s.base:
		allowed = interval{-rampReach - 1, rampOverhang}
	default:
		allowed = interval{1 - rampOverhang, rampReach + 1}
	}
	return allowed.has(s.height(arguments.low)) && allowed.has(s.height(arguments.high))
}

// margin returns how far the argument of a switch may pass its edge. One that starts on it has no error yet but rounding.
func (e *Equations) margin(id int32) float64 {
	most := 1e-8 // as a tolerance: a loose one must not move the edge
	if e.states[id].isTied {
		most = 1e-13
	}
	return e.uncertainties[e.nodes[id].a] * min(1, most/e.tolerance)
}

// misplaced returns a switch that is in the wrong position for the held values, or 0.
func (e *Equations) misplaced() int32 {
	for _, id := range e.toggles {
		argument := e.nodes[id].a
		// Unlike point, this leaves NaN as it is, for the switch to treat as it does in a rate.
		if !e.keeps(id, interval{e.held[argument], e.held[argument]}, e.margin(id)) {
			return id
		}
	}
	return 0
}

// HoldsAt reports whether the switches are in the right positions for a time and some amounts.
func (e *Equations) HoldsAt(t float64, y []float64) bool {
	if len(e.toggles) == 0 {
		return true
	}
	e.computeWithErrors(t, y)
	return e.misplaced() == 0
}

// LastToSwitch returns a reaction whose rate has the switch that last stopped the solution.
func (e *Equations) LastToSwitch() int {
	for _, v := range e.varying {
		if e.reached([]int32{v.rate})[e.changed] {
			return int(v.reaction)
		}
	}
	return int(e.varying[0].reaction)
}
