package thermo

import (
	"encoding/binary"
	"slices"

	"github.com/catalog/catalog/refine/internal/exact"
	"github.com/catalog/catalog/refine/network"
)

// Pair is a change of species, with the reactions that make it and those that undo it.
type Pair struct {
	Reactants, Products []int // in increasing order
	Forward, Reverse    []*network.Reaction
	// Ratio is ln(k₋/k₊), with each rate summed over its reactions and times their factors.
	// [Symbols.SetRatio] sets it.
	Ratio Log
}

// Reactions returns the forward reactions, and then the reverse ones.
func (p Pair) Reactions() []*network.Reaction { return slices.Concat(p.Forward, p.Reverse) }

// IsOneWay reports whether either direction has no reaction.
func (p Pair) IsOneWay() bool { return len(p.Forward) == 0 || len(p.Reverse) == 0 }

// Reversed returns the pair from its products to its reactants.
func (p Pair) Reversed() Pair {
	return Pair{Reactants: p.Products, Products: p.Reactants, Forward: p.Reverse, Reverse: p.Forward, Ratio: p.Ratio.Neg()}
}

// Without returns the pair without the reactions that drop accepts, and with no Ratio.
func (p Pair) Without(drop func(*network.Reaction) bool) Pair {
	forward, reverse := slices.DeleteFunc(slices.Clone(p.Forward), drop), slices.DeleteFunc(slices.Clone(p.Reverse), drop)
	return Pair{Reactants: p.Reactants, Products: p.Products, Forward: forward, Reverse: reverse}
}

// Change returns the forward change in a quantity that each species has, such as [System.Counts].
func (p Pair) Change(bySpecies []exact.Vector) exact.Vector {
	var change exact.Vector
	for _, i := range p.Products {
		change = change.Plus(bySpecies[i])
	}
	for _, i := range p.Reactants {
		change = change.Minus(bySpecies[i])
	}
	return change
}

// Group adds each reaction that keep accepts to the pair that joins its species, and returns the
// pairs. Where there is none it appends one, which runs as the reaction's rule is written.
func Group(pairs []Pair, reactions []network.Reaction, keep func(*network.Reaction) bool) []Pair {
	places := map[string]int{}
	for i, pair := range pairs {
		places[string(appendChange(nil, pair.Reactants, pair.Products))] = i
	}
	var key []byte
	var from, to []int
	for i := range reactions {
		reaction := &reactions[i]
		if !keep(reaction) {
			continue
		}
		from = append(from[:0], reaction.Reactants...)
		to = append(to[:0], reaction.Products...)
		slices.Sort(from)
		slices.Sort(to)
		key = appendChange(key[:0], from, to)
		place, found := places[string(key)]
		if !found {
			place = len(pairs)
			places[string(key)] = place
			pair := Pair{Reactants: slices.Clone(from), Products: slices.Clone(to)}
			if reaction.Reverse {
				pair = pair.Reversed()
			}
			pairs = append(pairs, pair)
		}
		if pair := &pairs[place]; slices.Equal(pair.Reactants, from) {
			pair.Forward = append(pair.Forward, reaction)
		} else {
			pair.Reverse = append(pair.Reverse, reaction)
		}
	}
	return pairs
}

// appendChange appends a key for two lists of species, whichever comes first.
func appendChange(key []byte, a, b []int) []byte {
	if slices.Compare(a, b) > 0 {
		a, b = b, a
	}
	for _, side := range [2][]int{a, b} {
		key = binary.AppendUvarint(key, uint64(len(side)))
		for _, i := range side {
			key = binary.AppendUvarint(key, uint64(i))
		}
	}
	return key
}

// Total returns the sum of the rates of some reactions, none of which is zero, times their factors.
func (s *Symbols) Total(reactions []*network.Reaction) Rate {
	terms := make([]Log, len(reactions))
	for i, reaction := range reactions {
		rate := s.Rate(reaction.Rate)
		if rate.Invalid {
			return rate
		}
		terms[i] = rate.Log.Plus(s.Number(reaction.Factor))
	}
	return Rate{Log: s.sum(terms)}
}

// SetRatio sets the Ratio of a pair from its reactions, none of which has a rate of zero. It
// returns the reason why the pair has none, or "".
func (s *Symbols) SetRatio(pair *Pair) Reason {
	if pair.IsOneWay() {
		return NoReverse
	}
	forward, reverse := s.Total(pair.Forward), s.Total(pair.Reverse)
	if forward.Invalid || reverse.Invalid {
		return InvalidRate
	}
	pair.Ratio = reverse.Log.Minus(forward.Log)
	if s.Varies(pair.Ratio) {
		return VaryingRate
	}
	return ""
}
