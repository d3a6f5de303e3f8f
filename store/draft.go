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
func NewDraft(ctx context.Context, name string, sources ...*model.Source) (*Draft, error) {
	if err := schema.CheckName(name); err != nil {
		return nil, err
	}
	m, err := notation.Read(sources...)
	if err != nil {
		return nil, err
	}
	if err := checkTables(m); err != nil {
		return nil, err
	}
	plan, err := refine.NewPlan(ctx, m)
	if err != nil {
		return nil, err
	}
	return &Draft{name: name, sources: sources, plan: plan}, nil
}

// checkTables refuses a table function whose rows are still in a file, which a version would lack for good.
func checkTables(m *model.Model) error {
	var problems model.Diagnostics
	check := func(s model.Statement) {
		if slices.Contains(s.TextOnly, model.UnreadTable) {
			problems.Add(s.Pos, "a version cannot hold a "+model.UnreadTable, "Put the file there, or write its rows in the model.")
		}
	}
	for _, v := range m.Variables {
		check(v.Statement)
	}
	for _, rule := range m.Rules {
		check(rule.Statement)
	}
	return problems.Err()
}

// Warnings returns the warnings from reading the model and planning its refinement.
func (d *Draft) Warnings() []*model.Diagnostic {
	return slices.Concat(d.plan.Model.Warnings, d.plan.Warnings)
}

func sourceKey(s *model.Source) sitegraph.Key { return sitegraph.Hash("source", s.Text) }

// sharedKeys returns the keys of the contact graph, the sources and the energy patterns.
func (d *Draft) sharedKeys() []sitegraph.Key {
	keys := []sitegraph.Key{d.plan.Model.Contact.Key()}
	for _, source := range d.sources {
		keys = append(keys, sourceKey(source))
	}
	for _, weight := range d.plan.Weights {
		keys = append(keys, weight.Pattern.Key)
	}
	return keys
}

// digest identifies a version's content: a draft with the latest version's digest makes no
// new version. It covers the refinements' keys as well as the text, so that a release that
// refines the same text another way does make one.
func (d *Draft) digest() string {
	fields := []string{"version", string(d.plan.Model.Notation)}
	for _, source := range d.sources {
		fields = append(fields, string(sourceKey(source)))
	}
	for _, use := range d.plan.Uses {
		fields = append(fields, string(use.Refinement.Key))
	}
	return string(sitegraph.Hash(fields...))
}

// checkExport returns an error if the model's refined rules could not be written out, so that
// no version is stored that cannot be exported.
//
// That can happen only in BNGL, and only to a generator that says more than its site graphs do,
// or to any if an energy pattern names a compartment.
// A reused refinement has no rules in memory, so it is grown again for such a generator alone.
func (d *Draft) checkExport(ctx context.Context, maxExtensions int) error {
	if d.plan.Model.Notation != model.BNGL {
		return nil
	}
	located := slices.ContainsFunc(d.plan.Model.Energies, (*model.Energy).HasCompartments)
	var regrow []*refine.Refinement
	for _, use := range d.plan.Uses {
		rule := use.Rule
		if !located && len(rule.Modifiers) == 0 && isPlainSiteGraph(rule.Left) && isPlainSiteGraph(rule.Right) {
			continue
		}
		if use.Refinement.Mature == nil && !slices.Contains(regrow, use.Refinement) {
			regrow = append(regrow, use.Refinement)
		}
	}
	if err := refine.Compute(ctx, regrow, refine.Options{MaxExtensions: maxExtensions}); err != nil {
		return err
	}
	_, err := d.plan.Plain(ctx)
	return err
}

// isPlainSiteGraph reports whether bonds hold each complex of a side together, and no molecule
// has a compartment of its own.
func isPlainSiteGraph(side model.Pattern) bool {
	for _, c := range side.Complexes {
		if len(c.Agents) > 1 && len(side.Walk(c.Agents[0])) < len(c.Agents) {
			return false
		}
	}
	return !slices.ContainsFunc(side.Compartments, func(name string) bool { return name != "" })
}
