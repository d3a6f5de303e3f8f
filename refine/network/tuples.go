package network

// Each round applies a direction only to the tuples of matches that have a new one, as in
// the semi-naive evaluation of Datalog. The tuples are quadratic in the species, so once a
// bound has cut the network, those that are too large for it are not even visited.

import (
	"iter"
	"slices"
)

// newTuples yields each tuple of matches that has a new one. The yielded slice is reused.
func (g *generation) newTuples(d *direction, round int) iter.Seq[[]*match] {
	return func(yield func([]*match) bool) {
		if len(d.reactants) == 0 && round == 1 {
			yield(nil)
		}
		var lists [][]match
		for _, r := range d.reactants {
			lists = append(lists, r.matches)
		}
		// Each reactant in turn is the first with a new match.
		for i, r := range d.reactants {
			lists[i] = r.matches[r.paired:]
			isEmpty := slices.ContainsFunc(lists, func(list []match) bool { return len(list) == 0 })
			if !isEmpty && !g.yieldProduct(d, lists, yield) {
				return
			}
			lists[i] = r.matches[:r.paired]
		}
	}
}

// yieldProduct yields each tuple with one match from each list, and reports whether to go on.
func (g *generation) yieldProduct(d *direction, lists [][]match, yield func([]*match) bool) bool {
	joins := d.joins()
	// Sizes are numbers of molecules. They matter only if the direction joins its reactants.
	bySize := make([][][]*match, len(lists))
	for i, list := range lists {
		for k, m := range list {
			size := 0
			if joins {
				size = g.Species[m.species].size
			}
			for len(bySize[i]) <= size {
				bySize[i] = append(bySize[i], nil)
			}
			bySize[i][size] = append(bySize[i][size], &list[k])
		}
	}
	tuple := make([]*match, len(lists))
	var fillFrom func(i, agents int) bool
	fillFrom = func(i, agents int) bool {
		if i == len(tuple) {
			return yield(tuple)
		}
		for size, matches := range bySize[i] {
			if joins && agents+size > g.room {
				break
			}
			for _, m := range matches {
				tuple[i] = m
				if i == 0 && g.isCancelled() || !fillFrom(i+1, agents+size) {
					return false
				}
			}
		}
		return true
	}
	return fillFrom(0, d.moleculesMade)
}

// joins reports whether each reaction of d has one product, with all the agents of its
// reactants and all that it makes.
func (d *direction) joins() bool {
	if len(d.deleted)+len(d.consumed) > 0 {
		return false
	}
	if !d.allowsFragments {
		return len(d.products) == 1
	}
	bridges := func(e siteEdit) bool { return e.partner >= 0 && e.reactant != d.sites[e.partner].reactant }
	return len(d.reactants) == 2 && len(d.made) == 0 && !d.breaksBonds && slices.ContainsFunc(d.sites, bridges)
}
