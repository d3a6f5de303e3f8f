package influence

// Some counts depend on whole complexes, which no finite split of a rule reveals. Their change
// is bounded twice: by what each reactant and product can hold, and by whether the rule does
// anything that could move the count, such as destroying a match or joining two complexes.

import (
	"slices"

	"github.com/catalog/catalog/schema/model"
)

// isLocal reports whether the change in a term is that in the matches of one connected pattern.
func (c *ruleCase) isLocal(t *term) bool {
	if t.isNonlinear() || t.perComplex || len(t.components) != 1 || c.carries && t.components[0].testsCompartments() {
		return false
	}
	if t.compartment == "" {
		return true
	}
	for _, s := range []*side{&c.before, &c.after} {
		for _, whole := range s.Complexes {
			if !slices.Equal(c.locations(s, whole), []string{t.compartment}) {
				return false
			}
		}
	}
	return len(c.freed) == 0
}

func (t *term) doubt(notation model.Notation) Doubt {
	if t.isNonlinear() || notation != model.BNGL {
		return DependsOnMixture
	}
	return DependsOnComplex
}

// locations returns the compartments in which a complex may lie, given those of its agents.
func (c *ruleCase) locations(s *side, whole model.Complex) []string {
	if whole.Compartment != "" {
		return []string{whole.Compartment}
	}
	return slices.DeleteFunc(slices.Clone(c.geometry.Names), func(name string) bool {
		return slices.ContainsFunc(whole.Agents, func(a int) bool {
			return s.locate(a) != "" && !c.geometry.Holds(name, s.locate(a))
		})
	})
}

// boundChange bounds the change in a term that is not local, before its weight.
func (c *ruleCase) boundChange(t *term, budget *int) interval {
	falls, rises := c.changesMatches(t, budget)
	bounds := anything
	if c.Left.Complexes != nil || c.Right.Complexes != nil {
		reactants, products := c.matchCounts(&c.before, t, budget), c.matchCounts(&c.after, t, budget)
		if len(c.freed) > 0 {
			// Whoever is freed may be anywhere in a product, or a product of its own.
			products = slices.Repeat([]interval{{high: infinity}}, len(products)+1)
		}
		falls, rises = c.changesComplexes(t, reactants, products, falls, rises)
		if !t.isInUnion() {
			before, after := t.total(reactants), t.total(products)
			bounds = interval{low: after.low - before.high, high: after.high - before.low}
		}
	}
	if !falls {
		bounds.low = max(bounds.low, 0)
	}
	if !rises {
		bounds.high = min(bounds.high, 0)
	}
	return bounds
}

// changesMatches reports whether the rule may destroy, and make, matches of a component of a term.
func (c *ruleCase) changesMatches(t *term, budget *int) (falls, rises bool) {
	// One match can make up for another only if they are of the whole pattern, and in one complex.
	offset := 0.0
	if len(t.components) == 1 && c.keepsOneComplex() {
		offset = -1
	}
	for _, p := range t.components {
		if c.carries {
			p = p.anywhere()
		}
		losses := search{terms: []localTerm{{component: p, before: 1, after: offset}}, budget: budget}
		gains := search{terms: []localTerm{{component: p, before: offset, after: 1}}, budget: budget}
		falls = falls || losses.explore(c).some
		rises = rises || gains.explore(c).some
	}
	return falls, rises
}

func (c *ruleCase) keepsOneComplex() bool {
	isOneToOne := len(c.Left.Complexes) == 1 && len(c.Right.Complexes) == 1
	return isOneToOne && len(c.consumed) == 0 && len(c.freed) == 0
}

// matchCounts bounds the matches of a term in each complex of a side.
func (c *ruleCase) matchCounts(s *side, t *term, budget *int) []interval {
	bounds := make([]interval, len(s.Complexes))
	for i, whole := range s.Complexes {
		locations := c.locations(s, whole)
		if t.compartment != "" && !slices.Contains(locations, t.compartment) {
			continue
		}
		for _, p := range t.components {
			bounds[i] = c.matchCount(s, whole, p, budget)
			if bounds[i].high == 0 {
				break
			}
			if len(t.components) > 1 {
				bounds[i] = interval{high: infinity}
			}
		}
		if t.compartment != "" && len(locations) > 1 {
			bounds[i].low = 0
		}
	}
	return bounds
}

// matchCount bounds the matches of a connected pattern in one complex.
func (c *ruleCase) matchCount(s *side, whole model.Complex, p *component, budget *int) interval {
	isElsewhere := func(name string) bool { return name != "" && name != whole.Compartment }
	if c.geometry.IsVolume(whole.Compartment) && slices.ContainsFunc(p.Compartments, isElsewhere) {
		return interval{}
	}
	m := matcher{component: p, side: s, isAnchor: func(*matcher, int) bool { return true }, budget: budget}
	found := m.run(whole.Agents)
	bounds := interval{low: found.certain, high: found.certain}
	if found.open.topic != askNothing || found.cutShort || s.mayHoldBeyond(whole, s.Len(), p) {
		bounds.high = infinity
	}
	return bounds
}

