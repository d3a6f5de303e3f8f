package kinetics

import (
	"math"
	"slices"

	"github.com/catalog/catalog/refine/internal/sparse"
	"github.com/catalog/catalog/refine/ode"
)

// Sum is an observable, as a weighted sum of amounts. Its lists must not be changed.
type Sum struct {
	Species  []int32
	Weights  []float64
	IsInRate bool // whether a rate reads it
}

// Magnitude returns the sum's value for the magnitudes of some amounts.
func (s Sum) Magnitude(amounts []float64) float64 {
	total := 0.0
	for k, species := range s.Species {
		total += math.Abs(s.Weights[k] * amounts[species])
	}
	return total
}

// Sums returns the observables that the rates or a readout use.
func (e *Equations) Sums(r *Readout) []Sum {
	inRates := e.observablesRead(e.rates)
	used := slices.Concat(inRates, r.observables)
	slices.Sort(used)
	var sums []Sum
	for _, o := range slices.Compact(used) {
		species, weights := e.observables.Row(o)
		_, isInRate := slices.BinarySearch(inRates, o)
		sums = append(sums, Sum{Species: species, Weights: weights, IsInRate: isInRate})
	}
	return sums
}

// conserved returns independent sums of amounts that no reaction changes, or none if they are too dense to use.
func (st *structure) conserved() []ode.Sum {
	const most = 400 // that one species may count in
	species := len(st.stoichiometry.Ends)
	laws := sparse.NullSpace(st.stoichiometry.Transpose(len(st.channels)), species, most)
	if laws == nil {
		return nil
	}
	sums := make([]ode.Sum, len(laws.Ends))
	for i := range sums {
		sums[i].Unknowns, sums[i].Weights = laws.Row(i)
	}
	return sums
}
