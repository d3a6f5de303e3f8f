package network

import (
	"context"
	"errors"
	"slices"

	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/schema/model"
)

// needsRefining reports whether a model has an energy that is not a sum over its species: a
// non-linear one, or that of a disconnected pattern.
func needsRefining(m *model.Model) bool {
	return slices.ContainsFunc(m.Energies, func(e *model.Energy) bool {
		return e.Pattern == nil || len(e.Pattern.Components()) > 1
	})
}

// generateRefined generates the network of a model's plain rules, whose rates are functions
// of counts. The result names the model's own rules, each plain one by its generator.
func generateRefined(ctx context.Context, m *model.Model, options Options) (*Network, error) {
	plan, err := refine.Refine(ctx, m, refine.Options{})
	if err != nil {
		return nil, err
	}
	if err := plan.CheckCopies(); err != nil && !options.RulesOnly {
		return nil, err
	}
	plain, err := plan.Plain(ctx)
	if err != nil {
		return nil, err
	}
	origins := originsOf(plan, plain)
	n, err := Generate(ctx, plain, options)
	if limit, isLimit := errors.AsType[*LimitError](err); isLimit {
		for i, rule := range limit.Polymerising {
			limit.Polymerising[i] = origins[rule]
		}
		limit.Polymerising = slices.Compact(limit.Polymerising)
	}
	if err != nil {
		return nil, err
	}
	n.Model = m
	n.Warnings = append(n.Warnings, plan.Warnings...)
	for i := range n.Reactions {
		n.Reactions[i].Rule = origins[n.Reactions[i].Rule]
	}
	return n, nil
}

// originsOf returns the rule of the plan's model that each plain rule comes from. A plain rule
// has the place of its generator.
func originsOf(plan *refine.Plan, plain *model.Model) map[*model.Rule]*model.Rule {
	generators := map[model.Pos]*model.Rule{}
	for _, use := range plan.Uses {
		generators[use.Rule.Pos] = use.Rule
	}
	origins := map[*model.Rule]*model.Rule{}
	for _, rule := range plain.Rules {
		origins[rule] = generators[rule.Pos]
	}
	for _, rule := range plan.Model.Rules {
		origins[rule] = rule
	}
	return origins
}
