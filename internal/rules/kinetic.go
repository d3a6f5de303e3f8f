package rules

import (
	"fmt"
	"slices"
	"strings"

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
		locations(rule.Left, order),
		locations(rule.Right, order),
		strings.Join(slices.Sorted(slices.Values(rule.Modifiers)), " "),
	)
}

// locations says, for each agent in order, which complex has it and where the two lie. A
// complex goes by the place in the order of its first agent.
func locations(side model.Pattern, order []int) string {
	var text strings.Builder
	for _, a := range order {
		for _, whole := range side.Complexes {
			if slices.Contains(whole.Agents, a) {
				first := slices.IndexFunc(order, func(b int) bool { return slices.Contains(whole.Agents, b) })
				fmt.Fprintf(&text, "%d@%s:%t:@%s", first, whole.Compartment, whole.MatchOnce, side.CompartmentOf(a))
			}
		}
		text.WriteByte(';')
	}
	return text.String()
}
