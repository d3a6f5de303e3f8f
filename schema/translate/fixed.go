package translate

import (
	"slices"

	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// fixedSpecies is the construct of an initial amount that BNGL holds constant.
const fixedSpecies = "fixed species"

// fix notes a fixed species, if Kappa rules can hold it constant: that takes a lone
// molecule that never binds, so that a rule's own agents show whether it is that species.
func (t *translator) fix(init *model.Init) {
	g := init.Mixture.Graph
	for s := range t.source.Contact.Sites(g.Type(0)) {
		if len(t.source.Contact.Partners(s)) > 0 || t.source.Contact.Repeated(s) {
			t.refuse(init.Pos, &obstacle{"a fixed species that can bind or has repeated sites", "Remove the $, or put its amount in the rates that use it."})
			return
		}
	}
	t.fixed = append(t.fixed, g)
}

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
// a fixed species. More than maxCases means that it stopped early.
func (t *translator) holdFixed(rule *model.Rule) []*model.Rule {
	left, right := rule.Left.Graph, rule.Right.Graph
	var touched []int
	cases := []*sitegraph.Graph{left}
	for _, a := range append(centre(rule), others(left, slices.Concat(left.Components()...))...) {
		if !t.canBeFixed(left, a) {
			continue
		}
		touched = append(touched, a)
		for s := range left.Contact().Sites(left.Type(a)) {
			if !left.Absent(a) {
				cases = splitAll(cases, func(g *sitegraph.Graph) []*sitegraph.Graph { return splitState(g, a, s) })
			}
		}
	}
	if touched == nil {
		return []*model.Rule{rule}
	}
	if len(cases) > maxCases {
		return make([]*model.Rule, len(cases))
	}
	var rules []*model.Rule
	for _, before := range cases {
		if r := t.hold(before, rewrite(before, left, right), touched); sitegraph.Compare(r.Left.Graph, r.Right.Graph) != 0 {
			r.Rate, r.Unary = rule.Rate, rule.Unary
			rules = append(rules, r)
		}
	}
	return rules
}

// hold takes each change to or from a fixed species as a deletion and a creation, and
// leaves out the half that concerns that species.
func (t *translator) hold(before, after *sitegraph.Graph, touched []int) *model.Rule {
	touched = slices.DeleteFunc(slices.Clone(touched), func(a int) bool { return !t.isFixed(before, a) && !t.isFixed(after, a) })
	rest := others(before, touched)
	left, right := before.Select(rest), after.Select(rest)
	for _, a := range touched {
		if !before.Absent(a) {
			adjoin(left, before.Select([]int{a}), true)
			adjoin(right, before.Select([]int{a}), t.isFixed(before, a))
		}
		if !after.Absent(a) && !t.isFixed(after, a) {
			made := after.Select([]int{a})
			for s := range made.Contact().Sites(made.Type(0)) {
				made.Unbind(0, s)
			}
			adjoin(left, made, false)
			adjoin(right, made, true)
		}
	}
	return ruleOf(left, right)
}
