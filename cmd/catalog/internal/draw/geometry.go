package draw

import "math"

// vec is a point or a direction. As in SVG, y grows downwards.
type vec struct{ x, y float64 }

func heading(angle float64) vec { return vec{math.Cos(angle), math.Sin(angle)} }

func (v vec) plus(w vec) vec      { return vec{v.x + w.x, v.y + w.y} }
func (v vec) minus(w vec) vec     { return vec{v.x - w.x, v.y - w.y} }
func (v vec) times(k float64) vec { return vec{v.x * k, v.y * k} }
func (v vec) dot(w vec) float64   { return v.x*w.x + v.y*w.y }
func (v vec) cross(w vec) float64 { return v.x*w.y - v.y*w.x }
func (v vec) length() float64     { return math.Sqrt(v.dot(v)) }
func (v vec) angle() float64      { return math.Atan2(v.y, v.x) }
func (v vec) normal() vec         { return vec{-v.y, v.x} }

func (v vec) towards(w vec, share float64) vec { return v.plus(w.minus(v).times(share)) }

// unit returns the direction of v, and some direction if v has none.
func (v vec) unit() vec {
	if length := v.length(); length > 1e-9 {
		return v.times(1 / length)
	}
	return vec{1, 0}
}

// capsule is the points within r of the segment from a to b. Discs, labels and
// strokes are all capsules.
type capsule struct {
	a, b vec
	r    float64
}

func disc(centre vec, r float64) capsule { return capsule{centre, centre, r} }

func (c capsule) moved(by vec) capsule { return capsule{c.a.plus(by), c.b.plus(by), c.r} }

// distance returns how far p is outside c. It is negative inside.
func (c capsule) distance(p vec) float64 {
	along, share := c.b.minus(c.a), 0.0
	if square := along.dot(along); square > 0 {
		share = min(1, max(0, p.minus(c.a).dot(along)/square))
	}
	return p.minus(c.a.towards(c.b, share)).length() - c.r
}

// gap returns the space between c and d. It is negative if they overlap.
func (c capsule) gap(d capsule) float64 {
	straddles := func(c, d capsule) bool {
		along := c.b.minus(c.a)
		return along.cross(d.a.minus(c.a))*along.cross(d.b.minus(c.a)) < -1e-6
	}
	if straddles(c, d) && straddles(d, c) {
		return -c.r - d.r
	}
	return min(min(c.distance(d.a), c.distance(d.b))-d.r, min(d.distance(c.a), d.distance(c.b))-c.r)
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

func emptyBox() box { return box{vec{math.Inf(1), math.Inf(1)}, vec{math.Inf(-1), math.Inf(-1)}} }

func (b box) size() vec { return b.high.minus(b.low) }

func (b *box) cover(c capsule) {
	b.low = vec{min(b.low.x, c.a.x-c.r, c.b.x-c.r), min(b.low.y, c.a.y-c.r, c.b.y-c.r)}
	b.high = vec{max(b.high.x, c.a.x+c.r, c.b.x+c.r), max(b.high.y, c.a.y+c.r, c.b.y+c.r)}
}
