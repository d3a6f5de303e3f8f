// The keywords that may follow the rate of a BNGL rule. A rule keeps them as they are
// written, with their arguments.

package model

import (
	"slices"
	"strings"
)

// The modifiers that take no argument.
const (
	// DeleteMolecules deletes only the molecules that are written, and not their whole complex.
	DeleteMolecules = "DeleteMolecules"
	// MoveConnected makes a molecule that moves take along those joined to it in its compartment.
	MoveConnected = "MoveConnected"
	// TotalRate makes the rate that of the whole rule, and not of each match.
	TotalRate = "TotalRate"
)

// Priority is followed by a number, as in priority=1.
const Priority = "priority"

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
