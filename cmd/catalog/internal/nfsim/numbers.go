package nfsim

// This file refuses the numbers from which NFsim and KaSim make a time course that means nothing.

import (
	"fmt"
	"math"
	"slices"

	"github.com/catalog/catalog/schema/model"
)

// CheckRates refuses the first constant rate of a plain model that is negative or not a number.
// NFsim never fires such a rule, and KaSim may fire it at once.
func CheckRates(m *model.Model) error {
	env := m.Env()
	for _, rule := range m.Rules {
		for _, rate := range ratesOf(rule) {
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

// CheckKappa is [CheckRates] for KaSim. It also refuses a rate that depends on the time, and an
// amount that is nearer to no copy than to one, as a concentration often is: KaSim rounds that up.
func CheckKappa(m *model.Model) error {
	readsTime := reaches(m, func(e *model.Expr) bool { return e.Op == model.Time })
	for _, rule := range m.Rules {
		if slices.ContainsFunc(ratesOf(rule), readsTime) {
			return model.Diagnostics{{
				Pos:    rule.Pos,
				Cause:  "this rate depends on the time, and KaSim holds each rate constant between two events",
				Remedy: "Use --method ode, or set a variable at given times, as in %mod: alarm 5 [T] = 5 do $UPDATE 'k' 2;",
			}}
		}
	}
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

// CheckEnd refuses a run of m that ended, with these values of its observables, where a rate is not
// a number. NFsim fires no rule from then on, and goes on reporting the same mixture.
func CheckEnd(m *model.Model, last map[string]float64) error {
	p, env := newPreparation(m), m.Env()
	observed := func(e *model.Expr) *model.Expr {
		if value, found := last[e.Name]; found && e.Op == model.Ref {
			return model.Num(value)
		}
		return nil
	}
	for _, rule := range m.Rules {
		for _, rate := range ratesOf(rule) {
			if value, err := env.Eval(p.inline(rate).Replace(observed)); err == nil && math.IsNaN(value) {
				p.refuse(rule.Pos, "stopped where this rate is not a number",
					"Look for 0/0, or a root or logarithm of a negative number, and guard it with if().")
				return p.refusals
			}
		}
	}
	return nil
}

// ratesOf lists the rates that a rule has.
func ratesOf(rule *model.Rule) []*model.Expr {
	rates := []*model.Expr{rule.Rate, rule.Reverse, rule.Unary, rule.ReverseUnary}
	return slices.DeleteFunc(rates, func(rate *model.Expr) bool { return rate == nil })
}
