package sparse

import "math"

// LU holds the factors of a matrix. It does not pivot, which suits those that are close to
// diagonally dominant, as an implicit step's are.
type LU struct {
	order        []int32
	rank         []int32
	lower, upper Matrix    // lower has a diagonal of ones
	inverse      []float64 // by row, of its pivot
	work         []float64
}

// NewLU returns room for the factors of an elimination.
func NewLU(e *Elimination) *LU {
	n := len(e.order)
	f := &LU{order: e.order, rank: inverse(e.order), lower: e.lower, upper: e.upper, inverse: make([]float64, n), work: make([]float64, n)}
	f.lower.Values = make([]float64, len(f.lower.Columns))
	f.upper.Values = make([]float64, len(f.upper.Columns))
	return f
}

// Factor factors diag(diagonal) − diag(scales)·m. It returns the least share that cancellation left of
// a diagonal entry in its pivot, which is 0 if the factors cannot be used.
func (f *LU) Factor(diagonal, scales []float64, m *Matrix) (kept float64) {
	kept = 1
	work := f.work // what lands outside the row's entries is never read
	for k, row := range f.order {
		lowerColumns, lowerValues := f.lower.Row(k)
		upperColumns, upperValues := f.upper.Row(k)
		for _, column := range lowerColumns {
			work[column] = 0
		}
		for _, column := range upperColumns {
			work[column] = 0
		}
		work[row] = diagonal[row]
		columns, values := m.Row(int(row))
		for i, column := range columns {
			work[column] -= scales[row] * values[i]
		}
		entry := work[row]
		for i, column := range lowerColumns {
			multiplier := work[column] * f.inverse[column]
			lowerValues[i] = multiplier
			columns, values := f.upper.Row(int(f.rank[column]))
			for j, other := range columns {
				work[other] -= multiplier * values[j]
			}
		}
		for i, column := range upperColumns {
			upperValues[i] = work[column]
		}
		pivot := work[row]
		if pivot == 0 || math.IsNaN(pivot-pivot) {
			return 0
		}
		f.inverse[row] = 1 / pivot
		if share := math.Abs(pivot / entry); share < kept {
			kept = share
		}
	}
	return kept
}

// Solve replaces x with the inverse of the factors times x.
func (f *LU) Solve(x []float64) {
	start := int32(0)
	for k, end := range f.lower.Ends {
		x[f.order[k]] -= dot(f.lower.Columns[start:end], f.lower.Values[start:end], x)
		start = end
	}
	for k := len(f.order) - 1; k >= 0; k-- {
		row := f.order[k]
		start, end := f.upper.Span(k)
		x[row] = (x[row] - dot(f.upper.Columns[start:end], f.upper.Values[start:end], x)) * f.inverse[row]
	}
}
