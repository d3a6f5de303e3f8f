package refine

// This file turns the rules of a refinement, which are in Kappa's terms, into BNGL
// rules. BNGL has no binding types, so each partner is written out. Its "+" means
// separate complexes, so a case that joins two reactants or two products is dropped.
// And it divides a rate by the rule's symmetry, which symmetry_factor.go undoes.

import (
	"context"
	"fmt"
	"slices"
	"strconv"

	"github.com/catalog/catalog/internal/rules"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// bnglWriter writes the rules of one generator, which it must be given in order.
type bnglWriter struct {
	Use
	ctx        context.Context
	law        *rateLaw
	renumberer renumberer
	symmetries [2]float64    // by direction, what BioNetGen divides the generator's rate by
	exclusions [2]*exclusion // by direction
}

func (p *Plan) newBNGLWriter(ctx context.Context, use Use) *bnglWriter {
	w := &bnglWriter{Use: use, ctx: ctx, law: p.rateLaw(use), renumberer: use.Refinement.Generator.renumberer()}
	for side, direction := range directions(use.Rule) {
		w.symmetries[side] = direction.Symmetry()
		w.exclusions[side] = newExclusion(direction)
	}
	return w
}

// write returns the plain BNGL rules of some rules of the refinement, or says why there are none
// that do just what the generator does.
func (w *bnglWriter) write(rules ...Rule) ([]*model.Rule, *model.Diagnostic) {
	var written []*model.Rule
	for _, rule := range rules {
		cases, problem := w.cases(rule.Left)
		if problem != nil {
			return nil, problem
		}
		for i, c := range cases {
			w.label(c.rule, &rule)
			if i > 0 {
				c.rule.Name += " " + strconv.Itoa(i+1)
			}
			w.setRates(c, rule)
			written = append(written, c.rule)
		}
	}
	return written, nil
}

// cases returns those of an extension that BNGL must write apart, without names or rates.
func (w *bnglWriter) cases(extension *sitegraph.Graph) ([]locatedCase, *model.Diagnostic) {
	var cases []locatedCase
	for left := range w.renumberer.Embody(extension) {
		if w.ctx.Err() != nil {
			return nil, stopped(w.ctx, w.Rule)
		}
		before, after := w.Sides(left)
		plain := extendRule(w.Rule, before, after)
		if plain == nil {
			continue
		}
		if problem := w.checkExpressible(left); problem != nil {
			return nil, problem
		}
		if !w.changesLocated() && w.exclusions == [2]*exclusion{} {
			cases = append(cases, locatedCase{rule: plain, forward: true, reverse: true})
			continue
		}
		var split [2][]locatedCase
		for side, direction := range directions(plain) {
			var problem *model.Diagnostic
			if split[side], problem = w.splitDirection(side, direction); problem != nil {
				return nil, problem
			}
		}
		cases = append(cases, joinDirections(split[leftSide], split[rightSide], plain.Left.Len())...)
	}
	return cases, nil
}

// splitDirection splits one direction of a plain rule: against the rules before it, and then by compartment.
func (w *bnglWriter) splitDirection(side int, direction *model.Rule) ([]locatedCase, *model.Diagnostic) {
	exclusive, problem := w.exclusions[side].remainder(w.ctx, direction)
	var cases []locatedCase
	for _, rule := range exclusive {
		located := []locatedCase{{rule: rule}}
		if w.changesLocated() {
			if located, problem = w.law.plan.locatedCases(w.ctx, w.Use, side, rule); problem != nil {
				break
			}
		}
		cases = append(cases, located...)
	}
	return cases, problem
}

// locatedCase is a rule without rates, and what it adds to the counts of located patterns.
type locatedCase struct {
	rule *model.Rule
	// balance is that of the generator's forward direction, even if rule is its reverse.
	balance          Balance
	forward, reverse bool // the directions of the generator that it stands for
}

// directions returns a rule and its reverse.
func directions(rule *model.Rule) [2]*model.Rule {
	reversed := rule.Reversed()
	reversed.Modifiers = model.ReversedModifiers(rule.Modifiers)
	return [2]*model.Rule{rule, reversed}
}

// joinDirections makes one case of each forward and reverse case that mirror each other.
// All of them begin with the agents of the rule that was split.
func joinDirections(forward, reverse []locatedCase, ruleAgents int) []locatedCase {
	key := func(rule *model.Rule, balance Balance) string {
		order := rule.Left.Walk(identity(ruleAgents)...)
		text := fmt.Sprint(balance)
		for _, side := range []model.Pattern{rule.Left, rule.Right} {
			text += locatedText(side.Graph, order, rules.Compartments(side))
			for _, c := range side.Complexes {
				text += ":" + c.Compartment
			}
		}
		return text
	}
	cases := forward
	index := map[string]int{}
	for i, c := range forward {
		cases[i].forward = true
		index[key(c.rule, c.balance)] = i
	}
	for _, c := range reverse {
		c.reverse = true
		if i, found := index[key(c.rule.Reversed(), c.balance)]; found {
			cases[i].reverse = true
		} else {
			cases = append(cases, c)
		}
	}
	return cases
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

// checkExpressible says why no plain rule does just what the generator does at an
// extension. It returns nil if one does.
func (w *bnglWriter) checkExpressible(extension *sitegraph.Graph) *model.Diagnostic {
	changed, spectators := w.renumberer.changed, w.renumberer.spectators
	isSpectator := func(a int) bool { return slices.Contains(spectators, a) }
	switch {
	case len(spectators) > 0 && slices.ContainsFunc(extension.Walk(changed...), isSpectator):
		return generatorDiagnostic(w.Rule,
			"asks for a molecule anywhere in the complex, and an energy pattern can reach that same molecule: "+
				"plain rules would overlap",
			"Write the bonds that join the molecule to the rest of the rule.")
	case extension.Len() > w.Rule.Left.Len() && movesConnected(w.Rule):
		return generatorDiagnostic(w.Rule,
			"has MoveConnected, which leaves behind each molecule that a plain rule must name for its rate",
			"Move the whole complex with a prefix, as in @Out:A() <-> @In:A(), or move it in a rule of its own.")
	case w.locatesRenumberedAgent():
		return generatorDiagnostic(w.Rule,
			"gives a compartment to a molecule that it reaches through a repeated site: plain rules would overlap",
			"Leave that compartment out, or give the sites different names.")
	}
	return nil
}

// locatesRenumberedAgent reports whether the generator gives a compartment to an agent
// that folding could exchange for one on a sibling site. Folding cannot take that into
// account, because extensions have no compartments.
func (w *bnglWriter) locatesRenumberedAgent() bool {
	for written, compartment := range w.Rule.Left.Compartments {
		if compartment != "" && !slices.Contains(w.renumberer.Roots, w.place[written]) {
			return len(w.Refinement.Mature) != 1 && w.renumberer.renumbers(w.Refinement.Generator.Left)
		}
	}
	return false
}
