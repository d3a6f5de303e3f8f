package infer

// This file finds what rates owe to the model's parameters: which they depend on, and which
// equalities hold whatever values those have.

import (
	"math"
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
	for _, directive := range x.original.Directives {
		if slices.ContainsFunc(directive.Assigns, func(name string) bool { return names[name] }) {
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

// valuation evaluates at two points: the model's own parameters, and the same with each moved a
// little, by an amount of its own. What agrees at both does so by the model's structure, and
// not because two parameters happen to be equal.
type valuation struct {
	symbols *thermo.Symbols
	envs    [2]*model.Env
	known   []values // by symbol, its logarithm
}

// values is a quantity at the given point, and at the moved one.
type values [2]float64

const (
	given = 0
	moved = 1
)

// precision is how closely two logarithms must agree to count as equal.
const precision = 1e-9

func (v values) isZero() bool {
	return math.Abs(v[given]) < precision && math.Abs(v[moved]) < precision
}

func (v values) minus(w values) values { return values{v[given] - w[given], v[moved] - w[moved]} }

func newValuation(m *model.Model, symbols *thermo.Symbols) *valuation {
	v := &valuation{symbols: symbols}
	for point := range v.envs {
		v.envs[point] = v.atPoint(m, point).Env()
	}
	return v
}

// atPoint returns a copy of m with the parameters of a point. A free parameter gets an arbitrary value.
func (v *valuation) atPoint(m *model.Model, point int) *model.Model {
	copied := *m
	copied.Variables = slices.Clone(m.Variables)
	for i, variable := range m.Variables {
		value, by := variable.Value, spread(2*i+point)
		switch {
		case value.IsFree():
			value = model.Num(0.5 + by/4)
		case point == given || v.symbols.IsDerived(variable):
			continue
		case value.Is(0):
			value = model.Num(0.01 + by/10)
		default:
			value = model.Product(model.Num(0.99-by/10), value)
		}
		copied.Variables[i] = &model.Variable{Name: variable.Name, Value: value}
	}
	return &copied
}

// spread returns a number between 0 and 1. The multiples of the golden ratio spread evenly, and
// no two are alike.
func spread(i int) float64 {
	_, fraction := math.Modf(float64(i+1) * math.Phi)
	return fraction
}

// isPiecewise reports whether an expression may equal another near the present values of the
// parameters, and differ from it further away, as if(s>1, a, b) does from a.
func (v *valuation) isPiecewise(e *model.Expr) bool {
	functions := []string{"min", "max", "abs", "rint", "int", "mod"}
	return slices.ContainsFunc(nodesOf(v.symbols, e), func(node *model.Expr) bool {
		return node.Op >= model.If || node.Op == model.Call && slices.Contains(functions, node.Name)
	})
}

// of returns the values of an expression, with NaN where it has none.
func (v *valuation) of(e *model.Expr) values {
	return values{thermo.Eval(v.envs[given], e), thermo.Eval(v.envs[moved], e)}
}

// ofLog returns the values of a logarithm.
func (v *valuation) ofLog(log thermo.Log) values {
	for _, symbol := range v.symbols.List[len(v.known):] {
		value := values{symbol.LogIn(v.envs[given]), symbol.LogIn(v.envs[moved])}
		if v.isPiecewise(symbol.Expr) {
			value[moved] += spread(len(v.known)) / 10
		}
		v.known = append(v.known, value)
	}
	var sum values
	for _, entry := range log {
		for point := range sum {
			sum[point] += entry.Value.Float() * v.known[entry.Column][point]
		}
	}
	return sum
}

// isNonzero reports whether a logarithm is other than zero at the given point.
func (v *valuation) isNonzero(log thermo.Log) bool {
	return !(math.Abs(v.ofLog(log)[given]) < precision)
}
