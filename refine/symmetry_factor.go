package refine

// This file gives a rule's rates their symmetry factor. rates.go gives the rate k of one
// application of the generator. The number written on a plain rule must make each
// application that the rule stands for happen at k, and that takes two corrections.
//
// Mirror images, in both notations. Compression keeps one rule for extensions that a
// symmetry of the generator maps onto each other (orbits.go), such as A(x{u}), A(x{p})
// and A(x{p}), A(x{u}) for a homodimer. That rule fires for all Rule.Images of them.
//
// BioNetGen's divisor, in BNGL alone. BioNetGen divides a rule's rate by its symmetry
// ([model.Rule.Symmetry]). The generator as written would fire at k over its own
// symmetry. A refined rule may have another, so it is multiplied by its own, which
// BioNetGen cancels, and divided by the generator's. Each direction has its own.
//
//	Kappa:  k × Images
//	BNGL:   k × Images × symmetry of the rule ÷ symmetry of the generator
//
// The automorphisms of a pattern are a separate matter. They enter ΔE and not the
// factor: see [Plan.Instances].

import (
	"slices"

	"github.com/catalog/catalog/internal/rules"
	"github.com/catalog/catalog/schema/model"
)

// applyKappaFactor multiplies the rates of a plain rule that stands for so many mirror images.
func applyKappaFactor(plain *model.Rule, images int) {
	plain.Rate = rules.Scale(plain.Rate, images, 1)
	plain.Reverse = rules.Scale(plain.Reverse, images, 1)
}

// setRates gives a case of a BNGL rule the rate of each direction that it stands for.
func (w *bnglWriter) setRates(c locatedCase, rule Rule) {
	forward, reverse := w.law.rates(slices.Concat(rule.Balance, c.balance))
	scale := func(rate *model.Expr, direction *model.Rule, side int) *model.Expr {
		return rules.Scale(rate, float64(rule.Images)*direction.Symmetry(), w.symmetries[side])
	}
	if !c.forward {
		c.rule.Rate = scale(reverse, c.rule, rightSide)
		return
	}
	c.rule.Rate = scale(forward, c.rule, leftSide)
	if c.reverse {
		c.rule.Reverse = scale(reverse, c.rule.Reversed(), rightSide)
	}
}

// keepsSymmetries reports whether each symmetry of the generator is also one of the
// rule as written. In BNGL, complexes, compartments and modifiers can tell its agents
// apart. One rule then cannot stand for its mirror images, and nor can one that deletes a bridge.
func (u Use) keepsSymmetries() bool {
	if model.HasFilter(u.Rule.Modifiers) || u.hasBridge() {
		return false
	}
	for _, symmetry := range u.Refinement.Generator.symmetries() {
		image := make([]int, len(u.place)) // the symmetry, on the agents as written
		for a, place := range u.place {
			image[a] = slices.Index(u.place, symmetry[place])
		}
		for _, side := range []model.Pattern{u.Rule.Left, u.Rule.Right} {
			if rules.Locations(side, image) != rules.Locations(side, rules.Agents(side.Graph)) {
				return false
			}
		}
	}
	return true
}

// rulesInBNGL returns the rules of the refinement. One that cannot stand for its mirror images
// is split back into its mature extensions.
func (u Use) rulesInBNGL() []Rule {
	r := u.Refinement
	if !slices.ContainsFunc(r.Rules, func(rule Rule) bool { return rule.Images > 1 }) || u.keepsSymmetries() {
		return r.Rules
	}
	var rules []Rule
	for _, rule := range r.Rules {
		if rule.Images == 1 {
			rules = append(rules, rule)
			continue
		}
		for _, i := range rule.Covers {
			rules = append(rules, r.asRule(i))
		}
	}
	return rules
}
