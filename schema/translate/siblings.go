// BNGL lets a molecule have several sites of one name, and Kappa does not. This file
// writes a rule once for each way to number such sibling sites. BioNetGen fires once for
// each place of the reaction centre, however many ways the context matches there. So the
// numberings with one place are made disjoint: each loses what the earlier ones match.

package translate

import (
	"slices"

	"github.com/catalog/catalog/internal/graphs"
	"github.com/catalog/catalog/internal/rules"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// numberSiblings returns the cases of a rule with its repeated sites numbered.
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
	anchors := append(actionOf(rule.Rule).CentreAgents(), rule.anchors...)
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
			if actionOf(rule).InCentre(a, s) {
				mark++
				marks.At(a, s).State = mark
			}
		}
	}
	return marks
}
