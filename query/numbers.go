package query

import (
	"math"
	"slices"

	"github.com/catalog/catalog/internal/cypher"
	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/notation"
	"github.com/catalog/catalog/schema/sitegraph"
)

// Case is one of the rules that export writes for a refined rule.
type Case struct {
	Text        string   `json:"rule"`
	ForwardRate *float64 `json:"forwardRate"`
	ReverseRate *float64 `json:"reverseRate"`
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

func sameNumber(x, y *float64) bool { return x == y || x != nil && y != nil && *x == *y }

func (rule *Rule) setRates(forward, reverse *float64) {
	rule.ForwardRate, rule.ReverseRate = forward, reverse
	if forward != nil && reverse != nil {
		rule.Ratio = finite(*forward / *reverse)
	}
}

// rater gives the refined rules of one version their numbers.
type rater struct {
	evaluator
	plan *refine.Plan
	uses map[string]refine.Use // by the name of the generator
}

// rater returns one that gives no numbers if this release refuses the version's model.
func (r *reader) rater(v Version) (*rater, error) {
	if r.isOpened(v) {
		return newRater(r.opened.Plan), nil
	}
	if v.Generators == 0 {
		return &rater{}, nil
	}
	plan, err := r.newPlan(v)
	if isUnreadable(err) {
		return &rater{}, nil
	}
	if err != nil {
		return nil, err
	}
	return newRater(plan), nil
}

func newRater(plan *refine.Plan) *rater {
	uses := map[string]refine.Use{}
	for _, use := range plan.Uses {
		uses[use.Rule.Name] = use
	}
	return &rater{evaluator: newEvaluator(plan.Model), plan: plan, uses: uses}
}

// rate sets Planned and the numbers of a rule, given its row and the stored key of its generator.
func (r *rater) rate(rule *Rule, row cypher.Row, generator sitegraph.Key) error {
	use, known := r.uses[rule.Generator]
	if !known || use.Refinement.Generator.Key != generator {
		return nil
	}
	stored, err := readRule(use.Refinement, row)
	if err != nil {
		return err
	}
	if len(stored.Balance) != len(rule.Balance) {
		return nil
	}
	rule.Planned = &stored
	rule.DeltaE = r.value(r.plan.EnergyChange(use, stored.Balance))
	written, err := r.plan.PlainRules(use, stored)
	if err != nil {
		return nil //nolint:nilerr // Export refuses the rule, so it has no exported rates.
	}
	rule.NeverFires = len(written) == 0
	cases := convert(written, func(plain *model.Rule) Case {
		return Case{ForwardRate: r.value(plain.Rate), ReverseRate: r.value(plain.Reverse)}
	})
	differs := func(c Case) bool {
		return !sameNumber(c.ForwardRate, cases[0].ForwardRate) || !sameNumber(c.ReverseRate, cases[0].ReverseRate)
	}
	switch {
	case rule.NeverFires:
	case slices.ContainsFunc(cases, differs):
		for i, plain := range written {
			cases[i].Text = notation.FormatRule(r.plan.Model.Notation, plain)
		}
		rule.Cases = cases
	default:
		rule.setRates(cases[0].ForwardRate, cases[0].ReverseRate)
	}
	return nil
}
