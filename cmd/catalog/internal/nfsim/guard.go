package nfsim

// KaSim fires a rule at once if its rate is not a number, and goes on without a word. Its table has
// no rates, so the model itself must watch them.

import (
	"fmt"
	"math"
	"slices"

	"github.com/catalog/catalog/internal/rules"
	"github.com/catalog/catalog/schema/kappa"
	"github.com/catalog/catalog/schema/model"
)

// guardName is that of the observable that [GuardKappa] adds.
const guardName = "rule with an undefined rate"

// GuardKappa returns a copy of a plain Kappa model that stops once a rule has reactants, and a rate that has no
// value. The copy has one more observable, after the model's own, whose last value is for [CheckGuard].
func GuardKappa(m *model.Model) *model.Model {
	guarded := *m
	guarded.Variables = append(slices.Clip(m.Variables), &model.Variable{Name: guardName, Value: model.Num(0), Observed: true})
	guarded.Directives = slices.Clip(m.Directives)
	mayLoseValue := domainTest(m)
	isOpaque := reaches(m, func(e *model.Expr) bool { return e.Op == model.Opaque })
	for i, rule := range m.Rules {
		// No intervention can name one of a rule's counters.
		namesCounter := func(rate *model.Expr) bool { return slices.Contains(rule.TextOnly, "counter") && isOpaque(rate) }
		for _, direction := range []*model.Rule{rule, rule.Reversed()} {
			for _, rate := range []*model.Expr{direction.Rate, direction.Unary} {
				if rate != nil && mayLoseValue(rate) && !namesCounter(rate) {
					guarded.Directives = append(guarded.Directives, watch(direction.Left, rate, i+1))
				}
			}
		}
	}
	return &guarded
}

// watch returns the intervention that records the number of a rule, and stops the run.
func watch(left model.Pattern, rate *model.Expr, number int) *model.Directive {
	conditions := fmt.Sprintf("[not] ((%[1]s) > 0 || (%[1]s) = 0)", kappa.FormatExpr(rate))
	for _, component := range left.Components() {
		conditions += " && " + kappa.FormatExpr(rules.Count(left.Select(component))) + " > 0"
	}
	text := fmt.Sprintf("%%mod: %s do $UPDATE '%s' %d; $PLOTENTRY; $STOP;", conditions, guardName, number)
	return &model.Directive{Statement: model.Statement{Text: text}, Kind: model.InterventionKind, Assigns: []string{guardName}}
}

// CheckGuard refuses a run of [GuardKappa] of m that the guard stopped, given the last value of its observable.
func CheckGuard(m *model.Model, last float64) error {
	if last == 0 {
		return nil
	}
	return model.Diagnostics{{
		Pos:    m.Rules[int(last)-1].Pos,
		Cause:  "during the run, this rule's rate became negative or not a number",
		Remedy: "Look for 0/0, or a root or logarithm of a negative number, and guard it with [?] and [:].",
	}}
}

// domainTest returns a test for whether an expression divides by, or takes a root or a logarithm of, something
// that can change during a run. Only those rates are watched, as each costs time at every event.
func domainTest(m *model.Model) func(*model.Expr) bool {
	updated := map[string]bool{}
	for _, directive := range m.Directives {
		for _, name := range directive.Assigns {
			updated[name] = true
		}
	}
	changes := reaches(m, func(e *model.Expr) bool {
		return e.Op == model.Count || e.Op == model.Opaque || e.Op == model.Ref && updated[e.Name]
	})
	return reaches(m, func(e *model.Expr) bool {
		switch {
		case e.Op == model.Div, e.Op == model.Call && e.Name == "mod":
			return changes(e.Args[1])
		case e.Op == model.Pow:
			exponent := e.Args[1]
			isWhole := exponent.Op == model.Number && exponent.Value == math.Abs(math.Round(exponent.Value))
			return !isWhole && changes(e)
		}
		return e.Op == model.Call && (e.Name == "sqrt" || e.Name == "ln") && changes(e)
	})
}

// reaches returns a test for whether some part of an expression, or of a variable that it uses, is wanted.
func reaches(m *model.Model, isWanted func(*model.Expr) bool) func(*model.Expr) bool {
	unseen, found := map[string]*model.Expr{}, map[string]bool{}
	for _, v := range m.Variables {
		unseen[v.Name] = v.Value
	}
	var test func(*model.Expr) bool
	test = func(e *model.Expr) bool {
		if definition := unseen[e.Name]; e.Op == model.Ref && definition != nil {
			delete(unseen, e.Name)
			found[e.Name] = test(definition)
		}
		return isWanted(e) || e.Op == model.Ref && found[e.Name] || slices.ContainsFunc(e.Args, test)
	}
	return test
}
