package store

import (
	"context"

	"github.com/catalog/catalog/schema"
)

// migrateSchema runs before the gate closes, as Neo4j keeps changes of schema out of
// transactions that write data, and the gate needs the constraint.
func (t *turn) migrateSchema(ctx context.Context, steps []schema.Migration) error {
	for _, step := range steps {
		for _, statement := range step.Schema {
			result, err := t.session.Run(ctx, statement, nil)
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

func (t *turn) migrateData(ctx context.Context, steps []schema.Migration) error {
	for _, step := range steps {
		for _, statement := range step.Data {
			if err := t.run(ctx, statement, nil); err != nil {
				return err
			}
		}
		if err := t.run(ctx, seek("c", "'catalogue'")+"SET c.format = $format", params{"format": step.To}); err != nil {
			return err
		}
	}
	return nil
}
