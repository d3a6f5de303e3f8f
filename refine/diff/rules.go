// This file compares the refined rules of one generator in two models.
//
// The mature extensions of a generator partition its applications: each application matches
// exactly one (the unique decomposition of the paper's section 2.6, "Extensions and rule
// refinement"). Two models give two partitions. Joining the rules whose extensions
// overlap gives a bipartite graph, and the degrees in that graph decide each rule's Fate.

package diff

import (
	"cmp"
	"slices"

	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/schema/sitegraph"
)

// rulePair is the rules of one generator in the two models.
type rulePair struct {
	before, after ruleSet
	generator     string
}

// compareRules adds to the result what became of the rules of a pair of generators.
func (c *comparison) compareRules(generator pair) error {
	p := rulePair{before: c.before.ruleSet(generator.before), after: c.after.ruleSet(generator.after)}
	p.generator = cmp.Or(generator.after, generator.before).name
	successors, err := c.successors(p.before, p.after)
	if err != nil {
		return err
	}
	graph := newOverlapGraph(successors, len(p.after.rules))
	summary := &c.result.Summary
	tally := GeneratorTally{Generator: p.generator}
	oneToOne := map[int]Fate{} // by earlier rule
	for _, g := range graph.components() {
		fate := p.fate(g)
		tally.add(fate, len(g.from), len(g.to))
		summary.Rules.add(fate, len(g.from), len(g.to))
		if len(g.from) == 1 && len(g.to) == 1 {
			oneToOne[g.from[0]] = fate
		}
		if fate != kept {
			c.result.Groups = append(c.result.Groups, p.change(fate, g))
		}
	}
	if tally.Kept < max(tally.Before, tally.After) {
		summary.Generators = append(summary.Generators, tally)
	}
	c.result.Kept += tally.Kept
	c.result.Rules = append(c.result.Rules, p.changesByRule(graph, oneToOne)...)
	return nil
}

// changesByRule lists each earlier rule with its successors, and then each later one that has
// no predecessor or several.
func (p rulePair) changesByRule(graph overlapGraph, oneToOne map[int]Fate) []RuleChange {
	var changes []RuleChange
	for i, to := range graph.successors {
		g := group{from: []int{i}, to: to}
		fate, isOneToOne := oneToOne[i]
		switch {
		case len(to) != 1:
			changes = append(changes, p.change(p.fate(g), g))
		case isOneToOne && fate != kept:
			changes = append(changes, p.change(fate, g))
		}
	}
	for j, from := range graph.predecessors {
		if len(from) != 1 {
			g := group{from: from, to: []int{j}}
			changes = append(changes, p.change(p.fate(g), g))
		}
	}
	return changes
}

func (p rulePair) fate(g group) Fate {
	switch {
	case len(g.to) == 0:
		return Gone
	case len(g.from) == 0:
		return Fresh
	case len(g.from) > 1 && len(g.to) > 1:
		return Regrouped
	case len(g.to) > 1:
		return Split
	case len(g.from) > 1:
		return Merged
	}
	i, j := g.from[0], g.to[0]
	switch {
	case !p.before.sameRates(i, p.after, j):
		return RateChanged
	case p.before.rules[i].Left.String() != p.after.rules[j].Left.String():
		return Rewritten
	case (p.before.located || p.after.located) && !p.before.samePlainRules(i, p.after, j):
		return RateChanged
	}
	return kept
}

func (p rulePair) change(fate Fate, g group) RuleChange {
	change := RuleChange{Generator: p.generator, Fate: fate, Before: p.before.rated(g.from), After: p.after.rated(g.to)}
	if fate == Gone {
		change.Generator = p.before.use.Rule.Name
	}
	if len(g.to) > 1 {
		change.By = p.after.distinguishingPatterns(g.to, p.before)
	}
	if len(g.from) > 1 {
		for _, name := range p.before.distinguishingPatterns(g.from, p.after) {
			if !slices.Contains(change.By, name) {
				change.By = append(change.By, name)
			}
		}
	}
	return change
}

