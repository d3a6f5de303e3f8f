package refine

// This file says what one direction of a plain BNGL rule does to compartments, and writes its
// extensions so that BioNetGen reads them to do the same.

import (
	"cmp"
	"errors"
	"slices"

	"github.com/catalog/catalog/internal/graphs"
	"github.com/catalog/catalog/schema/model"
)

var errOnSurface = errors.New("it moves a complex between surfaces, " +
	"with a molecule that can lie either on the surface or beside it")

// locatedRule is one direction of a rule, in a model with compartments. Its methods also take
// the further agents of an extension.
type locatedRule struct {
	*localisation
	rule   *model.Rule
	action graphs.Action
	// transports has the result of [model.Geometry.Transport] for each reactant.
	transports []map[string]string
}

func newLocatedRule(l *localisation, rule *model.Rule) (*locatedRule, *model.Diagnostic) {
	r := &locatedRule{localisation: l, rule: rule, action: actionOf(rule)}
	for _, reactant := range rule.Left.Complexes {
		destinations, problem := l.Transport(rule, reactant)
		if problem != nil {
			return nil, problem
		}
		r.transports = append(r.transports, destinations)
	}
	return r, nil
}

// moves reports whether a rule names another compartment for agent a, as in A()@In -> A()@Out.
func moves(rule *model.Rule, a int) bool {
	if a >= rule.Left.Len() || actionOf(rule).CreatesOrDeletes(a) {
		return false
	}
	return rule.Left.CompartmentOf(a) != rule.Right.CompartmentOf(a)
}

func (r *locatedRule) moves(a int) bool { return moves(r.rule, a) }

func (r *locatedRule) movesAny(agents []int) bool { return slices.ContainsFunc(agents, r.moves) }

// productOf returns the product that has just the agents of a reactant, or -1.
func (r *locatedRule) productOf(reactant int) int {
	agents := slices.Sorted(slices.Values(r.rule.Left.Complexes[reactant].Agents))
	return slices.IndexFunc(r.rule.Right.Complexes, func(product model.Complex) bool {
		return slices.Equal(agents, slices.Sorted(slices.Values(product.Agents)))
	})
}

// extend returns the rule with a left side that says more. It returns nil if that joins two
// reactants or two products.
func (r *locatedRule) extend(left model.Pattern) *model.Rule {
	rule := extendRule(r.rule, left.Graph, left.Clone().Apply(r.rule.Left.Graph, r.rule.Right.Graph))
	if rule == nil {
		return nil
	}
	rule.Left.Compartments = compartmentsOf(left)
	rule.Right.Compartments = compartmentsOf(rule.Right)
	for i := range rule.Left.Complexes {
		reactant := &rule.Left.Complexes[i]
		for _, a := range reactant.Agents {
			here := rule.Left.Compartments[a]
			if here != "" && !rule.Right.Absent(a) {
				rule.Right.Compartments[a] = cmp.Or(rule.Right.Compartments[a], r.transports[i][here], here)
			}
		}
		if reactant.Compartment == left.Complexes[i].Compartment {
			continue
		}
		reactant.Compartment = left.Complexes[i].Compartment
		// Two different prefixes on the same agents would make the rule a transport.
		if product := r.productOf(i); product >= 0 {
			rule.Right.Complexes[product].Compartment = ""
			if !r.movesAny(reactant.Agents) {
				rule.Right.Complexes[product].Compartment = reactant.Compartment
			}
		}
	}
	return rule
}

// compartmentsOf returns a new list of the compartment of each agent, or "".
func compartmentsOf(side model.Pattern) []string {
	compartments := make([]string, side.Len())
	copy(compartments, side.Compartments)
	return compartments
}

// dropImplied leaves out of an extension a prefix or a molecule's compartment wherever the two
// are the same, which BioNetGen refuses. A volume's prefix implies the molecule's compartment,
// and a molecule on a surface implies the prefix.
func (r *locatedRule) dropImplied(extension *model.Rule) error {
	left, right := extension.Left, extension.Right
	for i, reactant := range left.Complexes {
		for _, a := range repeatingPrefix(left, reactant) {
			switch {
			case r.moves(a): // the generator itself is written so
			case r.IsVolume(reactant.Compartment):
				left.Compartments[a] = ""
				right.Compartments[a] = ""
			case r.transports[i] != nil:
				return errOnSurface
			default:
				left.Complexes[i].Compartment = ""
			}
		}
	}
	for i, product := range right.Complexes {
		if agents := repeatingPrefix(right, product); len(agents) > 0 && !r.movesAny(agents) {
			right.Complexes[i].Compartment = ""
		}
	}
	return nil
}

// repeatingPrefix lists the agents of a complex that name the compartment of its prefix.
func repeatingPrefix(side model.Pattern, c model.Complex) []int {
	return filter(c.Agents, func(a int) bool { return c.Compartment != "" && side.Compartments[a] == c.Compartment })
}
