package infer

import (
	"context"
	"errors"
	"slices"

	"github.com/catalog/catalog/refine/internal/thermo"
	"github.com/catalog/catalog/refine/network"
	"github.com/catalog/catalog/schema/model"
)

// trial asks whether some rules make both directions of some steps, and nothing else.
type trial struct {
	rules []*model.Rule
	steps []*step

	// made has, for each step, the reactions that make and undo it. It is nil if the answer is no.
	made []thermo.Pair
	// refusal is set if the rules cannot be applied at all.
	refusal error
}

// try answers some trials, which share no rule. Their rules take the place of those of m, and are
// applied once to the species of the network. One pass serves them all, unless a trial spoils it
// for the others, by a refusal or by meeting a limit; each half is then tried by itself.
func (x *inference) try(ctx context.Context, m *model.Model, trials ...*trial) error {
	if len(trials) == 0 {
		return nil
	}
	var rules []*model.Rule
	owners := map[*model.Rule]int{}
	for i, t := range trials {
		rules = append(rules, t.rules...)
		for _, rule := range t.rules {
			owners[rule] = i
		}
	}
	n, err := x.applyOnce(ctx, m, rules)
	_, isRefused := errors.AsType[model.Diagnostics](err)
	if err != nil && !isRefused {
		return err
	}
	isSpoilt := isRefused ||
		slices.Contains(n.Cuts, network.CutByMaxSpecies) || slices.Contains(n.Cuts, network.CutByMaxReactions)
	if half := len(trials) / 2; isSpoilt && half > 0 {
		if err := x.try(ctx, m, trials[:half]...); err != nil {
			return err
		}
		return x.try(ctx, m, trials[half:]...)
	}
	if isRefused {
		trials[0].refusal = err
		return nil
	}
	reactions := make([][]network.Reaction, len(trials))
	for _, r := range n.Reactions {
		reactions[owners[r.Rule]] = append(reactions[owners[r.Rule]], r)
	}
	for i, t := range trials {
		t.answer(reactions[i])
	}
	return nil
}

// answer sets made from the reactions of the trial's rules.
func (t *trial) answer(reactions []network.Reaction) {
	pairs := make([]thermo.Pair, len(t.steps))
	for i, s := range t.steps {
		pairs[i] = thermo.Pair{Reactants: s.pair.Reactants, Products: s.pair.Products}
	}
	pairs = thermo.Group(pairs, reactions, func(*network.Reaction) bool { return true })
	if len(pairs) == len(t.steps) && !slices.ContainsFunc(pairs, thermo.Pair.IsOneWay) {
		t.made = pairs
	}
}

// applyOnce returns the reactions that some rules give the species of the network. Those species
// keep their numbers, and one that is new has a higher one.
func (x *inference) applyOnce(ctx context.Context, m *model.Model, rules []*model.Rule) (*network.Network, error) {
	bounds := x.system.Network.Model.Bounds()
	bounds.MaxIterations = 1
	seeded := thermo.WithBounds(m, bounds)
	seeded.Rules = rules
	seeded.Inits = nil
	largest := 0
	for _, s := range x.system.Network.Species {
		seeded.Inits = append(seeded.Inits, &model.Init{Mixture: s.Pattern, Amount: model.Num(0)})
		largest = max(largest, s.Pattern.Len())
	}
	// One species too many is enough to show that the rules differ from the original's.
	options := network.Options{
		MaxSpecies: 2*len(seeded.Inits) + len(rules),
		MaxAgents:  2*largest + network.DefaultMaxAgents,
		Truncate:   true,
		RulesOnly:  true,
	}
	return network.Generate(ctx, seeded, options)
}
