package bngl

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/catalog/catalog/schema/model"
)

// variable is a parameter, an observable or a function.
type variable struct {
	*scanner
	*model.Variable
	block    block
	locals   []string  // the arguments of a function
	patterns []pattern // of an observable
	index    int       // in the model's Variables
	// height is that of its definition with its variables written out: 0 until it is
	// known, and -1 while it is being found.
	height int
}

func (r *reader) readParameters() {
	for s := range r.block(parameters) {
		s.label()
		at := s.at
		v := &variable{scanner: s, block: parameters, Variable: &model.Variable{Name: s.name("a parameter")}}
		s.takeSpaced("=")
		from := s.at
		v.Value = s.expr()
		s.finish("Write one parameter on each line, as in k 2*k0.")
		r.declare(v, at, v.Name+" "+s.since(from))
	}
}

func (r *reader) readFunctions() {
	for s := range r.block(functions) {
		s.label()
		at := s.at
		v := &variable{scanner: s, block: functions, Variable: &model.Variable{Name: s.name("a function")}}
		if s.takeSpaced("(") && !s.takeSpaced(")") {
			for more := true; more && s.spend(1); more = s.takeSpaced(",") {
				v.locals = append(v.locals, s.name("an argument"))
			}
			s.expect(")", "Write a function as in f() = 2*k, or f(x) = k*Bound(x).")
		}
		s.takeSpaced("=")
		from := s.at
		if v.Value, v.Observed = s.expr(), v.locals == nil; v.locals != nil {
			v.Value = s.native(from, "local function")
		}
		s.finish("Write one function on each line, as in f() = 2*k.")
		r.declare(v, at, v.Name+"("+strings.Join(v.locals, ",")+") = "+s.since(from))
	}
}

var observableKinds = []string{"Molecules", "Species", "Counter"}

func (r *reader) readObservables() []*variable {
	const remedy = "Write an observable as in Molecules Bound A(b!+)."
	var list []*variable
	for s := range r.block(observables) {
		s.label()
		from := s.at
		kind := s.word()
		if !slices.Contains(observableKinds, kind) {
			s.at = from
			s.expected("Molecules or Species", model.Suggest(kind, observableKinds, remedy))
		} else if kind != "Molecules" {
			s.note(kind + " observable")
		}
		s.skip()
		at := s.at
		v := &variable{scanner: s, block: observables, Variable: &model.Variable{Name: s.name("the observable's name"), Observed: true}}
		for more := true; more; more = s.rest() != "" {
			if !s.takeSpaced(",") && !s.skip() {
				s.expected("a space and a pattern", remedy)
			}
			if v.patterns != nil && s.done() {
				break
			}
			v.patterns = append(v.patterns, s.pattern())
		}
		r.declare(v, at, s.since(from))
		list = append(list, v)
	}
	return list
}

// count gives an observable its value.
func (r *reader) count(v *variable) {
	var counts []*model.Expr
	for _, p := range v.patterns {
		if pattern, molecules := r.graphs.single(v.scanner, p); !v.failed && molecules != nil && v.spend(2) {
			v.noteCountedWildcards(pattern.Graph, molecules)
			counts = append(counts, &model.Expr{Op: model.Count, Pattern: &pattern})
		}
	}
	if r.countsUnique {
		v.note("CountUnique option")
	}
	if v.Value, v.Only = model.Sum(counts...), v.only; v.Only != nil {
		v.Value = &model.Expr{Op: model.Native, Name: v.Name}
	}
}

// declare adds a variable whose name is at an offset. As in BioNetGen, a parameter
// takes the place of an earlier one.
func (r *reader) declare(v *variable, at int, text string) {
	if v.Name == "" {
		return
	}
	v.Statement, v.index = v.statement(text), len(r.model.Variables)
	if _, builtIn := arity(v.Name); builtIn && v.block != observables {
		v.fail(at, fmt.Sprintf("%q is the name of a built-in function", v.Name), "Choose another name.")
	}
	switch first := r.variables[v.Name]; {
	case first == nil:
		r.model.Variables = append(r.model.Variables, v.Variable)
	case first.block == parameters && v.block == parameters:
		r.warn(v.line, at, fmt.Sprintf("parameter %q is already defined on line %d", v.Name, first.Pos.Line), "This value replaces that one. Remove one if that is not meant.")
		v.index = first.index
		r.model.Variables[v.index] = v.Variable
	default:
		v.fail(at, fmt.Sprintf("%q is already defined at %s", v.Name, first.Pos), "Rename one of the two.")
		return
	}
	r.variables[v.Name] = v
}

// resolve checks the names in a statement's expressions. If constant is not empty,
// it names the statement, which may then use parameters only.
func (r *reader) resolve(s *scanner, locals []string, constant string) {
	s.spend(len(s.uses) * len(locals) / 64)
	for _, u := range s.uses {
		switch v := r.variables[u.name]; {
		case s.failed || r.stopped:
			return
		case u.arguments < 0 && slices.Contains(locals, u.name):
		case v == nil:
			names := slices.AppendSeq(slices.Clone(unaryFunctions), maps.Keys(r.variables))
			s.fail(u.at, fmt.Sprintf("%q is not defined", u.name), model.Suggest(u.name, names, "Define it as a parameter, an observable or a function."))
		case constant != "" && v.block != parameters:
			s.fail(u.at, fmt.Sprintf("%s uses %q, which is one of the %s", constant, u.name, v.block), "Use numbers and parameters only.")
		case v.block == observables && u.arguments <= 1, v.failed:
		case max(u.arguments, 0) != len(v.locals):
			s.fail(u.at, fmt.Sprintf("%s cannot take %d arguments", u.name, max(u.arguments, 0)), fmt.Sprintf("Give it %d.", len(v.locals)))
		}
	}
}

func (r *reader) resolveVariables() {
	for _, declared := range r.model.Variables {
		if v := r.variables[declared.Name]; v.block == parameters {
			r.resolve(v.scanner, nil, "a parameter")
		} else {
			r.resolve(v.scanner, v.locals, "")
		}
	}
	for _, declared := range r.model.Variables {
		r.measure(r.variables[declared.Name], 0)
	}
}

// measure returns the height of a variable that is reached through depth others. It
// refuses cycles, and chains too deep to evaluate.
func (r *reader) measure(v *variable, depth int) int {
	if v.height != 0 || v.failed || v.block == observables {
		return max(v.height, 0)
	}
	v.height = -1
	below := 0
	for _, u := range v.uses {
		switch next := r.variables[u.name]; {
		case next == nil || v.failed || slices.Contains(v.locals, u.name):
		case next.height < 0:
			v.fail(u.at, fmt.Sprintf("%q is defined in terms of itself", u.name), "Give one of the definitions in the cycle a value.")
		case depth > maxDefinitions:
			below = depth
		default:
			below = max(below, r.measure(next, depth+1))
		}
	}
	if v.height = below + height(v.Value); v.height > maxDefinitions {
		v.fail(0, fmt.Sprintf("%q is nested more than %d deep, with its variables written out", v.Name, maxDefinitions), "Shorten the chain of definitions.")
		r.stopped = true
	}
	return v.height
}

func height(e *model.Expr) int {
	below := 0
	for _, arg := range e.Args {
		below = max(below, height(arg))
	}
	return below + 1
}
