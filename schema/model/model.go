package model

import "github.com/catalog/catalog/schema/sitegraph"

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

// Model is a set of rules with all that a simulator needs to run them.
type Model struct {
	Notation Notation
	// Contact has the declared bond types and each that the model can make.
	Contact   *sitegraph.ContactGraph
	Agents    []*Agent
	Variables []*Variable
	Energies  []*Energy
	Kinetics  []*Kinetics
	Rules     []*Rule // generators and kinetic rules, as written
	Inits     []*Init
	Others    []*Other
	// Comment is written at the top of the file.
	Comment  string
	Warnings []*Diagnostic
	// NativeCalls says what the calls among the model's [Native] expressions are made of,
	// by their text.
	NativeCalls map[string]*NativeCall
}

// Statement is what each declaration keeps of its source.
type Statement struct {
	Pos Pos
	// Text is the statement as the model's notation writes it. A writer prefers it
	// to the other fields, so clear it when changing them.
	Text string
	// Only names the constructs in Text that the other fields leave out, such as
	// "counter". Those fields then allow at least all that the statement does.
	Only []string
}

// Agent declares an agent type, with sites and states in their written order.
// In Kappa the first state is the default.
type Agent struct {
	Statement
	sitegraph.Signature
}

// Variable is a Kappa variable, observable or plot, or a BNGL parameter,
// observable or function.
type Variable struct {
	Statement
	Name  string // empty for a Kappa %plot
	Value *Expr
	// Observed is true if a simulator reports the value.
	Observed bool
	// Observable is set for a BNGL observable, even where Value is [Native].
	Observable *Observable
	// Locals names the arguments of a BNGL local function, and Body is its definition.
	// Its Value is [Native].
	Locals []string
	Body   *Expr
}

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

// Located returns the pattern with its compartments. It has a complex only if that has one.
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

// Init adds copies of a mixture to the initial state. The mixture gives every
// link, and the state of every site that has states.
type Init struct {
	Statement
	Mixture Pattern
	Amount  *Expr
	// Fixed is true if the amount is held constant, as BNGL's $ says.
	Fixed bool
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
