package rules

import (
	"fmt"
	"slices"
	"strings"

	"github.com/catalog/catalog/internal/graphs"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// Kinetic returns the kinetic rules of a model, in its order.
func Kinetic(m *model.Model) []*model.Rule {
	return slices.DeleteFunc(slices.Clone(m.Rules), func(rule *model.Rule) bool { return rule.Arrhenius != nil })
}

// KineticKey identifies what a rule does from left to right: its sides, and in BNGL its complexes,
// compartments and modifiers. It is blind to the name, the rates and the order of agents.
// Catalogues store it, so it must never change.
func KineticKey(rule *model.Rule) sitegraph.Key {
	order := sitegraph.CanonicalOrder(rule.Left.Graph, rule.Right.Graph)
	return sitegraph.Hash("kinetic rule",
		sitegraph.CanonicalForm(rule.Left.Graph, rule.Right.Graph),
		Locations(rule.Left, order),
		Locations(rule.Right, order),
		strings.Join(slices.Sorted(slices.Values(rule.Modifiers)), " "),
	)
}

// Locations says, for each agent in order, which complex has it and where the two lie. A
// complex goes by the place in the order of its first agent.
func Locations(side model.Pattern, order []int) string {
	var text strings.Builder
	for _, a := range order {
		if i := ComplexOf(side, a); i >= 0 {
			whole := side.Complexes[i]
			first := slices.IndexFunc(order, func(b int) bool { return slices.Contains(whole.Agents, b) })
			fmt.Fprintf(&text, "%d@%s:%t:@%s", first, whole.Compartment, whole.MatchOnce, side.CompartmentOf(a))
		}
		text.WriteByte(';')
	}
	return text.String()
}

// ExtendSide returns g, an extension of one side of a rule, with the complexes and compartments
// of that side. Each further agent goes in the complex that it is joined to. It reports
// false if g joins two complexes, which BNGL's "+" forbids.
func ExtendSide(side model.Pattern, g *sitegraph.Graph) (model.Pattern, bool) {
	extended := model.Pattern{Graph: g}
	assigned := make([]bool, g.Len())
	for _, written := range side.Complexes {
		written.Agents = g.Walk(written.Agents...)
		for _, a := range written.Agents {
			if assigned[a] {
				return model.Pattern{}, false
			}
			assigned[a] = true
		}
		extended.Complexes = append(extended.Complexes, written)
	}
	if side.Compartments != nil {
		extended.Compartments = make([]string, g.Len())
		copy(extended.Compartments, side.Compartments)
	}
	return extended, true
}

// Extend returns a copy of rule with the two sides of an extension. It reports false if
// no such rule can fire, because one side joins two complexes.
func Extend(rule *model.Rule, left, right *sitegraph.Graph) (*model.Rule, bool) {
	extended := *rule
	extended.Text = ""
	var leftFits, rightFits bool
	extended.Left, leftFits = ExtendSide(rule.Left, left)
	extended.Right, rightFits = ExtendSide(rule.Right, right)
	return &extended, leftFits && rightFits
}

// Compartments returns a new list of the compartment of each agent, or "".
func Compartments(side model.Pattern) []string {
	compartments := make([]string, side.Len())
	copy(compartments, side.Compartments)
	return compartments
}

// ActionOf says what a rule changes.
func ActionOf(rule *model.Rule) graphs.Action {
	return graphs.ActionOf(rule.Left.Graph, rule.Right.Graph)
}

// ComplexOf returns the index of the complex that has agent a, or -1.
func ComplexOf(side model.Pattern, a int) int {
	return slices.IndexFunc(side.Complexes, func(c model.Complex) bool { return slices.Contains(c.Agents, a) })
}
