package audit

import (
	"math"

	"github.com/catalog/catalog/refine/internal/thermo"
	"github.com/catalog/catalog/refine/network"
	"github.com/catalog/catalog/schema/model"
)

// Verdict is the answer of an audit.
type Verdict string

// The verdicts.
const (
	Holds    Verdict = "holds"
	Violated Verdict = "violated"
	Unknown  Verdict = "unknown"
)

// Basis is what a verdict rests on.
type Basis string

// The bases. A part of a network never gives [Holds].
const (
	// WholeNetwork is every cycle that the initial state can reach.
	WholeNetwork Basis = "network"
	// PartOfNetwork is the cycles within [Report.Bounds].
	PartOfNetwork Basis = "part"
	// Refinement is a proof for mixtures of any size.
	Refinement Basis = "refinement"
	// Construction means that each passive rule, if there is any, is a generator.
	Construction Basis = "construction"
)

// Report is the result of an audit.
type Report struct {
	// Model has the values that the report is of.
	Model   *model.Model
	Verdict Verdict
	Basis   Basis
	// ValueSets counts the sets of values that the verdict is of, the declared one among them.
	// The rest of the report is of one set that has that verdict.
	ValueSets int
	// Settings lists how that set differs from the declared one, and Action is the statement most
	// to blame. Both are nil for the declared values.
	Settings []Setting
	Action   *model.Directive
	// Network is the one that was looked at, or nil.
	Network *network.Network
	// Species, Pairs and Cycles count its species, its passive reactions that have a reverse, and
	// the independent cycles of those, with the one-way cycles that are listed.
	Species, Pairs, Cycles int
	// Bounds lists what cut that network short.
	Bounds []Bound
	// Constraints are independent, and imply the balance of each of those cycles. Those that
	// fail come first.
	Constraints []Constraint
	// Suspects begins with the constants that would mend the most constraints.
	Suspects []Suspect
	// Drives has, for [Options.All], independent cycles that use a driven rule or a fixed
	// species. They have no bearing on the verdict.
	Drives []Constraint
	// LeftOut is in the order of the rules.
	LeftOut []LeftOut
	// Fixed lists the species of constant amount that passive reactions make or use up. They can
	// keep a model from equilibrium although its rate constants obey detailed balance.
	Fixed []model.Pattern
	// Doubts says why the verdict is [Unknown].
	Doubts []*model.Diagnostic

	analysis *analysis // nil if no network was looked at
}

// Setting is a value that an action or an intervention gives to a variable.
type Setting struct {
	By   *model.Directive
	Name string
	// IsSize is true if Name is that of a compartment.
	IsSize bool
	// Value is nil if it is not known.
	Value *model.Expr
}

// holdsBy settles a verdict that was Unknown.
func (r *Report) holdsBy(basis Basis) { r.Verdict, r.Basis, r.Doubts = Holds, basis, nil }

// oneWayRules returns the set of the rules of the one-way steps of the constraints.
func (r *Report) oneWayRules() map[*model.Rule]bool {
	found := map[*model.Rule]bool{}
	for _, c := range r.Constraints {
		for _, step := range c.Steps {
			for _, rule := range append([]*model.Rule{step.Rule}, step.Others...) {
				found[rule] = found[rule] || step.OneWay
			}
		}
	}
	return found
}

// Bound is one bound on a network. Value is zero for max_stoich, which has one for each agent.
type Bound struct {
	Cut   network.Cut
	Value int
}

// CutByRounds is the bound that an audit sets on the rounds of generation.
const CutByRounds network.Cut = "the limit on rounds"

// Constraint says that a product of rate constants must be 1.
type Constraint struct {
	// Product is the forward rates of the steps over their reverse rates, with what cancels taken
	// out. A rate that is written as a number appears under its [Suspect.Name].
	Product *model.Expr
	// Affinity is the logarithm of Product: the free energy, in kT, that one turn of the cycle
	// dissipates. The steps go the way that makes it positive. It is NaN if Free is true.
	Affinity float64
	// Holds is true if the product is 1 within the tolerance.
	Holds bool
	// Free is true if the product has a parameter without a value, so that a fit must respect it.
	Free bool
	// Energy is true if the model's energy closes the cycle, which has one step.
	Energy bool
	// OneWay is true if some steps have no reverse, so that Affinity is infinite. Product has
	// each missing rate under the name that it would have if it were written as a number.
	OneWay bool
	// Steps is the shortest cycle found that gives the constraint.
	Steps []Step
}

// Fails reports whether the product has a value, and that is not 1.
func (c Constraint) Fails() bool { return !c.Holds && !c.Free }

// Ratio returns the value of the product, which is at least 1, or NaN.
func (c Constraint) Ratio() float64 { return math.Exp(c.Affinity) }

// Step is one reaction of a cycle.
type Step struct {
	// Rule makes the reaction, from right to left if Reverse is true.
	Rule    *model.Rule
	Reverse bool
	// Others lists the further rules whose rates count: those that make it too, or undo it.
	Others []*model.Rule
	// OneWay is true if no passive reaction with a rate undoes it.
	OneWay bool
	// Times is how often the reaction happens in one turn of the cycle.
	Times int
	// Reactants and Products are species. Bystanders are those that other steps need.
	Reactants, Products, Bystanders []model.Pattern
}

// Suspect is a constant whose change alone would mend some constraints.
type Suspect struct {
	// Name is that of a parameter. For a rate that is written as a number, it is kf_ or kr_,
	// or kfu_ or kru_ for a unary rate, and then the rule's label, or "line" and its line.
	Name string `json:"name"`
	Line int    `json:"line"`
	// Value is what it has, and Mended what it would need.
	Value  float64 `json:"value"`
	Mended float64 `json:"mended"`
	// Mends and Breaks number [Report.Constraints] from 1. The first is the longer.
	Mends  []int `json:"mends"`
	Breaks []int `json:"breaks"`

	mendedAffinity float64 // the sum over the constraints that it mends
	sharesValue    bool    // another parameter has the new value, as after a slip of the pen
}

// Reason says why reactions are left out.
type Reason = thermo.Reason

// The reasons. The last two keep the verdict from being [Holds].
const (
	Driven      = thermo.Driven
	NeverFires  = thermo.NeverFires
	NoReverse   = thermo.NoReverse
	ZeroRate    = thermo.ZeroRate
	VaryingRate = thermo.VaryingRate
	InvalidRate = thermo.InvalidRate
)

// LeftOut says that some reactions of a rule are in no constraint.
type LeftOut struct {
	Rule   *model.Rule
	Reason Reason
	// Reactions counts them in the network that was looked at.
	Reactions int
}
