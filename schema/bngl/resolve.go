package bngl

// This file checks the names that expressions use.

import (
	"fmt"
	"maps"
	"slices"

	"github.com/catalog/catalog/schema/internal/syntax"
	"github.com/catalog/catalog/schema/model"
)

// resolve checks that each name in a statement's expressions is one of locals or a
// variable, and is given the right number of arguments.
func (r *reader) resolve(s *scanner, locals []string) {
	s.charge(len(s.uses) * len(locals) / 64)
	for _, u := range s.uses {
		if s.failed || r.report.Stopped() {
			return
		}
		if u.called || !slices.Contains(locals, u.name) {
			r.checkUse(s, u)
		}
	}
}

// resolveConstant is resolve for a statement that may use parameters only. An error
// calls the statement what.
func (r *reader) resolveConstant(s *scanner, what string) {
	s.charge(0) // fails the statement if the model is already too large
	for _, u := range s.uses {
		if s.failed || r.report.Stopped() {
			return
		}
		v := r.variables[u.name]
		if v != nil && v.block != parameters {
			s.fail(u.at, fmt.Sprintf("%s uses %q, which is one of the %s", what, u.name, v.block),
				"Use numbers and parameters only.")
			return
		}
		r.checkUse(s, u)
	}
}

// checkUse checks that u names a variable, and gives it the right number of arguments.
func (r *reader) checkUse(s *scanner, u use) {
	v := r.variables[u.name]
	switch {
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
	ordered := syntax.DependencyOrder(r.model.Variables, r.usesOf, func(cycle []*model.Variable) {
		name, v := cycle[0].Name, r.variables[cycle[len(cycle)-1].Name]
		if v.failed {
			return
		}
		closing := slices.IndexFunc(v.uses, func(u use) bool { return u.name == name })
		v.fail(v.uses[closing].at, fmt.Sprintf("%q is defined in terms of itself", name),
			"Give one of the definitions in the cycle a value.")
	})
	if v := syntax.FirstTooDeep(ordered, r.usesOf); v != nil {
		cause := fmt.Sprintf("%q is nested more than %d deep, with its variables written out", v.Name, syntax.MaxDepth)
		r.variables[v.Name].fail(0, cause, "Shorten the chain of definitions.")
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
