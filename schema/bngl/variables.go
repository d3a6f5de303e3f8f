package bngl

// This file reads parameters, observables and functions, and checks the names that expressions use.

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/catalog/catalog/schema/internal/syntax"
	"github.com/catalog/catalog/schema/model"
)

// variable is a parameter, an observable or a function.
type variable struct {
	*scanner
	*model.Variable
	block    block
	patterns []pattern // what an observable counts
	index    int       // its place in the model's Variables
}

func (r *reader) readParameter(s *scanner) {
	s.label()
	at := s.at
	v := &variable{scanner: s, block: parameters, Variable: &model.Variable{Name: s.name("a parameter")}}
	s.takeSpaced("=")
	from := s.at
	v.Value = s.expr()
	s.expectEnd("Write one parameter on each line, as in k 2*k0.")
	r.declare(v, at, v.Name+" "+s.since(from))
}

// readFunction reads a function. One without arguments is observed. One with arguments is a
// local function, whose body is kept as text.
func (r *reader) readFunction(s *scanner) {
	s.label()
	at := s.at
	v := &variable{scanner: s, block: functions, Variable: &model.Variable{Name: s.name("a function")}}
	if s.takeSpaced("(") && !s.takeSpaced(")") {
		for more := true; more && s.charge(1); more = s.takeSpaced(",") {
			v.Locals = append(v.Locals, s.name("an argument"))
		}
		s.expect(")", "Write a function as in f() = 2*k, or f(x) = k*Bound(x).")
	}
	s.takeSpaced("=")
	from := s.at
	v.Value = s.expr()
	if v.Locals == nil {
		v.Observed = true
	} else {
		v.Body = v.Value
		v.Value = s.opaque(from, localFunction)
	}
	s.expectEnd("Write one function on each line, as in f() = 2*k.")
	r.declare(v, at, v.Name+"("+strings.Join(v.Locals, ",")+") = "+s.since(from))
}

var observableKinds = []string{"Molecules", "Species", "Counter"}

// readObservable parses and declares an observable. Commas or spaces separate its
// patterns, and a comma may follow the last.
func (r *reader) readObservable(s *scanner) {
	const remedy = "Write an observable as in Molecules Bound A(b!+)."
	s.label()
	from := s.at
	kind := s.word()
	if !slices.Contains(observableKinds, kind) {
		s.at = from
		s.failExpected("Molecules or Species", model.Suggest(kind, observableKinds, remedy))
	} else if kind != "Molecules" {
		s.noteTextOnly(kind + " observable")
	}
	s.skipSpaces()
	at := s.at
	name := s.name("the observable's name")
	v := &variable{scanner: s, block: observables, Variable: &model.Variable{Name: name, Observed: true}}
	v.Observable = &model.Observable{Species: kind == "Species"}
	for more := true; more; more = s.rest() != "" {
		if !s.takeSpaced(",") && !s.skipSpaces() {
			s.failExpected("a space and a pattern", remedy)
		}
		if v.patterns != nil && s.atEnd() {
			break
		}
		v.patterns = append(v.patterns, s.pattern())
	}
	r.declare(v, at, s.since(from))
	r.later(s, v.patterns, func() { r.buildObservable(v) })
}

// buildObservable sets the value of an observable to the sum of the counts of its
// patterns. If BioNetGen would count something else, the value is opaque instead.
func (r *reader) buildObservable(v *variable) {
	var counts []*model.Expr
	for _, p := range v.patterns {
		pattern, molecules := r.graphs.buildPattern(v.scanner, p)
		if v.failed || molecules == nil || !v.charge(2) {
			continue
		}
		v.noteCountedWildcards(pattern.Graph, molecules)
		v.Observable.Patterns = append(v.Observable.Patterns, pattern)
		counts = append(counts, &model.Expr{Op: model.Count, Pattern: &pattern})
	}
	if r.countsUnique {
		v.noteTextOnly("CountUnique option")
	}
	v.TextOnly = v.textOnly
	if v.TextOnly == nil {
		v.Value = model.Sum(counts...)
	} else {
		v.Value = &model.Expr{Op: model.Opaque, Name: v.Name}
	}
}

// declare adds a variable to the model. Its name is at the offset at. As in BioNetGen, a
// parameter replaces an earlier one of the same name; any other clash is an error.
func (r *reader) declare(v *variable, at int, text string) {
	if v.Name == "" {
		return
	}
	v.Statement = v.statement(text)
	v.index = len(r.model.Variables)
	if isBuiltIn(v.Name) && v.block != observables {
		v.fail(at, fmt.Sprintf("%q is the name of a built-in function", v.Name), "Choose another name.")
	}
	first := r.variables[v.Name]
	switch {
	case first == nil:
		r.model.Variables = append(r.model.Variables, v.Variable)
	case first.block == parameters && v.block == parameters:
		v.warn(at, fmt.Sprintf("parameter %q is already defined on line %d", v.Name, first.Pos.Line),
			"This value replaces that one. Remove one if that is not meant.")
		v.index = first.index
		r.model.Variables[v.index] = v.Variable
	default:
		v.fail(at, fmt.Sprintf("%q is already defined at %s", v.Name, first.Pos), "Rename one of the two.")
		return
	}
	r.variables[v.Name] = v
}

