package network

import (
	"slices"
	"strconv"

	"github.com/catalog/catalog/schema/model"
)

// symbols turns the variables of a model into those of its network, each when it is first
// used.
type symbols struct {
	network  *Network
	declared map[string]*model.Variable
	resolved map[string]bool
	// counters has the observables whose weights wait for the species.
	counters []observed
	counts   map[string]*model.Expr // the observables of Kappa's counts, by the text of their patterns
	serial   map[string]int         // by stem, the last number that fresh gave
}

type observed struct {
	observable *Observable
	counter    counter
}

func newSymbols(n *Network) *symbols {
	s := &symbols{
		network:  n,
		declared: map[string]*model.Variable{},
		resolved: map[string]bool{},
		counts:   map[string]*model.Expr{},
		serial:   map[string]int{},
	}
	for _, v := range n.Model.Variables {
		s.declared[v.Name] = v
	}
	return s
}

// declare resolves the sizes of compartments and, unless rulesOnly, every variable. A free
// parameter is defined only if something uses it.
func (s *symbols) declare(rulesOnly bool) error {
	for _, v := range s.network.Model.Variables {
		if rulesOnly || v.Locals != nil || v.Value.IsFree() {
			continue
		}
		if err := s.defineUnlessPlot(v); err != nil {
			return err
		}
	}
	for _, other := range s.network.Model.Directives {
		if other.Compartment == nil {
			continue
		}
		if _, err := s.resolve(other.Compartment.Size, other.Pos); err != nil {
			return err
		}
	}
	return nil
}

// defineUnlessPlot defines a variable. A Kappa %plot has no name: it reports the variable
// that it names, or else one that is made for it.
func (s *symbols) defineUnlessPlot(v *model.Variable) error {
	if v.Name != "" {
		return s.define(v)
	}
	if v.Value.Op != model.Ref {
		named := *v
		named.Name = s.fresh("plot")
		return s.define(&named)
	}
	if _, err := s.resolve(v.Value, v.Pos); err != nil {
		return err
	}
	for _, o := range s.network.Observables {
		o.Reported = o.Reported || o.Name == v.Value.Name
	}
	for _, plotted := range s.network.Variables {
		plotted.Reported = plotted.Reported || plotted.Name == v.Value.Name
	}
	return nil
}

// define adds a variable to the network, after all that it uses.
func (s *symbols) define(v *model.Variable) error {
	if s.resolved[v.Name] {
		return nil
	}
	s.resolved[v.Name] = true
	c, isObservable, err := s.counterFor(v)
	if err != nil {
		return err
	}
	if isObservable {
		s.observe(v.Name, c).Reported = v.Observed
		return nil
	}
	value, err := s.resolve(v.Value, v.Pos)
	if err != nil {
		return err
	}
	s.network.varies[v.Name] = s.network.Varies(value)
	s.network.Variables = append(s.network.Variables, &Variable{Name: v.Name, Value: value, Reported: v.Observed})
	return nil
}

// counterFor returns the counter of a variable, and reports whether it is an observable.
func (s *symbols) counterFor(v *model.Variable) (counter, bool, error) {
	if problem := checkStatement(v.Statement, "quantifier"); problem != nil {
		return counter{}, false, model.Diagnostics{problem}
	}
	m, sig := s.network.Model, s.network.signature
	switch {
	case v.Observable != nil && v.Observable.Species:
		c := sig.counterOf(v.Observable.Patterns...)
		c.perSpecies = true
		c.atMostOne = m.Option("SpeciesObservables") == "CountUnique"
		return c, true, nil
	case v.Observable != nil && slices.Contains(v.TextOnly, "quantifier"):
		return counter{}, false, refusal(v.Pos, "a quantifier in a Molecules observable")
	case v.Observable != nil && m.Option("MoleculesObservables") == "CountUnique":
		return sig.instancesOf(v.Observable.Patterns...), true, nil
	case v.Observable != nil:
		return sig.counterOf(v.Observable.Patterns...), true, nil
	case v.Value.Op == model.Count && s.isWithinOneSpecies(v.Value):
		return sig.counterOf(*v.Value.Pattern), true, nil
	}
	return counter{}, false, nil
}

// isWithinOneSpecies reports whether each match that a count counts lies in one species.
func (s *symbols) isWithinOneSpecies(count *model.Expr) bool {
	return s.network.Model.Notation == model.BNGL || len(count.Pattern.Components()) == 1
}

// observe adds an observable, whose weights a counter will give.
func (s *symbols) observe(name string, c counter) *Observable {
	o := s.add(name, nil)
	s.counters = append(s.counters, observed{observable: o, counter: c})
	return o
}

func (s *symbols) add(name string, weights []Weight) *Observable {
	o := &Observable{Name: name, Weights: weights}
	s.network.Observables = append(s.network.Observables, o)
	s.network.varies[name] = true
	return o
}

// fresh returns a name that no variable has.
func (s *symbols) fresh(stem string) string {
	for {
		s.serial[stem]++
		name := stem + "_" + strconv.Itoa(s.serial[stem])
		if s.declared[name] == nil {
			return name
		}
	}
}
