package verify

import (
	"encoding/json"
	"slices"

	"github.com/catalog/catalog/schema/model"
)

// Check is one property of a set of rules.
type Check string

// The checks.
const (
	// Exhaustive holds if a rule makes each transition that a generator makes.
	Exhaustive Check = "exhaustive"
	// Exclusive holds if no application of a generator has two rules.
	Exclusive Check = "exclusive"
	// Generated holds if a generator or a kinetic rule of the energy model makes
	// each transition that a rule makes.
	Generated Check = "generated"
	// Kinetics holds if the rules that make a transition do so at the total rate
	// that the generators' rate laws give for its change in energy.
	Kinetics Check = "kinetics"
	// Balance holds if each transition is in detailed balance with its reverse.
	Balance Check = "balance"
	// Boltzmann holds if each small system settles in Boltzmann's distribution.
	Boltzmann Check = "boltzmann"
)

// Report is what Verify found, and what it covered. The JSON of it and of its parts lacks the
// mixtures and rules, which only a notation can spell.
type Report struct {
	// Counterexamples has at most a few for each generator, the smallest first.
	Counterexamples []*Counterexample `json:"counterexamples"`
	// Mixtures and Transitions count those on which rates were compared.
	Mixtures    int `json:"mixtures"`
	Transitions int `json:"transitions"`
	// Undefined counts the transitions left out as their energy is not finite.
	Undefined int `json:"undefined"`
	// Rules counts the directions of rules, without the model's kinetic rules.
	Rules int `json:"directions"`
	// Unfired lists those that fired in no mixture, and so are unchecked.
	Unfired []Direction `json:"-"`
	// Perturbed names the constants that were also tried at other values.
	Perturbed []string `json:"perturbed"`
	// Differing lists the constants that have another value in the rules' file.
	Differing []Difference `json:"differing"`
	// Systems lists the small systems that were enumerated and solved.
	Systems []System `json:"systems"`
	// Kinetic lists the directions of the energy model's kinetic rules. The checks leave them out.
	Kinetic []KineticRule `json:"-"`
}

// Holds reports whether no counterexample breaks a check.
func (r *Report) Holds(check Check) bool {
	return !slices.ContainsFunc(r.Counterexamples, func(c *Counterexample) bool {
		return slices.Contains(c.Breaks, check)
	})
}

// Checked reports whether any transition was checked. If none was, OK says nothing of the rules.
func (r *Report) Checked() bool { return r.Transitions > 0 }

// OK reports whether every check holds. See also [Report.Checked].
func (r *Report) OK() bool { return len(r.Counterexamples) == 0 }

// Direction is a rule read forward or in reverse.
type Direction struct {
	Rule    *model.Rule
	Reverse bool
}

// Float is a number that may not be finite. JSON then has null.
type Float float64

// MarshalJSON implements [json.Marshaler].
func (f Float) MarshalJSON() ([]byte, error) {
	if !finite(float64(f)) {
		return []byte("null"), nil
	}
	return json.Marshal(float64(f))
}

// Firing is one way in which a rule makes a transition.
type Firing struct {
	Direction
	LogRate Float
}

// Setting is a value of a variable.
type Setting struct {
	Name  string  `json:"name"`
	Value float64 `json:"value"`
}

// Difference is a constant that the two files define differently.
type Difference struct {
	Name  string `json:"name"`
	Model Float  `json:"model"`
	Rules Float  `json:"rules"`
}

// Counterexample is a mixture in which a check fails. Rates and probabilities are
// natural logarithms, so that extreme costs lose nothing.
type Counterexample struct {
	// Breaks lists the checks that fail here, the cause first.
	Breaks  []Check        `json:"breaks"`
	Mixture *model.Pattern `json:"-"`
	// Settings are the changed constants at which it fails. It is empty if the files fail as they are.
	Settings []Setting `json:"settings"`
	// Found and Demanded are the total rates of Rules and of Generators. If the
	// check is Boltzmann, they are the mixture's probability in its system, and Transition is nil.
	Found    Float `json:"logFound"`
	Demanded Float `json:"logDemanded"`
	*Transition
}

// Transition is the one at fault in a counterexample.
type Transition struct {
	Result            *model.Pattern `json:"-"`
	EnergyChange      Float          `json:"energyChange"`
	Generators, Rules []Firing       `json:"-"`
	// Ratio is the rate from the mixture to all that is isomorphic to Result, over the
	// rate back. BalancedRatio is what detailed balance asks of it.
	Ratio         Float `json:"logRatio"`
	BalancedRatio Float `json:"logBalancedRatio"`
}

// System is a set of states that was enumerated.
type System struct {
	Start *model.Pattern `json:"-"`
	// States are mixtures up to isomorphism, and Transitions join two of them.
	States      int `json:"states"`
	Transitions int `json:"transitions"`
	// Cut is true if more states can be reached. Transitions to those are left out,
	// which keeps Boltzmann's distribution on the others.
	Cut bool `json:"cut"`
	// Open is true if agents are made or deleted.
	Open bool `json:"open"`
	// Deviation is the largest difference between the logarithms of a state's
	// stationary probability and of Boltzmann's.
	Deviation Float `json:"deviation"`
}

// KineticRule says what a kinetic rule was seen to do to the energy.
type KineticRule struct {
	Direction
	Fired bool
	// Mixture is the smallest found in which it changes the energy, or nil.
	Mixture      *model.Pattern
	EnergyChange Float
}
