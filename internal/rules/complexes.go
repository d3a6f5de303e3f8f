package rules

import (
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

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

// Automorphisms counts those of a connected graph, with repeated sites interchangeable. It
// counts them as the symmetries of a rule that changes every site of g, to a made-up state
// that encodes the kind of its link.
func Automorphisms(g *sitegraph.Graph) int {
	changed := g.Clone()
	for a := range g.Len() {
		for s, site := range g.Sites(a) {
			changed.At(a, s).State = -1 - sitegraph.State(site.Link)
		}
	}
	rule := &model.Rule{Left: model.Pattern{Graph: g}, Right: model.Pattern{Graph: changed}}
	return rule.Symmetry()
}
