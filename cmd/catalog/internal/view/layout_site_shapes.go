package view

// This file gives an agent and its sites their shapes, once the sites have their angles.
// The disc grows by small steps until nothing on it overlaps.

import (
	"math"
	"slices"

	"github.com/catalog/catalog/schema/sitegraph"
)

// Sizes of an agent, and of what sits on its rim.
const (
	minRadius  = 23
	pillRadius = 9
	stubLength = 10 // of the line from a site that has no bond
	markRadius = 5  // of the mark at the end of that line
	loopRadius = 10
	siteSpace  = 3 // between the shapes of two sites
)

// growToFit sets the radius of a so that its name and its sites keep clear of each other.
// It also sets their shapes, and the radius of the bounding circle.
func (a *agent) growToFit() {
	var name []capsule
	a.radius = minRadius
	for i, line := range a.nameLines {
		halfWidth, y := textWidth(line, nameSize)/2, a.lineY(i)
		name = append(name, capsule{a: vec{x: -halfWidth + 4, y: y}, b: vec{x: halfWidth - 4, y: y}, r: lineHeight/2 + 1})
		corner := vec{x: halfWidth, y: math.Abs(y) + lineHeight/2}
		a.radius = max(a.radius, corner.length()+5)
	}
	for !a.tryRadius(name) {
		a.radius *= 1.05
	}
	a.shapes = []capsule{disc(vec{}, a.radius)}
	for _, s := range a.sites {
		a.shapes = append(a.shapes, s.shapes...)
	}
	a.outerRadius = a.radius
	for _, shape := range a.shapes {
		a.outerRadius = max(a.outerRadius, shape.a.length()+shape.r, shape.b.length()+shape.r)
	}
}

// lineY returns the y of the middle of line i of the name.
func (a *agent) lineY(i int) float64 {
	return (float64(i) - float64(len(a.nameLines)-1)/2) * lineHeight
}

// tryRadius shapes the sites for the present radius, and reports whether they keep clear of
// the name and of each other. A site with a bond also needs a clear way straight out.
func (a *agent) tryRadius(name []capsule) bool {
	occupied := make([][]capsule, len(a.sites))
	for i, s := range a.sites {
		s.setShapes()
		occupied[i] = s.shapes
		if len(s.peers) > 0 {
			wayOut := capsule{a: s.exit, b: s.outwards(1e5), r: 2}
			occupied[i] = append(slices.Clip(s.shapes), wayOut)
		}
		if !apart(s.shapes, vec{}, name, 1) {
			return false
		}
		for _, label := range s.partnerLabels {
			if label.r > 0 && label.distance(vec{}) < a.radius+1 {
				return false
			}
		}
		for _, earlier := range slices.Backward(occupied[:i]) {
			if !apart(occupied[i], vec{}, earlier, siteSpace) {
				return false
			}
		}
	}
	return true
}

// setShapes sets the geometry of s from its angle and its agent's radius. It makes room for
// what either side shows.
func (s *site) setShapes() {
	s.stateWidth = 0
	for _, view := range s.views {
		if view.state != "" {
			s.stateWidth = max(s.stateWidth, textWidth(view.state, siteSize)+10)
		}
	}
	onRim := unitAt(s.angle).times(s.agent.radius + 2)
	nameWidth := max(textWidth(s.name, siteSize)+9, 2*pillRadius)
	s.pill = s.pillThrough(onRim, nameWidth+s.stateWidth)
	s.setExit(onRim)
	s.shapes = []capsule{s.pill}
	for side, view := range s.views {
		switch view.link {
		case sitegraph.Free, sitegraph.Bound:
			s.shapes = append(s.shapes, capsule{a: s.exit, b: s.outwards(stubLength), r: markRadius})
		case sitegraph.BindingType:
			label := s.partnerLabel(view.partner)
			s.partnerLabels[side] = label
			s.shapes = append(s.shapes, label, capsule{a: s.exit, b: s.entry(label), r: 1})
		}
	}
	if s.selfBinds {
		s.shapes = append(s.shapes, disc(s.outwards(loopRadius+1), loopRadius+1))
	}
}

// setExit finds where a link leaves the pill, by going straight out from a point inside.
// A link that is nearly horizontal starts from the pill's outer end, as it would otherwise
// graze the pill.
func (s *site) setExit(onRim vec) {
	cosine := math.Cos(s.angle)
	switch {
	case cosine > 0.75:
		s.exit = s.pill.b
	case cosine < -0.75:
		s.exit = s.pill.a
	default:
		s.exit = onRim
	}
	for {
		depth := -s.pill.distance(s.exit)
		if depth <= 0.05 {
			return
		}
		s.exit = s.outwards(depth)
	}
}

// partnerLabel returns a pill for the text of a binding type, straight out from the site and
// clear of its own pill.
func (s *site) partnerLabel(text string) capsule {
	const space = 6
	length := textWidth(text, siteSize) + 12
	out := float64(stubLength)
	label := s.pillThrough(s.outwards(out+pillRadius), length)
	for label.gap(s.pill) < space {
		out += 2
		label = s.pillThrough(s.outwards(out+pillRadius), length)
	}
	return label
}

// pillThrough returns a horizontal pill of a given length through a point. It is shifted
// sideways so that most of it lies away from the agent.
func (s *site) pillThrough(point vec, length float64) capsule {
	half := max(0, length/2-pillRadius)
	shift := min(1, max(-1, 2.5*math.Cos(s.angle)))
	centre := point.plus(vec{x: half * shift, y: 0})
	return capsule{a: centre.minus(vec{x: half, y: 0}), b: centre.plus(vec{x: half, y: 0}), r: pillRadius}
}

// entry returns where the way straight out meets a label, which must lie on that way.
func (s *site) entry(label capsule) vec {
	out := 0.0
	for rest := label.distance(s.exit); rest > 0.05; rest = label.distance(s.outwards(out)) {
		out += rest
	}
	return s.outwards(out)
}

// outwards returns the point at a distance straight out from the exit.
func (s *site) outwards(distance float64) vec { return s.exit.plus(unitAt(s.angle).times(distance)) }

// reach returns how far from its agent's centre a bond of s starts, if it is horizontal.
func (s *site) reach() float64 { return s.agent.radius + 2 + s.pill.b.x - s.pill.a.x + pillRadius }
