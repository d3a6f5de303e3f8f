package audit

// The affinity of a cycle is the logarithm of its forward rates over its reverse rates, as in
// Schnakenberg, "Network theory of microscopic and macroscopic behavior of master equation
// systems", Rev. Mod. Phys. 48, 1976. A fixed species counts as part of the rates that use it.

import (
	"context"
	"slices"

	"github.com/catalog/catalog/refine/internal/exact"
	"github.com/catalog/catalog/refine/internal/thermo"
	"github.com/catalog/catalog/refine/network"
)

// drives returns the cycles that driven pairs and fixed species add to the passive ones.
func (x *analysis) drives(ctx context.Context, passive []cycle, driven []thermo.Pair) []cycle {
	var pairs []thermo.Pair
	for _, pair := range slices.Concat(x.system.Pairs, driven) {
		if x.addFixedAmounts(&pair) {
			pairs = append(pairs, pair)
		}
	}
	columns := x.system.SpeciesColumns()
	for i, s := range x.system.Network.Species {
		if s.Fixed {
			columns[i] = nil
		}
	}
	all := x.newStoichiometry(pairs, columns)
	all.findCycles(ctx)
	return all.basis(ctx, slices.DeleteFunc(slices.Clone(passive), func(c cycle) bool { return c.byEnergy || c.oneWay }))
}

// drivenPairs pairs driven reactions with each other. One whose only reverse is passive is added
// to the rate of the passive pair, as a second pair beside it.
func (x *analysis) drivenPairs() []thermo.Pair {
	var pairs []thermo.Pair
	for _, all := range x.system.Changes(func(r *network.Reaction) bool { return !x.symbols.Rate(r.Rate).Zero }) {
		driven := all.Without(x.system.IsPassive)
		switch {
		case len(driven.Forward)+len(driven.Reverse) == 0:
		case x.symbols.SetRatio(&driven) == "":
			pairs = append(pairs, driven)
		case x.symbols.SetRatio(&all) == "":
			pairs = append(pairs, all)
		}
	}
	return pairs
}

// addFixedAmounts multiplies each rate of a pair by the amounts of its fixed reactants. It reports
// false if one is zero, so that the pair goes one way only.
func (x *analysis) addFixedAmounts(pair *thermo.Pair) bool {
	for side, list := range [2][]int{pair.Reactants, pair.Products} {
		for _, i := range list {
			s := x.system.Network.Species[i]
			if !s.Fixed {
				continue
			}
			amount := x.symbols.Rate(s.Amount)
			if amount.Zero || amount.Invalid {
				return false
			}
			pair.Ratio = pair.Ratio.PlusTimes(exact.Int(2*side-1), amount.Log)
		}
	}
	return true
}
