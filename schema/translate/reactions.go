package translate

import (
	"math/big"
	"slices"

	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// reactionRules returns the BNGL rules for a one-way Kappa rule: one for each way to
// write its partners out and for each molecularity, at its rate times its symmetry.
func (t *translator) reactionRules(rule *model.Rule) ([]*model.Rule, *obstacle) {
	cases := explicit(rule)
	if len(cases) > maxCases {
		return nil, tooManyCases
	}
	var rules []*model.Rule
	for _, left := range cases {
		r := ruleOf(left, rewrite(left, rule.Left.Graph, rule.Right.Graph))
		if sitegraph.Compare(left, r.Right.Graph) == 0 {
			continue
		}
		r.Rate, r.Unary = rule.Rate, rule.Unary
		r, o := t.countContext(r)
		if o != nil {
			return nil, o
		}
		molecularities, o := t.paths.molecularities(r)
		if o != nil {
			return nil, o
		}
		for _, m := range molecularities {
			rate := rateIn(r, m.left)
			if rate.Is(0) && r.Unary != nil {
				continue
			}
			reaction := ruleOf(r.Left.Graph, r.Right.Graph)
			reaction.Left.Complexes, reaction.Right.Complexes = m.left.complexes(r.Left.Graph), m.right.complexes(r.Right.Graph)
			if hasAbsent(r.Right.Graph) {
				reaction.Modifiers = []string{"DeleteMolecules"}
			}
			reaction.Rate = t.guard(scale(rate, big.NewRat(int64(reaction.Symmetry()), 1)), r.Left.Graph)
			rules = append(rules, reaction)
		}
	}
	return rules, nil
}

// explicit splits the left side of a rule into cases that have no binding type, and
// that say what each changed site was before.
func explicit(rule *model.Rule) []*sitegraph.Graph {
	left, right := rule.Left.Graph, rule.Right.Graph
	if !possible(left) {
		return nil
	}
	cases := []*sitegraph.Graph{left}
	for a := range left.Len() {
		for s, after := range right.Sites(a) {
			if before := left.At(a, s); !left.Absent(a) {
				if before.State != after.State {
					cases = splitAll(cases, func(g *sitegraph.Graph) []*sitegraph.Graph { return splitState(g, a, s) })
				}
				if !before.SameLink(after) {
					cases = splitAll(cases, func(g *sitegraph.Graph) []*sitegraph.Graph { return reveal(g, a, s) })
				}
			}
		}
	}
	return splitAll(cases, untyped)
}

// untyped splits g into cases without binding types. A site that has one possible
// partner only needs to be bound.
func untyped(g *sitegraph.Graph) []*sitegraph.Graph {
	for a := range g.Len() {
		for s, site := range g.Sites(a) {
			switch {
			case site.Link != sitegraph.BindingType:
			case len(g.Contact().Partners(s)) == 1:
				return untyped(saying(g, a, s, sitegraph.Site{Link: sitegraph.Bound, State: site.State}))
			default:
				return splitAll(splitLink(g, a, s), untyped)
			}
		}
	}
	return []*sitegraph.Graph{g}
}

// countContext deals with the components that a rule only tests. BioNetGen counts
// such a component once for each complex that holds it, and Kappa once for each
// embedding. Where those can differ, its count moves into the rate.
func (t *translator) countContext(rule *model.Rule) (*model.Rule, *obstacle) {
	active := centre(rule)
	for _, component := range rule.Left.Components() {
		if overlap(component, active) {
			continue
		}
		if _, unique := t.paths.unique(rule.Left.Graph, component); unique {
			continue
		}
		refusal := &obstacle{
			"a reactant that is only tested and counts once for each match, when a complex can hold several",
			"Change a site of that reactant, or multiply the rate by its count instead.",
		}
		if rule.Unary != nil {
			return nil, refusal
		}
		context, rest := rule.Left.Select(component), others(rule.Left.Graph, component)
		r := ruleOf(rule.Left.Select(rest), rule.Right.Select(rest))
		// Matches of the context that overlap the rest do not count. Their number must be certain.
		present := r.Left.Select(slices.Concat(r.Left.Components()...))
		overlaps := sitegraph.Gluings(present, context)[1:]
		overlaps = slices.DeleteFunc(overlaps, func(g sitegraph.Gluing) bool { return !possible(g.Graph) })
		if slices.ContainsFunc(overlaps, func(g sitegraph.Gluing) bool { return sitegraph.Compare(g.Graph, present) != 0 }) {
			return nil, refusal
		}
		r.Rate = model.Product(rule.Rate, model.Sum(countOf(context), model.Negate(model.Num(float64(len(overlaps))))))
		return t.countContext(r)
	}
	return rule, nil
}
