package ode

// This file reads and applies the Jacobian, whose sums it keeps as rows and columns of their own.

import (
	"math"
	"slices"
)

// markUndefinedRows sets to NaN each of x whose row of the Jacobian has an entry that is.
func (l *linear) markUndefinedRows(x []float64) {
	for i := range x {
		if _, entries := l.jacobian.Row(i); slices.ContainsFunc(entries, math.IsNaN) {
			x[i] = math.NaN()
		}
	}
}

// holdRows clears the rows of the Jacobian for the unknowns whose sizes are zero.
func (l *linear) holdRows(sizes []float64) {
	for i, size := range sizes {
		if size == 0 {
			_, entries := l.jacobian.Row(i)
			clear(entries)
		}
	}
}

// multiply sets product to J·x.
func (l *linear) multiply(product, x []float64) {
	copy(l.extended, x)
	l.multiplyExtended(product)
}

// multiplyMagnitudes sets product to |J|·|x|.
func (l *linear) multiplyMagnitudes(product, x []float64) {
	copy(l.extended, x)
	for row := len(l.extended) - 1; row >= 0; row-- {
		columns, values := l.jacobian.Row(row)
		total := 0.0
		for k, column := range columns {
			total += math.Abs(values[k] * l.extended[column])
		}
		if row < len(product) {
			product[row] = total
		} else {
			l.extended[row] = total
		}
	}
}

func (l *linear) multiplyExtended(product []float64) {
	for sum := l.pattern.unknowns; sum < len(l.extended); sum++ {
		l.extended[sum] = l.jacobian.Dot(sum, l.extended)
	}
	l.jacobian.Multiply(product, l.extended)
}

// greatestGain bounds the rate at which the unknowns whose sizes are not zero can multiply, by the greatest
// sum of a column (Gershgorin). The rows of the others must be held.
func (l *linear) greatestGain(sizes []float64) float64 {
	gains := l.extended
	clear(gains)
	for row := range sizes {
		columns, values := l.jacobian.Row(row)
		for k, column := range columns {
			if int(column) == row {
				gains[column] += values[k] - 1e-14*math.Abs(values[k]) // less what rounding may add
			} else {
				gains[column] += math.Abs(values[k])
			}
		}
	}
	greatest := 0.0
	for column, gain := range gains {
		if column >= len(sizes) && gain > 0 {
			return math.Inf(1) // a sum may feed any of them
		}
		if column < len(sizes) && sizes[column] != 0 {
			greatest = max(greatest, gain)
		}
	}
	return greatest
}
