// This file shows the parts of a model as an answer has them: in its notation, and as numbers.

package query

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/catalog/catalog/schema/bngl"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/notation"
	"github.com/catalog/catalog/schema/sitegraph"
)

// ruleText returns the sides of a rule, with BNGL's keywords and with Kappa's counters and tokens.
func ruleText(n model.Notation, rule *model.Rule) string {
	if sides, _, found := writtenKappa(n, rule); found {
		return sides
	}
	return strings.Join(append([]string{notation.FormatRule(n, rule)}, rule.Modifiers...), " ")
}

// directionText is ruleText for one direction of a rule.
func directionText(n model.Notation, rule *model.Rule, reverse bool) string {
	if sides, _, found := writtenKappa(n, rule); found {
		left, right, reversible := cutOutsideLabels(sides, "<->")
		if !reversible {
			return sides
		}
		if reverse {
			left, right = right, left
		}
		return strings.TrimSpace(strings.TrimSpace(left) + " -> " + strings.TrimSpace(right))
	}
	if reverse {
		rule = rule.Reversed()
	}
	return ruleText(n, &model.Rule{Left: rule.Left, Right: rule.Right, Modifiers: rule.Modifiers})
}

// writtenKappa returns the sides and the rates of a Kappa rule from its text, if only that has
// its counters, its tokens or the radius of a unary rate.
func writtenKappa(n model.Notation, rule *model.Rule) (sides, rates string, found bool) {
	if n != model.Kappa || len(rule.TextOnly) == 0 {
		return "", "", false
	}
	return cutOutsideLabels(strings.TrimPrefix(rule.Text, "'"+rule.Name+"' "), " @ ")
}

// cutOutsideLabels is strings.Cut for Kappa, whose quoted names may hold any separator.
func cutOutsideLabels(text, separator string) (before, after string, found bool) {
	quoted := false
	for i := range len(text) {
		if text[i] == '\'' {
			quoted = !quoted
		}
		if !quoted && strings.HasPrefix(text[i:], separator) {
			return text[:i], text[i+len(separator):], true
		}
	}
	return text, "", false
}

// patternString returns a pattern in a notation, with its complexes and compartments.
func patternString(n model.Notation, p model.Pattern) string {
	if p.Complexes == nil && p.Compartments == nil {
		return notation.FormatPattern(n, present(p.Graph))
	}
	if n != model.BNGL {
		return present(p.Graph).String()
	}
	if p.Complexes == nil {
		p.Complexes = []model.Complex{{Agents: slices.Concat(p.Components()...)}}
	}
	return bngl.FormatLocatedPattern(p)
}

// present returns g without the places of the agents that its rule makes.
func present(g *sitegraph.Graph) *sitegraph.Graph {
	agents := slices.Concat(g.Components()...)
	slices.Sort(agents)
	return g.Select(agents)
}

// rateText returns the rates of a rule as its notation spells them.
func rateText(n model.Notation, rule *model.Rule) string {
	if _, rates, found := writtenKappa(n, rule); found {
		return rates
	}
	if a := rule.Arrhenius; a != nil {
		text := "Arrhenius(" + notation.FormatExpr(n, a.Phi) + ", " + notation.FormatExpr(n, a.Ea) + ")"
		if rule.HasUnaryRate() {
			text += " {0}"
		}
		return text
	}
	var rates []string
	for _, pair := range [][2]*model.Expr{{rule.Rate, rule.Unary}, {rule.Reverse, rule.ReverseUnary}} {
		if pair[0] == nil {
			continue
		}
		text := notation.FormatExpr(n, pair[0])
		if pair[1] != nil {
			text += " {" + notation.FormatExpr(n, pair[1]) + "}"
		}
		rates = append(rates, text)
	}
	return strings.Join(rates, ", ")
}

func definitionText(n model.Notation, v *model.Variable) string {
	if v.Observable == nil {
		return notation.FormatExpr(n, cmp.Or(v.Body, v.Value))
	}
	// The statement has all that BNGL can say of an observable. Only its name is dropped.
	return strings.Replace(strings.Join(strings.Fields(v.Text), " "), " "+v.Name+" ", " ", 1)
}

// evaluator gives the expressions of one model their values.
type evaluator struct {
	env     *model.Env
	varying func(*model.Expr) bool
	model   *model.Model
}

func newEvaluator(m *model.Model) evaluator {
	return evaluator{env: m.Env(), varying: m.Varying(), model: m}
}

// value returns nil if e is nil, varies during a run, has a free parameter or is not finite.
func (v evaluator) value(e *model.Expr) *float64 {
	if e == nil || v.varying(e) {
		return nil
	}
	value, err := v.env.Eval(e)
	if err != nil {
		return nil
	}
	return finite(value)
}

func finite(value float64) *float64 {
	if math.IsNaN(value) || math.IsInf(value, 0) {
		return nil
	}
	value += 0 // turns −0 into 0
	return &value
}
