// BNGL can hold the amount of a species constant, as in $ATP(). Kappa cannot, so this
// file rewrites each rule so that it neither uses up nor makes such a species.

package translate

import (
	"slices"

	"github.com/catalog/catalog/internal/rules"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// fixedSpecies is the construct of an initial amount that BNGL holds constant.
const fixedSpecies = "fixed species"

// addFixedSpecies notes a fixed species, or refuses it. It must be a lone molecule that
// never binds, so that a rule's own agents show whether they are that species.
func (t *translator) addFixedSpecies(init *model.Init) {
	contact, species := t.source.Contact, init.Mixture.Graph
	for s := range contact.Sites(species.Type(0)) {
		if len(contact.Partners(s)) > 0 || contact.Repeated(s) {
			t.refuse(init.Pos, unsupported(
				"a fixed species that can bind or has repeated sites",
				"Remove the $, or put its amount in the rates that use it."))
			return
		}
	}
	t.fixed = append(t.fixed, species)
}

// canBeFixed reports whether agent a has the type of a fixed species.
func (t *translator) canBeFixed(g *sitegraph.Graph, a int) bool {
	return slices.ContainsFunc(t.fixed, func(species *sitegraph.Graph) bool { return species.Type(0) == g.Type(a) })
}

// isFixed reports whether agent a, whose states g gives, is a fixed species.
func (t *translator) isFixed(g *sitegraph.Graph, a int) bool {
	return !g.Absent(a) && slices.ContainsFunc(t.fixed, func(species *sitegraph.Graph) bool {
		return sitegraph.Count(g.Select([]int{a}), species) > 0
	})
}

// holdFixed returns the cases of a Kappa rule, changed so that none uses up or makes
// a fixed species.
func (t *translator) holdFixed(rule *model.Rule) ([]*model.Rule, error) {
	left := rule.Left.Graph
	created := agentsExcept(left, presentAgents(left))
	affected := append(rules.ActionOf(rule).CentreAgents(), created...)
	affected = slices.DeleteFunc(affected, func(a int) bool { return !t.canBeFixed(left, a) })
	if len(affected) == 0 {
		return []*model.Rule{rule}, nil
	}
	// Only its states tell whether an agent is the fixed species.
	cases, err := allCases(left, func(g *sitegraph.Graph, a int, s sitegraph.SiteType) ([]*sitegraph.Graph, bool) {
		return splitSite(g, a, s, slices.Contains(affected, a), false)
	})
	var held []*model.Rule
	for _, before := range cases {
		r := t.holdFixedInCase(before, rules.ActionOf(rule).Rewrite(before), affected)
		if sitegraph.Compare(r.Left.Graph, r.Right.Graph) != 0 {
			r.Rate, r.Unary = rule.Rate, rule.Unary
			held = append(held, r)
		}
	}
	return held, err
}

// holdFixedInCase takes each change to or from a fixed species as a deletion and a
// creation, and leaves out the half that concerns that species.
func (t *translator) holdFixedInCase(before, after *sitegraph.Graph, affected []int) *model.Rule {
	var fixed []int // on either side
	for _, a := range affected {
		if t.isFixed(before, a) || t.isFixed(after, a) {
			fixed = append(fixed, a)
		}
	}
	rest := agentsExcept(before, fixed)
	left, right := before.Select(rest), after.Select(rest)
	for _, a := range fixed {
		if !before.Absent(a) {
			reactant := before.Select([]int{a})
			rules.Append(left, reactant)
			if t.isFixed(before, a) {
				rules.Append(right, reactant)
			} else {
				appendAbsent(right, reactant)
			}
		}
		if !after.Absent(a) && !t.isFixed(after, a) {
			product := after.Select([]int{a})
			for s := range product.Contact().Sites(product.Type(0)) {
				product.Unbind(0, s)
			}
			appendAbsent(left, product)
			rules.Append(right, product)
		}
	}
	return newRule(left, right)
}
