package translate

import (
	"slices"

	"github.com/catalog/catalog/internal/graphs"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// presentAgents lists the agents that g has, component by component.
func presentAgents(g *sitegraph.Graph) []int { return slices.Concat(g.Components()...) }

// agentsExcept returns the agents of g that are not listed.
func agentsExcept(g *sitegraph.Graph, listed []int) []int {
	var rest []int
	for a := range g.Len() {
		if !slices.Contains(listed, a) {
			rest = append(rest, a)
		}
	}
	return rest
}

func intersects(first, second []int) bool {
	return slices.ContainsFunc(first, func(a int) bool { return slices.Contains(second, a) })
}

// newRule returns a rule with two sides and no rate.
func newRule(left, right *sitegraph.Graph) *model.Rule {
	return &model.Rule{Left: model.Pattern{Graph: left}, Right: model.Pattern{Graph: right}}
}

// appendAgents adds a copy of from to the end of g.
func appendAgents(g, from *sitegraph.Graph) {
	offset := g.Len()
	for a := range from.Len() {
		g.Add(from.Type(a))
		for s, site := range from.Sites(a) {
			if site.Link == sitegraph.Bond {
				site.Peer += int32(offset)
			}
			*g.At(offset+a, s) = site
		}
	}
}

// appendAbsent holds a place at the end of g for each agent of from.
func appendAbsent(g, from *sitegraph.Graph) {
	for a := range from.Len() {
		g.AddAbsent(from.Type(a))
	}
}

func actionOf(rule *model.Rule) graphs.Action {
	return graphs.ActionOf(rule.Left.Graph, rule.Right.Graph)
}

// possible reports whether the contact graph allows each link of g.
func possible(g *sitegraph.Graph) bool { return g.CheckLinks() == nil }
