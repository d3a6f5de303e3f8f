package model

import (
	"slices"
	"strconv"
	"strings"
)

// Directive is a statement that is no agent, variable, energy, rule or initial species: an
// intervention, a token, a compartment, an action and so on. Each belongs to one notation, and
// is written back from its Text. The fields say what analyses need to know of it.
type Directive struct {
	Statement
	Kind DirectiveKind
	// Rules are the changes that it can make to a mixture, without rates.
	Rules []*Rule
	// Assigns names the variables that it changes.
	Assigns []string
	// Values has what a setParameter or an intervention gives each of Assigns, or the size that a
	// setVolume gives. One that cannot be read is nil. BNGL keeps the expression, and Kappa only
	// the number that it has at the time.
	Values []*Expr
	// At is the time of an intervention that acts once, when that comes. It is nil for any other.
	At *Expr
	// KeepsKinetics is true if the model runs the same without it, as without a request for output.
	KeepsKinetics bool
	// SetsUpRun is true if it is one step of the file's own simulations, such as an action
	// that gives a parameter or an amount another value. The model is whole without it.
	SetsUpRun bool

	// Token and Amount are those of a TokenAmountKind.
	Token  string
	Amount *Expr

	Compartment *Compartment // for a CompartmentKind
	Action      *Action      // for an ActionKind, a ProtocolKind or an OptionKind
	// Bounds are the arguments of generate_network, and Options those of setOption.
	Bounds  *Bounds
	Options map[string]string
}

// DirectiveKind says which construct a statement is, in the words that messages use.
type DirectiveKind string

// The kinds in BNGL.
const (
	CompartmentKind    DirectiveKind = "compartment"
	PopulationTypeKind DirectiveKind = "population type"
	PopulationMapKind  DirectiveKind = "population map"
	OptionKind         DirectiveKind = "option"   // a call such as setOption, ahead of every action
	ProtocolKind       DirectiveKind = "protocol" // an action in the protocol block
	ActionKind         DirectiveKind = "action"
)

// The kinds in Kappa.
const (
	TokenKind           DirectiveKind = "token"
	TokenAmountKind     DirectiveKind = "initial amount of a token"
	SimulatorOptionKind DirectiveKind = "simulator option" // %def
	InterventionKind    DirectiveKind = "intervention"     // %mod
)

// IsAction reports whether d is an action of BNGL, in the protocol block or outside it.
func (d *Directive) IsAction() bool { return d.Kind == ActionKind || d.Kind == ProtocolKind }

// Action is a call by which a BNGL file runs its model or sets an option, such as
// setParameter("k", 2) or simulate({method=>"ode", t_end=>60*60}). Package bngl parses it.
type Action struct {
	Name string
	// A call whose one argument is a hash has its entries in Named. Any other has Args.
	Args  []Argument
	Named map[string]Argument
}

// Arg returns the positional argument i, counted from 0, which may be a [MissingArgument].
func (a *Action) Arg(i int) Argument {
	if i < len(a.Args) {
		return a.Args[i]
	}
	return Argument{}
}

// ArgumentKind is the type of an [Argument].
type ArgumentKind uint8

// The kinds of argument.
const (
	MissingArgument ArgumentKind = iota // none was given
	NumberArgument                      // 1e3, or arithmetic such as 2**-3 * (60 + 1)
	StringArgument                      // "ode"
	ListArgument                        // [1, 2]
	HashArgument                        // {A=>2}
	PerlArgument                        // any other Perl, such as 1..9 or $x, whose value is not known
)

// Argument is a value that is given to an [Action], or an element of one.
type Argument struct {
	Kind ArgumentKind
	Pos  Pos
	// Text is what stands between the quotes of a string, and any other value as it is written.
	Text   string
	Number float64             // it is finite
	List   []Argument          // a PerlArgument in it may stand for several elements
	Hash   map[string]Argument // a repeated key has its last value, as in Perl
}

// Float returns the value of a number, or of a string that spells one, which Perl takes for
// the same. It reports false for anything else.
func (a Argument) Float() (float64, bool) {
	if a.Kind != StringArgument {
		return a.Number, a.Kind == NumberArgument
	}
	value, err := strconv.ParseFloat(strings.TrimSpace(a.Text), 64)
	return value, err == nil
}

// Bounds are those that a BNGL model sets on its own network. Zero means no bound.
type Bounds struct {
	MaxAgents     int // in one complex: max_agg
	MaxIterations int // rounds of generation: max_iter
	// MaxStoichiometry bounds the agents of a type in one complex, by its name: max_stoich.
	MaxStoichiometry map[string]int
	// Unread describes a bound whose number is not known, and which is therefore not among the above.
	Unread string
}

// Bounds returns those of the model's first generate_network action.
func (m *Model) Bounds() Bounds {
	for _, d := range m.Directives {
		if d.Bounds != nil {
			return *d.Bounds
		}
	}
	return Bounds{}
}

// IsConstant reports whether the model has a variable of this name that does not vary in a run.
func (m *Model) IsConstant(name string) bool {
	isNamed := func(v *Variable) bool { return v.Name == name }
	return name != "" && slices.ContainsFunc(m.Variables, isNamed) && !m.Varying()(Var(name))
}

// Option returns the last value that BNGL's setOption gives a name, without quotes, or "".
func (m *Model) Option(name string) string {
	value := ""
	for _, d := range m.Directives {
		if given, found := d.Options[name]; found {
			value = given
		}
	}
	return value
}
