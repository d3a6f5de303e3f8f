package sparse

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// GMRES solves linear systems of one size by the method of Saad and Schultz, 1986. Its zero value
// is ready to use, and it keeps its room between solves.
type GMRES struct {
	basis          [][]float64
	triangle       [][]float64 // by columns: the Hessenberg matrix, once rotated
	cosines, sines []float64
	rotated        []float64 // the right side in the basis, likewise
}

// Solve replaces b with an x for which the Euclidean norm of b − Ax is at most tolerance. Multiply
// sets product to A·v. Solve returns the number of its calls, and reports whether the most that
// are allowed sufficed.
func (g *GMRES) Solve(multiply func(product, v []float64), b []float64, tolerance float64, most int) (calls int, solved bool) {
	residual := math.Sqrt(floats.Dot(b, b))
	if residual == 0 || math.IsNaN(residual-residual) {
		return 0, residual == 0
	}
	floats.ScaleTo(g.vector(0, len(b)), 1/residual, b)
	g.rotated = append(g.rotated[:0], residual)
	g.cosines = g.cosines[:0]
	g.sines = g.sines[:0]
	for calls == 0 || residual > tolerance {
		if calls == most {
			return calls, false
		}
		multiply(g.vector(calls+1, len(b)), g.basis[calls])
		g.orthogonalise(calls)
		residual = g.rotate(calls)
		calls++
	}
	g.combine(b, calls)
	return calls, !math.IsNaN(residual)
}

// vector returns that of the basis with the index k, and makes room for it if need be.
func (g *GMRES) vector(k, size int) []float64 {
	if k == len(g.basis) {
		g.basis = append(g.basis, make([]float64, size))
		g.triangle = append(g.triangle, make([]float64, k+2))
	}
	return g.basis[k]
}

// orthogonalise makes vector k+1 orthonormal to those before it, which gives column k.
func (g *GMRES) orthogonalise(k int) {
	next, column := g.basis[k+1], g.triangle[k]
	for i, earlier := range g.basis[:k+1] {
		column[i] = floats.Dot(next, earlier)
		floats.AddScaled(next, -column[i], earlier)
	}
	column[k+1] = math.Sqrt(floats.Dot(next, next))
	if column[k+1] > 0 {
		floats.Scale(1/column[k+1], next)
	}
}

// rotate clears column k below the diagonal by Givens rotations, and returns the new residual.
func (g *GMRES) rotate(k int) float64 {
	column := g.triangle[k]
	for i, cosine := range g.cosines {
		column[i], column[i+1] = cosine*column[i]+g.sines[i]*column[i+1], cosine*column[i+1]-g.sines[i]*column[i]
	}
	length := math.Hypot(column[k], column[k+1])
	g.cosines = append(g.cosines, column[k]/length)
	g.sines = append(g.sines, column[k+1]/length)
	column[k] = length
	g.rotated = append(g.rotated, -g.sines[k]*g.rotated[k])
	g.rotated[k] *= g.cosines[k]
	return math.Abs(g.rotated[k+1])
}

// combine sets x to the best combination of the first vectors.
func (g *GMRES) combine(x []float64, vectors int) {
	clear(x)
	for k := vectors - 1; k >= 0; k-- {
		weight := g.rotated[k] / g.triangle[k][k]
		floats.AddScaled(g.rotated[:k], -weight, g.triangle[k][:k])
		floats.AddScaled(x, weight, g.basis[k])
	}
}
