package peers

import (
	"fmt"
	"math"
)

// leastRange is the share of its greatest magnitude that stands for the range of an observable which changes
// by less. So 1e-4 of the range of a constant is 1e-7 of its value, or ten of the usual relative tolerances.
const leastRange = 1e-3

// A Reference is a course that others are measured against, in shares of each observable's range.
type Reference struct {
	Plot
	// Floor is the least range, for an observable that is lost in the absolute tolerance.
	Floor float64
}

// A Difference is that between one value and a [Reference].
type Difference struct {
	Share     float64 // of the observable's range
	Name      string
	Time      float64
	Got, Want float64
}

func (d Difference) String() string {
	if d.Share == 0 {
		return "no difference"
	}
	return fmt.Sprintf("%s is %.10g for %.10g at time %g, off by %.1e of its range", d.Name, d.Got, d.Want, d.Time, d.Share)
}

// Compare sets some rows beside as many of the reference's last, and returns the greatest difference.
// A value that is not finite is infinitely far from any other.
func (r Reference) Compare(rows ...[]float64) Difference {
	var worst Difference
	for column := 1; column < len(r.Names); column++ {
		span := r.rangeOf(column)
		for sample, row := range r.Rows[len(r.Rows)-len(rows):] {
			got, want := rows[sample][column], row[column]
			if got == want || math.IsNaN(got) && math.IsNaN(want) {
				continue
			}
			share := math.Abs(got-want) / span
			if math.IsNaN(share) {
				share = math.Inf(1)
			}
			if share > worst.Share {
				worst = Difference{Share: share, Name: r.Names[column], Time: row[0], Got: got, Want: want}
			}
		}
	}
	return worst
}

// rangeOf returns that of a column, over the samples at which it is finite.
func (r Reference) rangeOf(column int) float64 {
	low, high := math.Inf(1), math.Inf(-1)
	for _, row := range r.Rows {
		if value := row[column]; !math.IsNaN(value) && !math.IsInf(value, 0) {
			low, high = min(low, value), max(high, value)
		}
	}
	return max(high-low, leastRange*max(-low, high), r.Floor)
}

// PlotOf returns the plot of some observables, whose values are by observable and then by time.
func PlotOf(names []string, times []float64, values [][]float64) Plot {
	plot := Plot{Names: append([]string{"time"}, names...)}
	for sample, time := range times {
		row := []float64{time}
		for _, column := range values {
			row = append(row, column[sample])
		}
		plot.Rows = append(plot.Rows, row)
	}
	return plot
}

// Last returns the last row.
func (p Plot) Last() []float64 { return p.Rows[len(p.Rows)-1] }
