package query

import (
	"context"

	"github.com/catalog/catalog/schema"
	"github.com/catalog/catalog/schema/sitegraph"
)

// Sharing says that another model uses the refinement of one of a version's generators.
type Sharing struct {
	Generator  string        `json:"generator"`
	Refinement sitegraph.Key `json:"refinement"`
	Rules      int           `json:"rules"`
	Model      string        `json:"model"`    // the other model
	Versions   []int         `json:"versions"` // those of its versions that use it
	As         string        `json:"as"`       // what they call the generator
}

// Shared lists the other models that use the refinements of a version.
func (c *Catalogue) Shared(ctx context.Context, ref schema.Ref, page Page, each func(Sharing) error) (total int, err error) {
	return ask(ctx, c, ref, func(r *reader, v Version) (int, error) {
		return send(r, statement("shared"), parameters{"version": v.key()}, page, func(s row) (Sharing, error) {
			return Sharing{s.text("generator"), s.key("id"), s.number("rules"), s.text("model"), s.numbers("versions"), s.text("alias")}, nil
		}, each)
	})
}
