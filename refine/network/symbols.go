package network

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/catalog/catalog/internal/rules"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// symbols turns the variables of a model into those of its network, each when it is first
// used. A count becomes an observable, and a call of a local function is written out.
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
	for _, other := range s.network.Model.Others {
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
	m, w := s.network.Model, s.network.signature
	switch {
	case v.Observable != nil && v.Observable.Species:
		c := w.counterOf(v.Observable.Patterns...)
		c.perSpecies = true
		c.atMostOne = m.Option("SpeciesObservables") == "CountUnique"
		return c, true, nil
	case v.Observable != nil && slices.Contains(v.Only, "quantifier"):
		return counter{}, false, refusal(v.Pos, "a quantifier in a Molecules observable")
	case v.Observable != nil && m.Option("MoleculesObservables") == "CountUnique":
		return w.instancesOf(v.Observable.Patterns...), true, nil
	case v.Observable != nil:
		return w.counterOf(v.Observable.Patterns...), true, nil
	case v.Value.Op == model.Count && s.isWithinOneSpecies(v.Value):
		return w.counterOf(*v.Value.Pattern), true, nil
	}
	return counter{}, false, nil
}

// isWithinOneSpecies reports whether each match that a count counts lies in one species.
func (s *symbols) isWithinOneSpecies(count *model.Expr) bool {
	return s.network.Model.Notation == model.BNGL || len(count.Pattern.Components()) == 1
}

// maxDisconnectedAgents bounds a disconnected pattern, whose count has a term for each way in
// which its parts can overlap.
const maxDisconnectedAgents = 6

// resolveCount returns a count in terms of observables.
func (s *symbols) resolveCount(pos model.Pos, count *model.Expr) (*model.Expr, error) {
	switch {
	case s.network.Model.Notation == model.BNGL:
		return s.observeCount(*count.Pattern), nil
	case !s.isWithinOneSpecies(count) && count.Pattern.Len() > maxDisconnectedAgents:
		construct := fmt.Sprintf("the count of a disconnected pattern of more than %d agents", maxDisconnectedAgents)
		return count, refusal(pos, construct)
	}
	return s.countEmbeddings(count.Pattern.Graph), nil
}

func (s *symbols) countEmbeddings(g *sitegraph.Graph) *model.Expr {
	components := g.Components()
	switch {
	case len(components) == 0:
		return model.Num(1)
	case len(components) > 1:
		first, rest := g.Select(components[0]), g.Select(slices.Concat(components[1:]...))
		return rules.CountDisjoint(first, rest, s.countEmbeddings)
	}
	text := g.String()
	if s.counts[text] == nil {
		s.counts[text] = s.observeCount(model.Pattern{Graph: g})
	}
	return s.counts[text]
}

func (s *symbols) observeCount(pattern model.Pattern) *model.Expr {
	return model.Var(s.observe(s.fresh("count"), s.network.signature.counterOf(pattern)).Name)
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

// resolve returns e in the network's terms, and defines what it uses.
func (s *symbols) resolve(e *model.Expr, pos model.Pos) (*model.Expr, error) {
	return s.resolveIn(scope{pos: pos}, e)
}

// scope is where an expression stands.
type scope struct {
	pos model.Pos
	// arguments gives the values of the arguments of the local function that is being
	// written out. A tag stands for itself.
	arguments map[string]*model.Expr
	// local returns what stands for an observable of the complex or the agent with a tag.
	// It is nil outside a rule.
	local func(c counter, tag string) (*model.Expr, error)
}

func (s *symbols) resolveIn(in scope, e *model.Expr) (*model.Expr, error) {
	var failure error
	resolved := e.Replace(func(leaf *model.Expr) *model.Expr {
		if leaf.Op != model.Ref && leaf.Op != model.Count && leaf.Op != model.Native {
			return nil
		}
		value, err := s.resolveLeaf(in, leaf)
		if err != nil && failure == nil {
			failure = err
		}
		return value
	})
	return resolved, failure
}

func (s *symbols) resolveLeaf(in scope, leaf *model.Expr) (*model.Expr, error) {
	switch {
	case leaf.Op == model.Count:
		return s.resolveCount(in.pos, leaf)
	case leaf.Op == model.Native:
		return s.resolveCall(in, leaf)
	case in.arguments[leaf.Name] != nil:
		return in.arguments[leaf.Name], nil
	case s.declared[leaf.Name] == nil:
		return leaf, refusal(in.pos, fmt.Sprintf("%q used as a number", leaf.Name))
	}
	return leaf, s.define(s.declared[leaf.Name])
}

// resolveCall resolves a value that only the model's notation can say.
func (s *symbols) resolveCall(in scope, native *model.Expr) (*model.Expr, error) {
	call := s.network.Model.NativeCalls[native.Name]
	if call == nil {
		return native, refusal(in.pos, native.Name)
	}
	callee := s.declared[call.Function]
	if callee != nil && callee.Observable != nil {
		return s.resolveLocalObservable(in, callee, call.Args[0])
	}
	var args []*model.Expr
	for _, arg := range call.Args {
		value, err := s.resolveArgument(in, arg)
		if err != nil {
			return native, err
		}
		args = append(args, value)
	}
	switch {
	case call.Function == "mratio":
		return &model.Expr{Op: model.Call, Name: call.Function, Args: args}, nil
	case callee == nil || callee.Body == nil:
		return native, refusal(in.pos, native.Name)
	}
	inner := scope{pos: callee.Pos, arguments: map[string]*model.Expr{}, local: in.local}
	for i, name := range callee.Locals {
		inner.arguments[name] = args[i]
	}
	return s.resolveIn(inner, callee.Body)
}

// resolveArgument is resolveIn for what may be a tag of the rule.
func (s *symbols) resolveArgument(in scope, arg *model.Expr) (*model.Expr, error) {
	if arg.Op == model.Ref && in.arguments[arg.Name] == nil && s.declared[arg.Name] == nil {
		return arg, nil
	}
	return s.resolveIn(in, arg)
}

func (s *symbols) resolveLocalObservable(in scope, observable *model.Variable, arg *model.Expr) (*model.Expr, error) {
	tag, err := s.resolveArgument(in, arg)
	if err != nil {
		return arg, err
	}
	if in.local == nil || tag.Op != model.Ref {
		return arg, refusal(in.pos, fmt.Sprintf("%s applied to something other than a tag of a rule", observable.Name))
	}
	c, _, err := s.counterFor(observable)
	if err != nil {
		return arg, err
	}
	return in.local(c, tag.Name)
}
