package infer

// This file groups the passive rules that make and undo the same reactions, and turns each such
// cluster into generators.

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/catalog/catalog/refine/internal/thermo"
	"github.com/catalog/catalog/refine/network"
	"github.com/catalog/catalog/schema/model"
)

// generator is a generator in the making.
type generator struct {
	rule    *model.Rule // its sides and modifiers; the rates mean nothing
	forward rate        // the original's that it runs forward at, until generators are joined
	phi, ea *model.Expr
	sources []*model.Rule
	steps   []*step
	cluster *cluster // nil once generators are joined
	// sharesSteps is true if another generator makes some of the same steps.
	sharesSteps bool
}

// step is a passive pair of the network, turned to run forward as its generators do.
type step struct {
	pair thermo.Pair
	// unbiased has the reactions that would undo the step if ΔE were 0. Each is at a forward rate of
	// the original, and has the Rule and the Reverse of that rate.
	unbiased         []*network.Reaction
	forward, reverse thermo.Log // the total rates that the generators must give
	energy           thermo.Log // ΔE
}

// readRates sets the logarithms of a step from its reactions.
func (x *inference) readRates(s *step) {
	s.forward = x.symbols.Total(s.pair.Forward).Log
	s.reverse = x.symbols.Total(s.pair.Reverse).Log
	s.energy = s.reverse.Minus(x.symbols.Total(s.unbiased).Log)
}

// chooseGenerators makes generators of each cluster that they can stand for, and works out the ΔE
// of each step. The other rules are kept.
//
// Each direction that runs forward becomes a generator with φ = 0, whose reverse rate is its
// forward rate times exp(ΔE). A trial with ΔE = 0 shows what ΔE makes up the difference.
func (x *inference) chooseGenerators(ctx context.Context) error {
	x.keepUnfitRules()
	var drafts [][]*generator
	var trials []*trial
	for _, c := range x.clusters() {
		if reason := x.obstacle(c); reason != "" {
			x.keep(c, reason)
			continue
		}
		generators := x.draft(c)
		t := &trial{steps: c.steps}
		for _, g := range generators {
			t.rules = append(t.rules, g.rule)
		}
		drafts = append(drafts, generators)
		trials = append(trials, t)
	}
	if err := x.try(ctx, x.original, trials...); err != nil {
		return err
	}
	for i, t := range trials {
		if t.refusal != nil {
			return t.refusal
		}
		if reason := x.adopt(drafts[i], t); reason != "" {
			x.keep(drafts[i][0].cluster, reason)
		}
	}
	return nil
}

// keep keeps the rules of a cluster. One that has a reason of its own retains it.
func (x *inference) keep(c *cluster, reason Reason) {
	for _, rule := range c.rules {
		x.kept[rule] = cmp.Or(x.kept[rule], reason)
	}
}

var leftOutReasons = map[thermo.Reason]Reason{
	thermo.Driven: Driven, thermo.NeverFires: NeverFires, thermo.NoReverse: NoReverse, thermo.ZeroRate: ZeroRate,
	thermo.VaryingRate: VaryingRate, thermo.InvalidRate: VaryingRate,
}

// keepUnfitRules keeps the rules that no generator can replace, whatever the others are.
func (x *inference) keepUnfitRules() {
	varying := x.original.Varying()
	isSet := func(unary *model.Expr) bool { return unary != nil && !unary.Is(0) }
	for _, rule := range x.original.Rules {
		switch {
		case varying(rule.Rate), rule.Reverse != nil && varying(rule.Reverse):
			x.kept[rule] = VaryingRate
		// A generator cannot follow in general: the new rate may be zero, which has no logarithm, or break a cycle.
		case x.isAssigned(rule.Rate), x.isAssigned(rule.Reverse):
			x.kept[rule] = SetRate
		case isSet(rule.Unary), isSet(rule.ReverseUnary), slices.ContainsFunc(rule.TextOnly, isBeyondGenerators),
			slices.Contains(rule.Modifiers, model.TotalRate):
			x.kept[rule] = Unsupported
		}
	}
	for _, out := range x.system.LeftOut {
		x.kept[out.Rule] = leftOutReasons[out.Reason]
		if out.Reason == thermo.NeverFires && x.isPart {
			x.kept[out.Rule] = BeyondPart
		}
	}
}

// isBeyondGenerators reports whether only the text of a rule can hold one of its [model.Statement.TextOnly].
func isBeyondGenerators(construct string) bool { return construct != "compartment" }

// obstacle returns why the rules of a cluster cannot become generators, if that is plain without a trial.
func (x *inference) obstacle(c *cluster) Reason {
	isKept := func(rule *model.Rule) bool { return x.kept[rule] != "" }
	filtersBackward := func(rule *model.Rule) bool { return c.backward[rule] && model.HasFilter(rule.Modifiers) }
	switch {
	case slices.ContainsFunc(c.rules, isKept):
		return SharesWork
	case c.conflicts, slices.ContainsFunc(c.rules, filtersBackward):
		return Unsupported
	case x.isPart && !c.isOneReversibleRule():
		return ReverseWider
	}
	return ""
}

// draft returns a generator for each forward rate of a cluster. Its rule has that rate both ways.
func (x *inference) draft(c *cluster) []*generator {
	var generators []*generator
	for _, rule := range c.rules {
		forward := *rule
		if c.backward[rule] {
			forward = *rule.Reversed()
		}
		if forward.Rate == nil {
			generators[0].sources = append(generators[0].sources, rule)
			continue
		}
		forward.Reverse = forward.Rate
		generators = append(generators, &generator{
			rule:    &forward,
			forward: rate{rule: rule, reverse: c.backward[rule]},
			phi:     model.Num(0),
			ea:      x.activationEnergy(forward.Rate),
			sources: []*model.Rule{rule},
			cluster: c,
		})
	}
	return generators
}

