package model

import (
	"slices"
	"strconv"
	"strings"
)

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

// HasUnaryRate reports whether either direction has a rate of its own within one complex.
func (r *Rule) HasUnaryRate() bool { return r.Unary != nil || r.ReverseUnary != nil }

// Unheld names a construct by which the rule changes a mixture otherwise than its graphs say, or is "".
func (r *Rule) Unheld() string {
	for _, construct := range r.TextOnly {
		if construct == MultipleBonds || construct == CopiedState || construct == FixedSpecies {
			return construct
		}
	}
	return ""
}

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

// Generators returns the rules that have an Arrhenius rate.
func (m *Model) Generators() []*Rule {
	var generators []*Rule
	for _, rule := range m.Rules {
		if rule.Arrhenius != nil {
			generators = append(generators, rule)
		}
	}
	return generators
}

// Directions returns each way in which the model can change a mixture, from Left to Right: its
// rules, the reverse of each that is reversible, and the changes of its interventions and actions.
func (m *Model) Directions() []*Rule {
	var directions []*Rule
	for _, rule := range m.Rules {
		directions = append(directions, rule)
		if rule.IsReversible() {
			directions = append(directions, rule.Reversed())
		}
	}
	for _, directive := range m.Directives {
		directions = append(directions, directive.Rules...)
	}
	return directions
}

// The keywords that may follow the rate of a BNGL rule, which keeps them as they are written,
// with their arguments. These take none.
const (
	// DeleteMolecules deletes only the molecules that are written, and not their whole complex.
	DeleteMolecules = "DeleteMolecules"
	// MoveConnected makes a molecule that moves take along those joined to it in its compartment.
	MoveConnected = "MoveConnected"
	// TotalRate makes the rate that of the whole rule, and not of each match.
	TotalRate = "TotalRate"
)

// FunctionProduct is BNGL's rate law for the product of two local functions, which are the
// arguments of its [OpaqueCall].
const FunctionProduct = "FunctionProduct"

// Priority is followed by a number, as in priority=1.
const Priority = "priority"

// Priority returns the number of the rule's priority, or 0. Of the reactions that have the same
// reactants and products, a network keeps only those of the highest.
func (r *Rule) Priority() float64 {
	for _, text := range r.Modifiers {
		if number, found := strings.CutPrefix(text, Priority); found {
			priority, _ := strconv.ParseFloat(strings.TrimLeft(number, " ="), 64) // the reader has checked it
			return priority
		}
	}
	return 0
}

// The filters. Each takes the number of a reactant or product and some patterns, as in
// include_reactants(1,A).
const (
	IncludeReactants = "include_reactants"
	ExcludeReactants = "exclude_reactants"
	IncludeProducts  = "include_products"
	ExcludeProducts  = "exclude_products"
)

// Modifiers lists every modifier.
var Modifiers = []string{
	DeleteMolecules, MoveConnected, TotalRate, Priority,
	IncludeReactants, ExcludeReactants, IncludeProducts, ExcludeProducts,
}

// HasFilter reports whether one of a rule's modifiers is a filter, and so singles out a
// reactant or a product.
func HasFilter(modifiers []string) bool {
	return slices.ContainsFunc(modifiers, func(text string) bool { return strings.Contains(text, "(") })
}

var exchangeSides = strings.NewReplacer(
	IncludeReactants+"(", IncludeProducts+"(", IncludeProducts+"(", IncludeReactants+"(",
	ExcludeReactants+"(", ExcludeProducts+"(", ExcludeProducts+"(", ExcludeReactants+"(",
)

// ReversedModifiers returns the modifiers of the reverse of a rule, in which each filter names the other side.
func ReversedModifiers(modifiers []string) []string {
	var reversed []string
	for _, text := range modifiers {
		reversed = append(reversed, exchangeSides.Replace(text))
	}
	return reversed
}
