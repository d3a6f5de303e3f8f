// This file turns a BNGL rule into Kappa rules that together have, at each place of
// its reaction centre, its rate over its symmetry. It takes four steps:
//
//  1. placement finds how Kappa can ask for the rule's complexes.
//  2. oncePerComplex rewrites the reactants that count once for each complex (complexes.go).
//  3. numberSiblings gives each repeated site a number (split.go).
//  4. holdFixed keeps the amounts of fixed species constant (fixed.go).

package translate

import (
	"math/big"
	"reflect"
	"slices"

	"github.com/catalog/catalog/internal/rules"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// weightedRule is a rule's two graphs, with the share of the rate that each embedding gets.
type weightedRule struct {
	*model.Rule
	weight *big.Rat
	// anchors are agents whose images tell one firing from another, besides the centre's.
	anchors []int
	// numbered agents have their repeated sites numbered already.
	numbered []int
}

// scale returns e times the weight.
func (r weightedRule) scale(e *model.Expr) *model.Expr {
	numerator, _ := r.weight.Num().Float64()
	denominator, _ := r.weight.Denom().Float64()
	return rules.Scale(e, numerator, denominator)
}

// kappaRules returns the Kappa rules for a one-way BNGL rule.
func (t *translator) kappaRules(rule *model.Rule) ([]*model.Rule, error) {
	if err := checkBNGLOnly(rule); err != nil {
		return nil, err
	}
	where, err := t.placement(rule)
	if err != nil || where == nowhere {
		return nil, err
	}
	unnumbered, err := t.oncePerComplex(rule)
	if err != nil {
		return nil, err
	}
	cases, err := expandAll(unnumbered, numberSiblings)
	if err != nil {
		return nil, err
	}
	var translated []*model.Rule
	for _, c := range mergeIsomorphic(cases) {
		c.Rate = c.scale(rule.Rate)
		if t.confine(c.Rule, where) {
			translated = append(translated, c.Rule)
		}
	}
	return expandAll(translated, t.holdFixed)
}

// checkBNGLOnly returns an error if a rule has a compartment or a modifier that Kappa lacks.
func checkBNGLOnly(rule *model.Rule) error {
	if hasCompartment(rule.Left) || hasCompartment(rule.Right) {
		return sourceOnly("compartment")
	}
	for _, text := range rule.Modifiers {
		if text != model.DeleteMolecules && text != model.MoveConnected {
			return unsupported("the modifier "+text, removeIt)
		}
	}
	return nil
}

func hasCompartment(side model.Pattern) bool {
	return slices.ContainsFunc(side.Compartments, func(name string) bool { return name != "" }) ||
		slices.ContainsFunc(side.Complexes, func(c model.Complex) bool { return c.Compartment != "" })
}

// placement says where the two components of a Kappa rule must lie.
type placement uint8

const (
	nowhere placement = iota // the rule never fires, or another stands for it
	anywhere
	apart    // in two complexes
	together // in one complex
)

// placement says how Kappa can ask for the complexes that a rule asks for.
//
// Kappa can ask whether two reactants share a complex, and nothing of the products. So
// if the products can lie in complexes other than the written ones, the model must have
// the same rule for those too. One Kappa rule then stands for all of these counterparts:
// the one whose products come last in a canonical order.
func (t *translator) placement(rule *model.Rule) (placement, error) {
	all, err := t.molecularities(rule)
	own := rules.WrittenMolecularity(rule)
	if err != nil || !slices.ContainsFunc(all, own.Equal) || !possible(rule.Left.Graph) {
		return nowhere, err
	}
	where, isLast := anywhere, true
	for _, m := range slices.DeleteFunc(all, own.Equal) {
		switch {
		case slices.Equal(m.Left, own.Left):
			if t.countCopies(rule, m) != t.countCopies(rule, own) {
				return nowhere, errBondOnRing
			}
			isLast = isLast && slices.Compare(canonical(m, rule).Right, canonical(own, rule).Right) <= 0
		case len(rule.Left.Components()) != 2:
			return nowhere, errThreeReactants
		case len(rule.Left.Complexes) == 2:
			where = apart
		default:
			where = together
		}
	}
	if !isLast {
		return nowhere, nil
	}
	return where, nil
}

var (
	errBondOnRing = unsupported(
		"that the products of this rule lie in as many complexes as it writes: "+
			"a bond that it breaks can be part of a ring",
		"Add the same rule with . and with + between its products, at one rate, "+
			"or test the sites that could close the ring.")
	errThreeReactants = unsupported(
		"which of three or more reactants share a complex",
		"Split the rule into steps with two reactants.")
)

// canonical returns m, a molecularity of rule, in an order of agents that isomorphic rules share.
func canonical(m rules.Molecularity, rule *model.Rule) rules.Molecularity {
	order := sitegraph.CanonicalOrder(rule.Left.Graph, rule.Right.Graph)
	return rules.Molecularity{Left: m.Left.Reordered(order), Right: m.Right.Reordered(order)}
}

// countCopies returns how often the source has a one-way rule, but with molecularity m.
func (t *translator) countCopies(rule *model.Rule, m rules.Molecularity) int {
	if t.rulesByForm == nil {
		t.rulesByForm = map[string][]*model.Rule{}
		for _, source := range t.source.Rules {
			for _, r := range directions(source) {
				t.rulesByForm[ruleForm(r)] = append(t.rulesByForm[ruleForm(r)], r)
			}
		}
	}
	copies := 0
	for _, r := range t.rulesByForm[ruleForm(rule)] {
		isAlike := reflect.DeepEqual(r.Rate, rule.Rate) && slices.Equal(r.Modifiers, rule.Modifiers)
		if isAlike && r.Symmetry() == rule.Symmetry() &&
			canonical(rules.WrittenMolecularity(r), r).Equal(canonical(m, rule)) {
			copies++
		}
	}
	return copies
}

// ruleForm returns a text that rules share if their graphs are isomorphic.
func ruleForm(rule *model.Rule) string {
	return sitegraph.CanonicalForm(rule.Left.Graph, rule.Right.Graph)
}

// confine gives a rule the unary rate that makes it fire only in a placement, and
// reports whether it can fire there.
func (t *translator) confine(rule *model.Rule, where placement) bool {
	if where == anywhere {
		return true
	}
	components := rule.Left.Components()
	if len(components) == 1 {
		return where == together
	}
	if !t.connectivity.CanShareComplex(rule.Left.Graph, components[0], components[1]) {
		return where == apart
	}
	if where == apart {
		rule.Unary = model.Num(0)
	} else {
		rule.Unary = rule.Rate
		rule.Rate = model.Num(0)
	}
	return true
}

// mergeIsomorphic joins the cases that are one rule, and adds their weights.
func mergeIsomorphic(cases []weightedRule) []weightedRule {
	if len(cases) < 2 {
		return cases
	}
	var merged []weightedRule
	index := map[string]int{} // in merged, by form
	for _, c := range cases {
		form := ruleForm(c.Rule)
		if i, seen := index[form]; seen {
			merged[i].weight = new(big.Rat).Add(merged[i].weight, c.weight)
			continue
		}
		index[form] = len(merged)
		merged = append(merged, c)
	}
	return merged
}
