package refine

import (
	"fmt"
	"math"
	"slices"

	"github.com/catalog/catalog/schema/model"
)

// maxExponent is about the largest x for which exp(x) and exp(−x) are ordinary floats.
const maxExponent = 700

// warnUntouched warns of each energy that no rate depends on.
func (p *Plan) warnUntouched() {
	touched := map[*model.Energy]bool{}
	for _, r := range p.Refinements {
		for _, pattern := range r.Patterns {
			for _, i := range p.weights[pattern] {
				touched[p.Weights[i].Energy] = true
			}
		}
	}
	for _, e := range p.Model.Energies {
		if !touched[e] {
			p.Warnings = append(p.Warnings, &model.Diagnostic{
				Pos:    e.Pos,
				Cause:  fmt.Sprintf("no generator touches energy pattern %q", e.Name),
				Remedy: "No rate depends on it. Check the pattern, or add a generator that makes it.",
			})
		}
	}
}

// warnRepeated warns of each generator that an earlier one already is.
func (p *Plan) warnRepeated() {
	earlier := map[*Refinement][]*model.Rule{}
	for _, use := range p.Uses {
		rule := use.Rule
		rules := earlier[use.Refinement]
		at := slices.IndexFunc(rules, func(other *model.Rule) bool {
			return slices.Equal(whereabouts(rule), whereabouts(other)) && slices.Equal(rule.Modifiers, other.Modifiers)
		})
		if at < 0 {
			earlier[use.Refinement] = append(rules, rule)
			continue
		}
		p.Warnings = append(p.Warnings, &model.Diagnostic{
			Pos:    rule.Pos,
			Cause:  fmt.Sprintf("generator %q is a duplicate of %q on line %d", rule.Name, rules[at].Name, rules[at].Pos.Line),
			Remedy: "Their rates add up. Remove one if that is not meant.",
		})
	}
}

// whereabouts lists what BNGL says of a rule beyond its site graphs.
func whereabouts(rule *model.Rule) []string {
	var facts []string
	for i, side := range []model.Pattern{rule.Left, rule.Right} {
		for _, part := range side.Complexes {
			facts = append(facts, fmt.Sprint(i, " ", len(part.Agents), " ", part.Compartment))
		}
		facts = append(facts, side.Compartments...)
	}
	slices.Sort(facts)
	return facts
}

// CheckRates returns a warning for each generator whose rates look mistaken with the
// values in env: too large or small for a simulator, not a number, or with φ outside
// 0 to 1. It leaves aside what varies during a simulation, and the kinetic matrix.
func (p *Plan) CheckRates(env *model.Env) []*model.Diagnostic {
	var warnings []*model.Diagnostic
	value := func(e *model.Expr) float64 {
		x, err := env.Eval(e)
		if err != nil {
			return 0
		}
		return x
	}
	for _, use := range p.Uses {
		phi, ea := value(use.Rule.Arrhenius.Phi), value(use.Rule.Arrhenius.Ea)
		costs := make([]float64, len(use.Refinement.Patterns))
		for i, pattern := range use.Refinement.Patterns {
			for _, w := range p.weights[pattern] {
				if p.Weights[w].Linear {
					costs[i] += value(p.Weights[w].Energy.Cost)
				}
			}
		}
		worst := 0.0
		for _, rule := range use.Refinement.Rules {
			change := 0.0
			for _, term := range rule.Balance {
				change += costs[term.Pattern] * float64(p.Instances(use.Refinement.Patterns[term.Pattern], term.Count))
			}
			worst = max(worst, math.Abs(ea+phi*change), math.Abs(ea+(phi-1)*change))
		}
		warn := func(cause, remedy string) {
			warnings = append(warnings, &model.Diagnostic{Pos: use.Rule.Pos, Cause: fmt.Sprintf("generator %q %s", use.Rule.Name, cause), Remedy: remedy})
		}
		switch {
		case math.IsNaN(worst):
			warn("has a rate that is not a number", "Look for a logarithm or a division in its costs that has no value.")
		case worst > maxExponent:
			warn(fmt.Sprintf("has a rate of exp(±%.4g), which a simulator takes for infinity or zero", worst), "Costs and Ea are in units of kT: divide molar energies by RT.")
		case phi < 0 || phi > 1:
			warn(fmt.Sprintf("has phi = %g, outside 0 to 1", phi), "Detailed balance still holds. Check that phi comes first, as in Arrhenius(phi, Ea).")
		}
	}
	return warnings
}
