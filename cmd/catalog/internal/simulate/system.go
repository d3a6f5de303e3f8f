package simulate

// A network's rates are symbolic. This file gives them the values of one run, so that a solver
// gets numbers, and never reads an expression otherwise than catalog does.

import (
	"fmt"
	"math"
	"slices"

	"github.com/catalog/catalog/cmd/catalog/internal/view"
	"github.com/catalog/catalog/refine/network"
	"github.com/catalog/catalog/schema/model"
)

// system is a network with the values of one run.
type system struct {
	*network.Network
	env     *model.Env
	initial []float64                   // the amount of each species
	folded  map[*model.Expr]*model.Expr // what fold has returned so far
	err     error                       // the first of fold
}

// newSystem takes the values from m, which is the network's model with a setting applied.
func newSystem(n *network.Network, m *model.Model) (*system, error) {
	s := &system{Network: n, env: m.Env(), initial: make([]float64, len(n.Species)), folded: map[*model.Expr]*model.Expr{}}
	for i, species := range n.Species {
		if species.Amount == nil {
			continue
		}
		amount := s.fold(species.Amount)
		if s.err != nil {
			return nil, s.err
		}
		if amount.Op != model.Number || !finite(amount.Value) {
			return nil, s.speciesError(i, "has no finite initial amount", "Check the values that it uses.")
		}
		s.initial[i] = amount.Value
	}
	return s, nil
}

// fold returns e with a number in place of each part that does not vary during a run.
func (s *system) fold(e *model.Expr) *model.Expr {
	if known := s.folded[e]; known != nil {
		return known
	}
	s.folded[e] = e.Replace(func(part *model.Expr) *model.Expr {
		if s.Varies(part) {
			return nil
		}
		value, err := s.env.Eval(part)
		if err != nil && s.err == nil {
			s.err = err
		}
		return model.Num(flushed(value))
	})
	return s.folded[e]
}

// flushed returns 0 for a number such as 1e-308, which stands for 0 and which not every solver reads.
func flushed(value float64) float64 {
	if math.Abs(value) < 1e-300 {
		return 0
	}
	return value
}

// part is what can happen in a system from some state: a network with numbers for its amounts
// and constants.
type part struct {
	*network.Network
	whole []int // by species, its index in the system
	dense bool  // whether a dense linear solver suits it
}

// partFrom returns the species that a state can come to hold, and the reactions that can fire.
// It keeps the observables that are wanted or that a rate uses.
func (s *system) partFrom(state []float64, wanted map[string]bool, method Method) (*part, error) {
	present, fires := s.reach(state)
	n := *s.Network
	n.Species, n.Reactions, n.Observables, n.Variables = nil, nil, nil, nil
	p := &part{Network: &n}
	index := make([]int, len(state))
	for i, species := range s.Species {
		if present[i] {
			index[i] = len(n.Species)
			valued := *species
			valued.Amount = model.Num(flushed(state[i]))
			n.Species = append(n.Species, &valued)
			p.whole = append(p.whole, i)
		}
	}
	used := map[string]bool{}
	for i, r := range s.Reactions {
		if !fires[i] {
			continue
		}
		r.Reactants = renumbered(r.Reactants, index)
		r.Products = renumbered(r.Products, index)
		r.Rate = s.fold(r.Rate)
		if err := checkRate(&r, method); err != nil {
			return nil, err
		}
		addNames(used, r.Rate)
		n.Reactions = append(n.Reactions, r)
	}
	for _, v := range neededVariables(s.Network, used) {
		n.Variables = append(n.Variables, &network.Variable{Name: v.Name, Value: s.fold(v.Value)})
	}
	for _, o := range s.Observables {
		if !used[o.Name] && !wanted[o.Name] {
			continue
		}
		kept := &network.Observable{Name: o.Name}
		for _, w := range o.Weights {
			if present[w.Species] {
				kept.Weights = append(kept.Weights, network.Weight{Species: index[w.Species], Count: w.Count})
			}
		}
		n.Observables = append(n.Observables, kept)
	}
	if method == ODE {
		p.orderForDenseSolver()
	}
	return p, s.err
}

// renumbered returns the new index of each species in a list.
func renumbered(list, index []int) []int {
	indices := make([]int, len(list))
	for i, species := range list {
		indices[i] = index[species]
	}
	return indices
}

// reach returns which species a state can come to hold, and which reactions can fire. A fixed
// species that is absent is present only as a product, which it stays at zero for.
func (s *system) reach(state []float64) (present, fires []bool) {
	present = make([]bool, len(state))
	available := make([]bool, len(state))
	for i, amount := range state {
		present[i] = amount != 0
		available[i] = amount != 0
	}
	fires = make([]bool, len(s.Reactions))
	// Reactions come in the order of their discovery, so a few passes suffice.
	for grew := true; grew; {
		grew = false
		for i, r := range s.Reactions {
			if fires[i] || slices.ContainsFunc(r.Reactants, func(species int) bool { return !available[species] }) {
				continue
			}
			if s.fold(r.Rate).Is(0) {
				continue
			}
			fires[i] = true
			for _, species := range r.Products {
				grew = grew || !present[species]
				present[species] = true
				available[species] = available[species] || !s.Species[species].Fixed
			}
		}
	}
	return present, fires
}

// checkRate refuses a constant rate that the method cannot run.
func checkRate(r *network.Reaction, method Method) error {
	rate := r.Rate.Value
	if r.Rate.Op != model.Number || finite(rate) && (rate >= 0 || method == ODE) {
		return nil
	}
	problem := &model.Diagnostic{
		Pos:    r.Rule.Pos,
		Cause:  "this rule has a rate of " + FormatNumber(rate),
		Remedy: "Check the values that it uses.",
	}
	if math.IsNaN(rate) {
		problem.Cause = "this rule has a rate that is not a number"
		problem.Remedy = "Look for a logarithm or a division that has no value."
	}
	return model.Diagnostics{problem}
}

// addNames adds to names each that e refers to.
func addNames(names map[string]bool, e *model.Expr) {
	if e.Op == model.Ref {
		names[e.Name] = true
	}
	for _, arg := range e.Args {
		addNames(names, arg)
	}
}

// neededVariables adds to names all that they use in turn. It returns the variables among them
// that vary, each after those that it uses.
func neededVariables(n *network.Network, names map[string]bool) []*network.Variable {
	var needed []*network.Variable
	for _, v := range slices.Backward(n.Variables) {
		if names[v.Name] && n.Varies(v.Value) {
			addNames(names, v.Value)
			needed = append(needed, v)
		}
	}
	slices.Reverse(needed)
	return needed
}

func (s *system) speciesError(species int, cause, remedy string) error {
	return model.Diagnostics{{Cause: fmt.Sprintf("%s %s", s.nameOf(species), cause), Remedy: remedy}}
}

func (s *system) nameOf(species int) string {
	return view.PatternText(s.Model.Notation, s.Species[species].Pattern.Graph)
}
