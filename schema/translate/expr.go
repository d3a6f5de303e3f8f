package translate

import (
	"math"
	"slices"

	"github.com/catalog/catalog/schema/model"
)

// expr returns e in the target's terms, or the first thing in it that cannot be said.
func (t *translator) expr(pos model.Pos, e *model.Expr) (*model.Expr, *blockage) {
	var o *obstacle
	result := e
	switch e.Op {
	case model.Time:
	case model.Number:
		if result = model.Num(e.Value); math.IsInf(e.Value, 0) || math.IsNaN(e.Value) {
			o = &obstacle{"an infinite number", "Use a finite one."}
		}
	case model.Ref:
		if s := t.symbols[e.Name]; s != nil {
			return e, t.resolve(s)
		}
		o = &obstacle{"a reference to " + e.Name, removeIt}
	case model.Native:
		o = &obstacle{e.Name, removeIt}
	case model.Count:
		result, o = t.count(*e.Pattern)
	default:
		result = &model.Expr{Op: e.Op, Name: e.Name, Args: make([]*model.Expr, len(e.Args))}
		for i, arg := range e.Args {
			var blocked *blockage
			if result.Args[i], blocked = t.expr(pos, arg); blocked != nil {
				return e, blocked
			}
		}
		if !t.toKappa() {
			result = bnglOperation(result)
		} else if e.Op == model.Call && slices.Contains([]string{"asin", "acos", "atan"}, e.Name) {
			o = &obstacle{"the function " + e.Name, "Write its value, or another formula."}
		}
	}
	if o != nil {
		return e, &blockage{o, pos}
	}
	return result, nil
}

func call(name string, args ...*model.Expr) *model.Expr {
	return &model.Expr{Op: model.Call, Name: name, Args: args}
}

// floor is in BNGL, whose rint(x) is the floor of x + 1/2.
func floor(x *model.Expr) *model.Expr {
	return call("rint", model.Apply(model.Sub, x, model.Num(0.5)))
}

func ceiling(x *model.Expr) *model.Expr { return model.Negate(floor(model.Negate(x))) }

// bnglOperation writes the root of e with the functions that BNGL has.
func bnglOperation(e *model.Expr) *model.Expr {
	truncate := func(x *model.Expr) *model.Expr {
		return model.Apply(model.If, model.Apply(model.Less, x, model.Num(0)), ceiling(x), floor(x))
	}
	switch {
	case e.Op == model.Call && e.Name == "int":
		return truncate(e.Args[0])
	case e.Op == model.Call && e.Name == "mod":
		x, y := e.Args[0], e.Args[1]
		return model.Apply(model.Sub, x, model.Apply(model.Mul, y, truncate(model.Apply(model.Div, x, y))))
	}
	return e
}
