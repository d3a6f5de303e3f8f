package audit

import (
	"github.com/catalog/catalog/refine/internal/exact"
	"github.com/catalog/catalog/refine/internal/thermo"
	"github.com/catalog/catalog/refine/network"
	"github.com/catalog/catalog/schema/model"
)

// energyMismatches compares the rates of kinetic rules with the model's energy. It skips a
// reaction that changes the count of no energy pattern, since the energy says nothing of that.
func (x *analysis) energyMismatches() []cycle {
	if len(x.model.Energies) == 0 {
		return nil
	}
	var patterns []model.Pattern
	var costs []thermo.Log
	for _, energy := range x.model.Energies {
		patterns = append(patterns, energy.Located())
		costs = append(costs, x.symbols.Expand(energy.Cost))
	}
	counts := x.system.Counts(patterns)
	var mismatches []cycle
	seen := map[string]bool{}
	for _, whole := range x.system.Pairs {
		// The kinetic rules are judged alone, unless only a generator undoes what they do.
		pair := whole.Without(func(r *network.Reaction) bool { return r.Rule.Arrhenius != nil })
		if len(pair.Reactions()) == 0 {
			continue
		}
		if x.symbols.SetRatio(&pair) != "" {
			pair = whole
		}
		balance := pair.Change(counts)
		log := x.system.EnergyChange(pair).Minus(balance.Combine(func(pattern int) thermo.Log { return costs[pattern] }))
		if len(balance) == 0 || x.symbols.IsZero(log) || seen[log.Key()] {
			continue
		}
		seen[log.Key()] = true
		mismatches = append(mismatches, cycle{pairs: []thermo.Pair{pair}, turns: exact.Unit(0), log: log, byEnergy: true})
	}
	return mismatches
}
