package network

import (
	"iter"
	"slices"
)

// Changes yields each species whose amount a reaction changes, with the copies that it gains.
// A fixed species is never among them.
func (n *Network) Changes(r *Reaction) iter.Seq2[int, int] {
	return func(yield func(species, gain int) bool) {
		for i := range len(r.Reactants) + len(r.Products) {
			list, at := r.Reactants, i
			if i >= len(r.Reactants) {
				list, at = r.Products, i-len(r.Reactants)
			}
			species := list[at]
			isFirst := slices.Index(list, species) == at && (i == at && at < len(r.Reactants) || !slices.Contains(r.Reactants, species))
			gain := copies(r.Products, species) - copies(r.Reactants, species)
			if isFirst && gain != 0 && !n.Species[species].Fixed && !yield(species, gain) {
				return
			}
		}
	}
}

func copies(list []int, species int) int {
	count := 0
	for _, other := range list {
		if other == species {
			count++
		}
	}
	return count
}
