package kinetics

// A solver of high order must not step across a jump or a kink. So the switches are held, and the
// solution stops where one would change (Shampine and Thompson, "Event location for ordinary
// differential equations", 2000).
//
// If the rates on both sides of a switch push towards it, the solution slides along it (Filippov, 1988).
// The switch then becomes a steep ramp, on which a stiff solver finds the mixture of the two sides.

import "math"

const (
	// rampWidth is that of a ramp, as a share of the amounts that the switch compares.
	rampWidth = 1e-7
	// rampOverhang is how far the value on a ramp may pass its ends, before the solution has left it.
	rampOverhang = 0.01
)

// switches holds the nodes that vary, with each switch in a fixed position.
type switches struct {
	held     []float64 // by node
	active   []int32   // in order, the nodes that the positions leave in use, other than inputs
	activeAt []int     // by node, the last decision at which it was
	decision int
	toggles  []int32 // the switches among active
	steep    []int32 // and the nodes that can make a narrow pulse
	ramps    []ramp  // by node

	spans   []interval // by node, its values over a span of time
	samples []float64  // amounts at some time
}

// ramp is the recent history of a switch. While it slides, its value is base + (argument − edge)/width.
type ramp struct {
	base, edge, width float64
	// A switch that changes back before its argument has moved away is about to slide.
	changedAt      int // a decision
	lastEdge       float64
	argument       float64 // just before a decision, after which it may jump
	distance, peak float64 // the furthest that its argument has been from there, and ever from zero
}

func newSwitches(nodes, species int) switches {
	return switches{
		held:     make([]float64, nodes),
		activeAt: make([]int, nodes),
		ramps:    make([]ramp, nodes),
		spans:    make([]interval, nodes),
		samples:  make([]float64, species),
	}
}

func (e *Equations) forgetSwitches() {
	clear(e.ramps)
	e.active, e.toggles = e.active[:0], e.toggles[:0]
	e.decision++ // so that none was active at the last
	for id, value := range e.held {
		e.spans[id] = point(value)
	}
}

func (r *ramp) at(argument float64) float64 { return r.base + (argument-r.edge)/r.width }

// holds reports whether each of some arguments is on the ramp.
func (r *ramp) holds(arguments interval) bool {
	return r.at(arguments.low) >= r.base-rampOverhang && r.at(arguments.high) <= r.base+1+rampOverhang
}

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
		case e.ramps[id].width > 0:
			held[id] = e.ramps[id].at(held[n.a])
		}
	}
}

// Decide puts each switch in the position that a time and some amounts give it.
func (e *Equations) Decide(t float64, y []float64) {
	e.setInputs(t, y)
	e.computeHeld()
	e.setUncertainties(rampWidth)
	for _, id := range e.toggles {
		e.ramps[id].argument = e.held[e.nodes[id].a]
	}
	e.decision++
	e.active, e.toggles, e.steep = e.active[:0], e.toggles[:0], e.steep[:0]
	for _, id := range e.structure.rates {
		e.activate(id)
	}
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
	return e.ramps[id].width > 0
}

// position decides a switch whose argument is known.
func (e *Equations) position(id int32) {
	n, r := &e.nodes[id], &e.ramps[id]
	argument := e.held[n.a]
	before, now := e.held[id], n.compute(argument, 0, 0)
	hasCrossed := e.activeAt[id] == e.decision-1 && r.width == 0 && now != before && argument == r.argument
	switch {
	case r.width > 0 && !r.holds(point(argument)):
		*r = ramp{peak: r.peak}
	case hasCrossed:
		edge := 0.0
		if n.op == floor {
			edge = max(before, now)
		}
		width := max(e.uncertainties[n.a], 1e3*math.Abs(argument-edge), 1e-12*r.peak)
		if width == 0 {
			width = rampWidth * rampWidth * e.leastSeed
		}
		if r.changedAt > 0 && edge == r.lastEdge && r.distance <= width && e.readsAmounts(id) {
			r.base, r.edge, r.width = min(before, now), edge, width
			if n.op != positive {
				r.edge -= width // so that the value on the edge itself stays exact
			}
		}
		r.changedAt, r.lastEdge, r.distance = e.decision, edge, 0
	}
	e.held[id] = now
	if r.width > 0 {
		e.held[id] = r.at(argument)
	}
}

func (e *Equations) readsAmounts(id int32) bool {
	inputs := e.inputsOf()[id]
	return len(inputs) > 0 && inputs[len(inputs)-1] != timeNode
}

// staysPut reports whether each switch keeps its position over the spans of its argument.
func (e *Equations) staysPut() bool {
	for _, id := range e.toggles {
		n := &e.nodes[id]
		if !e.keeps(id, e.spans[n.a]) {
			return false
		}
	}
	return true
}

// keeps reports whether a switch is rightly held for each of some arguments.
func (e *Equations) keeps(id int32, arguments interval) bool {
	if r := &e.ramps[id]; r.width > 0 {
		return r.holds(arguments)
	}
	n := &e.nodes[id]
	return n.compute(arguments.low, 0, 0) == e.held[id] && n.compute(arguments.high, 0, 0) == e.held[id]
}

// FirstToSwitch returns a reaction whose rate has a switch that changed at the last decision.
func (e *Equations) FirstToSwitch() int {
	for _, v := range e.varying {
		isUsed := e.reached([]int32{v.rate})
		for _, id := range e.toggles {
			if isUsed[id] && e.ramps[id].changedAt >= e.decision-1 {
				return int(v.reaction)
			}
		}
	}
	return int(e.varying[0].reaction)
}
