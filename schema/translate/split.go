// This file splits patterns and rules into cases. Each case keeps the agents of the pattern,
// and takes its repeated sites by their numbers.

package translate

import (
	"slices"

	"github.com/catalog/catalog/internal/graphs"
	"github.com/catalog/catalog/internal/rules"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// expandAll replaces each item by its cases. It stops with errTooManyCases once there are
// more than maxCases.
func expandAll[Item, Case any](items []Item, expand func(Item) ([]Case, error)) ([]Case, error) {
	var all []Case
	for _, item := range items {
		cases, err := expand(item)
		if err != nil {
			return nil, err
		}
		all = append(all, cases...)
		if len(all) > maxCases {
			return nil, errTooManyCases
		}
	}
	return all, nil
}

// splitter splits g on site s of agent a. It reports false if it has nothing to ask there.
type splitter func(g *sitegraph.Graph, a int, s sitegraph.SiteType) (cases []*sitegraph.Graph, asks bool)

// splitSite is a splitter that asks for the state of a site if state is true, and then for its
// partner if link is.
func splitSite(g *sitegraph.Graph, a int, s sitegraph.SiteType, state, link bool) ([]*sitegraph.Graph, bool) {
	switch site := g.At(a, s); {
	case g.Absent(a):
	case state && site.State == 0 && len(g.Contact().States(s)) > 0:
		return graphs.SplitState(g, a, s), true
	case link && site.Link != sitegraph.Free && site.Link != sitegraph.Bond:
		return graphs.SplitLink(g, a, s), true
	}
	return nil, false
}

// eachCase splits g, depth first, until by has nothing to ask of any site. It yields each case,
// and returns false if yield did.
func eachCase(g *sitegraph.Graph, by splitter, yield func(*sitegraph.Graph) bool) bool {
	for a := range g.Len() {
		for s := range g.Contact().Sites(g.Type(a)) {
			if cases, asks := by(g, a, s); asks {
				return !slices.ContainsFunc(cases, func(h *sitegraph.Graph) bool { return !eachCase(h, by, yield) })
			}
		}
	}
	return yield(g)
}

// allCases lists what eachCase yields. The error is errTooManyCases.
func allCases(g *sitegraph.Graph, by splitter) ([]*sitegraph.Graph, error) {
	var cases []*sitegraph.Graph
	complete := eachCase(g, by, func(h *sitegraph.Graph) bool {
		cases = append(cases, h)
		return len(cases) <= maxCases
	})
	if !complete {
		return nil, errTooManyCases
	}
	return cases, nil
}

// numberSiblings returns the cases of a rule with its repeated sites numbered, as Kappa has none.
// BioNetGen fires once for each place of the reaction centre, however many ways the context matches
// there. So the numberings with one place are made disjoint: each loses what the earlier ones match.
func numberSiblings(rule weightedRule) ([]weightedRule, error) {
	left, right := rule.Left.Graph, rule.Right.Graph
	if !left.HasRepeatedSites() {
		return []weightedRule{rule}, nil
	}
	keepsNumbers := func(a int, _ sitegraph.SiteType) bool { return left.Absent(a) || slices.Contains(rule.numbered, a) }
	sides := []*sitegraph.Graph{left, right, markCentre(rule.Rule)}
	numberings, ok := sitegraph.Variants(sides, keepsNumbers, rules.ExactForm, maxCases)
	if !ok {
		return nil, errTooManyCases
	}
	anchors := append(rules.ActionOf(rule.Rule).CentreAgents(), rule.anchors...)
	slices.Sort(anchors)
	anchors = slices.Compact(anchors)

	earlier := map[string][]*sitegraph.Graph{} // left sides, by the place of the centre
	return expandAll(numberings, func(numbering []*sitegraph.Graph) ([]weightedRule, error) {
		left, right, place := numbering[0], numbering[1], rules.ExactForm(numbering[2])
		unmatched, ok := rules.Subtract(left, earlier[place], anchors, maxCases)
		if !ok {
			return nil, errTooManyCases
		}
		earlier[place] = append(earlier[place], left)
		cases := make([]weightedRule, len(unmatched))
		for i, g := range unmatched {
			cases[i] = weightedRule{Rule: newRule(g, graphs.ActionOf(left, right).Rewrite(g)), weight: rule.weight}
		}
		return cases, nil
	})
}

// markCentre returns a graph with the agents of a rule, in which each site of the reaction
// centre has a state of its own. Renumbered with the rule, it shows where the centre went.
func markCentre(rule *model.Rule) *sitegraph.Graph {
	contact := rule.Left.Contact()
	marks := sitegraph.New(contact)
	var mark sitegraph.State
	for a := range rule.Left.Len() {
		marks.Add(rule.Left.Type(a))
		for s := range contact.Sites(rule.Left.Type(a)) {
			if rules.ActionOf(rule).InCentre(a, s) {
				mark++
				marks.At(a, s).State = mark
			}
		}
	}
	return marks
}
