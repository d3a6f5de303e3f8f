package query

import (
	"context"

	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/schema"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/notation"
	"github.com/catalog/catalog/schema/sitegraph"
)

// Diff is how two versions differ in meaning. Comments, order and spelling do not count.
//
// Between notations, costs and rates are compared and shown for each embedding, as
// Kappa counts them.
type Diff struct {
	Before  Version      `json:"before"`
	After   Version      `json:"after"`
	Changes []Change     `json:"changes"`
	Kept    int          `json:"kept"`  // the number of rules that are as they were, rates included
	Rules   []RuleChange `json:"rules"` // what became of the others, and the new ones
}

// Diff compares two versions, which may be of different models and notations.
func (c *Catalogue) Diff(ctx context.Context, before, after schema.Ref) (*Diff, error) {
	return ask(ctx, c, before, func(r *reader, old Version) (*Diff, error) {
		next, err := r.version(after)
		if err != nil {
			return nil, err
		}
		p, err := r.plan(old)
		if err != nil {
			return nil, err
		}
		q, err := r.plan(next)
		if err != nil {
			return nil, err
		}
		d, err := comparePlans(ctx, p, q)
		if err != nil {
			return nil, err
		}
		d.Before, d.After = old, next
		return d, nil
	})
}

// edition is one side of a diff.
type edition struct {
	*refine.Plan
	*meanings
	across bool // whether the other side has the other notation
}

func (e *edition) pattern(g *sitegraph.Graph) string {
	return notation.FormatPattern(e.Model.Notation, g)
}
func (e *edition) rule(r *model.Rule) string { return notation.FormatRule(e.Model.Notation, r) }
func (e *edition) expr(x *model.Expr) string { return notation.FormatExpr(e.Model.Notation, x) }

// perEmbedding converts a cost or a rate that BNGL shares among n embeddings, if the
// other side of the diff is in Kappa.
func (e *edition) perEmbedding(value *model.Expr, n func() int) *model.Expr {
	if value == nil || !e.across || e.Model.Notation != model.BNGL || n() == 1 {
		return value
	}
	return model.Apply(model.Div, value, model.Num(float64(n())))
}

func comparePlans(ctx context.Context, p, q *refine.Plan) (*Diff, error) {
	across := p.Model.Notation != q.Model.Notation
	before := &edition{p, newMeanings(p.Model), across}
	after := &edition{q, newMeanings(q.Model), across}
	d := &Diff{Changes: []Change{}, Rules: []RuleChange{}}
	if across {
		d.Changes = append(d.Changes, Change{Kind: "model", Change: Changed, Field: "notation", Before: string(p.Model.Notation), After: string(q.Model.Notation)})
	}
	var generators []pair
	for _, part := range modelParts {
		old, next := part.items(before), part.items(after)
		pairs := pairUp(old, next)
		d.Changes = append(d.Changes, changes(part.kind, old, next, pairs)...)
		if part.kind == "generator" {
			generators = pairs
		}
	}
	rules := &ruleComparison{before: before, after: after, diff: d}
	for _, g := range generators {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if err := rules.compare(g); err != nil {
			return nil, err
		}
	}
	return d, nil
}
