package query

import (
	"context"
	"math"

	"github.com/catalog/catalog/schema"
	"github.com/catalog/catalog/schema/sitegraph"
)

// Direction is one of the two ways in which a reversible rule fires.
type Direction string

// Forward is from the left side of the generator, as written, to its right.
const (
	Forward Direction = "forward"
	Reverse Direction = "reverse"
)

// Transition is one direction of a rule, which consumes or produces a pattern.
type Transition struct {
	Model     string        `json:"model"`
	Version   int           `json:"version"`
	ID        sitegraph.Key `json:"id"`
	Generator string        `json:"generator"`
	Direction Direction     `json:"direction"`
	Text      string        `json:"rule"`    // in that direction, as the Sides are
	Count     int           `json:"count"`   // above 0: embeddings in Kappa, instances in BNGL
	Pattern   string        `json:"pattern"` // what the version calls it
	Sides
}

// Consumes lists the directions of rules that lower the count of a pattern, in the
// version that ref names. With the zero Ref it looks in the latest version of each model.
//
// The pattern is a name, an id, or its text in Kappa or BNGL. Text that neither can
// read gives a model.Diagnostics.
func (c *Catalogue) Consumes(ctx context.Context, pattern string, ref schema.Ref, page Page, each func(Transition) error) (total int, err error) {
	return c.transitions(ctx, schema.Consumes, pattern, ref, page, each)
}

// Produces is as Consumes, for the directions that raise the count.
func (c *Catalogue) Produces(ctx context.Context, pattern string, ref schema.Ref, page Page, each func(Transition) error) (total int, err error) {
	return c.transitions(ctx, schema.Produces, pattern, ref, page, each)
}

func (c *Catalogue) transitions(ctx context.Context, forward schema.Relationship, pattern string, ref schema.Ref, page Page, each func(Transition) error) (total int, err error) {
	err = c.read(ctx, func(r *reader) error {
		scope, err := r.scope(ref)
		if err != nil {
			return err
		}
		weighers, err := r.weighers(pattern, scope)
		if err != nil {
			return err
		}
		versions, typings := make([]string, len(weighers)), make([]typing, len(weighers))
		for i, w := range weighers {
			versions[i] = w.version().key()
			if typings[i], err = r.typing(w.version()); err != nil {
				return err
			}
		}
		start, end := page.bounds(math.MaxInt32)
		p := parameters{"versions": versions, "patterns": column(weighers, "id"), "offset": start, "limit": end - start}
		return r.each(statement("transitions"), p, func(n row) error {
			if total = n.number("total"); n["id"] == nil {
				return nil
			}
			i := n.number("pair")
			return pass(r, n, func(n row) (Transition, error) { return readTransition(n, weighers[i], typings[i], forward) }, each)
		})
	})
	return total, err
}

func readTransition(n, weigher row, typed typing, forward schema.Relationship) (Transition, error) {
	sides, err := typed.sides(n, n.numbers("order"))
	if err != nil {
		return Transition{}, err
	}
	direction, v := Forward, weigher.version()
	if n.text("edge") != string(forward) {
		direction, sides = Reverse, Sides{sides.Right, sides.Left}
	}
	return Transition{
		Model: v.Model, Version: v.Number, ID: n.key("id"), Generator: n.text("generator"), Direction: direction,
		Text: sides.directed(v.Notation), Count: n.number("count") / weigher.number("per"), Pattern: weigher.text("name"), Sides: sides,
	}, nil
}
