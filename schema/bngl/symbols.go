package bngl

import (
	"slices"
	"strings"

	"github.com/catalog/catalog/schema/model"
)

// symbols gives each variable of a model its name and its block in BNGL.
type symbols struct {
	byName  map[string]*symbol
	list    []*symbol
	names   namer
	counts  map[string]string // the observable for each sum of patterns
	varying func(*model.Expr) bool

	hasFunctions bool
}

type symbol struct {
	*model.Variable
	name      string
	block     block
	spelling  string // how an expression refers to it
	constant  bool   // an initial amount needs it, so it must be a parameter
	composite bool   // it is a function that names another
	written   bool
}

func (w *writer) declareVariables() {
	w.symbols = symbols{byName: map[string]*symbol{}, names: namer{}, counts: map[string]string{}, varying: w.model.Varying()}
	w.spell = w.spelling
	for _, v := range w.model.Variables {
		s := &symbol{Variable: v}
		if _, builtIn := arity(v.Name); v.Text != "" || isName(v.Name) && !builtIn {
			s.name = v.Name
			w.names.reserve(v.Name)
		}
		w.byName[v.Name], w.list = s, append(w.list, s)
	}
	for _, init := range w.model.Inits {
		w.keepConstant(init.Amount)
	}
	for _, s := range w.list {
		if _, builtIn := arity(s.Name); s.name == "" && builtIn {
			s.name = w.names.unique(s.Name + "_")
		} else if s.name == "" {
			s.name = w.names.unique(s.Name)
		}
	}
	for _, s := range w.list {
		if s.spelling = s.name; w.blockOf(s) == functions {
			s.spelling += "()"
			w.eachUse(s.Value, func(used *symbol) { s.composite = s.composite || w.blockOf(used) == functions })
			w.hasFunctions = true
		}
	}
}

// eachUse visits the variables that e names.
func (t *symbols) eachUse(e *model.Expr, visit func(*symbol)) {
	if e.Op == model.Ref && t.byName[e.Name] != nil {
		visit(t.byName[e.Name])
	}
	for _, arg := range e.Args {
		t.eachUse(arg, visit)
	}
}

func (t *symbols) keepConstant(e *model.Expr) {
	t.eachUse(e, func(s *symbol) {
		if !s.constant {
			s.constant = true
			t.keepConstant(s.Value)
		}
	})
}

// counts returns the terms of e if it is a sum of counts, and else nil.
func counts(e *model.Expr) []*model.Expr {
	terms := []*model.Expr{e}
	if e.Op == model.Add {
		terms = e.Args
	}
	if slices.ContainsFunc(terms, func(term *model.Expr) bool { return term.Op != model.Count }) {
		return nil
	}
	return terms
}

func (t *symbols) blockOf(s *symbol) block {
	if s.block != "" {
		return s.block
	}
	s.block = parameters
	switch {
	case s.Text != "" && strings.HasPrefix(s.Text, s.Name+"("):
		s.block = functions
	case s.Text != "" && s.Observed, s.Text == "" && counts(s.Value) != nil:
		s.block = observables
	case s.Text != "":
	case t.varying(s.Value) || s.Observed && !s.constant:
		s.block = functions
	default:
		t.eachUse(s.Value, func(used *symbol) {
			if t.blockOf(used) == functions {
				s.block = functions
			}
		})
	}
	return s.block
}

// spelling returns the text for a variable or a count. A count becomes an observable.
func (w *writer) spelling(e *model.Expr) string {
	if e.Op == model.Ref {
		if s := w.byName[e.Name]; s != nil {
			return s.spelling
		}
		w.refuse("the undefined variable " + e.Name)
		return e.Name
	}
	patterns := w.patterns([]*model.Expr{e})
	if w.counts[patterns] == "" {
		w.counts[patterns] = w.names.unique("count")
		w.section(observables, func() { w.add(indent + "Molecules " + w.counts[patterns] + " " + patterns + "\n") })
	}
	return w.counts[patterns]
}

func (w *writer) patterns(counts []*model.Expr) string {
	var p printer
	for i, count := range counts {
		if i > 0 {
			p.add(", ")
		}
		p.connected(*count.Pattern)
	}
	w.refuse(p.problem)
	return string(p.text)
}

// variables writes each variable after those that it uses, as the simulators need.
// The model's own observables stay ahead of those made for counts.
func (w *writer) variables() {
	hoisted := w.sections[observables]
	w.sections[observables] = nil
	for _, s := range w.list {
		if s.block == observables {
			w.define(s)
		}
	}
	w.sections[observables] = append(w.sections[observables], hoisted...)
	for _, s := range w.list {
		w.define(s)
	}
}

func (w *writer) define(s *symbol) {
	if s.written {
		return
	}
	s.written = true
	w.eachUse(s.Value, w.define)
	w.section(s.block, func() {
		if w.verbatim(&s.Statement) {
			return
		}
		switch s.block {
		case observables:
			w.add(indent + "Molecules " + s.name + " " + w.patterns(counts(s.Value)))
		case functions:
			w.add(indent + s.name + "() = ")
			w.value(s.Value)
		default:
			w.add(indent + s.name + " ")
			w.expr(s.Value, loosest)
		}
		w.end(&s.Statement)
	})
}
