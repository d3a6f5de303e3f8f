// This file takes a catalogue from format 1 to format 2, by reading the text of each version
// for its kinetic rules and observables. It only adds: no key, node or edge of format 1 changes.
//
// The work is committed in stages while the catalogue still says format 1, so readers ignore
// it. A release that knows only format 1 may write after a migration was cut short. So nothing
// that an earlier attempt added is trusted: each attempt first removes it.

package store

import (
	"context"
	"fmt"
	"slices"

	"github.com/catalog/catalog/internal/cypher"
	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/refine/influence"
	"github.com/catalog/catalog/schema"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/notation"
	"github.com/catalog/catalog/schema/sitegraph"
)

// addKineticsToVersions migrates the versions in the order in which they were made.
func (l *lease) addKineticsToVersions(ctx context.Context) error {
	versions, err := l.keys(ctx, statement("versions_by_age"), nil)
	if err != nil {
		return err
	}
	if err := l.removeKinetics(ctx, versions); err != nil {
		return err
	}
	inStage := 0
	for i, version := range versions {
		l.progress.report(Migrating, i, len(versions))
		size, err := l.addKineticsToVersion(ctx, version)
		if err != nil {
			return err
		}
		inStage += size
		if inStage >= l.stageSize {
			inStage = 0
			if err := l.nextStage(ctx); err != nil {
				return err
			}
		}
	}
	return nil
}

// removeKinetics removes the nodes and edges that an unfinished migration has added.
func (l *lease) removeKinetics(ctx context.Context, versions []sitegraph.Key) error {
	c := &collector{lease: l}
	if err := c.deleteLabelled(ctx, schema.KineticRule); err != nil {
		return err
	}
	c.total += len(versions)
	err := inStages(ctx, c, versions, func(ctx context.Context, chunk []sitegraph.Key) error {
		return l.run(ctx, statement("delete_observes"), params{"keys": chunk})
	})
	if err != nil {
		return err
	}
	return l.collectGarbage(ctx)
}

// addKineticsToVersion migrates one version, and returns about how many edges that took.
func (l *lease) addKineticsToVersion(ctx context.Context, version sitegraph.Key) (int, error) {
	rows, err := l.all(ctx, statement("version_text"), params{"version": version})
	if err != nil {
		return 0, err
	}
	if len(rows) == 0 {
		return 0, cypher.ErrDamaged
	}
	found, lacks, err := readAgain(ctx, rows[0])
	if err != nil {
		return 0, err
	}
	w := &writer{batch: newBatch(l), stored: keySet{}}
	if err := w.addKinetics(ctx, version, model.Notation(rows[0].Text("notation")), found); err != nil {
		return 0, err
	}
	if err := w.flush(ctx); err != nil {
		return 0, err
	}
	err = l.run(ctx, statement("set_kinetics"), params{
		"version":     version,
		"kinetic":     len(found.Rules),
		"observables": len(found.Observables),
		"lacks":       validText(lacks),
	})
	return 1 + edgesPerNode*(len(found.Rules)+len(found.Observables)), err
}

// readAgain finds the influence map of a row of version_text.cypher. A text that this release
// refuses, or reads otherwise, is no error: the map has what can be found, and lacks says what
// could not be, and why.
func readAgain(ctx context.Context, stored cypher.Row) (found *influence.Map, lacks string, err error) {
	var sources []*model.Source
	for _, file := range stored.Rows("sources") {
		sources = append(sources, &model.Source{Name: file.Text("name"), Text: file.Text("text")})
	}
	m, err := notation.ReadAs(model.Notation(stored.Text("notation")), sources...)
	if err != nil {
		return &influence.Map{}, "its kinetic rules and observables, as its text is now refused: " + firstLine(err.Error()), nil
	}
	weights, err := storedWeights(m, stored.Keys("patterns"))
	if err != nil {
		lacks = "the effects of its kinetic rules on energy patterns, as " + firstLine(err.Error())
	}
	found, err = influence.NewMap(ctx, m, weights)
	return found, lacks, err
}

// storedWeights returns those weights of m whose patterns have the keys. The error says why
// some key has none.
func storedWeights(m *model.Model, keys []sitegraph.Key) ([]refine.Weight, error) {
	if len(keys) == 0 {
		return nil, nil
	}
	plan, err := refine.NewPlan(m)
	if err != nil {
		return nil, fmt.Errorf("the model is now refused: %w", err)
	}
	weights := slices.DeleteFunc(plan.Weights, func(w refine.Weight) bool { return !slices.Contains(keys, w.Pattern.Key) })
	for _, key := range keys {
		if !slices.ContainsFunc(weights, func(w refine.Weight) bool { return w.Pattern.Key == key }) {
			return weights, fmt.Errorf("its text no longer gives the pattern %s", key)
		}
	}
	return weights, nil
}
