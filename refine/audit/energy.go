package audit

import (
	"slices"

	"github.com/catalog/catalog/refine/influence"
	"github.com/catalog/catalog/refine/internal/exact"
	"github.com/catalog/catalog/refine/internal/thermo"
	"github.com/catalog/catalog/refine/network"
	"github.com/catalog/catalog/schema/model"
)

// isLinear reports whether an energy is a sum over the complexes of a mixture. Any other depends
// on the whole mixture (the paper's section 3.8), so a reaction has no one ΔE.
func isLinear(e *model.Energy) bool { return e.Pattern != nil && len(e.Pattern.Components()) <= 1 }

// changingNonlinearEnergy returns the passive kinetic rules that may change a non-linear energy.
func (a *auditor) changingNonlinearEnergy() map[*model.Rule]bool {
	changing := map[*model.Rule]bool{}
	for _, energy := range a.model.Energies {
		if isLinear(energy) {
			continue
		}
		target, _ := influence.OfVariable(a.model, &model.Variable{Value: energy.Cost})
		if energy.Pattern != nil {
			target = influence.OfPattern(a.model, energy.Located())
		}
		for _, rule := range a.passive {
			if rule.Arrhenius == nil && mayChange(rule, target) {
				changing[rule] = true
			}
		}
	}
	return changing
}

func mayChange(rule *model.Rule, target *influence.Target) bool {
	return len(target.Changes(rule, influence.Raises)) > 0 || len(target.Changes(rule, influence.Lowers)) > 0
}

// doubtBarriers notes each generator that may change a count in its own φ or Ea. They cancel from the ratio
// of its rates in the ODEs. Among whole copies, an event sees one count and its reverse another.
func (x *analysis) doubtBarriers() {
	varying := x.model.Varying()
	for _, rule := range x.passive {
		neverFires := func(out LeftOut) bool { return out.Rule == rule && out.Reason == NeverFires }
		isChanged := func(e *model.Expr) bool {
			if !varying(e) {
				return false
			}
			target, _ := influence.OfVariable(x.model, &model.Variable{Value: e})
			return mayChange(rule, target)
		}
		law := rule.Arrhenius
		if law != nil && (isChanged(law.Phi) || isChanged(law.Ea)) && !slices.ContainsFunc(x.report.LeftOut, neverFires) {
			x.doubtUnlessDriven(rule, "the generator may change a count that its Arrhenius rate depends on, "+
				"so a stochastic run may not balance", "Count only what it leaves as it is.")
		}
	}
}

// linearEnergies returns the patterns of the model's linear energies, and their costs.
func (x *analysis) linearEnergies() (patterns []model.Pattern, costs []thermo.Log) {
	for _, energy := range x.model.Energies {
		if isLinear(energy) {
			patterns = append(patterns, energy.Located())
			costs = append(costs, x.symbols.Expand(energy.Cost))
		}
	}
	return patterns, costs
}

// energyMismatches compares the rates of kinetic rules with the model's energy. It skips a
// reaction that changes the count of no energy pattern, since the energy says nothing of that, and
// notes as unchecked each rule that may change a non-linear energy.
func (x *analysis) energyMismatches() []cycle {
	if len(x.model.Energies) == 0 {
		return nil
	}
	patterns, costs := x.linearEnergies()
	nonlinear, unchecked := x.changingNonlinearEnergy(), map[*model.Rule]bool{}
	counts := x.system.Counts(patterns)
	var mismatches []cycle
	seen := map[string]bool{}
	for _, whole := range x.system.Pairs {
		// The kinetic rules are judged alone, unless only a generator undoes what they do.
		pair := whole.Without(func(r *network.Reaction) bool { return r.Rule.Arrhenius != nil })
		if len(pair.Reactions()) == 0 {
			continue
		}
		if i := slices.IndexFunc(pair.Reactions(), func(r *network.Reaction) bool { return nonlinear[r.Rule] }); i >= 0 {
			if rule := pair.Reactions()[i].Rule; !unchecked[rule] {
				unchecked[rule] = true
				x.doubtUnlessDriven(rule, "the rule may change a non-linear energy, which its constant rates cannot be checked against",
					"Make it a generator.")
			}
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
