package testkit

import (
	"cmp"
	"slices"
)

// Median returns the middle figure, or the upper of the middle two. It panics if there is none.
func Median[Figure cmp.Ordered](figures []Figure) Figure {
	return slices.Sorted(slices.Values(figures))[len(figures)/2]
}