// successors lists, for each earlier rule, the later ones that it overlaps, in order.
func (c *comparison) successors(before, after ruleSet) ([][]int, error) {
	successors := make([][]int, len(before.rules))
	old, next := before.use.Refinement, after.use.Refinement
	if old == nil || next == nil || old.Generator.Key != next.Generator.Key {
		return successors, nil
	}
	oldRules, nextRules := coveringRules(old), coveringRules(next)
	err := c.overlappingExtensions(old, next, func(a, b int) {
		from, to := oldRules[a], nextRules[b]
		if from != none && to != none {
			successors[from] = append(successors[from], to)
		}
	})
	if err != nil {
		return nil, err
	}
	for i := range successors {
		slices.Sort(successors[i])
		successors[i] = slices.Compact(successors[i])
	}
	return successors, nil
}

// overlappingExtensions reports the indexes of each two mature extensions that overlap, one
// from each of two refinements of a generator.
func (c *comparison) overlappingExtensions(before, after *refine.Refinement, report func(a, b int)) error {
	if before.Key == after.Key {
		for e := range before.Mature {
			report(e, e)
		}
		return nil
	}
	union := c.result.Summary.Contact.Union
	as, err := matureOver(before, union)
	if err != nil {
		return err
	}
	bs, err := matureOver(after, union)
	if err != nil {
		return err
	}
	generator, err := sitegraph.Retype(before.Generator.Left, union)
	if err != nil {
		return err
	}
	overlaps(as, bs, generator, report)
	return nil
}

// none is the index of a rule that a refinement lacks.
const none = -1

// coveringRules returns the index of the rule that covers each mature extension, or none
// where [refine.Plan.Filter] has dropped that rule.
func coveringRules(r *refine.Refinement) []int {
	rules := slices.Repeat([]int{none}, len(r.Mature))
	for i, rule := range r.Rules {
		for _, e := range rule.Covers {
			rules[e] = i
		}
	}
	return rules
}

// overlapGraph joins each rule of one generator to those of the other model that it overlaps.
type overlapGraph struct {
	successors   [][]int // by earlier rule
	predecessors [][]int // by later rule
}

func newOverlapGraph(successors [][]int, laterRules int) overlapGraph {
	g := overlapGraph{successors: successors, predecessors: make([][]int, laterRules)}
	for i, to := range successors {
		for _, j := range to {
			g.predecessors[j] = append(g.predecessors[j], i)
		}
	}
	return g
}

// group is some earlier rules and some later ones, by their indexes.
type group struct{ from, to []int }

// components returns the connected components: those with an earlier rule, in order, and then the new
// rules. Each rule lies in exactly one, so the list names no rule twice.
func (g overlapGraph) components() []group {
	var groups []group
	seenBefore, seenAfter := make([]bool, len(g.successors)), make([]bool, len(g.predecessors))
	for root := range g.successors {
		if seenBefore[root] {
			continue
		}
		found := group{from: appendUnseen(nil, []int{root}, seenBefore)}
		for next := 0; next < len(found.from); next++ {
			known := len(found.to)
			found.to = appendUnseen(found.to, g.successors[found.from[next]], seenAfter)
			for _, j := range found.to[known:] {
				found.from = appendUnseen(found.from, g.predecessors[j], seenBefore)
			}
		}
		slices.Sort(found.from)
		slices.Sort(found.to)
		groups = append(groups, found)
	}
	for j, seen := range seenAfter {
		if !seen {
			groups = append(groups, group{to: []int{j}})
		}
	}
	return groups
}

// appendUnseen appends the items that seen does not mark, and marks them.
func appendUnseen(list, items []int, seen []bool) []int {
	for _, item := range items {
		if !seen[item] {
			seen[item] = true
			list = append(list, item)
		}
	}
	return list
}
