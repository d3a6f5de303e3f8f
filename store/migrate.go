package store

import (
	"context"
	"errors"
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

// A Migrated tells what Migrate found.
type Migrated struct {
	// From and To are formats. They are equal if there was nothing to do, and 0 if the
	// database holds no catalogue.
	From int `json:"from"`
	To   int `json:"to"`
	// Gaps lists the versions whose text this release, or an earlier migration, could not use in full.
	Gaps []Gap `json:"gaps"`
}

// A Gap is what a migration could not add to a version. All that was stored of it remains.
type Gap struct {
	Model   string `json:"model"`
	Version int    `json:"version"`
	Lacks   string `json:"lacks"`
}

// Migrate brings the catalogue up to [schema.Format], as every write does first. If it is cut
// short, the catalogue keeps its old format, and the next write starts the migration again.
func (c *Catalogue) Migrate(ctx context.Context, progress Progress) (Migrated, error) {
	var result Migrated
	err := c.withLease(ctx, modify, progress, func(l *lease) {
		result = Migrated{From: l.foundFormat, To: schema.Format, Gaps: []Gap{}}
		for _, row := range l.run(statement("version_gaps"), nil) {
			result.Gaps = append(result.Gaps,
				Gap{Model: row.Text("model"), Version: row.Int("number"), Lacks: row.Text("lacks")})
		}
	})
	if errors.Is(err, errNoCatalogue) {
		return Migrated{Gaps: []Gap{}}, nil
	}
	return result, err
}

// migrateSchema makes the indexes and constraints that a format lacks. It runs before the writers'
// lock is taken: that lock needs the constraint on keys, and Neo4j keeps changes of schema
// out of transactions that write data.
func (l *lease) migrateSchema(from int) {
	for _, step := range schema.Migrations(from) {
		for _, index := range step.Indexes {
			l.provideIndex(index)
		}
	}
}

// migrateData brings the stored graph from a format up to date. It may commit stages. The
// stage that records the format is the one that completes it.
func (l *lease) migrateData(from int) {
	if from == schema.Format {
		return
	}
	if from == 0 {
		l.setFormat(schema.Format)
		return
	}
	if from < schema.KineticFormat {
		l.addKineticsToVersions()
	}
	l.setFormat(schema.Format)
	l.nextStage() // so that the migration stands even if the write that follows fails
	l.report(FormatChanged, from, schema.Format)
}

func (l *lease) setFormat(format int) { l.run(statement("set_format"), params{"format": format}) }

// addKineticsToVersions takes a catalogue from format 1 to format 2, by reading the text of each
// version, oldest first, for its kinetic rules and observables. It only adds: no key, node or edge
// of format 1 changes.
//
// The work is committed in stages while the catalogue still says format 1, so readers ignore
// it. A release that knows only format 1 may write after a migration was cut short. So nothing
// that an earlier attempt added is trusted: each attempt first removes it.
func (l *lease) addKineticsToVersions() {
	versions := l.keys(statement("versions_by_age"), nil)
	l.removeKinetics(versions)
	inStage := 0
	for i, version := range versions {
		l.report(Migrating, i, len(versions))
		inStage += l.addKineticsToVersion(version)
		if inStage >= l.stageSize {
			inStage = 0
			l.nextStage()
		}
	}
}

// removeKinetics removes the nodes and edges that an unfinished migration has added.
func (l *lease) removeKinetics(versions []sitegraph.Key) {
	c := &collector{lease: l}
	c.deleteLabelled(schema.KineticRule)
	c.total += len(versions)
	inStages(c, versions, func(chunk []sitegraph.Key) { l.run(statement("delete_observes"), params{"keys": chunk}) })
	l.collectGarbage()
}

// addKineticsToVersion migrates one version, and returns about how many edges that took.
func (l *lease) addKineticsToVersion(version sitegraph.Key) int {
	stored := l.row(statement("version_text"), params{"version": version})
	if stored == nil {
		l.fail(cypher.ErrDamaged)
		return 0
	}
	found, lacks, err := readAgain(l.ctx, stored)
	if err != nil {
		l.fail(err)
		return 0
	}
	w := newWriter(l)
	w.addKinetics(version, model.Notation(stored.Text("notation")), found)
	w.flush()
	l.run(statement("set_kinetics"), params{
		"version":     version,
		"kinetic":     len(found.Rules),
		"observables": len(found.Observables),
		"lacks":       validText(lacks),
	})
	return 1 + edgesPerNode*(len(found.Rules)+len(found.Observables))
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
	weights, err := storedWeights(ctx, m, stored.Keys("patterns"))
	if err != nil {
		lacks = "the effects of its kinetic rules on energy patterns, as " + firstLine(err.Error())
	}
	found, err = influence.NewMap(ctx, m, weights)
	return found, lacks, err
}

// storedWeights returns those weights of m whose patterns have the keys. The error says why
// some key has none.
func storedWeights(ctx context.Context, m *model.Model, keys []sitegraph.Key) ([]refine.Weight, error) {
	if len(keys) == 0 {
		return nil, nil
	}
	plan, err := refine.NewPlan(ctx, m)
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
