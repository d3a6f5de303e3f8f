package sparse

import (
	"math"
	"slices"
)

// NullSpace returns, as its rows, a basis of the vectors x for which m·x = 0, and that are zero in each
// empty column. The entries of m must be small whole numbers. It returns nil if one column's entries
// come to depend on more than so many of the vectors.
//
// Each row that is not yet met defines its last column in terms of the others. The rows of a network come
// in the order of its growth, so those others stay few: they are the seeds.
func NullSpace(m *Matrix, columns, most int) *Matrix {
	e := &eliminator{definitions: make([][]multiple, columns), isDefined: make([]bool, columns), sum: make([]float64, columns)}
	isUsed := make([]bool, columns)
	var row []multiple
	for r := range m.Ends {
		row = row[:0]
		indices, values := m.Row(r)
		for k, column := range indices {
			row = append(row, multiple{column: column, factor: values[k]})
			isUsed[column] = true
		}
		rest := e.reduce(row)
		if len(rest) > most {
			return nil
		}
		if len(rest) > 0 {
			e.define(rest)
		}
	}
	var byColumn Matrix
	index := make([]int, columns)
	free := 0
	for column := range columns {
		if isUsed[column] && !e.isDefined[column] {
			index[column] = free
			free++
		}
	}
	for column := range int32(columns) {
		if isUsed[column] {
			for _, term := range e.reduce([]multiple{{column: column, factor: 1}}) {
				byColumn.Add(index[term.column], term.factor)
			}
		}
		byColumn.EndRow()
	}
	return byColumn.Transpose(free)
}

type multiple struct {
	column int32
	factor float64
}

// eliminator holds each defined column as a sum of multiples of others.
type eliminator struct {
	definitions [][]multiple
	isDefined   []bool
	sum         []float64 // by column; zero between calls
	touched     []int32
}

// reduce returns a sum in terms of the columns that are not defined.
func (e *eliminator) reduce(terms []multiple) []multiple {
	isDefined := func(term multiple) bool { return e.isDefined[term.column] }
	for _, term := range terms {
		if definition := e.definitions[term.column]; slices.ContainsFunc(definition, isDefined) {
			e.definitions[term.column] = e.reduce(definition)
		}
	}
	e.touched = e.touched[:0]
	add := func(column int32, factor float64) {
		if e.sum[column] == 0 {
			e.touched = append(e.touched, column)
		}
		e.sum[column] += factor
	}
	for _, term := range terms {
		if !isDefined(term) {
			add(term.column, term.factor)
		}
		for _, part := range e.definitions[term.column] {
			add(part.column, term.factor*part.factor)
		}
	}
	const rounding = 1e-9
	var reduced []multiple
	for _, column := range e.touched {
		if math.Abs(e.sum[column]) > rounding {
			reduced = append(reduced, multiple{column: column, factor: e.sum[column]})
		}
		e.sum[column] = 0
	}
	return reduced
}

// define solves a reduced sum that is zero for its last column.
func (e *eliminator) define(terms []multiple) {
	last := slices.MaxFunc(terms, func(a, b multiple) int { return int(a.column - b.column) })
	terms = slices.DeleteFunc(terms, func(term multiple) bool { return term == last })
	for i := range terms {
		terms[i].factor /= -last.factor
	}
	e.definitions[last.column] = terms
	e.isDefined[last.column] = true
}
