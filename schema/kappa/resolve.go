package kappa

import (
	"fmt"
	"slices"
	"strings"

	"github.com/catalog/catalog/schema/internal/syntax"
	"github.com/catalog/catalog/schema/model"
)

// This file resolves the names of variables, tokens and rules.

// declare notes the name that a statement introduces.
func (r *reader) declare(s *statement) {
	switch b := s.body.(type) {
	case *variable:
		r.declareVariable(s, b)
	case *tokenDeclaration:
		if r.tokens[b.name.text] {
			r.fail(b.name.at, "token "+quote(b.name.text)+" is declared twice", "Remove one declaration.")
		}
		r.tokens[b.name.text] = true
	case *rule:
		if b.name.text != "" {
			r.declareRule(b)
		}
	}
}

// declareVariable leaves the Text to [reader.finishVariables], which prints in the order of dependence.
func (r *reader) declareVariable(s *statement, b *variable) {
	v := &model.Variable{Statement: r.statement(s), Name: b.name.text, Value: b.value, Observed: b.observed}
	r.model.Variables = append(r.model.Variables, v)
	if r.variables[v.Name] != nil {
		r.fail(b.name.at, "variable "+quote(v.Name)+" is defined twice", "Remove or rename one definition.")
	} else if v.Name != "" {
		r.variables[v.Name] = v
	}
}

// declareRule notes the label of a rule, and the one that KaSim gives its reverse.
func (r *reader) declareRule(b *rule) {
	names := []string{b.name.text}
	if b.reverse.binary != nil {
		names = append(names, b.name.text+reverseSuffix)
	}
	for _, name := range names {
		if first, ok := r.rules[name]; ok {
			remedy := "Rename one."
			if first.name.text != b.name.text {
				remedy += " KaSim labels the reverse of a rule by adding " + reverseSuffix + "."
			}
			cause := fmt.Sprintf("the label %s already names the rule on line %d", quote(name), first.name.at.line)
			r.fail(b.name.at, cause, remedy)
			return
		}
		r.rules[name] = b
	}
}

// resolve checks the names that a statement uses, and fills in its counts.
func (r *reader) resolve(s *statement) {
	for _, name := range s.variables {
		r.checkVariable(name)
	}
	for _, name := range s.tokens {
		r.resolveToken(s, name)
	}
	for _, c := range s.counts {
		g := r.graph(c.pattern, nil)
		if g != nil && !c.pattern.hasCounter() {
			c.node.Pattern = &model.Pattern{Graph: g}
			continue
		}
		// No site graph says what is counted, so the count stays as text.
		r.out.Put("|")
		r.out.mixture(c.pattern)
		r.out.Put("|")
		*c.node = *opaque(r.out.Take())
	}
}

// resolveToken checks a use of a token in s. Where agents are inferred, so are tokens.
func (r *reader) resolveToken(s *statement, name word) {
	if r.tokens[name.text] || r.Stopped() {
		return
	}
	if !r.inferred {
		r.fail(name.at, "token "+quote(name.text)+" is not declared",
			r.suggest(name.text, keys(r.tokens), "Declare it with %token. If it is an agent, add parentheses."))
		return
	}
	r.tokens[name.text] = true
	declaration := tokenDeclaration{name: name}
	declaration.build(r, s)
}

// checkVariable reports a use of a variable that is not defined.
func (r *reader) checkVariable(name word) {
	if r.variables[name.text] != nil || r.misdeclared[name.text] || r.Stopped() {
		return
	}
	remedy := r.suggest(name.text, keys(r.variables), "Define it with %var.")
	sign := strings.IndexAny(name.text, "+-")
	if r.rules[name.text] != nil {
		remedy = "It is the label of a rule, which has no value in Kappa 4. " +
			"Use the rule's rate times the count of its left side."
	} else if sign > 0 && r.variables[name.text[:sign]] != nil {
		remedy += " A name may hold + and -, so put spaces around them in a sum."
	}
	r.fail(name.at, "variable "+quote(name.text)+" is not defined", remedy)
}

func usesOf(v *model.Variable) []string { return slices.Collect(v.Value.Uses()) }

// dependencyOrder defines each variable before its use, as KaSim demands. It also returns an error
// for the first definition that is circular or too deep, or nil.
func dependencyOrder(variables []*model.Variable) (ordered []*model.Variable, problem *model.Diagnostic) {
	ordered, tooDeep := syntax.DependencyOrder(variables, usesOf, func(cycle []*model.Variable) {
		if problem == nil {
			cause := "variable " + quote(cycle[0].Name) + " is defined in terms of itself: " + describeCycle(cycle)
			problem = &model.Diagnostic{Pos: cycle[0].Pos, Cause: cause, Remedy: "Give one of them a value of its own."}
		}
	})
	if problem == nil && tooDeep != nil {
		cause := fmt.Sprintf("with its variables written out, the expression is nested more than %d deep",
			syntax.MaxDepth)
		problem = &model.Diagnostic{Pos: tooDeep.Pos, Cause: cause, Remedy: "Shorten the chain of definitions."}
	}
	return ordered, problem
}

// finishVariables prints the Text of the variables, unless there is an error. That leaves the
// printer knowing the width of each.
func (r *reader) finishVariables() {
	ordered, problem := dependencyOrder(r.model.Variables)
	if problem != nil {
		r.Fail(problem.Pos, problem.Cause, problem.Remedy)
	}
	if len(r.Errors) > 0 {
		return
	}
	for _, v := range ordered {
		r.out.variable(v)
		v.Text = r.out.Take()
	}
}

// describeCycle returns a text such as: "a" uses "b" uses "a".
func describeCycle(cycle []*model.Variable) string {
	const mostShown = 8
	var path string
	for _, v := range cycle[:min(len(cycle), mostShown)] {
		path += quote(v.Name) + " uses "
	}
	if len(cycle) > mostShown {
		path += "… which uses "
	}
	return path + quote(cycle[0].Name)
}
