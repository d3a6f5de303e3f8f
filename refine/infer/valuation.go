package infer

// Two things may be equal at the model's present values, or at any values that a user can set.
// The first is decided by numbers. The second is decided exactly, by the symbols, since no choice
// of trial values shows every dependence.

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/catalog/catalog/refine/internal/thermo"
	"github.com/catalog/catalog/schema/model"
)

const (
	// precision is how closely two logarithms must agree to count as equal.
	precision = 1e-9
	// rounding is how far from zero the arithmetic can put a logarithm that is zero.
	rounding = 1e-12
)

// valuation evaluates logarithms at the model's present values.
type valuation struct {
	symbols *thermo.Symbols
	env     *model.Env
	known   []float64 // by symbol, its logarithm
}

func newValuation(m *model.Model, symbols *thermo.Symbols) *valuation {
	return &valuation{symbols: symbols, env: withValues(m).Env()}
}

// withValues returns a copy of m in which each free parameter has an arbitrary value. Two models
// with the same free parameters get the same values.
func withValues(m *model.Model) *model.Model {
	random := rand.New(rand.NewPCG(1, 1))
	copied := *m
	copied.Variables = slices.Clone(m.Variables)
	for i, v := range m.Variables {
		if v.Value.IsFree() {
			copied.Variables[i] = &model.Variable{Name: v.Name, Value: model.Num(0.5 + random.Float64()/4)}
		}
	}
	return &copied
}

// of returns the value of a logarithm, or NaN if it has none.
func (v *valuation) of(log thermo.Log) float64 {
	for _, symbol := range v.symbols.List[len(v.known):] {
		v.known = append(v.known, symbol.LogIn(v.env))
	}
	sum := 0.0
	for _, entry := range log {
		sum += entry.Value.Float() * v.known[entry.Column]
	}
	return sum
}

// isNonzero reports whether a logarithm is other than zero at the present values.
func (v *valuation) isNonzero(log thermo.Log) bool { return !(math.Abs(v.of(log)) < precision) }

// mayBeNonzero reports whether a logarithm is other than zero, or setting a parameter can make it so.
func (v *valuation) mayBeNonzero(log thermo.Log) bool { return !v.isFixed(log) || v.isNonzero(log) }

// isFixed reports whether a logarithm has no parameter.
func (v *valuation) isFixed(log thermo.Log) bool { return len(v.settable(log)) == 0 }

// settable returns the terms of a logarithm that have a parameter.
func (v *valuation) settable(log thermo.Log) thermo.Log {
	return log.Filter(func(column int) bool { return len(slices.Collect(v.symbols.List[column].Expr.Uses())) > 0 })
}

// fixed returns the terms of a logarithm that have no parameter.
func (v *valuation) fixed(log thermo.Log) thermo.Log { return log.Minus(v.settable(log)) }

// number returns the logarithm that is a computed number, without the digits that rounding made.
func (v *valuation) number(value float64) thermo.Log {
	return v.symbols.Expand(model.Num(math.Round(value/rounding) / (1 / rounding)))
}

// tidied returns a logarithm without numbers that cancel but for rounding.
func (v *valuation) tidied(log thermo.Log) thermo.Log {
	isNumber := func(column int) bool { return v.symbols.List[column].Numeric }
	isTerm := func(column int) bool { return isNumber(column) && v.symbols.List[column].Exponential }
	for _, part := range []thermo.Log{v.fixed(log), log.Filter(isNumber), log.Filter(isTerm)} {
		if len(part.Filter(isNumber)) > 0 && math.Abs(v.of(part)) < rounding {
			return log.Minus(part)
		}
	}
	return log
}

// expression returns a logarithm as it is written in the result.
func (v *valuation) expression(log thermo.Log) *model.Expr { return v.symbols.Energy(v.tidied(log)) }
