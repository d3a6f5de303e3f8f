package view

// This file places the agents of one complex. It minimises stress, the weighted squared
// error between distances in the plane and shortest paths in the graph, by majorisation
// (Gansner, Koren and North, "Graph drawing by stress majorization", 2004). The start is
// given by classical multidimensional scaling. Nothing is random.

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat/mds"
)

// placeOnGrid fills a grid row by row, in alternating directions, so that neighbours in a
// chain stay neighbours. The cells are of size 1: the caller scales them.
func (c *component) placeOnGrid() {
	columns := int(math.Ceil(1.3 * math.Sqrt(float64(len(c.agents)))))
	for i, a := range c.agents {
		row, column := i/columns, i%columns
		if row%2 == 1 {
			column = columns - 1 - column
		}
		a.centre = vec{x: float64(column), y: float64(row)}
	}
	c.shapeAgents()
}

// placeByStress puts agents about as far apart as the paths between them are long.
// Sizes depend on places and places on sizes, so it takes two rounds.
func (c *component) placeByStress() {
	c.placeByClassicalScaling(c.distances(func(*bond) float64 { return 100 }))
	for round := range 2 {
		c.shapeAgents()
		c.majoriseStress(c.distances((*bond).idealLength))
		if round == 1 {
			c.pushApart(func(a *agent) float64 { return a.radius + pillRadius + bondLength/2 })
		}
		c.orient()
	}
	c.shapeAgents()
}

// idealLength returns the distance wanted between the centres of the agents that b joins.
// It is longer if other bonds fan out from the same sites.
func (b *bond) idealLength() float64 {
	others := min(3, len(b.from.peers)+len(b.to.peers)-2)
	return b.from.reach() + b.to.reach() + bondLength + 12*float64(others)
}

// shapeAgents gives each agent its size and its sites their places, to suit where the
// other agents now are.
func (c *component) shapeAgents() {
	for _, a := range c.agents {
		a.chooseSiteAngles()
		a.growToFit()
	}
}

// distances returns the lengths of the shortest paths between all agents, by the
// Floyd–Warshall algorithm.
func (c *component) distances(length func(*bond) float64) [][]float64 {
	index := map[*agent]int{}
	d := make([][]float64, len(c.agents))
	for i, a := range c.agents {
		index[a] = i
		d[i] = make([]float64, len(c.agents))
		for j := range d[i] {
			d[i][j] = math.Inf(1)
		}
		d[i][i] = 0
	}
	for _, b := range c.bonds {
		i, j := index[b.from.agent], index[b.to.agent]
		d[i][j] = min(d[i][j], length(b))
		d[j][i] = d[i][j]
	}
	// Two partners of one site get a short cut, so that they lie in a fan from the site,
	// and not in a line through its agent.
	for i, a := range c.agents {
		for _, s := range a.sites {
			for _, one := range s.peers {
				for _, other := range s.peers {
					j, k := index[one.agent], index[other.agent]
					if i != j && i != k {
						d[j][k] = min(d[j][k], 0.6*(d[i][j]+d[i][k]))
					}
				}
			}
		}
	}
	for k := range d {
		for i := range d {
			for j := range d {
				d[i][j] = min(d[i][j], d[i][k]+d[k][j])
			}
		}
	}
	return d
}

// placeByClassicalScaling starts from the two leading coordinates of Torgerson's scaling, which
// keeps chains straight and cycles round.
func (c *component) placeByClassicalScaling(d [][]float64) {
	var coordinates mat.Dense
	dimensions, _ := mds.TorgersonScaling(&coordinates, nil, mat.NewSymDense(len(d), slices.Concat(d...)))
	for i, a := range c.agents {
		var place [2]float64
		if dimensions > 0 {
			copy(place[:], coordinates.RawRowView(i))
		}
		// Symmetric agents can land on one point, so each is nudged its own way.
		a.centre = vec{x: place[0], y: place[1]}.plus(unitAt(float64(i) * 2.4).times(0.01))
	}
}

// majoriseStress moves each agent in turn to the mean of the places at which the others
// would have it, with weights 1/d².
func (c *component) majoriseStress(d [][]float64) {
	const maxSweeps = 150
	for range maxSweeps {
		moved := 0.0
		for i, a := range c.agents {
			var sum vec
			weights := 0.0
			for j, b := range c.agents {
				if i == j {
					continue
				}
				weight := 1 / (d[i][j] * d[i][j])
				wanted := b.centre.plus(a.centre.minus(b.centre).unit().times(d[i][j]))
				sum = sum.plus(wanted.times(weight))
				weights += weight
			}
			if weights > 0 {
				next := sum.times(1 / weights)
				moved = max(moved, next.minus(a.centre).length())
				a.centre = next
			}
		}
		if moved == 0 {
			return
		}
	}
}

// pushApart moves agents until circles of the given radii round them hardly overlap, or
// it runs out of sweeps. Without it, one close pair would set the scale of the whole.
func (c *component) pushApart(radius func(*agent) float64) {
	const maxSweeps = 60
	for range maxSweeps {
		crowded := false
		for i, a := range c.agents {
			for _, b := range c.agents[:i] {
				offset := a.centre.minus(b.centre)
				overlap := radius(a) + radius(b) - offset.length()
				if overlap > 1 {
					push := offset.unit().times(overlap / 2)
					a.centre = a.centre.plus(push)
					b.centre = b.centre.minus(push)
					crowded = true
				}
			}
		}
		if !crowded {
			return
		}
	}
}

// orient moves the first agent to the origin, and rotates the layout so that one bond runs
// from left to right. It then reflects the layout if the rest lie mostly below the first.
func (c *component) orient() {
	axis := c.horizontalAxis()
	origin := c.agents[0].centre
	sumY := 0.0
	for _, a := range c.agents {
		a.centre = a.centre.minus(origin).inFrame(axis)
		sumY += a.centre.y
	}
	if sumY > 1 {
		for _, a := range c.agents {
			a.centre.y = -a.centre.y
		}
	}
}

// horizontalAxis returns the direction of the bond that makes the picture least tall when
// it is horizontal. It favours a bond that the rule makes or breaks, and an earlier bond.
func (c *component) horizontalAxis() vec {
	best := vec{x: 1, y: 0}
	lowest := math.Inf(1)
	for _, b := range c.bonds {
		if b.from.agent == b.to.agent {
			continue
		}
		axis := b.to.agent.centre.minus(b.from.agent.centre).unit()
		bounds := emptyBox()
		for _, a := range c.agents {
			bounds.cover(disc(a.centre.inFrame(axis), 30))
		}
		height := bounds.size().y
		if b.shown[0] != b.shown[1] {
			height *= 0.6
		}
		if height < lowest*0.98 {
			best, lowest = axis, height
		}
	}
	return best
}
