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
func explore(
	ctx context.Context, m *model.Model, limits audit.Options, audited *audit.Report,
) (n *network.Network, isPart bool, err error) {
	// The last round of max_iter leaves species without their reactions, which is no network to fit.
	leavesPart := func(b audit.Bound) bool { return b.Cut != network.CutByMaxAgg && b.Cut != network.CutByMaxStoich }
	if audited != nil && audited.Network != nil && !slices.ContainsFunc(audited.Bounds, leavesPart) {
		return audited.Network, false, nil
	}
	extent := thermo.Extent{MaxSpecies: limits.MaxSpecies, MaxAgents: limits.MaxAgents}
	n, limit, err := thermo.Generate(ctx, m, extent)
	if err != nil || limit == nil && !slices.Contains(n.Cuts, network.CutByMaxIter) {
		return n, false, err
	}
	var largest *network.Network
	unbounded := thermo.WithBounds(m, model.Bounds{})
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
