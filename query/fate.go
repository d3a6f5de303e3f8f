package query

import (
	"slices"

	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// Fate is what became of a rule. It follows from which rules of the two versions can
// match the same application of their generator.
type Fate string

// The fates. Where rules are regrouped, one may be both Split and Merged.
const (
	RateChanged Fate = "rate changed" // one rule before and one after, with other rates
	Rewritten   Fate = "rewritten"    // one and one, with the same rates and another text
	Split       Fate = "split"        // one before, several after
	Merged      Fate = "merged"       // several before, one after
	Gone        Fate = "gone"         // one before, none after
	Fresh       Fate = "new"          // none before, one after
)

// RuleChange says what became of some rules of one generator.
type RuleChange struct {
	Generator string      `json:"generator"`
	Fate      Fate        `json:"fate"`
	Before    []RatedRule `json:"before"`
	After     []RatedRule `json:"after"`
	// By names the patterns that tell apart the several rules of a split or a merge.
	By []string `json:"by,omitempty"`
}

// RatedRule is a rule with its rates at time zero, for one of its mirror images. A rate
// is nil if it depends on the mixture or is not finite.
type RatedRule struct {
	ID      sitegraph.Key `json:"id"`
	Text    string        `json:"rule"`
	Forward *float64      `json:"forward"`
	Reverse *float64      `json:"reverse"`
	Sides
}

// ruleComparison adds the fates of rules to a diff.
type ruleComparison struct {
	before, after *edition
	diff          *Diff
	common        *sitegraph.ContactGraph // made on first use
}

// ruleSet is the rules of one generator in one edition.
type ruleSet struct {
	*edition
	use refine.Use
}

func (c *ruleComparison) compare(g pair) error {
	var old, next ruleSet
	if g.before >= 0 {
		old = ruleSet{c.before, c.before.Uses[g.before]}
	}
	if g.after >= 0 {
		next = ruleSet{c.after, c.after.Uses[g.after]}
	}
	successors, predecessors := make([][]int, len(old.rules())), make([][]int, len(next.rules()))
	if g.before >= 0 && g.after >= 0 {
		if err := c.relate(old.use.Refinement, next.use.Refinement, successors); err != nil {
			return err
		}
	}
	for i := range successors {
		slices.Sort(successors[i])
		successors[i] = slices.Compact(successors[i])
		for _, j := range successors[i] {
			predecessors[j] = append(predecessors[j], i)
		}
	}
	report := func(fate Fate, from, to []int, by []string) {
		named := next
		if len(to) == 0 {
			named = old
		}
		c.diff.Rules = append(c.diff.Rules, RuleChange{named.use.Rule.Name, fate, old.rated(from), next.rated(to), by})
	}
	for i, to := range successors {
		switch from := []int{i}; {
		case len(to) == 0:
			report(Gone, from, to, nil)
		case len(to) > 1:
			report(Split, from, to, next.tellers(to, old))
		case len(predecessors[to[0]]) > 1: // reported as a merge
		case old.ratesDiffer(i, next, to[0]):
			report(RateChanged, from, to, nil)
		case old.rules()[i].Left.String() != next.rules()[to[0]].Left.String():
			report(Rewritten, from, to, nil)
		default:
			c.diff.Kept++
		}
	}
	for j, from := range predecessors {
		if len(from) == 0 {
			report(Fresh, from, []int{j}, nil)
		} else if len(from) > 1 {
			report(Merged, from, []int{j}, old.tellers(from, next))
		}
	}
	return nil
}

// relate lists for each rule of old those of next that it overlaps, perhaps more than once.
func (c *ruleComparison) relate(old, next *refine.Refinement, successors [][]int) error {
	if old.Generator.Key != next.Generator.Key {
		return nil
	}
	if c.common == nil {
		c.common = commonContact(c.before.Model.Contact, c.after.Model.Contact)
	}
	from, to := coveringRules(old), coveringRules(next)
	if old.Key == next.Key {
		for e := range old.Mature {
			successors[from[e]] = append(successors[from[e]], to[e])
		}
		return nil
	}
	as, err := retype(old, c.common)
	if err != nil {
		return err
	}
	bs, err := retype(next, c.common)
	if err != nil {
		return err
	}
	overlaps(as, bs, old.Generator.Left.Len(), func(a, b int) { successors[from[a]] = append(successors[from[a]], to[b]) })
	return nil
}

// coveringRules returns the rule of each mature extension.
func coveringRules(r *refine.Refinement) []int {
	rules := make([]int, len(r.Mature))
	for i, rule := range r.Rules {
		for _, e := range rule.Covers {
			rules[e] = i
		}
	}
	return rules
}

func (s ruleSet) rules() []refine.Rule {
	if s.edition == nil {
		return nil
	}
	return s.use.Refinement.Rules
}

func (s ruleSet) rates(i int) (forward, reverse *model.Expr) {
	forward, reverse = s.Rates(s.use, s.rules()[i].Balance)
	return s.perEmbedding(forward, s.use.Rule.Symmetry), s.perEmbedding(reverse, s.use.Rule.Reversed().Symmetry)
}

func (s ruleSet) ratesDiffer(i int, other ruleSet, j int) bool {
	forward, reverse := s.rates(i)
	otherForward, otherReverse := other.rates(j)
	return !s.of(forward).equal(other.of(otherForward)) || !s.of(reverse).equal(other.of(otherReverse))
}

func (s ruleSet) rated(rules []int) []RatedRule {
	rated := make([]RatedRule, len(rules))
	for k, i := range rules {
		rule := &s.rules()[i]
		left, right := s.use.Sides(rule.Left)
		sides := Sides{left, right}
		forward, reverse := s.rates(i)
		rated[k] = RatedRule{s.use.Refinement.RuleKey(rule), sides.reversible(s.Model.Notation), s.initially(forward), s.initially(reverse), sides}
	}
	return rated
}

// tellers names the patterns whose counts differ among some rules. If the other side
// lacks any of them, those are the cause, and the rest only came along.
func (s ruleSet) tellers(rules []int, other ruleSet) []string {
	seen := map[refine.Term]int{}
	for _, i := range rules {
		for _, term := range s.rules()[i].Balance {
			seen[term]++
		}
	}
	all, own := map[*refine.Pattern]bool{}, map[*refine.Pattern]bool{}
	for term, times := range seen {
		if p := s.use.Refinement.Patterns[term.Pattern]; times < len(rules) {
			all[p] = true
			if !slices.ContainsFunc(other.use.Refinement.Patterns, func(q *refine.Pattern) bool { return q.Key == p.Key }) {
				own[p] = true
			}
		}
	}
	if len(own) == 0 {
		own = all
	}
	var names []string
	for _, w := range s.Weights {
		if own[w.Pattern] && !slices.Contains(names, w.Energy.Name) {
			names = append(names, w.Energy.Name)
		}
	}
	return names
}