// declareFreeParameters declares each name that marks a free parameter and has no definition.
func (r *reader) declareFreeParameters() {
	for _, name := range blocks {
		for _, s := range r.statements[name] {
			for _, u := range s.uses {
				if u.called || r.variables[u.name] != nil || !model.IsFreeName(u.name) {
					continue
				}
				free := model.NewFree(u.name, s.pos(u.at))
				definition := &scanner{line: s.line, report: s.report} // it uses nothing
				r.variables[u.name] = &variable{scanner: definition, Variable: free, block: parameters}
				r.model.Variables = append(r.model.Variables, free)
			}
		}
	}
}

// resolve checks that each name in a statement's expressions is one of locals or a
// variable, and is given the right number of arguments.
func (r *reader) resolve(s *scanner, locals []string) {
	s.charge(len(s.uses) * len(locals) / 64)
	for _, u := range s.uses {
		switch v := r.variables[u.name]; {
		case s.failed || r.report.Stopped():
			return
		case !u.called && slices.Contains(locals, u.name):
		case v == nil && u.called && lackedFunctions[u.name] != "":
			s.fail(u.at, "BNGL has no function "+u.name, "Write "+lackedFunctions[u.name]+".")
		case v == nil:
			names := slices.AppendSeq(slices.Clone(unaryFunctions), maps.Keys(r.variables))
			s.fail(u.at, fmt.Sprintf("%q is not defined", u.name),
				model.Suggest(u.name, names, "Define it as a parameter, an observable or a function."))
		case v.failed: // its definition has the error
		case v.block == observables && u.arguments <= 1: // the argument is a tag to count within
		case int(u.arguments) != len(v.Locals):
			s.fail(u.at, fmt.Sprintf("%s cannot take %d arguments", u.name, u.arguments),
				fmt.Sprintf("Give it %d.", len(v.Locals)))
		}
	}
}

// resolveConstant is resolve for a statement that may use parameters only. An error
// calls the statement what.
func (r *reader) resolveConstant(s *scanner, what string) {
	for _, u := range s.uses {
		if v := r.variables[u.name]; v != nil && v.block != parameters && !s.failed {
			s.fail(u.at, fmt.Sprintf("%s uses %q, which is one of the %s", what, u.name, v.block),
				"Use numbers and parameters only.")
		}
	}
	r.resolve(s, nil)
}

// resolveVariables checks the names in every definition, and that none is circular or too deep.
func (r *reader) resolveVariables() {
	for _, declared := range r.model.Variables {
		v := r.variables[declared.Name]
		if v.block == parameters {
			r.resolveConstant(v.scanner, "a parameter")
		} else {
			r.resolve(v.scanner, v.Locals)
		}
	}
	_, tooDeep := syntax.DependencyOrder(r.model.Variables, r.usesOf, func(cycle []*model.Variable) {
		name, v := cycle[0].Name, r.variables[cycle[len(cycle)-1].Name]
		if v.failed {
			return
		}
		closing := slices.IndexFunc(v.uses, func(u use) bool { return u.name == name })
		v.fail(v.uses[closing].at, fmt.Sprintf("%q is defined in terms of itself", name),
			"Give one of the definitions in the cycle a value.")
	})
	if tooDeep != nil {
		cause := fmt.Sprintf("%q is nested more than %d deep, with its variables written out", tooDeep.Name,
			syntax.MaxDepth)
		r.variables[tooDeep.Name].fail(0, cause, "Shorten the chain of definitions.")
		r.report.Stop()
	}
}

// usesOf lists the variables that a definition names, even inside a call that is kept as text.
// One that has an error names none.
func (r *reader) usesOf(declared *model.Variable) []string {
	v := r.variables[declared.Name]
	var names []string
	for _, u := range v.uses {
		if !v.failed && !slices.Contains(v.Locals, u.name) {
			names = append(names, u.name)
		}
	}
	return names
}

// lackedFunctions says how BNGL writes those that other languages have.
var lackedFunctions = map[string]string{
	"floor": "floor(x) as rint(x - 0.5)",
	"ceil":  "ceil(x) as -rint(-x - 0.5)",
	"mod":   "mod(x, y) as x - y*rint(x/y - 0.5)",
}
