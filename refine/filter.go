package refine

import (
	"slices"

	"github.com/catalog/catalog/schema/sitegraph"
)

// Uncompressed returns a plan that has a rule for each mature extension. Where
// extensions have repeated sites it keeps the rules, as BNGL cannot tell those apart.
func (p *Plan) Uncompressed() *Plan {
	return p.withRules(func(r *Refinement) []Rule {
		if r.hasRepeatedSites() {
			return r.Rules
		}
		rules := make([]Rule, len(r.Mature))
		for i := range rules {
			rules[i] = r.asRule(int32(i))
		}
		return rules
	})
}

// asRule returns the rule that covers one mature extension alone.
func (r *Refinement) asRule(mature int32) Rule {
	e := r.Mature[mature]
	return Rule{Left: e.Left, Balance: e.Balance, Images: 1, Covers: []int32{mature}, mature: true}
}

// Filter returns a plan with only the rules whose two sides keep accepts.
func (p *Plan) Filter(keep func(left, right *sitegraph.Graph) bool) *Plan {
	return p.withRules(func(r *Refinement) []Rule {
		return filter(r.Rules, func(rule Rule) bool { return keep(rule.Left, r.Generator.Apply(rule.Left)) })
	})
}

// withRules returns a copy of p in which each refinement has other rules. It leaves p as it is.
func (p *Plan) withRules(rules func(*Refinement) []Rule) *Plan {
	q := *p
	q.Uses = slices.Clone(p.Uses)
	q.Refinements = nil
	copies := map[*Refinement]*Refinement{}
	for _, r := range p.Refinements {
		c := *r
		c.Rules = rules(r)
		copies[r] = &c
		q.Refinements = append(q.Refinements, &c)
	}
	for i, use := range q.Uses {
		q.Uses[i].Refinement = copies[use.Refinement]
	}
	return &q
}
