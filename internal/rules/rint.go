package rules

import "github.com/catalog/catalog/schema/model"

// WithRint writes a call of int or mod at the root of e with the functions that BNGL has.
// It returns any other expression as it is.
func WithRint(e *model.Expr) *model.Expr {
	switch {
	case e.Op == model.Call && e.Name == "int":
		return truncate(e.Args[0])
	case e.Op == model.Call && e.Name == "mod":
		x, y := e.Args[0], e.Args[1]
		quotient := truncate(model.Apply(model.Div, x, y))
		return model.Apply(model.Sub, x, model.Apply(model.Mul, y, quotient))
	}
	return e
}

// Floor rounds down. BNGL has only rint(x), which is the floor of x + 1/2.
func Floor(x *model.Expr) *model.Expr {
	return &model.Expr{Op: model.Call, Name: "rint", Args: []*model.Expr{model.Apply(model.Sub, x, model.Num(0.5))}}
}

// Ceiling rounds up, with rint.
func Ceiling(x *model.Expr) *model.Expr { return model.Negate(Floor(model.Negate(x))) }

// truncate rounds towards zero.
func truncate(x *model.Expr) *model.Expr {
	negative := model.Apply(model.Less, x, model.Num(0))
	return model.Apply(model.If, negative, Ceiling(x), Floor(x))
}
