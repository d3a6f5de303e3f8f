package nfsim

// This file refuses the numbers from which NFsim and KaSim make a time course that means nothing.

import (
	"fmt"

	"github.com/catalog/catalog/schema/model"
)

// CheckRates refuses the first constant rate of a plain model that is negative or not a number.
// NFsim never fires such a rule, and KaSim may fire it at once.
func CheckRates(m *model.Model) error {
	env := m.Env()
	for _, rule := range m.Rules {
		for _, rate := range []*model.Expr{rule.Rate, rule.Reverse, rule.Unary, rule.ReverseUnary} {
			if rate == nil {
				continue
			}
			if value, err := env.Eval(rate); err == nil && !(value >= 0) {
				return model.Diagnostics{{
					Pos:    rule.Pos,
					Cause:  fmt.Sprintf("this rule has a rate of %g, at which no event can happen", value),
					Remedy: "Check its formula, and the values of its variables.",
				}}
			}
		}
	}
	return nil
}

// CheckKappa is [CheckRates] for KaSim, which also rounds each amount of agents up. It refuses an
// amount that is nearer to no copy than to one, as a concentration often is.
func CheckKappa(m *model.Model) error {
	env := m.Env()
	for _, init := range m.Inits {
		amount, err := env.Eval(init.Amount)
		if err == nil && init.Mixture.Graph != nil && amount != 0 && !(amount >= 0.5) {
			return model.Diagnostics{{
				Pos:    init.Pos,
				Cause:  fmt.Sprintf("KaSim needs a number of molecules, and this amount is %g", amount),
				Remedy: "Use --method ode, or give amounts and rates in numbers of molecules.",
			}}
		}
	}
	return CheckRates(m)
}
