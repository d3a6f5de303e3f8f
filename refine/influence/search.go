package influence

// A search over the cases of a rule, by branch and bound. Each case has bounds on the change
// in the count. A case is split only while its bounds leave the sign, or the least change, open.

import (
	"cmp"
	"math"
	"slices"

	"github.com/catalog/catalog/internal/graphs"
	"github.com/catalog/catalog/internal/rules"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// Sign is the way in which a count changes.
type Sign int

// The signs.
const (
	Lowers Sign = -1
	Raises Sign = 1
)

// Effect is how one direction of a rule changes a count, in one way.
type Effect struct {
	// Always is true if every application of the rule has the effect.
	Always bool
	// Count is the least change, above 0, among the applications that have the effect. It stops at 2⁵³.
	Count int
	// When lists, unless Always is true, extensions of the rule's left side that have the effect.
	When []model.Pattern
	// Doubt, unless it is empty, says why the rule only may have the effect in some of those.
	Doubt Doubt
}

// Doubt is a reason why an effect could be neither shown nor ruled out.
type Doubt string

// The reasons.
const (
	DependsOnComplex Doubt = "it depends on the rest of the complex"
	DependsOnMixture Doubt = "it depends on the rest of the mixture"
	DependsOnFilter  Doubt = "it depends on what the rule includes or excludes"
	TooManyCases     Doubt = "the rule has too many cases to follow"
	NotAnalysed      Doubt = "not analysed: the count has a part that is no pattern"
	MultipleBonds    Doubt = "not analysed: the rule has a site with two bonds"
	FixedInRule      Doubt = "not analysed: the rule has a fixed reactant or product"
)

// Change is one direction of a rule, with its effect.
type Change struct {
	Rule    *model.Rule
	Reverse bool // the rule is applied from right to left
	Effect
}

// Changes returns the directions of a rule that change the count in one way, forward first.
func (t *Target) Changes(rule *model.Rule, sign Sign) []Change {
	return changesBy(t.Effect, rule, sign)
}

func changesBy(effectOf func(*model.Rule, Sign) (Effect, bool), rule *model.Rule, sign Sign) []Change {
	var changes []Change
	if effect, found := effectOf(rule, sign); found {
		changes = append(changes, Change{Rule: rule, Effect: effect})
	}
	if !rule.IsReversible() {
		return changes
	}
	if effect, found := effectOf(rule.Reversed(), sign); found {
		changes = append(changes, Change{Rule: rule, Reverse: true, Effect: effect})
	}
	return changes
}

// One call of Effect may take maxSteps steps of matching. Each case also counts as stepsPerCase of them.
const (
	maxSteps     = 400_000
	stepsPerCase = 100
)

// Effect returns how a rule, applied from left to right, changes the count in one way. It
// reports false if no application does. The rule must be typed by the model's contact graph.
func (t *Target) Effect(rule *model.Rule, sign Sign) (Effect, bool) {
	if rule.HasMultipleBonds() {
		return Effect{Count: 1, When: []model.Pattern{rule.Left}, Doubt: MultipleBonds}, true
	}
	if slices.Contains(rule.TextOnly, model.FixedSpecies) {
		return Effect{Count: 1, When: []model.Pattern{rule.Left}, Doubt: FixedInRule}, true
	}
	if t.unknown {
		return Effect{Count: 1, When: []model.Pattern{rule.Left}, Doubt: NotAnalysed}, true
	}
	root, fits := newDirection(rule, t.geometry).newCase(rule.Left.Graph, rule.Left.Compartments)
	if !fits {
		return Effect{}, false
	}
	budget := maxSteps
	s := search{budget: &budget}
	for _, term := range t.terms {
		weight := term.weight * float64(sign)
		if root.isLocal(term) {
			s.terms = append(s.terms, localTerm{component: term.components[0], before: -weight, after: weight})
		} else {
			s.addUnsplit(root.boundChange(term, &budget), weight, term.doubt(t.model.Notation))
		}
	}
	found := s.explore(root)
	if !found.some {
		return Effect{}, false
	}
	effect := Effect{Always: found.all, Count: max(1, wholeCount(found.least))}
	if !found.all {
		effect.When, effect.Doubt = found.when, found.doubtFor(rule)
	}
	return effect, true
}

// wholeCount rounds a count, which may be a factorial, to at most the last that a float64 holds exactly.
func wholeCount(count float64) int { return int(math.Round(min(count, 1<<53))) }

// search looks for the cases of a rule in which a weighted sum of matches is above zero.
type search struct {
	terms []localTerm
	// unsplit bounds what the other terms add, in every case, and doubt says why it is not one number.
	unsplit interval
	doubt   Doubt
	budget  *int
	// explored has, by their codes, the outcomes of the cases that answer a question on a repeated site.
	explored map[string]outcome
	coder    caseCoder
}

// localTerm is a connected pattern, with the weight of a match before and after the rule.
type localTerm struct {
	component     *component
	before, after float64
}

type interval struct{ low, high float64 }

func (i interval) plus(j interval) interval {
	return interval{low: i.low + j.low, high: i.high + j.high}
}

var (
	infinity = math.Inf(1)
	anything = interval{low: -infinity, high: infinity}
)

// epsilon absorbs the rounding of weights such as a third.
const epsilon = 1e-9

// addUnsplit adds a term whose change no case says more of. Its weight is NaN if it is nonlinear.
func (s *search) addUnsplit(change interval, weight float64, doubt Doubt) {
	switch {
	case change == interval{}:
		return
	case math.IsNaN(weight):
		change = anything
	case weight > 0:
		change = interval{low: weight * change.low, high: weight * change.high}
	default:
		change = interval{low: weight * change.high, high: weight * change.low}
	}
	s.unsplit = s.unsplit.plus(change)
	s.doubt = cmp.Or(s.doubt, doubt)
}

// tally is what a case says of the sum.
type tally struct {
	known interval // the bounds if no open match turns out to be one
	// helps and hinders are questions whose answers may raise and lower the sum.
	helps, hinders question
	// beyond has the case with one more match, somewhere in a deleted complex, that raises the sum.
	beyond []model.Pattern
	doubt  Doubt
}

func (t *tally) addOpen(q question, weight float64) {
	if weight > 0 {
		t.helps = first(t.helps, q)
	} else if weight < 0 {
		t.hinders = first(t.hinders, q)
	}
}

func (s *search) tally(c *ruleCase) tally {
	t := tally{known: s.unsplit, doubt: s.doubt}
	roots := rules.Agents(c.before.Graph)
	count := func(p *component, in *side, weight float64) float64 {
		if weight == 0 {
			return 0
		}
		m := matcher{component: p, side: in, isAnchor: c.liesOnChange, budget: s.budget}
		found := m.run(roots)
		t.addOpen(found.open, weight)
		if found.cutShort {
			t.known, t.doubt = anything, TooManyCases
		}
		return float64(weight * found.certain) // rounded here, so that equal counts cancel
	}
	for _, term := range s.terms {
		before := count(term.component, &c.before, term.before)
		after := count(term.component, &c.after, term.after)
		t.known = t.known.plus(interval{low: before + after, high: before + after})
		t.addFreedPartners(c, term)
		t.addDeletedComplexes(c, term)
	}
	return t
}

// addFreedPartners asks who is behind each site that the rule frees, if the term tests it.
func (t *tally) addFreedPartners(c *ruleCase, term localTerm) {
	for _, freed := range c.freed {
		for i, tested := range term.component.tests {
			link := term.component.test(i).Link
			if link == sitegraph.Untested || !graphs.MayBind(c.before.Graph, freed.Agent, freed.Site, tested.Site) {
				continue
			}
			q := question{Port: freed, topic: askPartner}
			if link == sitegraph.Free {
				t.addOpen(q, term.after)
			} else {
				t.addOpen(q, term.before)
				t.addOpen(q, -term.after)
			}
		}
	}
}

// addDeletedComplexes allows for the matches that go with a complex, away from the rule's agents.
func (t *tally) addDeletedComplexes(c *ruleCase, term localTerm) {
	for _, i := range c.consumed {
		switch {
		case term.before == 0, !c.before.mayHoldBeyond(c.before.Complexes[i], c.Left.Len(), term.component):
		case term.before > 0:
			t.beyond = append(t.beyond, withPattern(c.before.Pattern, i, term.component.Pattern))
		default:
			t.known.low = -infinity
			t.doubt = cmp.Or(t.doubt, DependsOnComplex)
		}
	}
}

// withPattern returns a copy of a side that has p somewhere in its ith complex.
func withPattern(s model.Pattern, i int, p model.Pattern) model.Pattern {
	result := model.Pattern{Graph: s.Clone(), Complexes: slices.Clone(s.Complexes)}
	rules.Append(result.Graph, p.Graph)
	result.Complexes[i].Agents = slices.Concat(s.Complexes[i].Agents, rules.Agents(result.Graph)[s.Len():])
	result.Compartments = slices.Concat(rules.Compartments(s), rules.Compartments(p))
	return result
}

// outcome says which applications of a case make the sum positive.
type outcome struct {
	some, all bool
	least     float64
	when      []model.Pattern
	doubt     Doubt
}

// doubtFor returns the doubt about the cases of a rule. A filter may forbid them all, or all the others.
func (o outcome) doubtFor(rule *model.Rule) Doubt {
	if o.doubt == "" && model.HasFilter(rule.Modifiers) {
		return DependsOnFilter
	}
	return o.doubt
}

func (s *search) explore(c *ruleCase) outcome {
	*s.budget -= stepsPerCase
	t := s.tally(c)
	helped, hindered := t.helps.topic != askNothing, t.hinders.topic != askNothing
	positive := t.known.low > epsilon
	settled := outcome{some: true, all: true, least: t.known.low, when: []model.Pattern{c.before.Pattern}}
	switch {
	case t.known.high <= epsilon && !helped && t.beyond == nil:
		return outcome{}
	case positive && !hindered && (!helped || *s.budget < 0):
		return settled
	case t.known == anything, !helped && !hindered:
		return t.undecided(c)
	case *s.budget < 0:
		return outcome{some: true, least: 1, when: settled.when, doubt: TooManyCases}
	}
	q := first(t.helps, t.hinders)
	if positive {
		q = first(t.hinders, t.helps)
	}
	joined := outcome{all: true, least: infinity}
	for _, answered := range c.split(q) {
		joined.join(s.exploreAnswer(answered, q))
		if positive && !hindered && joined.least <= t.known.low+epsilon {
			return settled // no case can have less
		}
	}
	if joined.some && (joined.all || positive && !hindered) {
		settled.least = max(joined.least, 0)
		return settled
	}
	return joined
}

// exploreAnswer is explore for a case that answers a question. Answers on n repeated sites come in
// up to n! orders, of which it follows and lists only the first.
func (s *search) exploreAnswer(c *ruleCase, q question) outcome {
	if q.topic == askCompartment || !c.Left.Contact().Repeated(q.Site) {
		return s.explore(c)
	}
	code := s.coder.code(c)
	if known, found := s.explored[code]; found {
		known.when = nil
		return known
	}
	if s.explored == nil {
		s.explored = map[string]outcome{}
	}
	found := s.explore(c)
	s.explored[code] = found
	return found
}

// undecided returns the outcome of a case that depends on what no question can ask.
func (t *tally) undecided(c *ruleCase) outcome {
	if t.beyond != nil && t.known.high <= epsilon && t.known.low >= -epsilon {
		return outcome{some: true, least: 1, when: t.beyond}
	}
	doubt := cmp.Or(t.doubt, DependsOnComplex)
	return outcome{some: true, least: 1, when: []model.Pattern{c.before.Pattern}, doubt: doubt}
}

func (o *outcome) join(other outcome) {
	o.all = o.all && other.all
	if other.some {
		o.some = true
		o.least = min(o.least, other.least)
		o.when = append(o.when, other.when...)
		o.doubt = cmp.Or(o.doubt, other.doubt)
	}
}
