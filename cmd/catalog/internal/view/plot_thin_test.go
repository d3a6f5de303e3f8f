package view

import (
	"math"
	"slices"
	"testing"
)

func TestAThinnedCurveKeepsItsEndsPeaksAndGaps(t *testing.T) {
	const points = 100_001
	var curve Curve
	for i := range points {
		curve.X = append(curve.X, float64(i))
		curve.Y = append(curve.Y, math.Sin(float64(i)))
	}
	curve.Y[4321], curve.Y[4322], curve.Y[4323] = 9, -7, math.NaN()
	thin := curve.Thinned()
	if len(thin.X) > 2*widePanel || !slices.IsSorted(thin.X) {
		t.Errorf("it has %d points, which must be in order", len(thin.X))
	}
	for _, x := range []int{0, 4321, 4322, 4323, points - 1} {
		if i := slices.Index(thin.X, float64(x)); i < 0 || math.Float64bits(thin.Y[i]) != math.Float64bits(curve.Y[x]) {
			t.Errorf("it lacks the point at %d", x)
		}
	}
}
