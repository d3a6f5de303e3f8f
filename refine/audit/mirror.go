package audit

// A proof takes rules one at a time, so it needs each with its own reverse. This file joins a
// one-way rule to its mirror image, and checks that whatever is left over has no reverse at all.

import (
	"slices"

	"github.com/catalog/catalog/refine/internal/thermo"
	"github.com/catalog/catalog/schema/model"
)

// ruleDirection is one direction of a passive rule, with a rate that is not zero.
type ruleDirection struct {
	rule             *model.Rule // from reactants to products
	change, opposite string      // the key of its net change, and of the negative of that
	mirrored         bool
}

// reversibleRules returns the passive rules, each with both its rates, or says why it cannot.
func (x *analysis) reversibleRules() ([]*model.Rule, *model.Diagnostic) {
	var rules []*model.Rule
	var directions []*ruleDirection
	for _, rule := range x.passive {
		own, problem := x.directionsOf(rule)
		if problem != nil {
			return nil, problem
		}
		directions = append(directions, own...)
		if len(own) == 2 {
			own[0].mirrored, own[1].mirrored = true, true
			rules = append(rules, rule)
		}
	}
	rules = append(rules, joinMirrors(directions)...)
	for _, d := range directions {
		for _, other := range directions {
			if d.opposite != other.change {
				continue
			}
			if !d.mirrored {
				return nil, unproved(d.rule.Pos, "no one rule undoes this one in just the same context")
			}
			// A ring that opens by one rule and cannot close by it must not close by another.
			if x.isZero(d.rule.ReverseUnary) && !x.isZero(other.rule.Unary) {
				return nil, unproved(d.rule.Pos, "this rule cannot close the rings that it opens, and another may")
			}
		}
	}
	return rules, nil
}

func (x *analysis) isZero(rate *model.Expr) bool { return rate != nil && x.symbols.Rate(rate).Zero }

func (x *analysis) directionsOf(rule *model.Rule) ([]*ruleDirection, *model.Diagnostic) {
	var directions []*ruleDirection
	for _, oriented := range []*model.Rule{rule, rule.Reversed()} {
		switch {
		case oriented.Arrhenius == nil && oriented.Rate == nil:
			continue
		case x.isZero(oriented.Rate) && (oriented.Unary == nil || x.isZero(oriented.Unary)):
			continue
		case x.isZero(oriented.Rate):
			return nil, unproved(rule.Pos, "the rule acts within one complex only")
		}
		change, isExact := x.netChange(oriented)
		if !isExact {
			return nil, unproved(rule.Pos, "the rule transports agents, makes or deletes complexes, or has side effects")
		}
		matchesOnce := slices.ContainsFunc(oriented.Left.Complexes, func(c model.Complex) bool { return c.MatchOnce })
		if matchesOnce || slices.Contains(rule.Modifiers, model.TotalRate) {
			return nil, unproved(rule.Pos, "the rule does not fire once for each match")
		}
		directions = append(directions, &ruleDirection{rule: oriented, change: change.Key(), opposite: change.Neg().Key()})
	}
	return directions, nil
}

// joinMirrors returns a reversible rule for each two one-way rules that are each other's reverse.
func joinMirrors(directions []*ruleDirection) []*model.Rule {
	directions = slices.DeleteFunc(slices.Clone(directions), func(d *ruleDirection) bool { return d.mirrored })
	var oneWay, reversible []*model.Rule
	for _, d := range directions {
		oneWay = append(oneWay, d.rule)
	}
	for _, mirror := range thermo.Mirrors(oneWay) {
		forward, reverse := directions[mirror[0]], directions[mirror[1]]
		joined := *forward.rule
		joined.Reverse, joined.ReverseUnary = reverse.rule.Rate, reverse.rule.Unary
		forward.rule, reverse.rule = &joined, joined.Reversed()
		forward.mirrored, reverse.mirrored = true, true
		reversible = append(reversible, &joined)
	}
	return reversible
}

func unproved(pos model.Pos, cause string) *model.Diagnostic {
	return &model.Diagnostic{
		Pos:    pos,
		Cause:  "balance is not proved beyond the bound: " + cause,
		Remedy: "A larger part of the network may show a bad cycle, or be the whole.",
	}
}
