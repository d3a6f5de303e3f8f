package infer

import (
	"math"
	"slices"

	"github.com/catalog/catalog/refine/internal/thermo"
	"github.com/catalog/catalog/schema/model"
)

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
	var result values
	for point, env := range v.envs {
		value, err := env.Eval(e)
		if err != nil {
			value = math.NaN()
		}
		result[point] = value
	}
	return result
}

// ofLog returns the values of a logarithm.
func (v *valuation) ofLog(log thermo.Log) values {
	for _, symbol := range v.symbols.List[len(v.known):] {
		value := v.of(symbol.Expr)
		if !symbol.Exponential {
			value = values{math.Log(value[given]), math.Log(value[moved])}
		}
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
