package view

// This file chooses where on the rim of an agent each site goes. A site with bonds faces
// its partners, and the others share the arcs that are left. Sites that are then too close
// are spread out by isotonic regression, with the pool-adjacent-violators algorithm.

import (
	"cmp"
	"math"
	"slices"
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

// spread moves sites, which are sorted by angle, as little as it can to put a step between
// each two. With i steps taken off the angle of site i, that is an isotonic regression.
func spread(sites []*site) {
	n := len(sites)
	if n == 0 {
		return
	}
	step := min(siteAngle, 2*math.Pi/float64(n)*0.9)
	sites = cutAtWidestGap(sites)
	var pools []pool
	for i, s := range sites {
		pools = addToPools(pools, s.angle-float64(i)*step)
	}
	// The means are clamped, so that the last site stays a step short of the first.
	middle := (pools[0].mean + pools[len(pools)-1].mean) / 2
	slack := math.Pi - float64(n)*step/2
	i := 0
	for _, pool := range pools {
		mean := min(middle+slack, max(middle-slack, pool.mean))
		for range int(pool.size) {
			sites[i].angle = mean + float64(i)*step
			i++
		}
	}
}

// cutAtWidestGap returns sites, which are sorted by angle, in the order that starts after
// the widest gap. It adds a full turn to those that move to the end, so that angles still rise.
func cutAtWidestGap(sites []*site) []*site {
	first, widest := 0, 0.0
	for i, s := range sites {
		previous := sites[(i+len(sites)-1)%len(sites)]
		gap := math.Mod(s.angle-previous.angle+2*math.Pi, 2*math.Pi)
		if gap > widest {
			first, widest = i, gap
		}
	}
	for _, s := range sites[:first] {
		s.angle += 2 * math.Pi
	}
	return slices.Concat(sites[first:], sites[:first])
}

// pool is a run of consecutive values that an isotonic regression replaces by their mean.
type pool struct{ mean, size float64 }

// addToPools appends a value, and merges pools from the end until their means do not fall.
func addToPools(pools []pool, value float64) []pool {
	next := pool{mean: value, size: 1}
	for len(pools) > 0 && pools[len(pools)-1].mean > next.mean {
		last := pools[len(pools)-1]
		pools = pools[:len(pools)-1]
		size := last.size + next.size
		next = pool{mean: (last.mean*last.size + next.mean*next.size) / size, size: size}
	}
	return append(pools, next)
}
