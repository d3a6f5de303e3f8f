package sparse

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// GMRES solves linear systems of one matrix A and one right side after another. It keeps its directions
// between them, so the few slow modes that take most iterations are found only once. The method is the
// adaptive simpler GMRES of Jiránek and Rozložník, 2010. Its zero value is ready to use.
type GMRES struct {
	// A·directions = images·triangle, and the images are orthonormal. Only the first used count.
	directions, images [][]float64
	triangle           [][]float64 // by columns
	used               int
	weights            []float64 // of the images in the right side
}

// Forget drops the directions. Call it whenever the matrix changes.
func (g *GMRES) Forget() { g.used = 0 }

// Kept returns the number of directions that are kept.
func (g *GMRES) Kept() int { return g.used }

// Solve replaces b with an x for which the Euclidean norm of b − Ax is at most tolerance. Multiply
// sets product to A·v. Solve returns the number of its calls, and reports whether the most that
// are allowed sufficed.
func (g *GMRES) Solve(multiply func(product, v []float64), b []float64, tolerance float64, most int) (calls int, solved bool) {
	residual := b
	g.weights = g.weights[:0]
	for k := range g.used {
		g.project(residual, k)
	}
	size, before := norm(residual), math.Inf(1)
	for ; size > tolerance; calls++ {
		if calls == most {
			return calls, false
		}
		// The residual is the best direction, unless it has hardly changed and so is nearly the last one.
		const stagnation = 0.9
		if size < stagnation*before {
			g.extend(multiply, residual, size)
		} else {
			g.extend(multiply, g.images[g.used-1], 1)
		}
		g.project(residual, g.used-1)
		size, before = norm(residual), size
	}
	if math.IsNaN(size) {
		g.Forget()
		return calls, false
	}
	g.combine(b)
	return calls, true
}

func norm(x []float64) float64 { return math.Sqrt(floats.Dot(x, x)) }

// project takes image k out of a residual.
func (g *GMRES) project(residual []float64, k int) {
	weight := floats.Dot(residual, g.images[k])
	floats.AddScaled(residual, -weight, g.images[k])
	g.weights = append(g.weights, weight)
}

// extend adds a direction that has some length.
func (g *GMRES) extend(multiply func(product, v []float64), direction []float64, length float64) {
	k := g.used
	if k == len(g.images) {
		g.directions = append(g.directions, make([]float64, len(direction)))
		g.images = append(g.images, make([]float64, len(direction)))
		g.triangle = append(g.triangle, make([]float64, k+1))
	}
	image, column := g.images[k], g.triangle[k]
	multiply(image, floats.ScaleTo(g.directions[k], 1/length, direction))
	clear(column)
	// A second pass restores what cancellation took from the first, which it does in a very slow mode.
	for range 2 {
		removed := 0.0
		for i, earlier := range g.images[:k] {
			weight := floats.Dot(image, earlier)
			floats.AddScaled(image, -weight, earlier)
			column[i] += weight
			removed += weight * weight
		}
		column[k] = norm(image)
		if column[k]*column[k] > 1e-4*removed {
			break
		}
	}
	floats.Scale(1/column[k], image)
	g.used++
}

// combine sets x to the combination of the directions whose image has the weights.
func (g *GMRES) combine(x []float64) {
	clear(x)
	for k := g.used - 1; k >= 0; k-- {
		weight := g.weights[k] / g.triangle[k][k]
		floats.AddScaled(g.weights[:k], -weight, g.triangle[k][:k])
		floats.AddScaled(x, weight, g.directions[k])
	}
}
