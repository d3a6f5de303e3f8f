package network

import (
	"fmt"

	"github.com/catalog/catalog/schema/model"
)

// bindCounts adds to the arguments of a rate's scope each [model.ReactantCount] that e uses, and each
// function without arguments that uses one.
func (g *generation) bindCounts(e *model.Expr, in scope) {
	for name := range e.Uses() {
		switch v := g.declared[name]; {
		case v == nil || !v.UsesReactantCount() || in.arguments[name] != nil:
		case v.Body == nil:
			in.arguments[name] = g.observeReactant(in.direction, name)
		default:
			g.bindCounts(v.Body, in)
			in.arguments[name] = g.resolve(v.Body, in)
		}
	}
}

// observeReactant returns an observable of the reactant that a function such as reactant_1 counts.
func (g *generation) observeReactant(d *direction, function string) *model.Expr {
	i, _ := model.CountedReactant(function)
	if i >= len(d.reactants) {
		g.fail(&model.Diagnostic{
			Pos:    d.rule.Pos,
			Cause:  fmt.Sprintf("the rate uses %s(), and the rule has no reactant %d", function, i+1),
			Remedy: "Count the reactants from 1, in the direction of this rate.",
		})
		return model.Num(0)
	}
	term := d.reactants[i].complexPattern
	term.countsPlaces = true
	places := counter{terms: []complexPattern{term}, filter: d.reactants[i].filter}
	return g.observe(&Observable{Name: g.fresh("matches")}, places)
}
