package kinetics

// Looking inside each step would cost more than the step. Far from any switch or pulse, one look at a box of
// values for the time and the observables clears all the steps that stay within it.

import (
	"math"
	"slices"
)

// box is such a region.
type box struct {
	// The steps that end within inner stay within the box itself, which is wider.
	inner                  []interval // by reading
	until                  float64
	isGentle, isSwitchless bool
	// reach is how many steps a new box is meant to last. After one that clears nothing, some steps go without.
	reach float64
	wait  int
}

const leastReach, mostReach = 4, 256

// isInBox reports whether the last box holds the step that ends at a time. If not, it holds no later one.
func (e *Equations) isInBox(path Trajectory, to float64) bool {
	if to > e.box.until {
		return false
	}
	e.moveInputs(path, to)
	for i, id := range e.readNodes {
		if !e.box.inner[i].has(e.held[id]) {
			e.box.until = math.Inf(-1)
			return false
		}
	}
	return true
}

// layBox makes a box around a step, if it is time to try.
func (e *Equations) layBox(path Trajectory, from, to float64) {
	b := &e.box
	if b.wait > 0 {
		b.wait--
		return
	}
	b.reach = max(b.reach, leastReach)
	b.inner = b.inner[:0]
	e.moveInputs(path, from)
	for _, id := range e.readNodes {
		b.inner = append(b.inner, point(e.held[id]))
	}
	e.moveInputs(path, to)
	for i, id := range e.readNodes {
		start, end := b.inner[i].low, e.held[id]
		const stillness = 1e-5 // the share of itself by which one that rests is given room to move
		ahead := b.reach * (end - start)
		room := math.Abs(ahead)/4 + stillness*math.Abs(end)
		way := hull(start, start+ahead)
		b.inner[i] = hull(way.low-room/2, way.high+room/2)
		e.spans[id] = hull(way.low-room, way.high+room)
		if e.isNonNegative {
			e.spans[id].low = max(e.spans[id].low, 0)
		}
	}
	b.until = from + 2*b.reach*(to-from)
	e.spans[timeNode] = interval{from, b.until}
	e.judgeBox()
	if b.isGentle && b.isSwitchless {
		b.reach = min(1.5*b.reach, mostReach)
		return
	}
	if b.reach == leastReach {
		b.wait = 2 * leastReach
	}
	b.reach /= 4
}

// judgeBox finds what the spans of the inputs exclude.
func (e *Equations) judgeBox() {
	b := &e.box
	for _, id := range e.active {
		switch n, s := &e.nodes[id], &e.states[id]; {
		case !n.op.isSwitch():
			e.spans[id] = n.enclose(e.spans[n.a], e.spans[n.b], e.spans[n.c])
		case s.slides:
			e.spans[id] = interval{s.base - rampOverhang, s.base + 1 + rampOverhang}
		default:
			e.spans[id] = point(e.held[id])
		}
	}
	b.isGentle = !slices.ContainsFunc(e.steep, func(id int32) bool { return !e.isGentle(id, false) })
	b.isSwitchless = !slices.ContainsFunc(e.toggles, func(id int32) bool {
		span := e.spans[e.nodes[id].a]
		return !e.keeps(id, span, 0) || e.states[id].isTied
	})
	if b.isSwitchless {
		for _, id := range e.toggles {
			s, span := &e.states[id], e.spans[e.nodes[id].a]
			s.distance = max(s.distance, span.low-s.edge, s.edge-span.high)
			s.peak = max(s.peak, span.least())
		}
	}
}
