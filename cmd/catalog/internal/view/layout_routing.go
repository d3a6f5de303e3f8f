package view

// This file routes bonds. A bond is a cubic Bézier curve if one is clear of all shapes.
// Otherwise it is a straight line that follows the edge of each bounding circle in its way,
// with its corners rounded by Laplacian smoothing.

import (
	"cmp"
	"math"
	"slices"
)

const (
	bondSpace = 4 // between a bond and a shape
	// Bonds that go round an agent take turns among a few lanes, so that fewer coincide.
	lanes     = 4
	laneWidth = 5

	smoothingStep   = 8 // the length of the pieces that a path is cut into, unless it is long
	smoothingRounds = 24
)

// bondEnd returns where a bond meets s, in the coordinates of the component.
func (s *site) bondEnd() vec { return s.exit.plus(s.agent.centre) }

// routeAllCurves routes each bond as a curve. It stops at the first that has no clear one,
// and reports whether all have.
func (c *component) routeAllCurves() bool {
	for _, b := range c.bonds {
		if !c.routeCurve(b, false) {
			return false
		}
	}
	return true
}

// routeCurve sets the path of b to the flattest clear curve that leaves both its sites
// straight out, and reports whether there is one. If quick, it tries only the flattest.
func (c *component) routeCurve(b *bond, quick bool) bool {
	start, end := b.from.bondEnd(), b.to.bondEnd()
	span := end.minus(start).length()
	// A handle is the distance from an end of the curve to its control point.
	handles := []float64{min(0.35*span, 30), 0.35 * span, 0.35*span + 25, 0.5*span + 55}
	if b.from.agent == b.to.agent {
		handles = []float64{0.4*span + 18, 0.7*span + 30, span + 50}
	}
	if quick {
		handles = handles[:1]
	}
	for _, handle := range handles {
		first := start.plus(unitAt(b.from.angle).times(handle))
		second := end.plus(unitAt(b.to.angle).times(handle))
		b.path = bezier(start, first, second, end)
		if c.isClear(b) {
			return true
		}
	}
	return false
}

// isClear reports whether the path of b keeps bondSpace from every shape.
func (c *component) isClear(b *bond) bool {
	// The path stays within bulge of its chord, which rules out most agents at once.
	chord := capsule{a: b.path[0], b: b.path[len(b.path)-1]}
	bulge := 0.0
	for _, point := range b.path {
		bulge = max(bulge, chord.distance(point))
	}
	for _, a := range c.agents {
		if chord.distance(a.centre) > bulge+a.outerRadius+bondSpace {
			continue
		}
		for i, point := range b.path[1:] {
			if b.clearance(a, capsule{a: b.path[i], b: point}, bondSpace) < bondSpace {
				return false
			}
		}
	}
	return true
}

// clearance returns the space between a piece of b and the shapes of an agent, or enough if
// that is less. The bond may touch its own two pills, but entering one counts as an overlap.
func (b *bond) clearance(a *agent, piece capsule, enough float64) float64 {
	const overlap = -1
	piece = piece.moved(a.centre.times(-1))
	if piece.distance(vec{}) > a.outerRadius+enough {
		return enough
	}
	least := min(enough, piece.distance(vec{})-a.radius)
	for _, s := range a.sites {
		if s == b.from || s == b.to {
			if piece.gap(s.pill) < -0.5 {
				return overlap
			}
			continue
		}
		for _, shape := range s.shapes {
			least = min(least, piece.gap(shape))
		}
	}
	return least
}

// routeDetour sends b straight out from each site to its lane, and then in a line that goes
// round each agent in its way. The lane is a distance outside the bounding circles, which
// must be circleSpace apart. If quick, the corners are not rounded.
func (c *component) routeDetour(b *bond, lane float64, quick bool) {
	start, end := b.from.laneEntry(lane), b.to.laneEntry(lane)
	along := end.minus(start).unit()
	b.path = []vec{b.from.bondEnd(), start}
	for _, crossing := range c.crossings(start, end, lane) {
		a := crossing.agent
		from := start.plus(along.times(crossing.enter)).minus(a.centre).angle()
		to := start.plus(along.times(crossing.leave)).minus(a.centre).angle()
		turn := math.Remainder(to-from, 2*math.Pi) // the shorter way round
		pieces := math.Ceil(math.Abs(turn)*math.Sqrt(a.outerRadius)) + 1
		for i := range int(pieces) + 1 {
			angle := from + turn*float64(i)/pieces
			b.path = append(b.path, a.centre.plus(unitAt(angle).times(a.outerRadius+lane)))
		}
	}
	b.path = append(b.path, end, b.to.bondEnd())
	if !quick {
		c.smooth(b, bondSpace+lane)
	}
}

// laneEntry returns where the way straight out from s meets a lane round its agent.
func (s *site) laneEntry(lane float64) vec {
	_, leave := s.agent.laneCrossing(s.bondEnd(), unitAt(s.angle), lane)
	return s.agent.centre.plus(s.outwards(leave))
}

// laneCrossing returns how far from start a line enters and leaves a lane round a. The two
// are equal if it misses.
func (a *agent) laneCrossing(start, along vec, lane float64) (enter, leave float64) {
	centre, radius := a.centre.minus(start).inFrame(along), a.outerRadius+lane
	halfChord := math.Sqrt(max(0, radius*radius-centre.y*centre.y))
	return centre.x - halfChord, centre.x + halfChord
}

// crossing is the part of a segment inside the lane round an agent, as distances from its start.
type crossing struct {
	agent        *agent
	enter, leave float64
}

// crossings returns, in order, where the segment from start to end is inside a lane.
func (c *component) crossings(start, end vec, lane float64) []crossing {
	along, span := end.minus(start).unit(), end.minus(start).length()
	var crossings []crossing
	for _, a := range c.agents {
		enter, leave := a.laneCrossing(start, along, lane)
		enter, leave = max(0, enter), min(span, leave)
		if enter < leave {
			crossings = append(crossings, crossing{agent: a, enter: enter, leave: leave})
		}
	}
	slices.SortFunc(crossings, func(p, q crossing) int { return cmp.Compare(p.enter, q.enter) })
	return crossings
}

// smooth rounds the corners of the path of b. Each point moves to the middle of its two
// neighbours, unless that leaves it less than space from a shape and nearer than it was. The
// result is used only if it is clear.
func (c *component) smooth(b *bond, space float64) {
	step := max(smoothingStep, pathLength(b.path)/80)
	b.path = subdivide(b.path, step)
	near := slices.DeleteFunc(slices.Clone(c.agents), func(a *agent) bool {
		reach := a.outerRadius + space + 6*step
		return !slices.ContainsFunc(b.path, func(p vec) bool { return p.minus(a.centre).length() < reach })
	})
	clearance := func(before, point, after vec) float64 {
		least := space
		for _, a := range near {
			least = min(least, b.clearance(a, capsule{a: before, b: point}, space))
			least = min(least, b.clearance(a, capsule{a: point, b: after}, space))
		}
		return least
	}
	path := slices.Clone(b.path)
	for range smoothingRounds {
		// Two points at each end stay, so that the bond still leaves its sites straight out.
		for i := 2; i < len(path)-2; i++ {
			middle := path[i-1].towards(path[i+1], 0.5)
			if middle.minus(path[i]).length() < 0.05 {
				continue
			}
			moved := clearance(path[i-1], middle, path[i+1])
			if moved >= space || moved >= clearance(path[i-1], path[i], path[i+1]) {
				path[i] = middle
			}
		}
	}
	if c.isClear(&bond{from: b.from, to: b.to, path: path}) {
		b.path = path
	}
}