// total bounds what some complexes add to a term, given bounds on the matches in each.
func (t *term) total(matchCounts []interval) interval {
	var sum interval
	for _, held := range matchCounts {
		sum = sum.plus(t.value(held))
	}
	return sum
}

func (t *term) value(held interval) interval {
	if !t.perComplex {
		return held
	}
	if held.low != held.high && !t.isMonotone() {
		return interval{high: 1}
	}
	return interval{low: t.passes(held.low), high: t.passes(held.high)}
}

// passes returns 1 if a complex with so many matches counts, and else 0.
func (t *term) passes(matches float64) float64 {
	if len(t.pattern.Complexes) > 0 && t.pattern.Complexes[0].MatchOnce {
		matches = min(matches, 1)
	}
	if t.quantifier == nil && matches > 0 || t.quantifier != nil && t.quantifier.Admits(wholeCount(matches)) {
		return 1
	}
	return 0
}

// isMonotone reports whether a complex needs a match to count, and more matches never stop it.
func (t *term) isMonotone() bool {
	q := t.quantifier
	return q == nil || (q.Op == model.Greater || q.Op == model.GreaterOrEqual) && !q.Admits(0)
}

// changesComplexes adds, to whether matches of its components fall and rise, what joining,
// splitting and moving complexes can do to a term.
func (c *ruleCase) changesComplexes(t *term, reactants, products []interval, falls, rises bool) (bool, bool) {
	holds := func(held interval) bool { return held.high > 0 }
	heldBefore, heldAfter := slices.ContainsFunc(reactants, holds), slices.ContainsFunc(products, holds)
	joins, joinsHolders := regroups(c.Left, c.Right, reactants)
	splits, splitsHolders := regroups(c.Right, c.Left, products)
	splits = splits || len(c.freed) > 0
	splitsHolders = splitsHolders || len(c.freed) > 0 && heldBefore
	if len(t.components) > 1 {
		falls = falls || splits && heldBefore
		rises = rises || joins && heldAfter
	}
	leaves, enters := c.relocates(t, joins, splits)
	falls = falls || leaves && heldBefore
	rises = rises || enters && heldAfter
	if !t.perComplex {
		return falls, rises
	}
	falls = falls || joinsHolders || t.isInUnion() && joins
	rises = rises || splitsHolders || t.isInUnion() && splits
	if t.quantifier != nil {
		falls = falls || splitsHolders
		rises = rises || joinsHolders
	}
	if !t.isMonotone() {
		changes := falls || rises || t.quantifier.Admits(0) && !c.keepsOneComplex()
		return changes, changes
	}
	return falls, rises
}

// regroups reports whether two complexes of one side have agents in one complex of the other,
// and whether two do that may each hold a match.
func regroups(from, to model.Pattern, matchCounts []interval) (anyTwo, twoHolders bool) {
	for _, whole := range to.Complexes {
		sources, holders := 0, 0
		for i, source := range from.Complexes {
			if !slices.ContainsFunc(source.Agents, func(a int) bool { return slices.Contains(whole.Agents, a) }) {
				continue
			}
			sources++
			if matchCounts[i].high > 0 {
				holders++
			}
		}
		anyTwo = anyTwo || sources > 1
		twoHolders = twoHolders || holders > 1
	}
	return anyTwo, twoHolders
}

// relocates reports whether a match may leave, and enter, the compartments that a term asks
// for, although the rule does not touch it.
func (c *ruleCase) relocates(t *term, joins, splits bool) (leaves, enters bool) {
	if c.carries && (t.compartment != "" || slices.ContainsFunc(t.components, (*component).testsCompartments)) {
		return true, true
	}
	if t.compartment == "" {
		return false, false
	}
	for a := range c.Left.Len() {
		if !c.action.CreatesOrDeletes(a) && c.before.locate(a) != c.after.locate(a) {
			return true, true
		}
		joins = joins || c.action.Creates(a)
		splits = splits || c.action.Deletes(a)
	}
	// A complex that gains an agent on a surface lies on that surface, and returns to its volume without it.
	if !c.geometry.IsVolume(t.compartment) {
		return splits, joins
	}
	isBeside := func(name string) bool { return name != t.compartment && c.geometry.Touch(name, t.compartment) }
	if slices.ContainsFunc(c.geometry.Names, isBeside) {
		return joins, splits
	}
	return false, false
}
