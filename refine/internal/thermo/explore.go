package thermo

// A network may be infinite. This file generates the whole of one, or parts of it that have only
// small complexes.

import (
	"cmp"
	"context"
	"errors"
	"iter"
	"slices"

	"github.com/catalog/catalog/refine/network"
	"github.com/catalog/catalog/schema/model"
)

// Extent bounds a network, besides the model's own bounds.
type Extent struct {
	// To pass one of these is a failure. Zero stands for the default of [network.Options].
	MaxSpecies, MaxAgents int
	// These cut the network short, at so many agents in a complex or rounds of generation.
	// Zero is no bound.
	Agents, Rounds int
}

// Generate returns the network of m within an extent, or else the limit that it passes. That
// includes the species that actions and interventions bring. Its Model has the bounds in force.
func Generate(ctx context.Context, m *model.Model, within Extent) (*network.Network, *network.LimitError, error) {
	bounds := m.Bounds()
	bounds.MaxAgents = tighter(bounds.MaxAgents, within.Agents)
	bounds.MaxIterations = tighter(bounds.MaxIterations, within.Rounds)
	options := network.Options{MaxSpecies: within.MaxSpecies, MaxAgents: within.MaxAgents, RulesOnly: true}
	n, err := network.Generate(ctx, withStandIns(WithBounds(m, bounds)), options)
	if limit, ok := errors.AsType[*network.LimitError](err); ok {
		return nil, limit, nil
	}
	return n, nil, err
}

// tighter returns the lesser of two bounds, where zero is none.
func tighter(a, b int) int { return cmp.Or(min(a, b), max(a, b)) }

// Parts yields parts of the network of m with ever larger complexes, of up to maxAgents. It ends
// before the first that passes maxSpecies, or with an error.
func Parts(ctx context.Context, m *model.Model, maxSpecies, maxAgents int) iter.Seq2[*network.Network, error] {
	return func(yield func(*network.Network, error) bool) {
		for _, agents := range []int{2, 3, 4, 5, 6, 7, 8, 10, 12, 16, 24} {
			if agents > maxAgents {
				return
			}
			n, limit, err := Generate(ctx, m, Extent{MaxSpecies: maxSpecies, Agents: agents})
			if limit != nil || !yield(n, err) || err != nil {
				return
			}
		}
	}
}

// WithBounds returns a copy of m with other bounds on its network.
func WithBounds(m *model.Model, bounds model.Bounds) *model.Model {
	bounded := *m
	bounded.Directives = slices.Concat([]*model.Directive{{KeepsKinetics: true, Bounds: &bounds}}, m.Directives)
	return &bounded
}

// never is the rate of a rule that stands in for an intervention. It is zero, but not the
// literal by which Kappa turns a rule off.
var never = model.Apply(model.Mul, model.Num(0), model.Num(1))

func isStandIn(rule *model.Rule) bool { return rule.Rate == never }

// withStandIns returns a copy of m in which each change that an intervention or an action can make
// is also a rule that never fires, so that the network has the species that it brings.
func withStandIns(m *model.Model) *model.Model {
	copied := *m
	copied.Rules = slices.Clone(m.Rules)
	for _, directive := range m.Directives {
		for _, change := range directive.Rules {
			standIn := *change
			standIn.Pos = directive.Pos
			standIn.Rate = never
			copied.Rules = append(copied.Rules, &standIn)
		}
	}
	return &copied
}

// finishedSpecies returns the number of species, from the first, among which the network has
// every reaction. Species are numbered by the round that found them. A bound on rounds leaves
// the last unmatched, and one on reactions leaves the round before it half done too.
func finishedSpecies(n *network.Network) int {
	byRounds := slices.Contains(n.Cuts, network.CutByMaxIter)
	byReactions := slices.Contains(n.Cuts, network.CutByMaxReactions)
	if !byRounds && !byReactions {
		return len(n.Species)
	}
	rounds := make([]int, len(n.Species))
	last := 0
	for _, reaction := range n.Reactions {
		round := 1
		for _, i := range reaction.Reactants {
			round = max(round, rounds[i]+1)
		}
		last = max(last, round)
		for _, i := range reaction.Products {
			if rounds[i] == 0 && n.Species[i].Amount == nil {
				rounds[i] = round
			}
		}
	}
	if byReactions {
		last--
	}
	finished, _ := slices.BinarySearch(rounds, last)
	return finished
}
