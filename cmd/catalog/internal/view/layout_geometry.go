package view

import "math"

// vec is a point or a direction. As in SVG, y grows downwards.
type vec struct{ x, y float64 }

// unitAt returns the unit vector at an angle.
func unitAt(angle float64) vec { return vec{x: math.Cos(angle), y: math.Sin(angle)} }

func (v vec) plus(w vec) vec      { return vec{x: v.x + w.x, y: v.y + w.y} }
func (v vec) minus(w vec) vec     { return vec{x: v.x - w.x, y: v.y - w.y} }
func (v vec) times(k float64) vec { return vec{x: v.x * k, y: v.y * k} }
func (v vec) dot(w vec) float64   { return v.x*w.x + v.y*w.y }
func (v vec) cross(w vec) float64 { return v.x*w.y - v.y*w.x }
func (v vec) length() float64     { return math.Sqrt(v.dot(v)) }
func (v vec) angle() float64      { return math.Atan2(v.y, v.x) }
func (v vec) normal() vec         { return vec{x: -v.y, y: v.x} }

// inFrame returns the coordinates of v in a frame whose x axis is the unit vector axis.
func (v vec) inFrame(axis vec) vec { return vec{x: v.dot(axis), y: axis.cross(v)} }

// towards interpolates linearly: it returns v if share is 0, and w if it is 1.
func (v vec) towards(w vec, share float64) vec { return v.plus(w.minus(v).times(share)) }

// unit returns the direction of v, and some direction if v has none.
func (v vec) unit() vec {
	length := v.length()
	if length > 1e-9 {
		return v.times(1 / length)
	}
	return vec{x: 1, y: 0}
}

// capsule is the points within r of the segment from a to b. Discs, labels and
// strokes are all capsules.
type capsule struct {
	a, b vec
	r    float64
}

func disc(centre vec, r float64) capsule { return capsule{a: centre, b: centre, r: r} }

func (c capsule) moved(by vec) capsule { return capsule{a: c.a.plus(by), b: c.b.plus(by), r: c.r} }

// distance returns how far p is outside c. It is negative inside.
func (c capsule) distance(p vec) float64 {
	along := c.b.minus(c.a)
	share := 0.0 // of the way from a to b, for the point nearest to p
	square := along.dot(along)
	if square > 0 {
		share = min(1, max(0, p.minus(c.a).dot(along)/square))
	}
	return p.minus(c.a.towards(c.b, share)).length() - c.r
}

// gap returns the space between c and d. It is negative if they overlap.
func (c capsule) gap(d capsule) float64 {
	if c.separatesEnds(d) && d.separatesEnds(c) { // the segments cross
		return -c.r - d.r
	}
	toEndsOfD := min(c.distance(d.a), c.distance(d.b)) - d.r
	toEndsOfC := min(d.distance(c.a), d.distance(c.b)) - c.r
	return min(toEndsOfD, toEndsOfC)
}

// separatesEnds reports whether the ends of d lie on opposite sides of the line through c.
func (c capsule) separatesEnds(d capsule) bool {
	along := c.b.minus(c.a)
	return along.cross(d.a.minus(c.a))*along.cross(d.b.minus(c.a)) < -1e-6
}

// apart reports whether each of cs, moved by offset, keeps a space from each of ds.
func apart(cs []capsule, offset vec, ds []capsule, space float64) bool {
	for _, c := range cs {
		for _, d := range ds {
			if c.moved(offset).gap(d) < space {
				return false
			}
		}
	}
	return true
}

// box is an upright rectangle.
type box struct{ low, high vec }

// emptyBox returns a box that covers nothing yet.
func emptyBox() box {
	inf := math.Inf(1)
	return box{low: vec{x: inf, y: inf}, high: vec{x: -inf, y: -inf}}
}

func (b box) size() vec { return b.high.minus(b.low) }

// cover grows b to hold c.
func (b *box) cover(c capsule) {
	b.low = vec{x: min(b.low.x, c.a.x-c.r, c.b.x-c.r), y: min(b.low.y, c.a.y-c.r, c.b.y-c.r)}
	b.high = vec{x: max(b.high.x, c.a.x+c.r, c.b.x+c.r), y: max(b.high.y, c.a.y+c.r, c.b.y+c.r)}
}

// bezier returns points along a cubic Bézier curve, by de Casteljau's algorithm.
func bezier(p0, p1, p2, p3 vec) []vec {
	const pieces = 24
	path := make([]vec, pieces+1)
	for i := range path {
		t := float64(i) / pieces
		q0, q1, q2 := p0.towards(p1, t), p1.towards(p2, t), p2.towards(p3, t)
		r0, r1 := q0.towards(q1, t), q1.towards(q2, t)
		path[i] = r0.towards(r1, t)
	}
	return path
}

func pathLength(path []vec) float64 {
	length := 0.0
	for i, point := range path[1:] {
		length += point.minus(path[i]).length()
	}
	return length
}

// subdivide returns a copy of path with each segment cut into equal pieces of at most step.
func subdivide(path []vec, step float64) []vec {
	result := []vec{path[0]}
	for i, point := range path[1:] {
		pieces := math.Ceil(point.minus(path[i]).length()/step - 1e-6)
		for j := range int(pieces) {
			result = append(result, path[i].towards(point, float64(j+1)/pieces))
		}
	}
	return result
}

// simplify returns a copy of path without the points inside straight runs.
func simplify(path []vec) []vec {
	const tolerance = 0.1
	kept := []vec{path[0]}
	last := 0 // the index of the last point kept
	for i := 1; i < len(path)-1; i++ {
		chord := capsule{a: path[last], b: path[i+1]}
		halfway := path[(last+i+1)/2]
		if chord.distance(path[i]) > tolerance || chord.distance(halfway) > tolerance {
			kept = append(kept, path[i])
			last = i
		}
	}
	return append(kept, path[len(path)-1])
}
