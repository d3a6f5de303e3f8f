package ssa

import "math"

// GrowthLimit is the number of events from which a run is refused, if it grows exponentially and at that rate
// would need over 1e12.
const GrowthLimit = 1 << 30

const (
	hopelessEvents = 1e12
	// Growth is exponential if, so many times in a row, the events have doubled in at most mostSlowing times as long
	// as before. At a steady pace that factor is 2, and a jump in the pace lowers it only twice.
	leastDoublings, mostSlowing = 3, 1.1
)

// growth is what a run remembers of the last doubling of its events.
type growth struct {
	events         int
	time, duration float64
	inRow          int // the doublings that have been exponential
}

// runsAway notes the events so far, and reports whether the run has passed [GrowthLimit].
func (g *growth) runsAway(events int, now, until float64) bool {
	if events < 2*g.events {
		return false
	}
	next := growth{events: events, time: now, duration: now - g.time}
	if next.duration <= mostSlowing*g.duration {
		next.inRow = g.inRow + 1
	}
	*g = next
	needed := float64(events) * math.Exp2((until-now)/g.duration)
	return events >= GrowthLimit && g.inRow >= leastDoublings && needed > hopelessEvents
}
