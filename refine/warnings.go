package refine

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/catalog/catalog/schema/model"
)

// maxExponent is about the largest x for which exp(x) and exp(−x) are ordinary floats.
const maxExponent = 700

// generatorDiagnostic returns an error or a warning whose cause starts with the generator's name.
func generatorDiagnostic(generator *model.Rule, cause, remedy string) *model.Diagnostic {
	return &model.Diagnostic{
		Pos:    generator.Pos,
		Cause:  fmt.Sprintf("generator %q %s", generator.Name, cause),
		Remedy: remedy,
	}
}

// stopped ends the work on a generator once ctx is done. The exported function that was given
// ctx returns the error of ctx in its place.
func stopped(ctx context.Context, generator *model.Rule) *model.Diagnostic {
	return generatorDiagnostic(generator, fmt.Sprintf("was not refined: %v", ctx.Err()), "")
}

// warnUntouchedEnergies warns of each energy that no rate depends on.
func (p *Plan) warnUntouchedEnergies() {
	touched := map[*model.Energy]bool{}
	for _, use := range p.Uses {
		for _, pattern := range slices.Concat(use.Refinement.Patterns, p.changedLocated(use)) {
			for _, i := range p.weightsOf[pattern] {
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

// warnDuplicateGenerators warns of each generator that repeats an earlier one.
func (p *Plan) warnDuplicateGenerators() {
	distinct := map[*Refinement][]*model.Rule{}
	for _, use := range p.Uses {
		rule := use.Rule
		earlier := distinct[use.Refinement]
		at := slices.IndexFunc(earlier, func(other *model.Rule) bool {
			sameUnary := (rule.Unary == nil) == (other.Unary == nil)
			return sameUnary && slices.Equal(locations(rule), locations(other)) && slices.Equal(rule.Modifiers, other.Modifiers)
		})
		if at < 0 {
			distinct[use.Refinement] = append(earlier, rule)
			continue
		}
		cause := fmt.Sprintf("is a duplicate of %q on line %d", earlier[at].Name, earlier[at].Pos.Line)
		warning := generatorDiagnostic(rule, cause, "Their rates add up. Remove one if that is not meant.")
		p.Warnings = append(p.Warnings, warning)
	}
}

// locations lists, sorted, what BNGL says of a rule beyond its site graphs: the size
// and compartment of each complex, and the compartments of the agents.
func locations(rule *model.Rule) []string {
	var facts []string
	for i, side := range []model.Pattern{rule.Left, rule.Right} {
		for _, c := range side.Complexes {
			facts = append(facts, fmt.Sprint(i, " ", len(c.Agents), " ", c.Compartment))
		}
		facts = append(facts, side.Compartments...)
	}
	slices.Sort(facts)
	return facts
}

// warnUnbalancedMoves warns of each generator with MoveConnected whose reverse may take along
// other molecules than it brought. A move carries what is joined to the molecule in the
// compartment that it leaves, so the way back also carries what was joined to it in the other.
func (p *Plan) warnUnbalancedMoves() {
	for _, rule := range filter(p.Model.Generators(), movesConnected) {
		if l := p.localisation(); l.movesBesidePartner(rule) || l.movesBesidePartner(rule.Reversed()) {
			p.Warnings = append(p.Warnings, generatorDiagnostic(rule,
				"has MoveConnected, and its reverse may take along more molecules than it brought, "+
					"which breaks detailed balance",
				"Write the sites that must be free, or move the whole complex with a prefix, as in @Out:A() <-> @In:A()."))
		}
	}
}

// movesBesidePartner reports whether a rule may move a molecule to a compartment in which its
// complex already has one that the rule does not name.
func (l *localisation) movesBesidePartner(rule *model.Rule) bool {
	for _, reactant := range rule.Left.Complexes {
		for _, a := range reactant.Agents {
			from, to := rule.Left.CompartmentOf(a), rule.Right.CompartmentOf(a)
			moves := from != "" && to != "" && from != to
			// No bond joins compartments that do not touch.
			if moves && l.Touch(from, to) && l.mayHide(rule.Left.Graph, reactant, to) {
				return true
			}
		}
	}
	return false
}

// CheckRates returns a warning for each generator whose rates look mistaken with the
// values in env: too large or small for a simulator, not a number, or with φ outside
// 0 to 1. It leaves aside what varies during a simulation, and the kinetic matrix.
func (p *Plan) CheckRates(env *model.Env) []*model.Diagnostic {
	var warnings []*model.Diagnostic
	for _, use := range p.Uses {
		phi := valueOrZero(env, use.Rule.Arrhenius.Phi)
		highest, _ := p.exponents(use, env, phi, func(x float64) float64 { return x })
		_, exponent := p.exponents(use, env, phi, withoutSwitch)
		var cause, remedy string
		switch {
		case math.IsNaN(highest):
			cause = "has a rate that is not a number"
			remedy = "Look for a logarithm or a division in its costs that has no value."
		case exponent > maxExponent:
			cause = fmt.Sprintf("has a rate of exp(±%.4g), which a simulator takes for infinity or zero", exponent)
			remedy = "Costs and Ea are in units of kT: divide molar energies by RT."
		case highest > maxExponent:
			cause = fmt.Sprintf("has a rate of exp(%.4g), which a simulator takes for infinity", highest)
			remedy = "To switch a rule off, make its rate constant 0, and leave its equilibrium constant as it is."
		case phi < 0 || phi > 1:
			cause = fmt.Sprintf("has phi = %g, outside 0 to 1", phi)
			remedy = "Detailed balance still holds. Check that phi comes first, as in Arrhenius(phi, Ea)."
		default:
			continue
		}
		warnings = append(warnings, generatorDiagnostic(use.Rule, cause, remedy))
	}
	return warnings
}

// withoutSwitch returns 0 for an energy that is the logarithm of 0 or of about 1e-308. Modellers
// give a constant such a value on purpose, to switch a rule off.
func withoutSwitch(energy float64) float64 {
	const least, most = 650, 800 // around the 690 of 1e-300 and the 745 of the least float
	size := math.Abs(energy)
	if math.IsInf(size, 0) || size > least && size < most {
		return 0
	}
	return energy
}

// exponents returns the largest log k and the largest |log k| among the rates of a generator's
// rules, from the linear energies alone. Ea and each cost go through adjust. It works on
// numbers, as there may be a million rules.
func (p *Plan) exponents(
	use Use, env *model.Env, phi float64, adjust func(float64) float64,
) (highest, largest float64) {
	ea := adjust(valueOrZero(env, use.Rule.Arrhenius.Ea))
	patterns := use.Refinement.Patterns
	costs := make([]float64, len(patterns))
	for i, pattern := range patterns {
		for _, w := range p.weightsOf[pattern] {
			if p.Weights[w].Linear {
				costs[i] += adjust(valueOrZero(env, p.Weights[w].Energy.Cost))
			}
		}
	}
	for _, rule := range use.Refinement.Rules {
		change := 0.0
		for _, term := range rule.Balance {
			change += costs[term.Pattern] * float64(p.Instances(patterns[term.Pattern], term.Count))
		}
		forward, reverse := -ea-phi*change, -ea+(1-phi)*change
		highest = max(highest, forward, reverse)
		largest = max(largest, math.Abs(forward), math.Abs(reverse))
	}
	return highest, largest
}

// valueOrZero returns the value of e, or 0 if only a simulation can give it.
func valueOrZero(env *model.Env, e *model.Expr) float64 {
	x, err := env.Eval(e)
	if err != nil {
		return 0
	}
	return x
}
