package view

import "math"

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
