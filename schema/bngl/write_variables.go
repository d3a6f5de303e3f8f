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
	ordered      []*symbol          // each after those that it uses, as the simulators need
	names        namer
	countNames   map[string]string // the observable made for a count, by the text of its pattern
	countLines   []string          // the definitions of those observables
	varying      func(*model.Expr) bool
	hasFunctions bool
}

// symbol is a variable as it will be written.
type symbol struct {
	*model.Variable
	name          string // valid and unique in BNGL
	block         block  // empty until assignBlock decides it
	constant      bool   // an initial amount needs it, so it must be a parameter
	callsFunction bool   // it names a function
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
	// Each variable that can keep its name does so before the rest are named.
	for _, v := range w.model.Variables {
		s := &symbol{Variable: v}
		w.byName[v.Name] = s
		w.list = append(w.list, s)
		if v.Text != "" || (isName(v.Name) && !isBuiltIn(v.Name)) {
			s.name = v.Name
			w.names.reserve(v.Name)
		}
	}
	for _, init := range w.model.Inits {
		w.markConstant(init.Amount)
	}
	for _, s := range w.list {
		if s.name == "" && isBuiltIn(s.Name) {
			s.name = w.names.unique(s.Name + "_")
		} else if s.name == "" {
			s.name = w.names.unique(s.Name)
		}
		w.assignBlock(s)
	}
}

// uses lists the variables that e names.
func (t *symbolTable) uses(e *model.Expr) (used []*symbol) {
	for name := range e.Uses() {
		if s := t.byName[name]; s != nil {
			used = append(used, s)
		}
	}
	return used
}

// markConstant marks each variable that e depends on, directly or not, as constant.
func (t *symbolTable) markConstant(e *model.Expr) {
	for _, s := range t.uses(e) {
		if !s.constant {
			s.constant = true
			t.markConstant(s.Value)
		}
	}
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

// assignBlock gives a variable its block and its place in t.ordered, after doing so for those
// that it names. A variable that has a text stays in the block that it was read from.
func (t *symbolTable) assignBlock(s *symbol) {
	if s.block != "" {
		return
	}
	s.block = parameters
	for _, used := range t.uses(s.Value) {
		t.assignBlock(used)
		s.callsFunction = s.callsFunction || used.block == functions
	}
	switch {
	case s.Text != "" && strings.HasPrefix(s.Text, s.Name+"("):
		s.block = functions
	case s.Text != "" && s.Observed:
		s.block = observables
	case s.Text != "": // a parameter
	case countTerms(s.Value) != nil:
		s.block = observables
	case t.varying(s.Value) || (s.Observed && !s.constant) || s.callsFunction:
		s.block = functions
	}
	t.hasFunctions = t.hasFunctions || s.block == functions
	t.ordered = append(t.ordered, s)
}

// spelling returns the text for a variable or a count. BNGL has no counts in expressions,
// so the first use of a count writes an observable for it.
func (w *writer) spelling(e *model.Expr) string {
	if e.Op == model.Count {
		patterns := w.patterns([]*model.Expr{e})
		if w.countNames[patterns] == "" {
			w.countNames[patterns] = w.names.unique("count")
			w.countLines = append(w.countLines, indent+"Molecules "+w.countNames[patterns]+" "+patterns+"\n")
		}
		return w.countNames[patterns]
	}
	s := w.byName[e.Name]
	switch {
	case s == nil:
		w.Refuse("the undefined variable " + e.Name)
		return e.Name
	case s.block == functions:
		return s.name + "()"
	}
	return s.name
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

// variables writes the variables. The model's own observables keep their order, ahead of those made for counts.
func (w *writer) variables() {
	for _, s := range w.list {
		if s.block == observables {
			w.statement(s.block, &s.Statement, func() {
				w.Put("Molecules ", s.name, " ", w.patterns(countTerms(s.Value)))
			})
		}
	}
	for _, s := range w.ordered {
		switch {
		case s.Value.IsFree(): // a free parameter is one that has no definition
		case s.block == functions:
			w.statement(s.block, &s.Statement, func() {
				w.Put(s.name, "() = ")
				w.rateExpr(s.Value)
			})
		case s.block == parameters:
			w.statement(s.block, &s.Statement, func() {
				w.Put(s.name, " ")
				w.expr(s.Value, lowest)
			})
		}
	}
	w.sections[observables] = append(w.sections[observables], w.countLines...)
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
	for _, s := range t.uses(e) {
		observable = observable || s.block == observables
		function = function || s.block == functions
		nested = nested || s.callsFunction
	}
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
