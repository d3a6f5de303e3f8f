package bngl

// This file writes a model's variables. A model has one kind of variable, and BNGL three:
// an observable counts patterns, a function varies during a simulation, and a parameter
// is constant. Each variable is given one of these blocks and a valid name.

import (
	"slices"
	"strings"

	"github.com/catalog/catalog/schema/model"
)

// symbolTable gives each variable of a model its name and its block in BNGL.
type symbolTable struct {
	byName       map[string]*symbol // by the name in the model
	list         []*symbol          // in the model's order
	names        namer
	countNames   map[string]string // the observable made for a count, by the text of its pattern
	varying      func(*model.Expr) bool
	hasFunctions bool
}

// symbol is a variable as it will be written.
type symbol struct {
	*model.Variable
	name          string // valid and unique in BNGL
	block         block  // empty until blockOf decides it
	spelling      string // how an expression refers to it
	constant      bool   // an initial amount needs it, so it must be a parameter
	callsFunction bool   // it is a function that names another
	written       bool
}

// declareVariables fills in the symbol table. It must run before any expression is written.
func (w *writer) declareVariables() {
	w.symbolTable = symbolTable{
		byName:     map[string]*symbol{},
		names:      namer{},
		countNames: map[string]string{},
		varying:    w.model.Varying(),
	}
	w.spell = w.spelling
	for _, v := range w.model.Variables {
		s := &symbol{Variable: v}
		w.byName[v.Name] = s
		w.list = append(w.list, s)
	}
	w.assignNames()
	for _, init := range w.model.Inits {
		w.markConstant(init.Amount)
	}
	for _, s := range w.list {
		s.spelling = s.name
		if w.blockOf(s) != functions {
			continue
		}
		s.spelling += "()"
		w.hasFunctions = true
		w.eachUse(s.Value, func(used *symbol) {
			s.callsFunction = s.callsFunction || w.blockOf(used) == functions
		})
	}
}

// assignNames lets each variable keep its name if it can, and then names the rest.
func (t *symbolTable) assignNames() {
	for _, s := range t.list {
		if s.Text != "" || (isName(s.Name) && !isBuiltIn(s.Name)) {
			s.name = s.Name
			t.names.reserve(s.Name)
		}
	}
	for _, s := range t.list {
		if s.name == "" && isBuiltIn(s.Name) {
			s.name = t.names.unique(s.Name + "_")
		} else if s.name == "" {
			s.name = t.names.unique(s.Name)
		}
	}
}

// eachUse visits the variables that e names.
func (t *symbolTable) eachUse(e *model.Expr, visit func(*symbol)) {
	for name := range e.Uses() {
		if s := t.byName[name]; s != nil {
			visit(s)
		}
	}
}

// markConstant marks each variable that e depends on, directly or not, as constant.
func (t *symbolTable) markConstant(e *model.Expr) {
	t.eachUse(e, func(s *symbol) {
		if !s.constant {
			s.constant = true
			t.markConstant(s.Value)
		}
	})
}

// countTerms returns the terms of e if it is a sum of counts, and else nil.
func countTerms(e *model.Expr) []*model.Expr {
	terms := []*model.Expr{e}
	if e.Op == model.Add {
		terms = e.Args
	}
	if slices.ContainsFunc(terms, func(term *model.Expr) bool { return term.Op != model.Count }) {
		return nil
	}
	return terms
}

// blockOf returns the block of a variable, and decides it on the first call. A variable that
// has a text stays in the block that it was read from.
func (t *symbolTable) blockOf(s *symbol) block {
	if s.block != "" {
		return s.block
	}
	s.block = parameters
	switch {
	case s.Text != "" && strings.HasPrefix(s.Text, s.Name+"("):
		s.block = functions
	case s.Text != "" && s.Observed:
		s.block = observables
	case s.Text != "": // a parameter
	case countTerms(s.Value) != nil:
		s.block = observables
	case t.varying(s.Value) || (s.Observed && !s.constant):
		s.block = functions
	default: // a parameter, unless it names a function
		t.eachUse(s.Value, func(used *symbol) {
			if t.blockOf(used) == functions {
				s.block = functions
			}
		})
	}
	return s.block
}

