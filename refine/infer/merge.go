package infer

// This file joins generators that differ in context alone, where one φ and one Ea give all their rates.

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/catalog/catalog/schema/model"
)

// maxPairwise bounds the generators of one action that are tried two by two, when they cannot
// all be joined.
const maxPairwise = 16

// merge joins the generators of each action as far as it can.
func (x *inference) merge(ctx context.Context) error {
	if x.isPart {
		return nil
	}
	var groups []*group
	byAction := map[string]*group{}
	var merged []*generator
	for _, g := range x.generators {
		action, known := actionKey(g.rule)
		if !known || g.sharesSteps {
			merged = append(merged, g)
			continue
		}
		if byAction[action] == nil {
			byAction[action] = &group{action: action}
			groups = append(groups, byAction[action])
		}
		byAction[action].generators = append(byAction[action].generators, g)
	}
	several := slices.DeleteFunc(slices.Clone(groups), func(g *group) bool { return len(g.generators) == 1 })
	if err := x.mergeGroups(ctx, several); err != nil {
		return err
	}
	x.absorbIdleRules(several)
	for _, g := range groups {
		merged = append(merged, g.generators...)
	}
	x.generators = merged
	return nil
}

// group is the generators of one action.
type group struct {
	action     string
	generators []*generator
	// The next two to try are at these places, with early < late.
	early, late int
}

// absorbIdleRules lets a generator into which a whole group was joined replace the rules of its
// action that never fire. From another initial state, they and it would both fire.
func (x *inference) absorbIdleRules(groups []*group) {
	joined := map[string]*generator{}
	for _, g := range groups {
		if len(g.generators) == 1 {
			joined[g.action] = g.generators[0]
		}
	}
	for _, rule := range x.original.Rules {
		if x.kept[rule] != NeverFires || len(joined) == 0 {
			continue
		}
		forward, _ := actionKey(rule)
		reverse, _ := actionKey(rule.Reversed())
		if g := cmp.Or(joined[forward], joined[reverse]); g != nil {
			delete(x.kept, rule)
			g.sources = append(g.sources, rule)
		}
	}
}

// mergeGroups joins all of each group if it can, and else any two that it can, until no two can be.
// The groups advance together, so that their trials share each pass over the network.
func (x *inference) mergeGroups(ctx context.Context, groups []*group) error {
	var sets [][]*generator
	for _, g := range groups {
		sets = append(sets, g.generators)
	}
	joined, err := x.joinEach(ctx, sets)
	if err != nil {
		return err
	}
	var pending []*group
	for i, g := range groups {
		if joined[i] != nil {
			g.generators = []*generator{joined[i]}
		} else if len(g.generators) > 2 && len(g.generators) <= maxPairwise {
			g.late = 1
			pending = append(pending, g)
		}
	}
	for len(pending) > 0 {
		sets = nil
		for _, g := range pending {
			sets = append(sets, []*generator{g.generators[g.early], g.generators[g.late]})
		}
		if joined, err = x.joinEach(ctx, sets); err != nil {
			return err
		}
		for i, g := range pending {
			g.advance(joined[i])
		}
		pending = slices.DeleteFunc(pending, func(g *group) bool { return g.late >= len(g.generators) })
	}
	return nil
}

// advance moves on to the next two generators. If the last two were joined, both takes their place.
func (g *group) advance(both *generator) {
	switch {
	case both != nil:
		g.generators = slices.Delete(g.generators, g.late, g.late+1)
		g.generators = slices.Delete(g.generators, g.early, g.early+1)
		g.generators = append(g.generators, both)
		g.early, g.late = 0, max(g.late-1, 1)
	case g.early+1 < g.late:
		g.early++
	default:
		g.early, g.late = 0, g.late+1
	}
}

// joinEach returns, for each set of generators, one that makes just their steps, at their rates, or
// nil. It tries the context that they share, and then none.
func (x *inference) joinEach(ctx context.Context, sets [][]*generator) ([]*generator, error) {
	joined := make([]*generator, len(sets))
	bare := func(set []*generator) *model.Rule { return withoutContext(set[0].rule) }
	for _, sides := range []func([]*generator) *model.Rule{inSharedContext, bare} {
		var trials []*trial
		var places []int
		for i, set := range sets {
			if joined[i] == nil {
				joined[i] = union(set, sides(set))
				trials = append(trials, &trial{rules: []*model.Rule{joined[i].rule}, steps: joined[i].steps})
				places = append(places, i)
			}
		}
		if err := x.try(ctx, x.original, trials...); err != nil {
			return nil, err
		}
		for j, i := range places {
			if !x.fitRates(joined[i], trials[j]) {
				joined[i] = nil
			}
		}
	}
	return joined, nil
}

func inSharedContext(set []*generator) *model.Rule {
	shared := set[0].rule
	for _, g := range set {
		shared = sharedContext(shared, g.rule)
	}
	return shared
}

// union returns a generator that has a rule's sides, the sources and steps of some others, and rates of 1.
func union(set []*generator, rule *model.Rule) *generator {
	joined := &generator{rule: rule}
	for _, g := range set {
		joined.sources = append(joined.sources, g.sources...)
		joined.steps = append(joined.steps, g.steps...)
	}
	rule.Name = sharedName(joined.sources)
	rule.Rate, rule.Reverse = model.Num(1), model.Num(1)
	return joined
}

// fitRates gives a union the φ and Ea that its steps need, and reports whether there are any.
func (x *inference) fitRates(g *generator, t *trial) bool {
	if t.made == nil {
		return false
	}
	var points []point
	seen := map[[2]string]bool{}
	for i, s := range g.steps {
		p := point{energy: s.energy, rate: s.forward.Minus(x.symbols.Total(t.made[i].Forward).Log)}
		reverse := s.reverse.Minus(x.symbols.Total(t.made[i].Reverse).Log)
		// A symmetry that the context broke can leave the two directions with other factors.
		if !(math.Abs(x.values.of(reverse.Minus(p.rate).Minus(p.energy))) < 10*precision) {
			return false
		}
		if key := [2]string{p.energy.Key(), p.rate.Key()}; !seen[key] {
			seen[key] = true
			points = append(points, p)
		}
	}
	g.phi, g.ea = x.fitLine(points)
	return g.phi != nil
}
