package query

import (
	"context"
	"slices"

	"github.com/catalog/catalog/internal/cypher"
	"github.com/catalog/catalog/refine/influence"
	"github.com/catalog/catalog/schema"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/notation"
	"github.com/catalog/catalog/schema/sitegraph"
)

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
	// The contact graph of Graph may be partial, as that of [Sides] may.
	Graph *sitegraph.Graph `json:"-"`
}

// Patterns lists the energy patterns of a version, in the model's order. An energy
// that counts several patterns is listed once for each.
func (c *Catalogue) Patterns(
	ctx context.Context, ref schema.Ref, page Page, each func(Pattern) error,
) (total int, err error) {
	return list(ctx, c, ref, page, each, func(p *pager[Pattern], v Version) error {
		m, err := p.source(v)
		if isUnreadable(err) {
			m = &model.Model{} // it knows no energy, so the costs have no values
		} else if err != nil {
			return err
		}
		values := newEvaluator(m)
		contact, err := p.displayContact(v)
		if err != nil {
			return err
		}
		return p.addRows("patterns", cypher.Parameters{"version": v.key()}, func(row cypher.Row) (Pattern, error) {
			g, err := sitegraph.Parse(orVocabulary(contact, row.Text("text")), row.Text("text"), nil)
			if err != nil {
				return Pattern{}, err
			}
			pattern := Pattern{
				ID:     row.Key("id"),
				Name:   row.Text("name"),
				Text:   notation.FormatPattern(v.Notation, g),
				Cost:   row.Text("cost"),
				Linear: row.Bool("linear"),
				Graph:  g,
			}
			if energy := energyCalled(m, pattern.Name); energy != nil && pattern.Linear {
				pattern.Value = values.value(energy.Cost)
				if energy.HasCompartments() {
					pattern.Text = patternString(v.Notation, energy.Located())
				}
			}
			return pattern, nil
		})
	})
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
	// Graphs are the patterns that it counts, typed by the version's contact graph.
	Graphs []*sitegraph.Graph `json:"-"`
}

// Observables lists those of a version, in the model's order. Each name serves as the
// pattern of [Catalogue.Transitions].
func (c *Catalogue) Observables(
	ctx context.Context, ref schema.Ref, page Page, each func(Observable) error,
) (total int, err error) {
	return list(ctx, c, ref, page, each, func(p *pager[Observable], v Version) error {
		m, err := p.source(v)
		if err != nil {
			return err
		}
		return p.add(convert(influence.Observables(m), func(o influence.Observable) Observable {
			graphs := convert(o.Patterns(), func(counted model.Pattern) *sitegraph.Graph { return counted.Graph })
			return Observable{Name: o.Name, Text: definitionText(m.Notation, o.Variable), Graphs: graphs}
		}))
	})
}
