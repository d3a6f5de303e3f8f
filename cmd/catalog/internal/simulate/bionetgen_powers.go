package simulate

import (
	"slices"

	"github.com/catalog/catalog/schema/model"
)

// withPlainPowers returns a copy of m whose powers are written with all their brackets.
// BioNetGen reads -x^2 as (-x)^2 and a^b^c as (a^b)^c, as catalog does, but it hands the same
// text to simulators that read it otherwise.
func withPlainPowers(m *model.Model) *model.Model {
	plain := *m
	plain.Variables = rewritten(m.Variables, func(v *model.Variable) (*model.Statement, []*model.Expr) {
		return &v.Statement, []*model.Expr{v.Value}
	})
	plain.Inits = rewritten(m.Inits, func(init *model.Init) (*model.Statement, []*model.Expr) {
		return &init.Statement, []*model.Expr{init.Amount}
	})
	plain.Rules = rewritten(m.Rules, func(rule *model.Rule) (*model.Statement, []*model.Expr) {
		return &rule.Statement, []*model.Expr{rule.Rate, rule.Reverse}
	})
	return &plain
}

// rewritten returns copies of some declarations. One that has a doubtful power loses its text, if
// it can be written from its fields. The expressions that parts returns may be nil.
func rewritten[T any](list []*T, parts func(*T) (*model.Statement, []*model.Expr)) []*T {
	copies := make([]*T, len(list))
	for i, declaration := range list {
		copies[i] = new(*declaration)
		statement, expressions := parts(copies[i])
		if len(statement.TextOnly) == 0 && slices.ContainsFunc(expressions, hasDoubtfulPower) {
			statement.Text = ""
		}
	}
	return copies
}

// hasDoubtfulPower reports whether e raises a negation or a power to a power.
func hasDoubtfulPower(e *model.Expr) bool {
	if e == nil {
		return false
	}
	if e.Op == model.Pow {
		base := e.Args[0]
		if base.Op == model.Neg || base.Op == model.Pow || base.Op == model.Number && base.Value < 0 {
			return true
		}
	}
	return slices.ContainsFunc(e.Args, hasDoubtfulPower)
}
