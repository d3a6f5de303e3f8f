package model

import (
	"slices"

	"github.com/catalog/catalog/schema/sitegraph"
)

// Pattern is a site graph with what BNGL adds to one. In Kappa only Graph is set.
type Pattern struct {
	*sitegraph.Graph
	// Complexes lists the agents of each part between plus signs. Those of one part
	// lie in one complex, bonded or not, and two parts lie in two complexes.
	Complexes []Complex
	// Compartments gives the compartment of each agent, or "". It may be nil.
	Compartments []string
	// Tags gives the tag of each agent, or "". It may be nil.
	Tags []string
}

// Complex is one reactant or product of a BNGL rule.
type Complex struct {
	Agents      []int
	Compartment string
	Tag         string
	// MatchOnce makes all the matches in one complex count as one.
	MatchOnce bool
	// Quantifier, if it is not nil, asks for a number of matches, as in A()>=2.
	Quantifier *Quantifier
	// The whole complex must match one of Include, if there are any, and none of Exclude.
	// They come from a rule's Modifiers.
	Include, Exclude []Pattern
}

// Rule rewrites Left to Right. The two have the same agents in the same order.
// An agent that the rule makes gives every link and state, defaults included.
type Rule struct {
	Statement
	// Name is empty only for an unlabelled kinetic rule: a reader gives each
	// generator a name of its own.
	Name        string
	Left, Right Pattern
	// Arrhenius is set for a generator, which has no other rate.
	Arrhenius *Arrhenius
	Rate      *Expr
	Reverse   *Expr // nil unless the rule is reversible
	// Unary and ReverseUnary replace Rate and Reverse in Kappa where the two
	// components of the reactants lie in one complex. They may be nil. In a generator
	// they are 0 on every side that has two components, or else both nil.
	Unary, ReverseUnary *Expr
	// Modifiers are BNGL's keywords after the rate, as written.
	Modifiers []string
	// Comment is written above the rule.
	Comment string
}

// Arrhenius is the rate law of a generator. With ΔE the forward change of energy,
// the rates are exp(−Ea − Phi·ΔE) forward and exp(−Ea + (1 − Phi)·ΔE) in reverse.
type Arrhenius struct {
	Phi, Ea *Expr
}

// IsReversible reports whether r is a generator, or has a reverse rate.
func (r *Rule) IsReversible() bool { return r.Arrhenius != nil || r.Reverse != nil }

// Reversed returns the rule from Right to Left.
func (r *Rule) Reversed() *Rule {
	reversed := *r
	reversed.Text = ""
	reversed.Left, reversed.Right = r.Right, r.Left
	reversed.Rate, reversed.Reverse = r.Reverse, r.Rate
	reversed.Unary, reversed.ReverseUnary = r.ReverseUnary, r.Unary
	return &reversed
}

// DeletesWhole reports whether r deletes the whole complex that one of its reactants matches.
// It does if it keeps no agent of that reactant, unless it has DeleteMolecules.
func (r *Rule) DeletesWhole(reactant Complex) bool {
	for _, a := range reactant.Agents {
		if !r.Right.Absent(a) {
			return false
		}
	}
	return !slices.Contains(r.Modifiers, DeleteMolecules)
}

// Destination returns the compartment to which r transports the whole complex that one of its
// reactants matches, as in @In:A() -> @Out:A(). It returns "" if r does not transport it.
func (r *Rule) Destination(reactant Complex) string {
	if reactant.Compartment == "" {
		return ""
	}
	agents := slices.Sorted(slices.Values(reactant.Agents))
	for _, product := range r.Right.Complexes {
		elsewhere := product.Compartment != "" && product.Compartment != reactant.Compartment
		if elsewhere && slices.Equal(agents, slices.Sorted(slices.Values(product.Agents))) {
			return product.Compartment
		}
	}
	return ""
}
