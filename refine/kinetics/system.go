package kinetics

import (
	"slices"
	"sync"

	"github.com/catalog/catalog/refine/internal/sparse"
	"github.com/catalog/catalog/refine/network"
	"github.com/catalog/catalog/schema/model"
)

// System is a compiled network. Nothing changes it, so any number of runs may share it.
type System struct {
	Network *network.Network

	program
	named      map[string]int32 // the nodes of variables and observables
	parameters map[string]int32 // those of the variables that can be set
	amounts    []int32          // by species, the node of its initial amount
	rates      []int32          // by reaction
	// pairRates has each reaction's rate times the amounts of any reactants after the second.
	pairRates []int32
	// observables has a row for each of the network's, and then one for each such reactant.
	observables sparse.Matrix

	inputsOf  func() [][]int32 // see program.inputs
	structure func() *structure
}

// Compile prepares a network for simulation. For a stochastic method, pass the result of
// [network.Network.WithExactCounts].
func Compile(n *network.Network) (*System, error) {
	s := &System{Network: n, parameters: map[string]int32{}}
	amountNodes := s.listObservables()
	c := newCompiler(&s.program, len(s.observables.Ends))
	s.named = c.named
	for i, o := range n.Observables {
		c.named[o.Name] = firstObservable + int32(i)
	}
	for _, v := range n.Variables {
		id := c.compile(v.Value)
		if !c.varies(id) {
			id = c.formula(nil, id)
			s.parameters[v.Name] = id
		}
		c.named[v.Name] = id
	}
	s.amounts = make([]int32, len(n.Species))
	for i, species := range n.Species {
		if species.Amount != nil {
			s.amounts[i] = c.compile(species.Amount)
		}
	}
	s.compileRates(c, amountNodes)
	s.inputsOf = sync.OnceValue(s.inputs)
	s.structure = sync.OnceValue(s.newStructure)
	if c.err != nil {
		return nil, c.err
	}
	return s, nil
}

// listObservables fills in observables. It returns the node of each species that it adds one for.
func (s *System) listObservables() map[int]int32 {
	for _, o := range s.Network.Observables {
		for _, w := range o.Weights {
			s.observables.Add(w.Species, w.Count)
		}
		s.observables.EndRow()
	}
	nodes := map[int]int32{}
	for i := range s.Network.Reactions {
		for _, species := range laterReactants(&s.Network.Reactions[i]) {
			if nodes[species] == 0 {
				nodes[species] = firstObservable + int32(len(s.observables.Ends))
				s.observables.Add(species, 1)
				s.observables.EndRow()
			}
		}
	}
	return nodes
}

func laterReactants(r *network.Reaction) []int { return r.Reactants[min(2, len(r.Reactants)):] }

func (s *System) compileRates(c *compiler, amountNodes map[int]int32) {
	s.rates = make([]int32, len(s.Network.Reactions))
	s.pairRates = make([]int32, len(s.rates))
	compiled := map[*model.Expr]int32{}
	for i := range s.Network.Reactions {
		r := &s.Network.Reactions[i]
		id, found := compiled[r.Rate]
		if !found {
			id = c.compile(r.Rate)
			compiled[r.Rate] = id
		}
		s.rates[i] = id
		for _, species := range laterReactants(r) {
			id = c.binary(multiply, id, amountNodes[species])
		}
		s.pairRates[i] = id
	}
}

// Reads returns what the rate of a reaction depends on, other than parameters: indices of the network's
// observables, and the time.
func (s *System) Reads(reaction int) (observables []int, time bool) {
	for _, input := range s.inputsOf()[s.rates[reaction]] {
		if input == timeNode {
			time = true
		} else {
			observables = append(observables, int(input-firstObservable))
		}
	}
	return observables, time
}

// FirstTimed returns the first reaction whose rate depends on the time, or nil.
func (s *System) FirstTimed() *network.Reaction {
	inputs := s.inputsOf()
	i := slices.IndexFunc(s.rates, func(id int32) bool { return len(inputs[id]) > 0 && inputs[id][0] == timeNode })
	if i < 0 {
		return nil
	}
	return &s.Network.Reactions[i]
}

// observablesRead returns the observables that some nodes depend on.
func (s *System) observablesRead(roots []int32) []int {
	var read []int
	isReached := s.reached(roots)
	for o := range s.observables.Ends {
		if isReached[firstObservable+int32(o)] {
			read = append(read, o)
		}
	}
	return read
}

// Readout is a list of observables and variables to report.
type Readout struct {
	nodes       []int32
	observables []int // those that they depend on
	// steps has in order all the nodes that they use, unless a choice leaves most of those idle, as in a table.
	steps []int32
}

// Readout returns that of some names. The error is a [*NameError].
func (s *System) Readout(names []string) (*Readout, error) {
	r := &Readout{}
	for _, name := range names {
		id, found := s.named[name]
		if !found {
			return nil, &NameError{Name: name, Kind: "observable"}
		}
		r.nodes = append(r.nodes, id)
	}
	r.observables = s.observablesRead(r.nodes)
	for id, isUsed := range s.reached(r.nodes) {
		if isUsed && !s.nodes[id].op.isInput() {
			r.steps = append(r.steps, int32(id))
		}
	}
	const stepsPerName = 30
	if len(r.steps) > stepsPerName*len(names) {
		r.steps = nil
	}
	return r, nil
}

// IsPlain reports whether each name is that of an observable, and none that of a function.
func (s *System) IsPlain(r *Readout) bool {
	return !slices.ContainsFunc(r.nodes, func(id int32) bool { return !s.nodes[id].op.isInput() })
}

// NameError reports a name that the network lacks.
type NameError struct {
	Name, Kind string
}

func (e *NameError) Error() string { return "the network has no " + e.Kind + " called " + e.Name }
