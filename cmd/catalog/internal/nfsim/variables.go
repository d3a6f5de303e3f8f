package nfsim

// This file checks observables, and writes functions in the form that NFsim reports.

import (
	"fmt"
	"slices"

	"github.com/catalog/catalog/schema/model"
)

// count is a pattern that an observable or an expression counts.
type count struct {
	pos     model.Pos
	pattern model.Pattern
	species bool // it counts complexes, not matches
}

func countsOf(m *model.Model) []count {
	var counts []count
	collect := func(pos model.Pos, e *model.Expr) {
		if e == nil {
			return
		}
		e.Replace(func(e *model.Expr) *model.Expr {
			if e.Op == model.Count {
				counts = append(counts, count{pos: pos, pattern: *e.Pattern})
			}
			return nil
		})
	}
	for _, v := range m.Variables {
		if v.Observable == nil {
			collect(v.Pos, v.Value)
			continue
		}
		for _, pattern := range v.Observable.Patterns {
			counts = append(counts, count{pos: v.Pos, pattern: pattern, species: v.Observable.Species})
		}
	}
	for _, rule := range m.Rules {
		collect(rule.Pos, rule.Rate)
		collect(rule.Pos, rule.Reverse)
	}
	return counts
}

func (p *preparation) checkCounts() {
	for _, c := range countsOf(p.model) {
		p.checkNames(c.pos, c.pattern)
		p.checkCount(c)
	}
}

func (p *preparation) checkCount(c count) {
	g := c.pattern.Graph
	var whole model.Complex
	if len(c.pattern.Complexes) > 0 {
		whole = c.pattern.Complexes[0]
	}
	parts := g.Components()
	switch {
	case whole.Quantifier != nil && !c.species:
		p.refuse(c.pos, "takes a number of matches, such as >2, only in a Species observable", useNetwork)
	case len(parts) > 1 && (!c.species || whole.Quantifier != nil || len(parts) > 2):
		p.refuseSilent(c.pos, "miscounts a pattern whose molecules share a complex with no bond written")
	case whole.Quantifier != nil && g.HasRepeatedSites():
		p.refuseSilent(c.pos, "miscounts the matches in a complex of a pattern with repeated sites")
	case whole.MatchOnce && !c.species && !p.complexes.matchesOnce(g):
		p.refuseSilent(c.pos, "ignores MatchOnce")
	}
	for _, part := range parts {
		if p.complexes.mayFold(g.Select(part)) {
			p.refuseSilent(c.pos, foldFault)
		}
	}
}

const foldFault = "lays a chain of molecules on a shorter ring, which this model may form"

// isFunction reports whether a variable is written in the functions block.
func (p *preparation) isFunction(v *model.Variable) bool {
	return v != nil && v.Observable == nil && (v.Observed || p.varying(v.Value))
}

// uses reports whether e names a variable that passes the test, directly or through functions.
func (p *preparation) uses(e *model.Expr, test func(*model.Variable) bool) bool {
	v := p.variables[e.Name]
	if e.Op == model.Ref && v != nil {
		return test(v) || p.isFunction(v) && p.uses(v.Value, test)
	}
	return slices.ContainsFunc(e.Args, func(arg *model.Expr) bool { return p.uses(arg, test) })
}

// maxFlatTerms bounds a function once those that it calls are written out in it. A chain of
// functions can double that size at each link.
const maxFlatTerms = 10_000

// checkFlatSizes refuses the first function that passes maxFlatTerms, without writing any out.
func (p *preparation) checkFlatSizes() {
	sizes := map[*model.Variable]int{}
	var sizeOf func(e *model.Expr) int
	sizeOf = func(e *model.Expr) int {
		if v := p.variables[e.Name]; e.Op == model.Ref && p.isFunction(v) {
			if sizes[v] == 0 {
				sizes[v] = sizeOf(v.Value)
			}
			return sizes[v]
		}
		size := 1
		for _, arg := range e.Args {
			size += sizeOf(arg)
		}
		return min(size, maxFlatTerms+1)
	}
	for _, v := range p.model.Variables {
		if sizeOf(model.Var(v.Name)) > maxFlatTerms {
			fault := fmt.Sprintf("needs this function with those that it calls written out, which is over %d terms", maxFlatTerms)
			p.refuse(v.Pos, fault, useNetwork)
			return
		}
	}
}

// flatVariables returns the variables with no function calling another, since NFsim does not
// report a function that does.
func (p *preparation) flatVariables() []*model.Variable {
	variables := slices.Clone(p.model.Variables)
	for i, v := range variables {
		if !p.isFunction(v) || v.Body != nil {
			continue
		}
		value := p.inline(v.Value)
		if value != v.Value {
			flat := *v
			flat.Text = ""
			flat.Value = value
			variables[i] = &flat
		}
	}
	return variables
}

// inline replaces each function in e by its body, but keeps one that serves as an observable.
func (p *preparation) inline(e *model.Expr) *model.Expr {
	return e.Replace(func(e *model.Expr) *model.Expr {
		v := p.variables[e.Name]
		if e.Op != model.Ref || !p.isFunction(v) || v.Body != nil || v.Value.Op == model.Count {
			return nil
		}
		return p.inline(v.Value)
	})
}
