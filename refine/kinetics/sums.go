package kinetics

import (
	"math"
	"slices"

	"github.com/catalog/catalog/refine/internal/sparse"
)

// Sum is a weighted sum of amounts, such as an observable. Its lists must not be changed.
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
	inRates := e.observablesRead(e.System.rates)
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

// Totals returns, for each type of agent whose number no reaction changes, the sum that counts it.
func (s *System) Totals() []Sum { return s.totals() }

func (s *System) findTotals() []Sum {
	n := s.Network
	var agents sparse.Matrix // by species and type, with an entry for each agent
	for _, species := range n.Species {
		for a := range species.Pattern.Len() {
			agents.Add(int(species.Pattern.Type(a)), 1)
		}
		agents.EndRow()
	}
	types := n.Model.Contact.NumAgentTypes()
	gains := make([]int, types)
	varies := make([]bool, types)
	for i := range n.Reactions {
		for species, gain := range n.Changes(&n.Reactions[i]) {
			own, _ := agents.Row(species)
			for _, t := range own {
				gains[t] += gain
			}
		}
		for species := range n.Changes(&n.Reactions[i]) {
			own, _ := agents.Row(species)
			for _, t := range own {
				varies[t] = varies[t] || gains[t] != 0
				gains[t] = 0
			}
		}
	}
	var totals []Sum
	byType := agents.Transpose(types)
	for t := range types {
		if species, weights := byType.Row(t); !varies[t] && len(species) > 0 {
			totals = append(totals, Sum{Species: species, Weights: weights})
		}
	}
	return totals
}
