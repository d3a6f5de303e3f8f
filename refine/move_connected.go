package refine

import (
	"slices"

	"github.com/catalog/catalog/schema/model"
)

// warnUnbalancedMoves warns of each generator with MoveConnected whose reverse may take along
// other molecules than it brought. A move carries what is joined to the molecule in the
// compartment that it leaves, so the way back also carries what was joined to it in the other.
func (p *Plan) warnUnbalancedMoves() {
	places := p.compartmentGraph
	for _, use := range p.Uses {
		if !slices.Contains(use.Rule.Modifiers, model.MoveConnected) {
			continue
		}
		if places == nil {
			places = newCompartmentGraph(p.Model)
		}
		if places.movesBesidePartner(use.Rule) || places.movesBesidePartner(use.Rule.Reversed()) {
			p.Warnings = append(p.Warnings, generatorDiagnostic(use.Rule,
				"has MoveConnected, and its reverse may take along more molecules than it brought, "+
					"which breaks detailed balance",
				"Write the sites that must be free, or move the whole complex with a prefix, as in @Out:A() <-> @In:A()."))
		}
	}
}

// movesBesidePartner reports whether a rule may move a molecule to a compartment in which its
// complex already has one that the rule does not name.
func (g *compartmentGraph) movesBesidePartner(rule *model.Rule) bool {
	for _, reactant := range rule.Left.Complexes {
		unnamed := g.hiddenTypes(rule.Left.Graph, reactant.Agents...)
		for _, a := range reactant.Agents {
			from, to := rule.Left.CompartmentOf(a), rule.Right.CompartmentOf(a)
			moves := from != "" && to != "" && from != to
			// No bond joins compartments that do not touch.
			if moves && g.touch(from, to) && g.anyAtHome(unnamed, to) {
				return true
			}
		}
	}
	return false
}
