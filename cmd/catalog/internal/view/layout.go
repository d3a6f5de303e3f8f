package view

// This file drives the layout. Each connected component is laid out alone, and their
// bounding boxes are packed into rows, in order (next-fit shelf packing).

import (
	"math"
	"slices"
)

// Spaces between shapes.
const (
	bondLength   = 30                    // between two pills
	agentSpace   = 12                    // between shapes of two agents
	circleSpace  = 2*lanes*laneWidth + 8 // between two bounding circles, with room for the lanes of both
	complexSpace = 30
	rowWidth     = 760 // of complexes, unless they fill a larger square
)

// A complex larger than this is laid out on a grid, because stress majorisation needs
// all shortest paths, which take cubic time.
const (
	maxStressAgents = 100
	maxStressBonds  = 250
)

// component is a complex: the agents that bonds of either side join, in depth-first order.
type component struct {
	agents []*agent
	bonds  []*bond
}

// layOut lays out each complex, puts them in rows from the origin, and sets p.size.
func (p *Picture) layOut() {
	components := p.components()
	boxes := make([]box, len(components))
	area := 0.0
	for i, c := range components {
		c.layOut()
		boxes[i] = c.bounds()
		size := boxes[i].size()
		area += (size.x + complexSpace) * (size.y + complexSpace)
	}
	maxWidth := max(rowWidth, 1.3*math.Sqrt(area))
	top := 0.0
	for len(components) > 0 {
		n, row := firstRow(boxes, maxWidth)
		left := 0.0
		for i, c := range components[:n] {
			size := boxes[i].size()
			corner := vec{x: left, y: top + (row.y-size.y)/2}
			c.move(corner.minus(boxes[i].low))
			left += size.x + complexSpace
		}
		p.size = vec{x: max(p.size.x, row.x), y: top + row.y}
		top += row.y + complexSpace
		components, boxes = components[n:], boxes[n:]
	}
}

// firstRow returns how many of boxes fit side by side within maxWidth, and the size of
// that row. It always takes the first box.
func firstRow(boxes []box, maxWidth float64) (n int, size vec) {
	left := 0.0
	for _, b := range boxes {
		if n > 0 && left+b.size().x > maxWidth {
			break
		}
		left = left + b.size().x + complexSpace
		size.y = max(size.y, b.size().y)
		n++
	}
	size.x = left - complexSpace
	return n, size
}

// components returns the connected components of p, by depth-first search.
func (p *Picture) components() []*component {
	var components []*component
	componentOf := map[*agent]*component{}
	var visit func(a *agent, c *component)
	visit = func(a *agent, c *component) {
		componentOf[a] = c
		c.agents = append(c.agents, a)
		var peers []*site
		for _, s := range a.sites {
			peers = append(peers, s.peers...)
		}
		// Partners with few sites come first, so that on a grid they stay near.
		slices.SortStableFunc(peers, func(s, t *site) int { return len(s.agent.sites) - len(t.agent.sites) })
		for _, peer := range peers {
			if componentOf[peer.agent] == nil {
				visit(peer.agent, c)
			}
		}
	}
	for _, a := range p.agents {
		if componentOf[a] == nil {
			c := &component{}
			components = append(components, c)
			visit(a, c)
		}
	}
	for _, b := range p.bonds {
		c := componentOf[b.from.agent]
		c.bonds = append(c.bonds, b)
	}
	return components
}

// layOut places the agents and routes the bonds. It tries a tight layout first. Failing
// that, it moves the bounding circles apart, so that every bond has a way round them.
func (c *component) layOut() {
	large := len(c.agents) > maxStressAgents || len(c.bonds) > maxStressBonds
	if large {
		c.placeOnGrid()
	} else {
		c.placeByStress()
		if c.tryTightLayout() {
			return
		}
		c.loosen()
	}
	c.scale(max(1, c.scaleToSeparateCircles()))
	for i, b := range c.bonds {
		if !c.routeCurve(b, large) {
			lane := float64(1+i%lanes) * laneWidth
			c.routeDetour(b, lane, large)
		}
	}
}

// tryTightLayout scales the layout up by small steps until no shapes are too close and
// every bond has a clear curve. It reports whether that happened.
func (c *component) tryTightLayout() bool {
	for range 3 {
		if c.shapesApart() && c.routeAllCurves() {
			return true
		}
		c.scale(1.1)
	}
	return false
}

// loosen undoes most of the scaling of tryTightLayout, and then pushes apart only those
// agents whose bounding circles are too close.
func (c *component) loosen() {
	c.scale(0.8)
	for range 3 {
		c.shapeAgents()
		c.pushApart(func(a *agent) float64 { return a.outerRadius + circleSpace/2 + 1 })
	}
}

// scaleToSeparateCircles returns the least scale at which all bounding circles are
// circleSpace apart.
func (c *component) scaleToSeparateCircles() float64 {
	needed := 0.0
	for i, a := range c.agents {
		for _, b := range c.agents[:i] {
			distance := max(1e-3, a.centre.minus(b.centre).length())
			needed = max(needed, (a.outerRadius+b.outerRadius+circleSpace)/distance)
		}
	}
	return needed
}

// shapesApart reports whether the shapes of every two agents are agentSpace apart.
func (c *component) shapesApart() bool {
	for i, a := range c.agents {
		for _, b := range c.agents[:i] {
			offset := a.centre.minus(b.centre)
			near := offset.length() < a.outerRadius+b.outerRadius+agentSpace
			if near && !apart(a.shapes, offset, b.shapes, agentSpace) {
				return false
			}
		}
	}
	return true
}

// scale multiplies the distances between agents. The bonds must then be routed again.
func (c *component) scale(factor float64) {
	for _, a := range c.agents {
		a.centre = a.centre.times(factor)
	}
}

// move translates the agents and the bonds.
func (c *component) move(by vec) {
	for _, a := range c.agents {
		a.centre = a.centre.plus(by)
	}
	for _, b := range c.bonds {
		for i := range b.path {
			b.path[i] = b.path[i].plus(by)
		}
	}
}

// bounds returns the bounding box of the shapes and the bonds.
func (c *component) bounds() box {
	bounds := emptyBox()
	for _, a := range c.agents {
		for _, shape := range a.shapes {
			bounds.cover(shape.moved(a.centre))
		}
	}
	for _, b := range c.bonds {
		for _, point := range b.path {
			bounds.cover(disc(point, 2))
		}
	}
	return bounds
}
