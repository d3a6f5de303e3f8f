package kinetics

// The ODEs are y′ = N·v(y), where N is the stoichiometry and v the net flux of each channel. A channel
// joins the reactions between the same species, in both directions. Besides halving the work, that
// makes rounding act along the reaction, where it is harmless, and not on a slow total.

import (
	"slices"

	"github.com/catalog/catalog/refine/internal/sparse"
	"github.com/catalog/catalog/refine/network"
	"github.com/catalog/catalog/refine/ode"
)

// channel has the net flux forward·y[0]·y[1] − reverse·y[2]·y[3], for the amounts y of its species. In
// place of a species that it lacks stands one past the last, whose amount is 1.
type channel [4]int32

// varyingChannel is a channel with one reaction, whose rate is not constant.
type varyingChannel struct {
	channel, reaction int32
	rate              int32 // its node
	factor            float64
}

// structure is what the ODEs of all runs share.
type structure struct {
	channels []channel
	// slots has, for each reaction with a constant rate, twice its channel, plus 1 if it is the reverse.
	// It is −1 for any other, and for one that changes nothing.
	slots        []int32
	varying      []varyingChannel
	varyingRates []int32 // the distinct nodes of varying
	read         []int   // the observables that those use
	// stoichiometry has a row for each species and a column for each channel.
	stoichiometry *sparse.Matrix
	jacobianPlan
	pattern *ode.Pattern
}

func (s *System) newStructure() *structure {
	st := &structure{slots: make([]int32, len(s.rates))}
	var changes sparse.Matrix // by channel
	known := make(map[channel]int32, len(s.rates)/2)
	for i := range s.Network.Reactions {
		r := &s.Network.Reactions[i]
		st.slots[i] = -1
		from, to := s.pair(r.Reactants), s.pair(r.Products)
		key, direction := channel{from[0], from[1], to[0], to[1]}, int32(0)
		if slices.Compare(to[:], from[:]) < 0 {
			key, direction = channel{to[0], to[1], from[0], from[1]}, 1
		}
		rate := s.pairRates[i]
		canJoin := !s.varies(rate) && len(r.Products) <= 2
		if slot, found := known[key]; found && canJoin {
			st.slots[i] = slot ^ direction
			continue
		}
		if !s.addChange(&changes, r) {
			continue
		}
		index := int32(len(st.channels))
		if !canJoin {
			to = s.pair(nil)
		}
		st.channels = append(st.channels, channel{from[0], from[1], to[0], to[1]})
		if s.varies(rate) {
			st.varying = append(st.varying, varyingChannel{channel: index, reaction: int32(i), rate: rate, factor: r.Factor})
			st.varyingRates = append(st.varyingRates, rate)
			continue
		}
		st.slots[i] = 2 * index
		if canJoin {
			known[key] = 2*index ^ direction
		}
	}
	slices.Sort(st.varyingRates)
	st.varyingRates = slices.Compact(st.varyingRates)
	st.read = s.observablesRead(st.varyingRates)
	st.stoichiometry = changes.Transpose(len(s.Network.Species))
	s.planJacobian(st)
	return st
}

// pair returns the first two of some species, in order.
func (s *System) pair(species []int) [2]int32 {
	none := int32(len(s.Network.Species))
	pair := [2]int32{none, none}
	for i := range min(len(species), 2) {
		pair[i] = int32(species[i])
	}
	return [2]int32{min(pair[0], pair[1]), max(pair[0], pair[1])}
}

// addChange adds a row with what a reaction does to each species that is not fixed. If that is nothing,
// it adds none and reports false.
func (s *System) addChange(changes *sparse.Matrix, r *network.Reaction) bool {
	start := len(changes.Columns)
	for species, change := range s.Network.Changes(r) {
		changes.Add(species, float64(change))
	}
	if len(changes.Columns) == start {
		return false
	}
	changes.EndRow()
	return true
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
