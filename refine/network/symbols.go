package network

// This file puts a model's variables and expressions in a network's terms: a count becomes an
// observable, a call of a local function is written out, and a variable is defined when it is
// first used.

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// symbols is what a generation knows of names.
type symbols struct {
	declared map[string]*model.Variable
	defined  map[string]bool
	counters []counter              // those of the first observables, whose weights wait for the species
	counts   map[string]*model.Expr // the observables of Kappa's counts, by the text of their patterns
	serial   map[string]int         // by stem, the last number that fresh gave
}

func newSymbols(m *model.Model) symbols {
	s := symbols{
		declared: map[string]*model.Variable{},
		defined:  map[string]bool{},
		counts:   map[string]*model.Expr{},
		serial:   map[string]int{},
	}
	for _, v := range m.Variables {
		if v.Name != "" { // as that of a Kappa %plot is
			s.declared[v.Name] = v
		}
	}
	return s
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

// counterObservable is the [model.Statement.TextOnly] of BNGL's third kind of observable.
const counterObservable = "Counter observable"

// defineVariables defines every variable, unless the options ask for rules only, and what the
// sizes of compartments use. A free parameter is defined only if something uses it.
func (g *generation) defineVariables() {
	for _, v := range g.Model.Variables {
		switch {
		case g.options.RulesOnly || v.Locals != nil || v.Value.IsFree():
		case slices.Contains(v.TextOnly, counterObservable):
			g.Warnings = append(g.Warnings, &model.Diagnostic{
				Pos:    v.Pos,
				Cause:  fmt.Sprintf("the %s %s is left out: BioNetGen gives it no meaning, and always reports 0", counterObservable, v.Name),
				Remedy: "Write Molecules or Species. To count events, let the rule make a molecule.",
			})
		case v.Name == "":
			g.plot(*v)
		default:
			g.define(v)
		}
	}
	if unit := g.declared[g.Model.Option(model.UnitOption)]; unit != nil {
		g.define(unit)
	}
	for _, directive := range g.Model.Directives {
		if directive.Compartment != nil {
			g.resolve(directive.Compartment.Size, scope{pos: directive.Pos})
		}
	}
}

// plot reports the variable that a Kappa %plot names, or else one that is made for it.
func (g *generation) plot(v model.Variable) {
	if v.Value.Op != model.Ref {
		v.Name = g.fresh("plot")
		g.define(&v)
		return
	}
	g.resolve(v.Value, scope{pos: v.Pos})
	for _, o := range g.Observables {
		o.Reported = o.Reported || o.Name == v.Value.Name
	}
	for _, plotted := range g.Variables {
		plotted.Reported = plotted.Reported || plotted.Name == v.Value.Name
	}
}

// define adds a variable to the network, after all that it uses.
func (g *generation) define(v *model.Variable) {
	if g.defined[v.Name] {
		return
	}
	g.defined[v.Name] = true
	g.fail(checkStatement(v.Statement, "quantifier"))
	switch {
	case v.Observable != nil:
		g.observe(&Observable{Name: v.Name, Reported: v.Observed}, g.counterOfObservable(v))
	case v.Value.Op == model.Count && g.isWithinOneSpecies(v.Value):
		g.observe(&Observable{Name: v.Name, Reported: v.Observed}, g.counterOf(*v.Value.Pattern))
	default:
		value := g.resolve(v.Value, scope{pos: v.Pos})
		g.varies[v.Name] = g.Varies(value)
		g.Variables = append(g.Variables, &Variable{Name: v.Name, Value: value, Reported: v.Observed})
	}
}

func (g *generation) counterOfObservable(v *model.Variable) counter {
	c := g.counterOf(v.Observable.Patterns...)
	switch {
	case v.Observable.Species:
		c.perSpecies = true
		c.atMostOne = g.Model.Option("SpeciesObservables") == "CountUnique"
	case g.Model.Option("MoleculesObservables") == "CountUnique":
		return g.instancesOf(v.Observable.Patterns...)
	}
	return c
}

// isWithinOneSpecies reports whether each match that a count counts lies in one species.
func (g *generation) isWithinOneSpecies(count *model.Expr) bool {
	return g.Model.Notation == model.BNGL || len(count.Pattern.Components()) == 1
}

// observe adds an observable whose weights a counter will give, and returns a reference to it.
func (g *generation) observe(o *Observable, c counter) *model.Expr {
	g.counters = append(g.counters, c)
	return g.addObservable(o)
}

func (g *generation) addObservable(o *Observable) *model.Expr {
	g.Observables = append(g.Observables, o)
	g.varies[o.Name] = true
	return model.Var(o.Name)
}

// scope is where an expression stands.
type scope struct {
	pos model.Pos
	// arguments gives the values of the arguments of the local function that is being
	// written out. A tag stands for itself.
	arguments map[string]*model.Expr
	direction *direction // the one whose rate it is, or nil
}

// resolve returns e in the network's terms, and defines what it uses.
func (g *generation) resolve(e *model.Expr, in scope) *model.Expr {
	return e.Replace(func(leaf *model.Expr) *model.Expr {
		switch {
		case leaf.Op == model.Count:
			return g.resolveCount(leaf)
		case leaf.Op == model.Opaque:
			return g.resolveCall(leaf, in)
		case leaf.Op != model.Ref:
		case in.arguments[leaf.Name] != nil:
			return in.arguments[leaf.Name]
		case g.declared[leaf.Name] == nil:
			g.fail(unsupported(in.pos, fmt.Sprintf("%q used as a number", leaf.Name)))
		default:
			g.define(g.declared[leaf.Name])
		}
		return nil
	})
}

// resolveCall resolves a value that only the model's notation can say.
func (g *generation) resolveCall(opaque *model.Expr, in scope) *model.Expr {
	call := g.Model.OpaqueCalls[opaque.Name]
	if call == nil {
		g.fail(unsupported(in.pos, opaque.Name))
		return opaque
	}
	args := slices.Clone(call.Args)
	for i, arg := range args {
		isTag := arg.Op == model.Ref && in.arguments[arg.Name] == nil && g.declared[arg.Name] == nil
		if !isTag {
			args[i] = g.resolve(arg, in)
		}
	}
	switch callee := g.declared[call.Function]; {
	case callee != nil && callee.Observable != nil:
		return g.observeLocally(callee, args[0], in)
	case callee != nil && callee.Body != nil:
		inner := scope{pos: callee.Pos, arguments: map[string]*model.Expr{}, direction: in.direction}
		for i, name := range callee.Locals {
			inner.arguments[name] = args[i]
		}
		return g.resolve(callee.Body, inner)
	}
	g.fail(unsupported(in.pos, opaque.Name))
	return opaque
}

// resolveCount returns a count in terms of observables.
func (g *generation) resolveCount(count *model.Expr) *model.Expr {
	if g.Model.Notation == model.BNGL {
		return g.observeCount(*count.Pattern)
	}
	return productOfCounts(count.Pattern, g.countConnected)
}

func (g *generation) countConnected(pattern *sitegraph.Graph) *model.Expr {
	text := pattern.String()
	if g.counts[text] == nil {
		g.counts[text] = g.observeCount(model.Pattern{Graph: pattern})
	}
	return g.counts[text]
}

func (g *generation) observeCount(pattern model.Pattern) *model.Expr {
	return g.observe(&Observable{Name: g.fresh("count")}, g.counterOf(pattern))
}
