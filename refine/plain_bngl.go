package refine

// This file turns the rules of a refinement, which are in Kappa's terms, into BNGL
// rules. BNGL has no binding types, so each partner is written out. Its "+" means
// separate complexes, so a case that joins two reactants or two products is dropped.
// And it divides a rate by the rule's symmetry, which symmetry_factor.go undoes.

import (
	"slices"
	"strconv"

	"github.com/catalog/catalog/internal/rules"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// bnglRules returns the plain BNGL rules of one generator, or says why there are none
// that do just what it does.
func (p *Plan) bnglRules(use Use) ([]*model.Rule, *model.Diagnostic) {
	rules := use.rulesInBNGL()
	law := p.rateLaw(use)
	generatorSymmetry := symmetryOf(use.Rule)
	var result []*model.Rule
	for i := range rules {
		cases, problem := use.bnglCases(&rules[i], law, generatorSymmetry)
		if problem != nil {
			return nil, problem
		}
		result = append(result, cases...)
	}
	if len(result) > 0 {
		result[0].Comment = heading(use, len(result))
	}
	return result, nil
}

// bnglCases returns the plain BNGL rules of one rule of a generator with the given symmetry.
func (u Use) bnglCases(rule *Rule, law *rateLaw, symmetry ruleSymmetry) ([]*model.Rule, *model.Diagnostic) {
	cases, problem := law.plan.writeOut(u, rule)
	if problem != nil {
		return nil, problem
	}
	var rules []*model.Rule
	for i, c := range cases {
		plain := c.rule
		u.label(plain, rule)
		if i > 0 {
			plain.Name += " " + strconv.Itoa(i+1)
		}
		plain.Rate, plain.Reverse = law.rates(slices.Concat(rule.Balance, c.balance))
		divisors := symmetry
		if !c.forward {
			plain.Rate = plain.Reverse
			divisors.forward = symmetry.reverse
		}
		if !c.forward || !c.reverse {
			plain.Reverse = nil
		}
		applyBNGLFactor(plain, rule.Images, divisors)
		rules = append(rules, plain)
	}
	return rules, nil
}

// writeOut returns the cases of one rule that BNGL must write apart, without names or rates.
func (p *Plan) writeOut(use Use, rule *Rule) ([]locatedCase, *model.Diagnostic) {
	var cases []locatedCase
	exclusions := use.exclusionsBefore(rule)
	for _, left := range use.Refinement.Generator.writeOutPartners(rule.Left) {
		before, after := use.Sides(left)
		plain := extendRule(use.Rule, before, after)
		if plain == nil {
			continue
		}
		if problem := use.checkExpressible(left); problem != nil {
			return nil, problem
		}
		if !use.changesLocated() && exclusions == [2]*exclusion{} {
			cases = append(cases, locatedCase{rule: plain, forward: true, reverse: true})
			continue
		}
		split, problem := p.splitDirections(use, plain, exclusions, use.changesLocated())
		if problem != nil {
			return nil, problem
		}
		cases = append(cases, split...)
	}
	return cases, nil
}

// extendRule returns a rule with the sides of an extension, and with no name or rates. It
// returns nil if the extension joins two reactants or two products.
func extendRule(rule *model.Rule, left, right *sitegraph.Graph) *model.Rule {
	extended, fits := rules.Extend(rule, left, right)
	if !fits {
		return nil
	}
	return &model.Rule{Left: extended.Left, Right: extended.Right, Modifiers: rule.Modifiers}
}

// writeOutPartners replaces each binding type of an extension by a bond to an agent. It
// returns the cases that differ by more than the numbering of repeated sites.
func (g *Generator) writeOutPartners(extension *sitegraph.Graph) []*sitegraph.Graph {
	cases := extension.Embody()
	if len(cases) == 1 || !slices.ContainsFunc(cases, (*sitegraph.Graph).HasRepeatedSites) {
		return cases
	}
	renumberer := g.renumberer()
	seen := map[string]bool{}
	distinct := cases[:0]
	for _, c := range cases {
		if seen[renumberer.form(c)] {
			continue
		}
		distinct = append(distinct, c)
		for _, form := range renumberer.forms(c) {
			seen[form] = true
		}
	}
	return distinct
}

// checkExpressible says why no plain rule does just what the generator does at an
// extension. It returns nil if one does.
func (u Use) checkExpressible(extension *sitegraph.Graph) *model.Diagnostic {
	g := u.Refinement.Generator
	switch {
	case g.reachesSpectator(extension):
		return generatorDiagnostic(u.Rule,
			"asks for a molecule anywhere in the complex, and an energy pattern can reach that same molecule: "+
				"plain rules would overlap",
			"Write the bonds that join the molecule to the rest of the rule.")
	case extension.Len() > g.Left.Len() && movesConnected(u.Rule):
		return generatorDiagnostic(u.Rule,
			"has MoveConnected, which leaves behind each molecule that a plain rule must name for its rate",
			"Move the whole complex with a prefix, as in @Out:A() <-> @In:A(), or move it in a rule of its own.")
	case u.locatesRenumberedAgent():
		return generatorDiagnostic(u.Rule,
			"gives a compartment to a molecule that it reaches through a repeated site: plain rules would overlap",
			"Leave that compartment out, or give the sites different names.")
	}
	return nil
}

// reachesSpectator reports whether an extension joins what g changes to a spectator of g.
func (g *Generator) reachesSpectator(extension *sitegraph.Graph) bool {
	spectators := g.spectators()
	if len(spectators) == 0 {
		return false
	}
	reached := extension.Walk(g.action().ChangedAgents()...)
	return slices.ContainsFunc(reached, func(a int) bool { return slices.Contains(spectators, a) })
}

// locatesRenumberedAgent reports whether the generator gives a compartment to an agent
// that folding could exchange for one on a sibling site. Folding cannot take that into
// account, because extensions have no compartments.
func (u Use) locatesRenumberedAgent() bool {
	g := u.Refinement.Generator
	if u.Rule.Left.Compartments == nil || !g.Left.HasRepeatedSites() || len(u.Refinement.Mature) == 1 {
		return false
	}
	changed, spectators := g.action().ChangedAgents(), g.spectators()
	for written, compartment := range u.Rule.Left.Compartments {
		a := u.place[written]
		if compartment != "" && !slices.Contains(changed, a) && !slices.Contains(spectators, a) {
			return len(g.renumberer().forms(g.Left)) > 1
		}
	}
	return false
}
