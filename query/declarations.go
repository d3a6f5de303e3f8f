// This file lists what a version declares: its generators, energy patterns and observables.

package query

import (
	"context"
	"slices"

	"github.com/catalog/catalog/internal/cypher"
	"github.com/catalog/catalog/internal/lists"
	"github.com/catalog/catalog/refine/influence"
	"github.com/catalog/catalog/schema"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/notation"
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
	// Unary is "0" for a Kappa generator with the unary rate {0}, and else empty.
	Unary string `json:"unary"`
}

// Generators lists the generators of a version, in the model's order.
func (c *Catalogue) Generators(ctx context.Context, ref schema.Ref) ([]Generator, error) {
	return ask(ctx, c, ref, (*reader).generators)
}

func (r *reader) generators(v Version) ([]Generator, error) {
	contact, err := r.displayContact(v)
	if err != nil {
		return nil, err
	}
	uses, err := r.uses(v, "")
	if err != nil {
		return nil, err
	}
	unary, err := r.unaryRates(v)
	if err != nil {
		return nil, err
	}
	generators := make([]Generator, len(uses))
	for i, use := range uses {
		sides, err := readSides(contact, use, use)
		if err != nil {
			return nil, err
		}
		generators[i] = Generator{
			ID:     use.Key("id"),
			Name:   use.Text("generator"),
			Text:   sides.Format(v.Notation),
			Phi:    use.Text("phi"),
			Ea:     use.Text("ea"),
			Mature: use.Int("mature"),
			Rules:  use.Int("rules"),
			Unary:  unary[use.Text("generator")],
		}
	}
	return generators, nil
}

// unaryRates returns those of a version's generators, by name. Only its text has them.
func (r *reader) unaryRates(v Version) (map[string]string, error) {
	rates := map[string]string{}
	if v.Notation != model.Kappa || v.Generators == 0 {
		return rates, nil
	}
	m, err := r.source(v)
	if isUnreadable(err) {
		return rates, nil
	}
	if err != nil {
		return nil, err
	}
	for _, generator := range m.Generators() {
		if generator.HasUnaryRate() {
			rates[generator.Name] = "0"
		}
	}
	return rates, nil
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
func (c *Catalogue) Shared(ctx context.Context, ref schema.Ref) ([]Sharing, error) {
	return ask(ctx, c, ref, func(r *reader, v Version) ([]Sharing, error) {
		rows, err := r.all(statement("shared"), cypher.Parameters{"version": v.key()})
		return lists.Map(rows, readSharing), err
	})
}

func readSharing(row cypher.Row) Sharing {
	return Sharing{
		Generator:  row.Text("generator"),
		Refinement: row.Key("id"),
		Rules:      row.Int("rules"),
		Model:      row.Text("model"),
		Versions:   row.Ints("versions"),
		As:         row.Text("alias"),
	}
}

// Pattern is an energy pattern, with the name and the cost that one version gives it.
type Pattern struct {
	ID   sitegraph.Key `json:"id"`
	Name string        `json:"name"`
	Text string        `json:"pattern"`
	Cost string        `json:"cost"`
	// Linear is false if the energy is not a cost for each instance of this pattern alone.
	Linear bool `json:"linear"`
	// Value is that of a linear cost. It is nil if that varies or depends on a free parameter.
	Value *float64 `json:"value"`
}

// Patterns lists the energy patterns of a version, in the model's order. An energy
// that counts several patterns is listed once for each.
func (c *Catalogue) Patterns(ctx context.Context, ref schema.Ref) ([]Pattern, error) {
	return ask(ctx, c, ref, (*reader).patterns)
}

func (r *reader) patterns(v Version) ([]Pattern, error) {
	m, err := r.source(v)
	if isUnreadable(err) {
		m = &model.Model{} // it knows no energy, so the costs have no values
	} else if err != nil {
		return nil, err
	}
	contact, err := r.displayContact(v)
	if err != nil {
		return nil, err
	}
	values := newEvaluator(m)
	var patterns []Pattern
	err = r.each(statement("patterns"), cypher.Parameters{"version": v.key()}, func(row cypher.Row) error {
		g, err := sitegraph.Parse(orVocabulary(contact, row.Text("text")), row.Text("text"), nil)
		if err != nil {
			return err
		}
		pattern := Pattern{
			ID:     row.Key("id"),
			Name:   row.Text("name"),
			Text:   notation.FormatPattern(v.Notation, g),
			Cost:   row.Text("cost"),
			Linear: row.Bool("linear"),
		}
		if energy := energyCalled(m, pattern.Name); energy != nil && pattern.Linear {
			pattern.Value = values.value(energy.Cost)
			if energy.HasCompartments() {
				pattern.Text = patternString(v.Notation, energy.Located())
			}
		}
		patterns = append(patterns, pattern)
		return nil
	})
	return patterns, err
}

func energyCalled(m *model.Model, name string) *model.Energy {
	i := slices.IndexFunc(m.Energies, func(energy *model.Energy) bool { return energy.Name == name })
	if i < 0 {
		return nil
	}
	return m.Energies[i]
}

// Observable is a named count of one version: an observable, or a variable or function of counts.
type Observable struct {
	Name string `json:"name"`
	Text string `json:"definition"`
}

// Observables lists those of a version, in the model's order. Each name serves as the
// pattern of [Catalogue.Transitions].
func (c *Catalogue) Observables(ctx context.Context, ref schema.Ref) ([]Observable, error) {
	m, err := c.Source(ctx, ref)
	if err != nil {
		return nil, err
	}
	return lists.Map(influence.Observables(m), func(o influence.Observable) Observable {
		return Observable{Name: o.Name, Text: definitionText(m.Notation, o.Variable)}
	}), nil
}
