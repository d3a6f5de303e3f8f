package query

import (
	"context"

	"github.com/catalog/catalog/refine/diff"
	"github.com/catalog/catalog/schema"
)

// Diff is how two versions differ in meaning. Comments, order and spelling do not count.
// Package [diff] makes the comparison, and describes it.
//
// Between notations, costs and rates are compared and shown for each embedding, as
// Kappa counts them.
type Diff struct {
	Before Version `json:"before"`
	After  Version `json:"after"`
	diff.Result
}

// Diff compares two versions, which may be of different models and notations.
func (c *Catalogue) Diff(ctx context.Context, before, after schema.Ref) (*Diff, error) {
	return ask(ctx, c, before, func(r *reader, earlier Version) (*Diff, error) {
		later, err := r.version(after)
		if err != nil {
			return nil, err
		}
		earlierPlan, err := r.plan(earlier)
		if err != nil {
			return nil, err
		}
		laterPlan, err := r.plan(later)
		if err != nil {
			return nil, err
		}
		result, err := diff.Plans(ctx, earlierPlan, laterPlan)
		if err != nil {
			return nil, err
		}
		return &Diff{Before: earlier, After: later, Result: *result}, nil
	})
}
