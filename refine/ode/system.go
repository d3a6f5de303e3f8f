package ode

import (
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
	// complete has the eliminations with all their fill, for each budget. One that passes its budget is nil.
	complete   [budgets]func() *sparse.Elimination
	incomplete func() *sparse.Elimination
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
	for _, columns := range rows {
		p.matrix.Columns = append(p.matrix.Columns, columns...)
		p.matrix.EndRow()
	}
	p.matrix.Values = make([]float64, len(p.matrix.Columns))
	for i := range p.complete {
		p.complete[i] = sync.OnceValue(func() *sparse.Elimination { return sparse.Complete(&p.matrix, p.budget(i)) })
	}
	p.incomplete = sync.OnceValue(func() *sparse.Elimination { return sparse.Incomplete(&p.matrix) })
	return p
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
