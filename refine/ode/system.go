package ode

import (
	"slices"
	"sync"

	"github.com/catalog/catalog/refine/internal/sparse"
)

// System is the equations y′ = f(t, y).
type System interface {
	// Derivative sets dy to f(t, y). Where that has no value it gives NaN, and a shorter step is tried.
	Derivative(t float64, y, dy []float64)
	// Jacobian sets each of the entries that the system's [Pattern] lists, row after row.
	Jacobian(t float64, y, entries []float64)
}

// Pattern says which entries of a Jacobian can be other than zero. It keeps the analysis that the
// linear algebra needs, so solvers of one system should share it. It is safe for concurrent use.
type Pattern struct {
	unknowns int
	matrix   sparse.Matrix
	diagonal []int32 // by unknown, the index of its entry there, or −1
	// complete has the eliminations with all their fill, for each budget. One that passes its budget is nil.
	complete   [budgets]func() *sparse.Elimination
	incomplete func() *sparse.Elimination
	conserved  func() *sparse.Matrix // the weights of each total, or nil
}

const (
	// cheapBudget is the multiplications, for each entry, at which a complete factorisation beats GMRES from
	// the start. Each further budget is four times the last.
	cheapBudget = 40
	budgets     = 9
	// mostMultiplications bounds the time and the memory of any factorisation.
	mostMultiplications = 3e10
)

// budget returns the multiplications that the factorisation complete[i] may take.
func (p *Pattern) budget(i int) float64 {
	entries := len(p.matrix.Columns) + len(p.matrix.Ends)
	return min(float64(entries*cheapBudget<<(2*i)), mostMultiplications)
}

// NewPattern returns the pattern whose rows have entries in the given columns, each at most once.
//
// The first rows are those of the unknowns. Any further row defines a sum of unknowns, and its entries
// are their weights. Earlier rows use that sum as a column of their own, with the derivative by the
// sum as the entry. So a term that depends on a total costs one row and one column, and not a block.
func NewPattern(unknowns int, rows [][]int32) *Pattern {
	p := &Pattern{unknowns: unknowns}
	for i, columns := range rows {
		if i < unknowns {
			entry := slices.Index(columns, int32(i))
			if entry >= 0 {
				entry += len(p.matrix.Columns)
			}
			p.diagonal = append(p.diagonal, int32(entry))
		}
		p.matrix.Columns = append(p.matrix.Columns, columns...)
		p.matrix.EndRow()
	}
	p.matrix.Values = make([]float64, len(p.matrix.Columns))
	for i := range p.complete {
		p.complete[i] = sync.OnceValue(func() *sparse.Elimination { return sparse.Complete(&p.matrix, p.budget(i)) })
	}
	p.conserved = func() *sparse.Matrix { return nil }
	p.incomplete = sync.OnceValue(func() *sparse.Elimination { return sparse.Incomplete(&p.matrix) })
	return p
}

// Sum is a weighted sum of some unknowns.
type Sum struct {
	Unknowns []int32
	Weights  []float64
}

// Conserve says that the equations keep some sums constant. Large systems then keep them to rounding, and
// take fewer iterations. The sums must be independent, and are asked for only if they are needed. Call
// Conserve before the pattern is shared.
func (p *Pattern) Conserve(sums func() []Sum) {
	const most = 400 // beyond which they cost more than they gain
	p.conserved = sync.OnceValue(func() *sparse.Matrix {
		all := sums()
		if len(all) == 0 || len(all) > most {
			return nil
		}
		weights := &sparse.Matrix{}
		for _, sum := range all {
			weights.Columns = append(weights.Columns, sum.Unknowns...)
			weights.Values = append(weights.Values, sum.Weights...)
			weights.EndRow()
		}
		return weights
	})
}

// Dense returns the pattern that has every entry.
func Dense(unknowns int) *Pattern {
	columns := make([]int32, unknowns)
	rows := make([][]int32, unknowns)
	for i := range rows {
		columns[i] = int32(i)
		rows[i] = columns
	}
	return NewPattern(unknowns, rows)
}
