package query

import (
	"context"

	"github.com/catalog/catalog/schema"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// Generator is a generator as one version uses it.
type Generator struct {
	ID     sitegraph.Key `json:"id"`
	Name   string        `json:"name"`
	Text   string        `json:"rule"`
	Phi    string        `json:"phi"`
	Ea     string        `json:"ea"`
	Mature int           `json:"mature"`
	Rules  int           `json:"rules"`
	Sides
}

// Generators lists the generators of a version, in the model's order.
func (c *Catalogue) Generators(ctx context.Context, ref schema.Ref, page Page, each func(Generator) error) (total int, err error) {
	return ask(ctx, c, ref, func(r *reader, v Version) (int, error) {
		typed, err := r.typing(v)
		if err != nil {
			return 0, err
		}
		return send(r, statement("generators"), parameters{"version": v.key(), "name": ""}, page, func(use row) (Generator, error) {
			sides, err := typed.sides(use, use.numbers("order"))
			if err != nil {
				return Generator{}, err
			}
			return Generator{
				ID: use.key("id"), Name: use.text("generator"), Text: sides.reversible(v.Notation), Phi: use.text("phi"), Ea: use.text("ea"),
				Mature: use.number("mature"), Rules: use.number("rules"), Sides: sides,
			}, nil
		}, each)
	})
}

// uses returns the rows of generators.cypher: for the named generator, or all if name is empty.
func (r *reader) uses(v Version, name string) ([]row, error) {
	uses, err := r.all(statement("generators"), parameters{"version": v.key(), "name": name})
	switch {
	case err != nil:
		return nil, err
	case name == "" && len(uses) != v.Generators:
		return nil, &IncompleteError{v.Ref()}
	case name == "" || len(uses) > 0:
		return uses, nil
	}
	if uses, err = r.uses(v, ""); err != nil {
		return nil, err
	}
	return nil, &NotFoundError{"generator", name, v.Ref(), model.Suggest(name, column(uses, "generator"), "`catalog query generators` lists them.")}
}
