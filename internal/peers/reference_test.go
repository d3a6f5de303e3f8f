package peers

import (
	"math"
	"testing"
)

func TestADifferenceIsAShareOfTheRange(t *testing.T) {
	nan, inf := math.NaN(), math.Inf(1)
	for name, test := range map[string]struct {
		want, got []float64
		share     float64
	}{
		"rising":               {[]float64{10, 14}, []float64{11, 14}, 0.25},
		"constant":             {[]float64{-500, -500}, []float64{-500, -501}, 2},
		"zero":                 {[]float64{0, 0}, []float64{0, 3e-9}, 3},
		"undefined in both":    {[]float64{nan, 1}, []float64{nan, 1}, 0},
		"undefined in one":     {[]float64{0, 1}, []float64{0, nan}, inf},
		"beside an infinity":   {[]float64{inf, 1000}, []float64{inf, 1001}, 1},
		"for an undefined one": {[]float64{nan, nan}, []float64{0, 0}, inf},
	} {
		plot := func(values []float64) Plot { return PlotOf([]string{"A"}, []float64{0, 1}, [][]float64{values}) }
		d := Reference{Plot: plot(test.want), Floor: 1e-9}.Compare(plot(test.got).Rows...)
		if d.Share != test.share && !(math.Abs(d.Share-test.share) < 1e-12) {
			t.Errorf("%s: %v, want a share of %g", name, d, test.share)
		}
	}
}
