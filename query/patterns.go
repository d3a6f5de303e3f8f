package query

import (
	"context"

	"github.com/catalog/catalog/schema"
	"github.com/catalog/catalog/schema/notation"
	"github.com/catalog/catalog/schema/sitegraph"
)

// Pattern is an energy pattern as one version weighs it.
type Pattern struct {
	ID   sitegraph.Key `json:"id"`
	Name string        `json:"name"`
	Text string        `json:"pattern"`
	Cost string        `json:"cost"`
	// Linear is false if the energy is not a cost for each instance of this pattern alone.
	Linear bool `json:"linear"`
	// Graph is typed as [Sides] are.
	Graph *sitegraph.Graph `json:"-"`
}

// Patterns lists the energy patterns of a version, in the model's order. An energy
// that counts several patterns is listed once for each.
func (c *Catalogue) Patterns(ctx context.Context, ref schema.Ref, page Page, each func(Pattern) error) (total int, err error) {
	return ask(ctx, c, ref, func(r *reader, v Version) (int, error) {
		typed, err := r.typing(v)
		if err != nil {
			return 0, err
		}
		return send(r, statement("patterns"), parameters{"version": v.key()}, page, func(p row) (Pattern, error) {
			g, err := sitegraph.Parse(typed(p.text("text")), p.text("text"), nil)
			if err != nil {
				return Pattern{}, err
			}
			return Pattern{p.key("id"), p.text("name"), notation.FormatPattern(v.Notation, g), p.text("cost"), p.flag("linear"), g}, nil
		}, each)
	})
}
