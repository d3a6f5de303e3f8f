package query

import (
	"context"

	"github.com/catalog/catalog/internal/cypher"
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
func (c *Catalogue) Generators(
	ctx context.Context, ref schema.Ref, page Page, each func(Generator) error,
) (total int, err error) {
	return list(ctx, c, ref, page, each, func(p *pager[Generator], v Version) error {
		contact, err := p.displayContact(v)
		if err != nil {
			return err
		}
		return p.addRows("generators", cypher.Parameters{"version": v.key(), "name": ""}, func(use cypher.Row) (Generator, error) {
			sides, err := readSides(contact, use, use)
			if err != nil {
				return Generator{}, err
			}
			return Generator{
				ID:     use.Key("id"),
				Name:   use.Text("generator"),
				Text:   reversibleText(v.Notation, sides),
				Phi:    use.Text("phi"),
				Ea:     use.Text("ea"),
				Mature: use.Int("mature"),
				Rules:  use.Int("rules"),
				Sides:  sides,
			}, nil
		})
	})
}

// uses returns a row of generators.cypher for the named generator of a version, or for
// each of its generators if name is empty.
func (r *reader) uses(v Version, name string) ([]cypher.Row, error) {
	uses, err := r.all(statement("generators"), cypher.Parameters{"version": v.key(), "name": name})
	switch {
	case err != nil:
		return nil, err
	case name == "" && len(uses) != v.Generators:
		return nil, &IncompleteError{Version: v.Ref()}
	case name != "" && len(uses) == 0:
		return nil, r.noGenerator(v, name)
	}
	return uses, nil
}

// noGenerator returns the error for a name that no generator of a version has.
func (r *reader) noGenerator(v Version, name string) error {
	uses, err := r.uses(v, "")
	if err != nil {
		return err
	}
	remedy := model.Suggest(name, cypher.Column(uses, "generator"), "`catalog query generators` lists them.")
	return &NotFoundError{Kind: "generator", Name: name, In: v.Ref(), Remedy: remedy}
}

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
func (c *Catalogue) Shared(
	ctx context.Context, ref schema.Ref, page Page, each func(Sharing) error,
) (total int, err error) {
	return list(ctx, c, ref, page, each, func(p *pager[Sharing], v Version) error {
		return p.addRows("shared", cypher.Parameters{"version": v.key()}, readSharing)
	})
}

func readSharing(row cypher.Row) (Sharing, error) {
	return Sharing{
		Generator:  row.Text("generator"),
		Refinement: row.Key("id"),
		Rules:      row.Int("rules"),
		Model:      row.Text("model"),
		Versions:   row.Ints("versions"),
		As:         row.Text("alias"),
	}, nil
}
