package infer

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/refine/audit"
	"github.com/catalog/catalog/refine/internal/thermo"
	"github.com/catalog/catalog/refine/network"
	"github.com/catalog/catalog/refine/reach"
	"github.com/catalog/catalog/schema/model"
)

// tolerance is how far the logarithm of a rate may move before it is reported.
const tolerance = 1e-7

// check generates the reactions of the result's generators, and fails unless they have the rates
// of the original's, as repaired.
func (x *inference) check(ctx context.Context) error {
	if len(x.generators) == 0 {
		return nil
	}
	m := withValues(x.result.Model)
	m.Rules = m.Generators()
	t := &trial{rules: m.Rules, steps: x.steps()}
	if err := cmp.Or(x.try(ctx, m, t), t.refusal); err != nil {
		return err
	}
	fault := refusal("the inferred model does not have the original's network",
		"This is a fault in catalog: please report it with the model.")
	if t.made == nil {
		return fault
	}
	env := m.Env()
	miss := func(got, want []*network.Reaction) float64 {
		return math.Abs(math.Log(sumOfRates(env, got) / sumOfRates(env, want)))
	}
	for i, s := range t.steps {
		if !(miss(t.made[i].Forward, s.pair.Forward)+miss(t.made[i].Reverse, s.pair.Reverse) < tolerance) {
			return fault
		}
	}
	if x.isPart {
		return x.prove(ctx, m)
	}
	return nil
}

// sumOfRates returns NaN if a rate has no value.
func sumOfRates(env *model.Env, reactions []*network.Reaction) float64 {
	sum := 0.0
	for _, r := range reactions {
		sum += r.Factor * thermo.Eval(env, r.Rate)
	}
	return sum
}

// prove extends the check from a part of the network to all of it. Each generator has the sides
// and the forward rate of one reversible rule, so it is enough that each of its [thermo.Balances]
// gives the ΔE of that rule.
func (x *inference) prove(ctx context.Context, m *model.Model) error {
	plan, err := refine.Refine(ctx, m, refine.Options{})
	if err != nil {
		return err
	}
	reachable, env := reach.AnalyseContext(ctx, x.original), m.Env()
	bySource := map[*model.Rule]*generator{}
	for _, g := range x.generators {
		bySource[g.sources[0]] = g
	}
	for _, use := range plan.Uses {
		source := x.result.Sources[use.Rule][0]
		want := x.values.of(bySource[source].steps[0].energy)
		for balance := range thermo.Balances(use, reachable) {
			if energy := thermo.Eval(env, plan.EnergyChange(use, balance)); !(math.Abs(energy-want) < tolerance) {
				return model.Diagnostics{{
					Pos: source.Pos,
					Cause: "the network is too large to generate, and the energy that fits its small complexes " +
						"may not give this rule's rates in larger ones",
					Remedy: boundTheNetwork,
				}}
			}
		}
	}
	return nil
}

// checkRepair refuses a repair that leaves a cycle out of balance.
func (x *inference) checkRepair(ctx context.Context) error {
	if !x.options.Repair {
		return nil
	}
	report, err := audit.Audit(ctx, x.result.Model, x.options.Audit)
	if err != nil {
		return err
	}
	for _, c := range report.Constraints {
		if !c.Fails() || c.Energy {
			continue
		}
		problem := &model.Diagnostic{
			Pos:    c.Steps[0].Rule.Pos,
			Cause:  "no energy can repair a cycle through this rule: sizes of compartments or symmetry factors break it",
			Remedy: "Audit the model, and correct a suspect or name a rule of the cycle as driven.",
			Asks:   model.DrivenRule,
		}
		if i := slices.IndexFunc(c.Steps, func(s audit.Step) bool { return x.kept[s.Rule] != "" }); i >= 0 {
			rule := c.Steps[i].Rule
			problem.Pos = rule.Pos
			problem.Cause = "a cycle through this rule cannot be repaired, since the rule must stay as written: " +
				string(x.kept[rule])
		}
		return model.Diagnostics{problem}
	}
	return nil
}
