package infer

import (
	"context"
	"math"
	"slices"

	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/refine/internal/thermo"
	"github.com/catalog/catalog/refine/network"
	"github.com/catalog/catalog/refine/reach"
	"github.com/catalog/catalog/schema/model"
)

// tolerance is how far the logarithm of a rate may move before it is reported.
const tolerance = 1e-7

// check generates the reactions of the result's generators, and evaluates their rates. It lists
// those that differ from the original's, and fails if one is not what the inference meant.
func (x *inference) check(ctx context.Context) error {
	m := x.values.atPoint(x.result.Model, given)
	m.Rules = m.Generators()
	steps := x.steps()
	made, isSame, err := x.react(ctx, m, steps)
	if err != nil {
		return err
	}
	fault := refusal("the inferred model does not have the original's network",
		"This is a fault in catalog: please report it with the model.")
	if !isSame {
		return fault
	}
	env := m.Env()
	for i, s := range steps {
		forward, reverse := sumOfRates(env, made[i].Forward), sumOfRates(env, made[i].Reverse)
		miss := math.Abs(math.Log(forward) - x.values.ofLog(s.forward)[given])
		miss += math.Abs(math.Log(reverse) - x.values.ofLog(s.reverse)[given])
		if !(miss < tolerance) {
			return fault
		}
		x.noteMoves(env, s.pair.Forward, forward)
		x.noteMoves(env, s.pair.Reverse, reverse)
	}
	slices.SortStableFunc(x.result.Moved, func(a, b Move) int {
		return slices.Index(x.original.Rules, a.Rule) - slices.Index(x.original.Rules, b.Rule)
	})
	if len(x.result.Moved) > 0 {
		x.result.Imposed = nil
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

// noteMoves lists the rules of some original reactions, if their total rate has changed.
func (x *inference) noteMoves(env *model.Env, original []*network.Reaction, total float64) {
	factor := total / sumOfRates(env, original)
	if math.Abs(math.Log(factor)) < tolerance {
		return
	}
	for _, r := range original {
		rate := r.Rule.Rate
		if r.Reverse {
			rate = r.Rule.Reverse
		}
		before := x.values.of(rate)[given]
		move := Move{Rule: r.Rule, Reverse: r.Reverse, Before: before, After: before * factor}
		isListed := func(other Move) bool {
			return other.Rule == move.Rule && other.Reverse == move.Reverse &&
				math.Abs(math.Log(other.After/move.After)) < tolerance
		}
		if !slices.ContainsFunc(x.result.Moved, isListed) {
			x.result.Moved = append(x.result.Moved, move)
		}
	}
}

// prove extends the check from a part of the network to all of it. Each generator has the sides
// and the forward rate of one reversible rule, so it is enough that each of its [thermo.Balances]
// gives the ΔE of that rule.
func (x *inference) prove(ctx context.Context, m *model.Model) error {
	plan, err := refine.Refine(ctx, m, refine.Options{})
	if err != nil {
		return err
	}
	reachable, env := reach.Analyse(x.original), m.Env()
	for _, use := range plan.Uses {
		source := x.result.Sources[use.Rule][0]
		g := x.generators[slices.IndexFunc(x.generators, func(g *generator) bool { return g.sources[0] == source })]
		want := x.values.ofLog(g.steps[0].energy)[given]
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
