package netfree

import (
	"slices"
	"strings"

	"github.com/catalog/catalog/schema/bngl"
	"github.com/catalog/catalog/schema/model"
)

// withPlainFormulas returns a copy of m whose formulas NFsim reads as catalog does. BioNetGen hands it
// the text of a formula, and the two disagree on -x^2, a^b^c, !x, x&&y and if(x, a, b). NFsim has no tfun.
func withPlainFormulas(m *model.Model) *model.Model {
	plain := *m
	plain.Variables = rewritten(m.Variables, func(v *model.Variable) (*model.Statement, []*model.Expr) {
		return &v.Statement, []*model.Expr{v.Value}
	})
	for _, v := range plain.Variables {
		if isDoubtful(v.Body) {
			v.Text = v.Name + "(" + strings.Join(v.Locals, ",") + ") = " + bngl.FormatExpr(withCalls(m, v.Body))
		}
	}
	plain.Inits = rewritten(m.Inits, func(init *model.Init) (*model.Statement, []*model.Expr) {
		return &init.Statement, []*model.Expr{init.Amount}
	})
	plain.Rules = rewritten(m.Rules, func(rule *model.Rule) (*model.Statement, []*model.Expr) {
		return &rule.Statement, []*model.Expr{rule.Rate, rule.Reverse}
	})
	return &plain
}

// withCalls returns e with brackets after the name of each function of m.
func withCalls(m *model.Model, e *model.Expr) *model.Expr {
	return e.Replace(func(e *model.Expr) *model.Expr {
		isCalled := func(v *model.Variable) bool { return v.Name == e.Name && v.Observed && v.Observable == nil }
		if e.Op == model.Ref && slices.ContainsFunc(m.Variables, isCalled) {
			return model.Var(e.Name + "()")
		}
		return nil
	})
}

// rewritten returns copies of some declarations. One that has a doubtful formula loses its text, if
// it can be written from its fields. The expressions that parts returns may be nil.
func rewritten[T any](list []*T, parts func(*T) (*model.Statement, []*model.Expr)) []*T {
	copies := make([]*T, len(list))
	for i, declaration := range list {
		copies[i] = new(*declaration)
		statement, expressions := parts(copies[i])
		if len(statement.TextOnly) == 0 && slices.ContainsFunc(expressions, isDoubtful) {
			statement.Text = ""
		}
	}
	return copies
}

// isDoubtful reports whether e has a choice or a logical operator, or raises a negation or a
// power to a power.
func isDoubtful(e *model.Expr) bool {
	if e == nil {
		return false
	}
	if e.Op == model.Pow {
		base := e.Args[0]
		if base.Op == model.Neg || base.Op == model.Pow || base.Op == model.Number && base.Value < 0 {
			return true
		}
	}
	logic := []model.Op{model.If, model.And, model.Or, model.Not}
	return slices.Contains(logic, e.Op) || slices.ContainsFunc(e.Args, isDoubtful)
}
