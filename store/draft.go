package store

import (
	"context"
	"slices"

	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/schema"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/notation"
	"github.com/catalog/catalog/schema/sitegraph"
)

// A Draft is a model that has been read and checked, ready to become a version.
// One Ingest at a time may use it.
type Draft struct {
	name    string
	sources []*model.Source
	plan    *refine.Plan
}

// NewDraft reads the files of one model. It needs no database. A bad name gives a
// *schema.NameError, and a bad model gives model.Diagnostics.
func NewDraft(name string, sources ...*model.Source) (*Draft, error) {
	if err := schema.CheckName(name); err != nil {
		return nil, err
	}
	m, err := notation.Read(sources...)
	if err != nil {
		return nil, err
	}
	plan, err := refine.NewPlan(m)
	if err != nil {
		return nil, err
	}
	return &Draft{name, sources, plan}, nil
}

// Warnings returns what is doubtful in the model.
func (d *Draft) Warnings() []*model.Diagnostic {
	return slices.Concat(d.plan.Model.Warnings, d.plan.Warnings)
}

func sourceKey(s *model.Source) sitegraph.Key { return sitegraph.Hash("source", s.Text) }

// digest covers the refinements as well as the text, so that a release that refines the
// same text another way makes a new version of it.
func (d *Draft) digest() string {
	parts := []string{"version", string(d.plan.Model.Notation)}
	for _, source := range d.sources {
		parts = append(parts, string(sourceKey(source)))
	}
	for _, use := range d.plan.Uses {
		parts = append(parts, string(use.Refinement.Key))
	}
	return string(sitegraph.Hash(parts...))
}

// checkExport refuses a model whose rules could not be written. Only BNGL has such
// models, and only by what it adds to a site graph. So a reused refinement, which has
// no rules in memory, is computed again just for a generator that has some of that.
func (d *Draft) checkExport(ctx context.Context, maxExtensions int) error {
	if d.plan.Model.Notation != model.BNGL {
		return nil
	}
	var doubtful []*refine.Refinement
	for _, use := range d.plan.Uses {
		bare := len(use.Rule.Modifiers) == 0 && isBare(use.Rule.Left) && isBare(use.Rule.Right)
		if !bare && use.Refinement.Mature == nil && !slices.Contains(doubtful, use.Refinement) {
			doubtful = append(doubtful, use.Refinement)
		}
	}
	if err := refine.Compute(ctx, doubtful, refine.Options{MaxExtensions: maxExtensions}); err != nil {
		return err
	}
	_, err := d.plan.Plain()
	return err
}

// isBare reports whether no molecule has a compartment of its own, and bonds hold each complex together.
func isBare(side model.Pattern) bool {
	loose := func(c model.Complex) bool { return len(c.Agents) > 1 && len(side.Walk(c.Agents[0])) < len(c.Agents) }
	return !slices.ContainsFunc(side.Complexes, loose) && !slices.ContainsFunc(side.Compartments, func(c string) bool { return c != "" })
}
