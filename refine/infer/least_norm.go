package infer

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// sparseMatrix is a list of rows. Coefficients of one row and one column add up.
type sparseMatrix [][]coefficient

type coefficient struct {
	column int
	value  float64
}

func (a sparseMatrix) times(x []float64) []float64 {
	product := make([]float64, len(a))
	for i, row := range a {
		for _, c := range row {
			product[i] += c.value * x[c.column]
		}
	}
	return product
}

func (a sparseMatrix) transposeTimes(y []float64, columns int) []float64 {
	product := make([]float64, columns)
	for i, row := range a {
		for _, c := range row {
			product[c.column] += c.value * y[i]
		}
	}
	return product
}

// leastNorm returns the shortest x among those that bring a·x nearest to b. The rows need not be
// independent. The method is that of conjugate gradients on the normal equations, CGLS, whose
// steps from zero all lie in the span of the rows. It stops when the residual vanishes, or is
// orthogonal to every column.
func (a sparseMatrix) leastNorm(ctx context.Context, b []float64, columns int) ([]float64, error) {
	const vanishing, orthogonal = 1e-15, 1e-10
	x := make([]float64, columns)
	residual := slices.Clone(b)
	direction := a.transposeTimes(residual, columns)
	slope := floats.Dot(direction, direction)
	// In exact arithmetic it ends after one step for each row.
	for range 100 * (len(a) + 1) {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		size := floats.Norm(residual, 2)
		if size <= vanishing*floats.Norm(b, 2) || math.Sqrt(slope) <= orthogonal*size {
			break
		}
		image := a.times(direction)
		length := slope / floats.Dot(image, image)
		floats.AddScaled(x, length, direction)
		floats.AddScaled(residual, -length, image)
		gradient := a.transposeTimes(residual, columns)
		steeper := floats.Dot(gradient, gradient)
		floats.AddScaledTo(direction, gradient, steeper/slope, direction)
		slope = steeper
	}
	return x, nil
}
