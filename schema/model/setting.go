package model

// Bounds are those that a BNGL model sets on its own network. Zero means no bound.
type Bounds struct {
	MaxAgents     int // in one complex: max_agg
	MaxIterations int // rounds of generation: max_iter
	// MaxStoichiometry bounds the agents of a type in one complex, by its name: max_stoich.
	MaxStoichiometry map[string]int
	// Unread is the text of a bound that is not a plain number, and so is not among the above.
	Unread string
}

// Bounds returns those of the model's first generate_network action.
func (m *Model) Bounds() Bounds {
	for _, other := range m.Others {
		if other.Bounds != nil {
			return *other.Bounds
		}
	}
	return Bounds{}
}

// Option returns the last value that BNGL's setOption gives a name, without quotes, or "".
func (m *Model) Option(name string) string {
	value := ""
	for _, other := range m.Others {
		if given, found := other.Options[name]; found {
			value = given
		}
	}
	return value
}
