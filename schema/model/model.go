package model

import (
	"slices"

	"github.com/catalog/catalog/schema/sitegraph"
)

// Notation is the language of a model. It fixes how the model counts.
type Notation string

const (
	// Kappa counts embeddings: of an energy pattern for its instances, and of a
	// rule's left side for its activity.
	Kappa Notation = "kappa"
	// BNGL counts an energy pattern's embeddings over its automorphisms. A rule
	// fires once for each place of its reaction centre, at its rate over its
	// [Rule.Symmetry], and only if complexes are as [Pattern.Complexes] says.
	BNGL Notation = "bngl"
)

// Model is a set of rules with all that a simulator needs to run them. Each list is in the
// order of the source.
type Model struct {
	Notation Notation
	// Contact has the declared bond types and each that the model can make.
	Contact    *sitegraph.ContactGraph
	Agents     []*Agent
	Variables  []*Variable
	Energies   []*Energy
	Kinetics   []*Kinetics
	Rules      []*Rule // generators and kinetic rules
	Inits      []*Init
	Directives []*Directive // interventions, tokens, compartments, actions and options
	// Comment is written at the top of the file.
	Comment  string
	Warnings []*Diagnostic
	// OpaqueCalls has the function and the arguments of each [Opaque] expression that is a
	// call, by its text.
	OpaqueCalls map[string]*OpaqueCall
}

// Statement is what each declaration keeps of its source.
type Statement struct {
	Pos Pos
	// Text is the statement as the model's notation writes it. A writer prefers it
	// to the other fields, so clear it when changing them.
	Text string
	// TextOnly names the constructs that Text holds and the other fields do not, such as "counter".
	// Those fields then over-approximate the statement: they allow at least all that it does.
	// What needs the exact meaning must refuse a statement that has any.
	TextOnly []string
}

// Agent declares an agent type, with sites and states in their written order.
// In Kappa the first state is the default.
type Agent struct {
	Statement
	sitegraph.Signature
}

// Init adds copies of a mixture to the initial state. The mixture gives every
// link, and the state of every site that has states.
type Init struct {
	Statement
	Mixture Pattern
	Amount  *Expr
	// Fixed is true if the amount is held constant, as BNGL's $ says.
	Fixed bool
}

// MultipleBonds is the entry of [Statement.TextOnly] for a BNGL site with several bonds, as in
// A(s!1!2). The statement's graphs hold only the first bond, so no analysis may rest on them.
const MultipleBonds = "site with two bonds"

// HasMultipleBonds reports whether the statement has [MultipleBonds].
func (s Statement) HasMultipleBonds() bool { return slices.Contains(s.TextOnly, MultipleBonds) }

// MultipleBondsAt returns the place of the first seed species or rule that has
// [MultipleBonds], and reports whether there is one.
func (m *Model) MultipleBondsAt() (Pos, bool) {
	for _, init := range m.Inits {
		if init.HasMultipleBonds() {
			return init.Pos, true
		}
	}
	for _, rule := range m.Rules {
		if rule.HasMultipleBonds() {
			return rule.Pos, true
		}
	}
	return Pos{}, false
}
