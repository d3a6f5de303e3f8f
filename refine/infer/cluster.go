package infer

import (
	"cmp"
	"slices"

	"github.com/catalog/catalog/refine/internal/thermo"
	"github.com/catalog/catalog/refine/network"
	"github.com/catalog/catalog/schema/model"
)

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
	c.steps = append(c.steps, &step{pair: pair, forward: x.symbols.Total(pair.Forward).Log, reverse: x.symbols.Total(pair.Reverse).Log})
}
