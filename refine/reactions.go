package refine

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// reactionRules returns the rules of a use as BNGL counts them: partners written out,
// without the cases that join two reactants or two products, and with each rate
// multiplied by the rule's symmetry over the generator's.
func (p *Plan) reactionRules(use Use) ([]*model.Rule, *model.Diagnostic) {
	generator, rules := use.Rule, use.Refinement.Rules
	if slices.ContainsFunc(rules, func(r Rule) bool { return r.Images > 1 }) && !use.keepsSymmetries() {
		rules = use.Refinement.apart()
	}
	rater := p.rater(use)
	forwardSymmetry, reverseSymmetry := generator.Symmetry(), generator.Reversed().Symmetry()
	var plain []*model.Rule
	for i := range rules {
		rule, cases := &rules[i], 0
		forward, reverse := rater.rates(rule.Balance)
		for _, left := range use.Refinement.Generator.embody(rule.Left) {
			r := newRule()
			use.fill(r, rule, left)
			if !locate(&r.Left, generator.Left) || !locate(&r.Right, generator.Right) {
				continue
			}
			if problem := use.unsayable(left); problem != nil {
				return nil, problem
			}
			if cases++; cases > 1 {
				r.Name += " " + strconv.Itoa(cases)
			}
			r.Rate = scale(forward, rule.Images*r.Symmetry(), forwardSymmetry)
			r.Reverse = scale(reverse, rule.Images*r.Reversed().Symmetry(), reverseSymmetry)
			plain = append(plain, r)
		}
	}
	return plain, nil
}

// unsayable says why no plain rule does just what the generator does at an extension,
// or returns nil.
func (u Use) unsayable(extension *sitegraph.Graph) *model.Diagnostic {
	refuse := func(cause, remedy string) *model.Diagnostic {
		return &model.Diagnostic{Pos: u.Rule.Pos, Cause: fmt.Sprintf("generator %q %s", u.Rule.Name, cause), Remedy: remedy}
	}
	g := u.Refinement.Generator
	switch {
	case g.reachesSpectator(extension):
		return refuse("asks for a molecule anywhere in the complex, and an energy pattern can reach that same molecule: plain rules would overlap",
			"Write the bonds that join the molecule to the rest of the rule.")
	case extension.Len() > g.Left.Len() && slices.Contains(u.Rule.Modifiers, "MoveConnected"):
		return refuse("has MoveConnected, which leaves behind each molecule that a plain rule must name for its rate",
			"Move the whole complex with a prefix, as in @Out:A() <-> @In:A(), or move it in a rule of its own.")
	case u.placesLooseContext():
		return refuse("gives a compartment to a molecule that it reaches through a repeated site: plain rules would overlap",
			"Leave that compartment out, or give the sites different names.")
	}
	return nil
}

// placesLooseContext reports whether the generator says where an agent lies that
// folding could exchange for one on a sibling site. Extensions have no compartments.
func (u Use) placesLooseContext() bool {
	g := u.Refinement.Generator
	if u.Rule.Left.Compartments == nil || !g.Left.HasRepeatedSites() || len(u.Refinement.Mature) == 1 {
		return false
	}
	for a, compartment := range u.Rule.Left.Compartments {
		if compartment != "" && !slices.Contains(g.active(), u.place[a]) && !slices.Contains(g.spectators(), u.place[a]) {
			return len(g.renumberer().forms(g.Left)) > 1
		}
	}
	return false
}

// apart returns the rules of r with each that joins mirror images split back into
// its mature extensions.
func (r *Refinement) apart() []Rule {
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

// keepsSymmetries reports whether each symmetry of the generator is one of the rule
// as written too. Complexes, compartments and modifiers can tell its agents apart.
func (u Use) keepsSymmetries() bool {
	if slices.ContainsFunc(u.Rule.Modifiers, func(m string) bool { return strings.Contains(m, "(") }) {
		return false
	}
	for _, symmetry := range u.Refinement.Generator.symmetries() {
		image := func(a int) int { return slices.Index(u.place, symmetry[u.place[a]]) }
		for _, side := range []model.Pattern{u.Rule.Left, u.Rule.Right} {
			for a, compartment := range side.Compartments {
				if side.Compartments[image(a)] != compartment {
					return false
				}
			}
			for _, from := range side.Complexes {
				if !slices.ContainsFunc(side.Complexes, func(to model.Complex) bool {
					return to.Compartment == from.Compartment && len(to.Agents) == len(from.Agents) &&
						!slices.ContainsFunc(from.Agents, func(a int) bool { return !slices.Contains(to.Agents, image(a)) })
				}) {
					return false
				}
			}
		}
	}
	return true
}

// embody writes out the partner behind each binding type of an extension, and
// returns the cases that differ by more than the numbering of repeated sites.
func (g *Generator) embody(extension *sitegraph.Graph) []*sitegraph.Graph {
	cases := extension.Embody()
	if len(cases) == 1 || !slices.ContainsFunc(cases, (*sitegraph.Graph).HasRepeatedSites) {
		return cases
	}
	renumberer, seen := g.renumberer(), map[string]bool{}
	return slices.DeleteFunc(cases, func(c *sitegraph.Graph) bool {
		if seen[renumberer.form(c)] {
			return true
		}
		for _, form := range renumberer.forms(c) {
			seen[form] = true
		}
		return false
	})
}

// reachesSpectator reports whether an extension joins what g changes to an agent that g does not.
func (g *Generator) reachesSpectator(extension *sitegraph.Graph) bool {
	spectators := g.spectators()
	return len(spectators) > 0 && slices.ContainsFunc(extension.Walk(g.active()...), func(a int) bool { return slices.Contains(spectators, a) })
}

// locate puts each agent of one side of an extension in the complex of the generator's
// agent that it is joined to. It reports false if that joins two complexes.
func locate(side *model.Pattern, generator model.Pattern) bool {
	placed := make([]bool, side.Len())
	for _, part := range generator.Complexes {
		agents := side.Walk(part.Agents...)
		for _, a := range agents {
			if placed[a] {
				return false
			}
			placed[a] = true
		}
		side.Complexes = append(side.Complexes, model.Complex{Agents: agents, Compartment: part.Compartment})
	}
	if generator.Compartments != nil {
		side.Compartments = make([]string, side.Len())
		copy(side.Compartments, generator.Compartments)
	}
	return true
}
