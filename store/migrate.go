package store

import (
	"context"
	"errors"

	"github.com/catalog/catalog/internal/cypher"
	"github.com/catalog/catalog/schema"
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
	err := c.withLease(ctx, modify, progress, func(l *lease) error {
		result = Migrated{From: l.foundFormat, To: schema.Format, Gaps: []Gap{}}
		return l.each(ctx, statement("version_gaps"), nil, func(row cypher.Row) error {
			gap := Gap{Model: row.Text("model"), Version: row.Int("number"), Lacks: row.Text("lacks")}
			result.Gaps = append(result.Gaps, gap)
			return nil
		})
	})
	if errors.Is(err, errNoCatalogue) {
		return Migrated{Gaps: []Gap{}}, nil
	}
	return result, err
}

// migrateSchema makes the indexes and constraints of the steps. It runs before the writers'
// lock is taken: that lock needs the constraint on keys, and Neo4j keeps changes of schema
// out of transactions that write data.
func (l *lease) migrateSchema(ctx context.Context, steps []schema.Migration) error {
	for _, step := range steps {
		for _, text := range step.Schema {
			result, err := l.session.Run(ctx, text, nil, transactionOptions...)
			if err != nil {
				return err
			}
			if _, err := result.Consume(ctx); err != nil {
				return err
			}
		}
	}
	return nil
}

// migrateData brings the stored graph from a format up to date. It may commit stages. The
// stage that records the format is the one that completes it.
func (l *lease) migrateData(ctx context.Context, from int) error {
	switch from {
	case schema.Format:
		return nil
	case 0:
		return l.setFormat(ctx, schema.Format)
	}
	if from < schema.KineticFormat {
		if err := l.addKineticsToVersions(ctx); err != nil {
			return err
		}
	}
	if err := l.setFormat(ctx, schema.Format); err != nil {
		return err
	}
	return l.nextStage(ctx) // so that the migration stands even if the write that follows fails
}

func (l *lease) setFormat(ctx context.Context, format int) error {
	return l.run(ctx, statement("set_format"), params{"format": format})
}
