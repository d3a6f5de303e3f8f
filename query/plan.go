package query

import (
	"cmp"
	"context"
	"slices"

	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/schema"
	"github.com/catalog/catalog/schema/sitegraph"
)

// Plan returns what [refine.Refine] does for the model of a version, with the mature
// extensions and the rules taken from the graph.
func (c *Catalogue) Plan(ctx context.Context, ref schema.Ref) (*refine.Plan, error) {
	return ask(ctx, c, ref, (*reader).plan)
}

func (r *reader) plan(v Version) (*refine.Plan, error) {
	m, err := r.source(v)
	if err != nil {
		return nil, err
	}
	plan, err := refine.NewPlan(m)
	if err != nil {
		return nil, err
	}
	stored, err := r.uses(v, "")
	if err != nil {
		return nil, err
	}
	if len(stored) != len(plan.Uses) {
		return nil, &IncompleteError{v.Ref()}
	}
	var loads []*load
	var keys []string
	seen := map[*refine.Refinement]bool{}
	for i, use := range plan.Uses {
		if err := r.checkFit(v, use, stored[i]); err != nil {
			return nil, err
		}
		if !seen[use.Refinement] {
			seen[use.Refinement] = true
			loads, keys = append(loads, &load{use.Refinement, stored[i], map[string]int{}}), append(keys, stored[i].text("refinement"))
		}
	}
	err = r.each(statement("refinements"), parameters{"refinements": keys}, func(n row) error { return loads[n.number("use")].add(n) })
	if err != nil {
		return nil, err
	}
	for _, l := range loads {
		if !l.complete() {
			return nil, &IncompleteError{v.Ref()}
		}
		l.Sort()
	}
	// A removal takes the version first, so one that is still there has lost no edge.
	if _, err := r.version(v.Ref()); err != nil {
		return nil, err
	}
	return plan, nil
}

// checkFit makes sure that a stored refinement is one of the use. Under an earlier policy
// it has another key, and still serves if it has the same generator and patterns.
func (r *reader) checkFit(v Version, use refine.Use, stored row) error {
	planned := use.Refinement
	if stored.key("refinement") == planned.Key {
		return nil
	}
	anchors, err := r.all(statement("anchored"), parameters{"refinement": stored.text("refinement")})
	if err != nil {
		return err
	}
	if stored.text("policy") == refine.PolicyVersion || stored.key("id") != planned.Generator.Key ||
		!slices.EqualFunc(anchors, planned.Patterns, func(a row, p *refine.Pattern) bool { return a.key("id") == p.Key }) {
		return &StaleError{v.Ref(), use.Rule.Name}
	}
	return nil
}

// load fills in a refinement from the rows of refinements.cypher, which come in any order.
type load struct {
	*refine.Refinement
	stored row
	rules  map[string]int // by key, the place in Rules
}

func (l *load) add(n row) error {
	left, err := sitegraph.Parse(l.Generator.Left.Contact(), n.text("left"), l.Generator.Left)
	if err != nil {
		return err
	}
	var balance refine.Balance
	for key, count := range n.embeddings() {
		i, anchors := slices.BinarySearchFunc(l.Patterns, key, func(p *refine.Pattern, key sitegraph.Key) int { return cmp.Compare(p.Key, key) })
		if anchors {
			balance = append(balance, refine.Term{Pattern: int32(i), Count: int32(count)})
		}
	}
	if id := n.text("id"); id != "" {
		rule := l.rule(id)
		rule.Left, rule.Balance, rule.Images = left, balance, n.number("images")
		return nil
	}
	rule := l.rule(n.text("rule"))
	rule.Covers = append(rule.Covers, int32(len(l.Mature)))
	l.Mature = append(l.Mature, refine.Extension{Left: left, Balance: balance})
	return nil
}

func (l *load) rule(key string) *refine.Rule {
	i, found := l.rules[key]
	if !found {
		i = len(l.Rules)
		l.rules[key], l.Rules = i, append(l.Rules, refine.Rule{})
	}
	return &l.Rules[i]
}

// complete reports whether all has been read, and each rule is what its key says. A
// lost edge would otherwise give a wrong rate.
func (l *load) complete() bool {
	for key, i := range l.rules {
		rule := &l.Rules[i]
		slices.SortFunc(rule.Balance, func(s, t refine.Term) int { return cmp.Compare(s.Pattern, t.Pattern) })
		if rule.Left == nil || string(l.RuleKey(rule)) != key {
			return false
		}
	}
	return len(l.Mature) == l.stored.number("mature") && len(l.Rules) == l.stored.number("rules")
}
