package view

import "slices"

// Thinned returns a copy of a curve with no more points than a plot can show. The points must be evenly spread
// along the axis. Of those within a pixel of each other it keeps the lowest, the highest and a gap, so that no peak
// is lost, however narrow.
func (c Curve) Thinned() Curve {
	const columns = widePanel - marginLeft - marginRight
	n := len(c.Y)
	if n <= 2*columns {
		return Curve{Label: c.Label, X: slices.Clone(c.X), Y: slices.Clone(c.Y)}
	}
	kept := []int{0, n - 1}
	for column := range columns {
		from, to := column*n/columns, (column+1)*n/columns
		lowest, highest, gap := from, from, from
		for i := from; i < to; i++ {
			switch y := c.Y[i]; {
			case !Finite(y):
				gap = i
			case !Finite(c.Y[lowest]):
				lowest, highest = i, i
			case y < c.Y[lowest]:
				lowest = i
			case y > c.Y[highest]:
				highest = i
			}
		}
		kept = append(kept, lowest, highest)
		if !Finite(c.Y[gap]) {
			kept = append(kept, gap)
		}
	}
	slices.Sort(kept)
	thin := Curve{Label: c.Label}
	for _, i := range slices.Compact(kept) {
		thin.X = append(thin.X, c.X[i])
		thin.Y = append(thin.Y, c.Y[i])
	}
	return thin
}
