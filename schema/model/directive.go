package model

// Other is a statement that is no agent, variable, energy, rule or initial species: an
// intervention, a token, a compartment, an action and so on. Each belongs to one notation, and
// is written back from its Text. The fields say what analyses need to know of it.
type Other struct {
	Statement
	Kind Kind
	// Rules are the changes that it can make to a mixture, without rates.
	Rules []*Rule
	// Assigns names the variables that it changes.
	Assigns []string
	// Inert is true if the model runs the same without it, as without a request for output.
	Inert bool
	// Experiment is true if it is one step of the file's own simulations, such as an action
	// that gives a parameter or an amount another value. The model is whole without it.
	Experiment bool

	Compartment *Compartment // for a CompartmentKind
	Action      *Action      // for an ActionKind, a ProtocolKind or an OptionKind
	// Bounds are the arguments of generate_network, and Options those of setOption.
	Bounds  *Bounds
	Options map[string]string
}

// Kind says which construct a statement is, in the words that messages use.
type Kind = string

// The kinds in BNGL.
const (
	CompartmentKind    Kind = "compartment"
	PopulationTypeKind Kind = "population type"
	PopulationMapKind  Kind = "population map"
	OptionKind         Kind = "option"   // a call such as setOption, ahead of every action
	ProtocolKind       Kind = "protocol" // an action in the protocol block
	ActionKind         Kind = "action"
)

// The kinds in Kappa.
const (
	TokenKind           Kind = "token"
	TokenAmountKind     Kind = "initial amount of a token"
	SimulatorOptionKind Kind = "simulator option" // %def
	InterventionKind    Kind = "intervention"     // %mod
)

// IsAction reports whether o is an action of BNGL, in the protocol block or outside it.
func (o *Other) IsAction() bool { return o.Kind == ActionKind || o.Kind == ProtocolKind }
