package thermo

// This file reads rules apart from any network: which are passive, which undo each other, and
// what a generator can do to the counts of patterns in a mixture of any size.

import (
	"iter"
	"slices"

	"github.com/catalog/catalog/internal/graphs"
	"github.com/catalog/catalog/internal/rules"
	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/refine/reach"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// Passive returns the set of the rules of m that burn no fuel: those that are reversible or change
// bonds alone, and each two one-way rules that mirror each other. The given rules are not among them,
// nor are their mirror images.
func Passive(m *model.Model, driven []*model.Rule) map[*model.Rule]bool {
	passive := map[*model.Rule]bool{}
	for _, rule := range m.Rules {
		passive[rule] = IsPassiveAlone(rule)
	}
	// The mirror image of a rule that is passive alone is so too, and matters only if one is driven.
	images := mirrorImages(m, func(rule *model.Rule) bool { return !passive[rule] || len(driven) > 0 })
	for rule := range images {
		passive[rule] = true
	}
	for _, rule := range driven {
		passive[rule] = false
		for _, image := range images[rule] {
			passive[image] = false
		}
	}
	return passive
}

// IsPassiveAlone reports whether a rule is passive whatever the others are.
func IsPassiveAlone(rule *model.Rule) bool { return rule.IsReversible() || changesBondsAlone(rule) }

// mirrorImages returns, for each one-way rule that keep accepts, any others that are it from right to left.
func mirrorImages(m *model.Model, keep func(*model.Rule) bool) map[*model.Rule][]*model.Rule {
	var oneWay []*model.Rule
	byKey := map[sitegraph.Key][]*model.Rule{}
	for _, rule := range m.Rules {
		// The graphs of a Kappa rule do not show its tokens and counters.
		if !keep(rule) || rule.IsReversible() || isStandIn(rule) || m.Notation == model.Kappa && len(rule.TextOnly) > 0 {
			continue
		}
		oneWay = append(oneWay, rule)
		key := rules.KineticKey(rule)
		byKey[key] = append(byKey[key], rule)
	}
	images := map[*model.Rule][]*model.Rule{}
	for _, rule := range oneWay {
		if found := byKey[rules.KineticKey(rule.Reversed())]; len(found) > 0 && !slices.Contains(found, rule) {
			images[rule] = found
		}
	}
	return images
}

func changesBondsAlone(rule *model.Rule) bool {
	x := graphs.ActionOf(rule.Left.Graph, rule.Right.Graph)
	for a := range rule.Left.Len() {
		if x.CreatesOrDeletes(a) {
			return false
		}
		for s := range rule.Left.Contact().Sites(rule.Left.Type(a)) {
			if _, state := x.Changes(a, s); state {
				return false
			}
		}
	}
	return !Transports(rule)
}

// Transports reports whether a rule moves an agent or a complex to another compartment.
func Transports(rule *model.Rule) bool {
	for a := range rule.Left.Len() {
		if !rule.Left.Absent(a) && !rule.Right.Absent(a) && rule.Left.CompartmentOf(a) != rule.Right.CompartmentOf(a) {
			return true
		}
	}
	return slices.ContainsFunc(rule.Left.Complexes, func(reactant model.Complex) bool {
		return rule.Destination(reactant) != ""
	})
}

// Mirrors returns the indices of each two one-way rules of which the second is the first from
// right to left. Those are one reversible rule, in any mixture.
func Mirrors(oneWay []*model.Rule) [][2]int {
	var mirrors [][2]int
	waiting := map[string]int{} // by the form of the reverse
	for i, rule := range oneWay {
		if !isSiteGraphRule(rule) {
			continue
		}
		form := sitegraph.CanonicalForm(rule.Left.Graph, rule.Right.Graph)
		if first, found := waiting[form]; found {
			delete(waiting, form)
			mirrors = append(mirrors, [2]int{first, i})
		} else {
			waiting[sitegraph.CanonicalForm(rule.Right.Graph, rule.Left.Graph)] = i
		}
	}
	return mirrors
}

// isSiteGraphRule reports whether the two graphs of a rule say all that it does.
func isSiteGraphRule(rule *model.Rule) bool {
	for _, side := range []model.Pattern{rule.Left, rule.Right} {
		located := slices.ContainsFunc(side.Compartments, func(name string) bool { return name != "" }) ||
			slices.ContainsFunc(side.Complexes, func(c model.Complex) bool { return c.Compartment != "" })
		if located || side.Complexes != nil && len(side.Complexes) != len(side.Components()) {
			return false
		}
	}
	return len(rule.Modifiers) == 0
}

// Balances yields the balance of each mature extension of a generator that may fire. An extension
// has one balance wherever it applies (the paper's section 3.3), so what holds of all these holds
// of the generator's reactions in mixtures of any size.
func Balances(use refine.Use, reachable *reach.Analysis) iter.Seq[refine.Balance] {
	return func(yield func(refine.Balance) bool) {
		for _, extension := range use.Refinement.Mature {
			left, right := use.Sides(extension.Left)
			_, keepsComplexesApart := rules.Extend(use.Rule, left, right)
			if keepsComplexesApart && reachable.MayFire(left, right) && !yield(extension.Balance) {
				return
			}
		}
	}
}
