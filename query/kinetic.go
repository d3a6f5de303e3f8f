package query

import (
	"context"

	"github.com/catalog/catalog/internal/rules"
	"github.com/catalog/catalog/schema"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/notation"
)

// KineticRules lists the rules of a version whose rates the modeller gives, in the model's order.
// Two that differ only in their names or rates have one id.
func (c *Catalogue) KineticRules(
	ctx context.Context, ref schema.Ref, page Page, each func(Rule) error,
) (total int, err error) {
	return ask(ctx, c, ref, func(r *reader, v Version) (int, error) { return r.kineticRules(v, 0, page, each) })
}

// AllRules lists what [Catalogue.Rules] does, and then what [Catalogue.KineticRules] does.
func (c *Catalogue) AllRules(
	ctx context.Context, ref schema.Ref, page Page, each func(Rule) error,
) (total int, err error) {
	return ask(ctx, c, ref, func(r *reader, v Version) (int, error) {
		refined, err := r.refinedRules(v, "", page, each)
		if err != nil {
			return 0, err
		}
		return r.kineticRules(v, refined, page, each)
	})
}

// kineticRules sends those on a page of a list that has other items before them, and returns
// the length of that list.
func (r *reader) kineticRules(v Version, before int, page Page, each func(Rule) error) (int, error) {
	m, err := r.source(v)
	if err != nil {
		return 0, err
	}
	rules, values := rules.Kinetic(m), newEvaluator(m)
	start, end := page.bounds(before + len(rules))
	for _, rule := range rules[max(start-before, 0):max(end-before, 0)] {
		r.answered = true
		if err := each(describeKinetic(m.Notation, rule, values)); err != nil {
			return 0, err
		}
	}
	return before + len(rules), nil
}

func describeKinetic(n model.Notation, rule *model.Rule, values evaluator) Rule {
	described := Rule{
		ID:      rules.KineticKey(rule),
		Text:    withModifiers(notation.FormatRule(n, rule), rule),
		Images:  1,
		Kind:    Kinetic,
		Name:    rule.Name,
		Rate:    rateText(n, rule),
		Written: rule.Text,
		Sides:   Sides{Left: rule.Left.Graph, Right: rule.Right.Graph},
	}
	described.setRates(values.value(rule.Rate), values.value(rule.Reverse))
	return described
}
