package kinetics

import (
	"math"
	"slices"
)

// Observable is a weighted sum of amounts. Its lists must not be changed.
type Observable struct {
	Species  []int32
	Weights  []float64
	IsInRate bool // whether a rate reads it
}

// Magnitude returns its value for the magnitudes of some amounts.
func (s Observable) Magnitude(amounts []float64) float64 {
	total := 0.0
	for k, species := range s.Species {
		total += math.Abs(s.Weights[k] * amounts[species])
	}
	return total
}

// Observables returns the observables that the rates or a readout use.
func (e *Equations) Observables(r *Readout) []Observable {
	inRates := e.observablesRead(e.rates)
	used := slices.Concat(inRates, r.observables)
	slices.Sort(used)
	var list []Observable
	for _, o := range slices.Compact(used) {
		species, weights := e.observables.Row(o)
		_, isInRate := slices.BinarySearch(inRates, o)
		list = append(list, Observable{Species: species, Weights: weights, IsInRate: isInRate})
	}
	return list
}
