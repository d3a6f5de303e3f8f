package translate

import (
	"math"
	"slices"

	"github.com/catalog/catalog/internal/rules"
	"github.com/catalog/catalog/schema/model"
)

// expr returns e in the target's terms. The error is for the first part of e that the
// target cannot express.
func (t *translator) expr(e *model.Expr) (*model.Expr, error) {
	switch e.Op {
	case model.Time:
		return e, nil
	case model.Number:
		if !finite(e.Value) {
			return nil, unsupported("an infinite number", "Use a finite one.")
		}
		return model.Num(e.Value), nil
	case model.Ref:
		s, declared := t.symbols[e.Name]
		if !declared {
			return nil, unsupported("a reference to "+e.Name, removeIt)
		}
		if err := t.resolve(s); err != nil {
			return nil, err
		}
		return e, nil
	case model.Native:
		return nil, unsupported(e.Name, removeIt)
	case model.Count:
		return t.count(e.Pattern.Graph)
	default:
		return t.operation(e)
	}
}

// operation translates an operator or a call, with its arguments.
func (t *translator) operation(e *model.Expr) (*model.Expr, error) {
	result := &model.Expr{Op: e.Op, Name: e.Name, Args: make([]*model.Expr, len(e.Args))}
	for i, arg := range e.Args {
		translated, err := t.expr(arg)
		if err != nil {
			return nil, err
		}
		result.Args[i] = translated
	}
	if !t.toKappa() {
		return rules.WithRint(result), nil
	}
	if e.Op == model.Call && slices.Contains([]string{"asin", "acos", "atan"}, e.Name) {
		return nil, unsupported("the function "+e.Name, "Write its value, or another formula.")
	}
	return result, nil
}

// requiredExpr translates an expression on which the kinetics depend. If it cannot, it
// refuses the statement at pos and returns e.
func (t *translator) requiredExpr(pos model.Pos, e *model.Expr) *model.Expr {
	translated, err := t.expr(e)
	if err != nil {
		t.refuse(pos, err)
		return e
	}
	return translated
}

func call(name string, args ...*model.Expr) *model.Expr {
	return &model.Expr{Op: model.Call, Name: name, Args: args}
}

func finite(value float64) bool { return !math.IsNaN(value) && !math.IsInf(value, 0) }
