package infer

import (
	"slices"

	"github.com/catalog/catalog/refine/internal/thermo"
	"github.com/catalog/catalog/schema/model"
)

// nodesOf returns the nodes of some expressions, and of the definitions that they lead to. An
// expression may be nil.
func nodesOf(symbols *thermo.Symbols, exprs ...*model.Expr) []*model.Expr {
	var nodes []*model.Expr
	seen := map[*model.Expr]bool{nil: true}
	pending := slices.Clone(exprs)
	for i := 0; i < len(pending); i++ {
		e := pending[i]
		if seen[e] {
			continue
		}
		seen[e] = true
		nodes = append(nodes, e)
		pending = append(pending, e.Args...)
		if v := symbols.Variable(e); v != nil {
			pending = append(pending, v.Value)
		}
	}
	return nodes
}

// namesIn returns the set of the variables that the rates of some rules depend on.
func (x *inference) namesIn(rules ...*model.Rule) map[string]bool {
	var rates []*model.Expr
	for _, rule := range rules {
		rates = append(rates, rule.Rate, rule.Reverse)
	}
	names := map[string]bool{}
	for _, e := range nodesOf(x.symbols, rates...) {
		if e.Op == model.Ref {
			names[e.Name] = true
		}
	}
	return names
}

// hasSetRate reports whether an action or an intervention changes a rate of a rule. A generator
// cannot follow that in general: the new rate may be zero, which has no logarithm, or break a cycle.
func (x *inference) hasSetRate(rule *model.Rule) bool {
	names := x.namesIn(rule)
	for _, other := range x.original.Directives {
		if slices.ContainsFunc(other.Assigns, func(name string) bool { return names[name] }) {
			return true
		}
	}
	return false
}

// listExpanded sets [Result.Expanded].
func (x *inference) listExpanded() {
	var replaced []*model.Rule
	for _, g := range x.generators {
		replaced = append(replaced, g.sources...)
	}
	names := x.namesIn(replaced...)
	for _, v := range x.original.Variables {
		if names[v.Name] && !v.Value.IsFree() && x.symbols.IsDerived(v) {
			x.result.Expanded = append(x.result.Expanded, v)
		}
	}
}
