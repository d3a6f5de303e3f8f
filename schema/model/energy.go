package model

import (
	"slices"
	"strings"

	"github.com/catalog/catalog/schema/sitegraph"
)

// Energy is one term of the energy of a mixture.
type Energy struct {
	Statement
	Name string // never empty: a reader names an unlabelled pattern by its text
	// Pattern is nil for a non-linear term, whose Cost is then the whole term, a
	// function of counts.
	Pattern *sitegraph.Graph
	Cost    *Expr
	// Compartment is where the whole complex must lie, as in BNGL's @In:A(), or "".
	Compartment string
	// Compartments gives where each agent must lie, as in A()@In, or "". It may be nil.
	Compartments []string
}

// HasCompartments reports whether the pattern counts only in some compartments.
func (e *Energy) HasCompartments() bool { return e.Compartment != "" || e.Compartments != nil }

// Located returns the pattern with its compartments. It lists a complex only if Compartment is set.
func (e *Energy) Located() Pattern {
	located := Pattern{Graph: e.Pattern, Compartments: e.Compartments}
	if e.Compartment != "" {
		whole := Complex{Compartment: e.Compartment}
		for a := range e.Pattern.Len() {
			whole.Agents = append(whole.Agents, a)
		}
		located.Complexes = []Complex{whole}
	}
	return located
}

// Kinetics sets one entry of the matrix A_g of a generator: the weight of the
// cost of pattern Column in the activation energy for each instance of pattern
// Row that the rule produces (the paper's section 3.7, "A linear kinetic model").
type Kinetics struct {
	Statement
	Rule, Row, Column string
	Value             *Expr
}

// form returns a text that two energies share only if they count the same.
func (e *Energy) form() string {
	if e.Compartments == nil {
		return e.Compartment + ":" + sitegraph.CanonicalForm(e.Pattern)
	}
	// Each agent is given with its view of the pattern, so the order of writing does not matter.
	var views []string
	for a := range e.Compartments {
		views = append(views, e.Pattern.Select(e.Pattern.Walk(a)).String())
		for _, b := range e.Pattern.Walk(a) {
			views[a] += " " + e.Compartments[b]
		}
	}
	slices.Sort(views)
	return e.Compartment + ":" + strings.Join(views, ";")
}
