package view

// This file chooses where on the rim of an agent each site goes, and then gives both their shapes.
// A site with bonds faces its partners, and the others share the arcs that are left. Sites that
// are then too close are spread out, and the disc grows by small steps until nothing on it overlaps.

import (
	"cmp"
	"math"
	"slices"

	"github.com/catalog/catalog/schema/sitegraph"
)

// siteAngle is the least angle between two sites, if the rim has room for it.
const siteAngle = 0.85

// chooseSiteAngles sets the angle of each site of a.
func (a *agent) chooseSiteAngles() {
	var facing []*site   // those bound to other agents
	var groups [][]*site // the rest; those that bind each other share a group
	grouped := map[*site]bool{}
	for _, s := range a.sites {
		if s.bindsOtherAgent() {
			s.angle = s.angleToPartners()
			facing = append(facing, s)
			continue
		}
		if grouped[s] {
			continue
		}
		group := []*site{s}
		grouped[s] = true
		for _, peer := range s.peers {
			if !grouped[peer] && !peer.bindsOtherAgent() {
				group = append(group, peer)
				grouped[peer] = true
			}
		}
		groups = append(groups, group)
	}
	byAngle := func(s, t *site) int { return cmp.Compare(s.angle, t.angle) }
	slices.SortStableFunc(facing, byAngle)
	fillArcs(arcsBetween(facing, len(groups)), groups)

	sites := slices.Clone(a.sites)
	for _, s := range sites {
		s.angle = math.Remainder(s.angle, 2*math.Pi)
	}
	slices.SortStableFunc(sites, byAngle)
	spread(sites)
}

func (s *site) bindsOtherAgent() bool {
	return slices.ContainsFunc(s.peers, func(peer *site) bool { return peer.agent != s.agent })
}

// angleToPartners returns the mean direction to the other agents that s binds. If their
// directions cancel out, it returns one at right angles to the last.
func (s *site) angleToPartners() float64 {
	var sum, last vec
	for _, peer := range s.peers {
		if peer.agent == s.agent {
			continue
		}
		// A tiny bias, to the same side at both ends of a bond, orders parallel bonds so that
		// they do not cross. It is the index of the site on the agent that is further left.
		offset := peer.agent.centre.minus(s.agent.centre)
		bias := slices.Index(s.agent.sites, s)
		if offset.dot(vec{x: 1, y: 0.01}) < 0 {
			bias = -slices.Index(peer.agent.sites, peer)
		}
		last = unitAt(offset.angle() + 1e-5*float64(bias))
		sum = sum.plus(last)
	}
	if sum.length() < 0.3 {
		return last.normal().angle()
	}
	return sum.angle()
}

// arc is a part of a rim, with the groups of sites that share it.
type arc struct {
	start, span float64
	groups      [][]*site
}

// arcsBetween returns the arcs between sites that are sorted by angle. If there are none,
// it returns one arc on which the given number of groups fall evenly round the rim: the
// first at the top if they are odd in number, and else at the left.
func arcsBetween(facing []*site, groups int) []arc {
	if len(facing) == 0 {
		step := 2 * math.Pi / float64(max(1, groups))
		first := math.Pi
		if groups%2 == 1 {
			first = -math.Pi / 2
		}
		return []arc{{start: first - step, span: 2*math.Pi + step}}
	}
	arcs := make([]arc, len(facing))
	for i, s := range facing {
		next := facing[(i+1)%len(facing)]
		arcs[i] = arc{start: s.angle, span: next.angle - s.angle}
	}
	arcs[len(arcs)-1].span += 2 * math.Pi
	return arcs
}

// room returns the angle between groups if a took one more. A small term makes the upper of
// two equal arcs the roomier.
func (a arc) room() float64 {
	return a.span/float64(len(a.groups)+2) - 0.01*math.Sin(a.start+a.span/2)
}

// fillArcs puts each group on the arc that has the most room, and spaces the groups of each
// arc evenly. The sites of one group get almost the same angle, for spread to separate them.
func fillArcs(arcs []arc, groups [][]*site) {
	for _, group := range groups {
		widest := 0
		for i := range arcs {
			if arcs[i].room() > arcs[widest].room() {
				widest = i
			}
		}
		arcs[widest].groups = append(arcs[widest].groups, group)
	}
	for _, a := range arcs {
		for i, group := range a.groups {
			for j, s := range group {
				s.angle = a.start + a.span*float64(i+1)/float64(len(a.groups)+1) + 1e-4*float64(j)
			}
		}
	}
}

// spread puts a step between each two sites, which are sorted by angle, and moves none further than
// it must. A site goes halfway between where those behind would push it and where those ahead
// would: that is isotonic regression in the maximum norm, on a circle.
func spread(sites []*site) {
	n := len(sites)
	step := min(siteAngle, 2*math.Pi/float64(n)*0.9)
	var angles []float64 // over three turns, so that each site of the second has all the others on both sides
	for turn := -1.0; turn <= 1; turn++ {
		for _, s := range sites {
			angles = append(angles, s.angle+2*math.Pi*turn)
		}
	}
	for i, s := range sites {
		forward, backward := s.angle, s.angle
		for k := 1; k < n; k++ {
			forward = max(forward, angles[n+i-k]+float64(k)*step)
			backward = min(backward, angles[n+i+k]-float64(k)*step)
		}
		s.angle = (forward + backward) / 2
	}
}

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
	for i, line := range a.labels {
		halfWidth, y := line.width()/2, a.lineY(i)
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

// lineY returns the y of the middle of label i.
func (a *agent) lineY(i int) float64 {
	return (float64(i) - float64(len(a.labels)-1)/2) * lineHeight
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
