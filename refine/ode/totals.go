package ode

// A total that the equations conserve is a mode that I − γJ leaves unchanged, and that incomplete factors
// damp by as much as γ times the fastest rate. GMRES would be slow to find it, and the total would drift.
// So after each use of the factors, the totals are put right directly: a coarse-space correction, as in
// Tang, Nabben, Vuik and Erlangga, "Comparison of two-level preconditioners", 2009.

import (
	"math"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/lapack/lapack64"

	"github.com/catalog/catalog/refine/internal/sparse"
)

// totals corrects a vector by the least change that gives it the totals wanted, where each unknown takes a
// share in proportion to its size. With C for their weights and Y for the sizes, that is Y·Cᵀ·(C·Y·Cᵀ)⁻¹.
type totals struct {
	weights, byUnknown *sparse.Matrix
	sizes              []float64
	gram               blas64.Symmetric // C·Y·Cᵀ, and then its Cholesky factor
	wanted, lacking    []float64
}

func newTotals(weights *sparse.Matrix, unknowns int) *totals {
	m := len(weights.Ends)
	return &totals{
		weights:   weights,
		byUnknown: weights.Transpose(unknowns),
		sizes:     make([]float64, unknowns),
		gram:      blas64.Symmetric{N: m, Stride: m, Uplo: blas.Lower, Data: make([]float64, m*m)},
		wanted:    make([]float64, m),
		lacking:   make([]float64, m),
	}
}

// weigh takes the sizes of the unknowns from y, and reports whether they allow a correction.
func (t *totals) weigh(y []float64) bool {
	m, gram := t.gram.N, t.gram.Data
	clear(gram)
	for i, value := range y {
		t.sizes[i] = math.Abs(value)
		rows, weights := t.byUnknown.Row(i)
		for a, row := range rows {
			weighted := t.sizes[i] * weights[a]
			for b, column := range rows[:a+1] {
				gram[int(row)*m+int(column)] += weighted * weights[b]
			}
		}
	}
	// Totals that one large unknown dominates cannot be told apart, and one of zeros is already right.
	for k := range m {
		gram[k*m+k] = gram[k*m+k]*(1+1e-13) + Smallest
	}
	_, isDefinite := lapack64.Potrf(t.gram)
	return isDefinite
}

// want sets the totals that are wanted to those of x, or to zero if it is nil.
func (t *totals) want(x []float64) {
	if x == nil {
		clear(t.wanted)
		return
	}
	t.weights.Multiply(t.wanted, x)
}

// correct gives x the totals that are wanted.
func (t *totals) correct(x []float64) {
	t.weights.Multiply(t.lacking, x)
	for k, total := range t.lacking {
		t.lacking[k] = t.wanted[k] - total
	}
	factor := blas64.Triangular{N: t.gram.N, Stride: t.gram.N, Uplo: blas.Lower, Diag: blas.NonUnit, Data: t.gram.Data}
	lacking := blas64.Vector{N: t.gram.N, Inc: 1, Data: t.lacking}
	blas64.Trsv(blas.NoTrans, factor, lacking)
	blas64.Trsv(blas.Trans, factor, lacking)
	for k, multiplier := range t.lacking {
		unknowns, weights := t.weights.Row(k)
		for j, i := range unknowns {
			x[i] += multiplier * weights[j] * t.sizes[i]
		}
	}
}
