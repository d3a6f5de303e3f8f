package model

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
	// KeepsKinetics is true if the model runs the same without it, as without a request for output.
	KeepsKinetics bool
	// SetsUpRun is true if it is one step of the file's own simulations, such as an action
	// that gives a parameter or an amount another value. The model is whole without it.
	SetsUpRun bool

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