// activationEnergy returns the Ea that gives a forward rate when φ is 0.
func (x *inference) activationEnergy(rate *model.Expr) *model.Expr {
	return x.values.expression(x.symbols.Rate(rate).Log.Neg())
}

// adopt adds the generators that were drafted for a cluster, or returns why their trial rules them out.
func (x *inference) adopt(generators []*generator, t *trial) Reason {
	if t.made == nil {
		return ReverseWider
	}
	byRule := map[*model.Rule]*generator{}
	for _, g := range generators {
		byRule[g.rule] = g
	}
	for i, s := range t.steps {
		for _, r := range t.made[i].Reverse {
			source := byRule[r.Rule].forward
			unbiased := *r
			unbiased.Rule, unbiased.Reverse = source.rule, source.reverse
			s.unbiased = append(s.unbiased, &unbiased)
		}
		x.readRates(s)
		makers := t.made[i].Forward
		if x.values.mayBeNonzero(x.symbols.Total(makers).Log.Minus(s.forward)) {
			return Unsupported
		}
		for _, r := range makers {
			g := byRule[r.Rule]
			g.sharesSteps = g.sharesSteps || r.Rule != makers[0].Rule || r.Rule != makers[len(makers)-1].Rule
			if len(g.steps) == 0 || g.steps[len(g.steps)-1] != s {
				g.steps = append(g.steps, s)
			}
		}
	}
	x.generators = append(x.generators, generators...)
	return ""
}

// written returns the generator as a rule, with no name that is taken.
func (g *generator) written(taken map[string]bool) *model.Rule {
	rule := *g.rule
	rule.Text = ""
	rule.Rate, rule.Reverse = nil, nil
	rule.Arrhenius = &model.Arrhenius{Phi: g.phi, Ea: g.ea}
	if taken[rule.Name] {
		rule.Name = ""
	}
	if len(g.sources) > 1 {
		var names []string
		for _, source := range g.sources {
			names = append(names, cmp.Or(source.Name, fmt.Sprintf("line %d", source.Pos.Line)))
		}
		rule.Comment = "In place of " + strings.Join(names, ", ")
	}
	return &rule
}

// cluster is a least set of rules that have no pair in common with any other rule. Mostly it is
// one reversible rule, or a rule that binds with those that unbind.
type cluster struct {
	rules []*model.Rule
	steps []*step
	// backward marks the rules whose left side is the products of the steps.
	backward map[*model.Rule]bool
	// conflicts is true if some rule runs both with the steps and against them.
	conflicts bool
}

// isOneReversibleRule reports whether a cluster is one reversible rule, or two rules of which
// each is the other from right to left. A generator then has their sides, in any mixture.
func (c *cluster) isOneReversibleRule() bool {
	isOneWayPair := len(c.rules) == 2 && !slices.ContainsFunc(c.rules, (*model.Rule).IsReversible)
	return len(c.rules) == 1 || isOneWayPair && len(thermo.Mirrors(c.rules)) == 1
}

// clusters finds the clusters by a search from each rule, and turns each pair to agree with that rule.
func (x *inference) clusters() []*cluster {
	pairsOf := map[*model.Rule][]int{}
	for i, pair := range x.system.Pairs {
		for _, r := range pair.Reactions() {
			pairsOf[r.Rule] = append(pairsOf[r.Rule], i)
		}
	}
	// A reversible rule keeps its direction, and binding comes before unbinding.
	roots := slices.Clone(x.original.Rules)
	slices.SortStableFunc(roots, func(a, b *model.Rule) int { return cmp.Compare(rootOrder(a), rootOrder(b)) })
	var clusters []*cluster
	reached := make([]bool, len(x.system.Pairs))
	for _, root := range roots {
		if len(pairsOf[root]) == 0 || reached[pairsOf[root][0]] {
			continue
		}
		c := &cluster{rules: []*model.Rule{root}, backward: map[*model.Rule]bool{root: false}}
		for i := 0; i < len(c.rules); i++ {
			for _, pair := range pairsOf[c.rules[i]] {
				if !reached[pair] {
					reached[pair] = true
					x.addStep(c, c.rules[i], x.system.Pairs[pair])
				}
			}
		}
		clusters = append(clusters, c)
	}
	return clusters
}

func rootOrder(rule *model.Rule) int {
	switch {
	case rule.Reverse != nil:
		return 0
	case len(rule.Left.Components()) > len(rule.Right.Components()):
		return 1
	}
	return 2
}

// addStep adds a pair that a rule of the cluster makes, and the other rules that make it.
func (x *inference) addStep(c *cluster, known *model.Rule, pair thermo.Pair) {
	runsForward := func(r *network.Reaction) bool { return r.Rule == known && r.Reverse == c.backward[known] }
	runsBackward := func(r *network.Reaction) bool { return r.Rule == known && !runsForward(r) }
	if slices.ContainsFunc(pair.Reverse, runsForward) || slices.ContainsFunc(pair.Forward, runsBackward) {
		pair = pair.Reversed()
	}
	for i, reaction := range pair.Reactions() {
		isBackward := reaction.Reverse == (i < len(pair.Forward))
		wasBackward, isKnown := c.backward[reaction.Rule]
		if !isKnown {
			c.rules = append(c.rules, reaction.Rule)
			c.backward[reaction.Rule] = isBackward
		}
		c.conflicts = c.conflicts || isKnown && wasBackward != isBackward
	}
	c.steps = append(c.steps, &step{pair: pair})
}
