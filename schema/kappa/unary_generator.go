package kappa

// This file checks generators with a unary rate of 0, as in Arrhenius(0.5, 0) {0}. Like
// BNGL's plus sign, that keeps the two components of either side in separate complexes.
//
// Kappa can test that of reactants, and not of products. So the direction that parts two
// components must never find them still joined, or it would make a transition that has
// no reverse.

import (
	"fmt"
	"slices"

	"github.com/catalog/catalog/internal/rules"
	"github.com/catalog/catalog/schema/model"
)

// placeUnaryRate gives a generator's {0} to each side that has two components.
func (r *reader) placeUnaryRate(s *statement, generator *model.Rule) {
	left, right := len(generator.Left.Components()), len(generator.Right.Components())
	if max(left, right) != 2 {
		r.fail(s.at, fmt.Sprintf("{0} keeps two reactants apart, and the generator has %d", max(left, right)),
			"Remove {0}, or write the generator with two reactants.")
	}
	zero := generator.Unary
	generator.Unary = nil
	if left == 2 {
		generator.Unary = zero
	}
	if right == 2 {
		generator.ReverseUnary = zero
	}
}

// checkRings refuses each generator with {0} that may open a ring. The model must be complete.
func checkRings(m *model.Model) model.Diagnostics {
	generators := slices.DeleteFunc(m.Generators(), func(g *model.Rule) bool {
		return g.Unary == nil && g.ReverseUnary == nil
	})
	if len(generators) == 0 {
		return nil
	}
	analysis := rules.ConnectivityOf(m)
	var problems model.Diagnostics
	for _, g := range generators {
		if mayOpenRing(analysis, g) || mayOpenRing(analysis, g.Reversed()) {
			problems = append(problems, &model.Diagnostic{
				Pos: g.Pos,
				Cause: fmt.Sprintf("generator %q has {0}, but a bond that it breaks may lie on a ring "+
					"that another rule or the initial state makes: it would open that ring and never close it", g.Name),
				Remedy: "Give {0} to the rules that close the ring too, or test the sites that could close it. " +
					"Or write the model in BNGL, whose + also keeps products apart.",
			})
		}
	}
	return problems
}

// mayOpenRing reports whether one direction of a generator may give products that its
// other direction is forbidden to take.
func mayOpenRing(analysis *rules.Connectivity, direction *model.Rule) bool {
	if direction.ReverseUnary == nil {
		return false
	}
	molecularities, err := analysis.Molecularities(direction)
	return err != nil || slices.ContainsFunc(molecularities, func(m rules.Molecularity) bool {
		return !rules.Forbids(direction, m.Left) && rules.Forbids(direction.Reversed(), m.Right)
	})
}