// spelling returns the text for a variable or a count. BNGL has no counts in expressions,
// so the first use of a count writes an observable for it.
func (w *writer) spelling(e *model.Expr) string {
	if e.Op == model.Ref {
		if s, ok := w.byName[e.Name]; ok {
			return s.spelling
		}
		w.Refuse("the undefined variable " + e.Name)
		return e.Name
	}
	patterns := w.patterns([]*model.Expr{e})
	if w.countNames[patterns] == "" {
		w.countNames[patterns] = w.names.unique("count")
		w.section(observables, func() { w.Put(indent + "Molecules " + w.countNames[patterns] + " " + patterns + "\n") })
	}
	return w.countNames[patterns]
}

// patterns returns the patterns of some counts, as an observable lists them.
func (w *writer) patterns(counts []*model.Expr) string {
	var p printer
	for i, count := range counts {
		p.Separate(i, ", ")
		p.connected(*count.Pattern)
	}
	w.Refuse(p.Refused)
	return string(p.Text)
}

// writeVariables writes each variable after those that it uses, as the simulators need.
// The model's own observables stay ahead of those made for counts.
func (w *writer) writeVariables() {
	madeForCounts := w.sections[observables]
	w.sections[observables] = nil
	for _, s := range w.list {
		if s.block == observables {
			w.define(s)
		}
	}
	w.sections[observables] = append(w.sections[observables], madeForCounts...)
	for _, s := range w.list {
		w.define(s)
	}
}

// define writes a variable once, after the variables that it names.
func (w *writer) define(s *symbol) {
	if s.written || s.Value.IsFree() { // a free parameter is one that has no definition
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
			w.Put(indent + "Molecules " + s.name + " " + w.patterns(countTerms(s.Value)))
		case functions:
			w.Put(indent + s.name + "() = ")
			w.rateExpr(s.Value)
		default:
			w.Put(indent + s.name + " ")
			w.expr(s.Value, lowest)
		}
		w.endStatement(&s.Statement)
	})
}

// maxInlined bounds the terms that inlining may visit for one expression.
const maxInlined = 10_000

// rateExpr appends a rate or the body of a function. NFsim lets an expression use either
// observables, or functions that use no other functions. In an expression that does more, each
// function is replaced by its body, unless the result would pass maxInlined.
func (w *writer) rateExpr(e *model.Expr) {
	if w.hasFunctions && e.Op != model.Ref && w.needsInlining(e) {
		budget := maxInlined
		inlined := w.inline(e, &budget)
		if budget >= 0 {
			e = inlined
		}
	}
	w.expr(e, lowest)
}

// needsInlining reports whether e names a function that names another, or both a function and
// an observable.
func (t *symbolTable) needsInlining(e *model.Expr) bool {
	var observable, function, nested bool
	t.eachUse(e, func(s *symbol) {
		observable = observable || s.block == observables
		function = function || s.block == functions
		nested = nested || s.callsFunction
	})
	return nested || function && (observable || hasCount(e))
}

func hasCount(e *model.Expr) bool {
	return e.Op == model.Count || slices.ContainsFunc(e.Args, hasCount)
}

// inline returns e with each function replaced by its body. It takes one from *budget for
// each term that it visits. If *budget ends below zero, the result is only partly inlined.
func (t *symbolTable) inline(e *model.Expr, budget *int) *model.Expr {
	return e.Replace(func(e *model.Expr) *model.Expr {
		*budget--
		s := t.byName[e.Name]
		if e.Op == model.Ref && s != nil && s.block == functions && *budget >= 0 {
			return t.inline(s.Value, budget)
		}
		return nil
	})
}
