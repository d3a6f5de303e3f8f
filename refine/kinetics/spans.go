package kinetics

// This file bounds the nodes within a step, by interval arithmetic, for what its ends do not show: a switch
// that changes, or a pulse.

// Trajectory gives the amounts at any time in and around a step, as an [ode.Solver] does.
type Trajectory interface {
	At(t float64, y []float64)
}

// stepSpans holds the values that each active node takes between two times.
type stepSpans struct {
	spans, ends []interval // by node: over the span, and at its two ends
	along       []float64  // the amounts at some time
	changed     int32      // the switch that was last found to change
	box         box
}

func newStepSpans(nodes, species int) stepSpans {
	return stepSpans{spans: make([]interval, nodes), ends: make([]interval, nodes), along: make([]float64, species)}
}

// moveInputs sets the time, and the observables as they are then.
func (e *Equations) moveInputs(path Trajectory, t float64) {
	if len(e.readings) > 0 {
		path.At(t, e.along)
	}
	e.setInputs(t, e.along)
}

// moveAlong computes the active nodes at a time, with the switches held.
func (e *Equations) moveAlong(path Trajectory, t float64) {
	e.moveInputs(path, t)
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
