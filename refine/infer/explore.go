package infer

import (
	"cmp"
	"context"
	"slices"

	"github.com/catalog/catalog/refine/audit"
	"github.com/catalog/catalog/refine/internal/thermo"
	"github.com/catalog/catalog/refine/network"
	"github.com/catalog/catalog/schema/model"
)

// A part of an infinite network has the largest complexes, up to maxPartAgents, with which it
// stays within partSpecies, or within the caller's limits.
const (
	maxPartAgents = 12
	partSpecies   = 3000
)

// boundTheNetwork is the remedy where a part gives no energy for the whole.
const boundTheNetwork = "Bound the network, with max_agg or max_stoich in generate_network, to infer an energy for that part."

// explore returns the model's network, within its own max_agg and max_stoich, or else the largest
// part that the limits allow. It takes the network from the audit, which may be nil, if it can.
func (x *inference) explore(ctx context.Context, audited *audit.Report) (n *network.Network, isPart bool, err error) {
	// The last round of max_iter leaves species without their reactions, which is no network to fit.
	leavesPart := func(b audit.Bound) bool { return b.Cut != network.CutByMaxAgg && b.Cut != network.CutByMaxStoich }
	if audited != nil && audited.Network != nil && !slices.ContainsFunc(audited.Bounds, leavesPart) {
		return audited.Network, false, nil
	}
	limits := x.options.Audit
	n, limit, err := thermo.Generate(ctx, x.original,
		thermo.Extent{MaxSpecies: limits.MaxSpecies, MaxAgents: limits.MaxAgents})
	if err != nil || limit == nil && !slices.Contains(n.Cuts, network.CutByMaxIter) {
		return n, false, err
	}
	var largest *network.Network
	unbounded := thermo.WithBounds(x.original, model.Bounds{})
	maxAgents := min(cmp.Or(limits.MaxAgents, maxPartAgents), maxPartAgents)
	for part, err := range thermo.Parts(ctx, unbounded, cmp.Or(limits.MaxSpecies, partSpecies), maxAgents) {
		if err != nil {
			return nil, false, err
		}
		largest = part
	}
	switch {
	case largest != nil:
		return largest, true, nil
	case limit != nil:
		return nil, false, limit
	}
	return nil, false, refusal("without the model's max_iter, even the smallest part of its network passes a limit",
		"Raise the limit.")
}

// react applies the rules of m once to the species of the network, and returns for each step the
// reactions that make and undo it. It reports false unless they are both directions of each step,
// and nothing else.
func (x *inference) react(ctx context.Context, m *model.Model, steps []*step) ([]thermo.Pair, bool, error) {
	bounds := x.system.Network.Model.Bounds()
	bounds.MaxIterations = 1
	seeded := thermo.WithBounds(m, bounds)
	// The species keep their numbers, and one that is new has a higher one.
	seeded.Inits = nil
	largest := 0
	for _, s := range x.system.Network.Species {
		seeded.Inits = append(seeded.Inits, &model.Init{Mixture: s.Pattern, Amount: model.Num(0)})
		largest = max(largest, s.Pattern.Len())
	}
	// One species too many is enough to show that the rules differ from the original's.
	options := network.Options{
		MaxSpecies: 2*len(seeded.Inits) + len(m.Rules),
		MaxAgents:  2*largest + network.DefaultMaxAgents,
		Truncate:   true,
		RulesOnly:  true,
	}
	n, err := network.Generate(ctx, seeded, options)
	if err != nil {
		return nil, false, err
	}
	pairs := make([]thermo.Pair, len(steps))
	for i, s := range steps {
		pairs[i] = thermo.Pair{Reactants: s.pair.Reactants, Products: s.pair.Products}
	}
	pairs = thermo.Group(pairs, n.Reactions, func(*network.Reaction) bool { return true })
	return pairs, len(pairs) == len(steps) && !slices.ContainsFunc(pairs, thermo.Pair.IsOneWay), nil
}

// withRules returns the original with other rules in place of its own.
func (x *inference) withRules(rules ...*model.Rule) *model.Model {
	m := *x.original
	m.Rules = rules
	return &m
}
