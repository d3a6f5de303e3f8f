package store

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/catalog/catalog/schema"
	"github.com/catalog/catalog/schema/model"
)

// Versions returns the numbers of the versions that Remove would remove, in order, or
// a *NotFoundError.
func (c *Catalogue) Versions(ctx context.Context, ref schema.Ref, progress Progress) ([]int, error) {
	r := removal{ref: ref}
	err := c.inTurn(ctx, look, progress, func(t *turn) error { return r.find(ctx, t) })
	return r.result(err)
}

// Remove removes a version, or a whole model if ref names no version, with each shared
// node that nothing else uses. A model goes with its last version. Remove returns the
// numbers of the versions removed, or a *NotFoundError.
func (c *Catalogue) Remove(ctx context.Context, ref schema.Ref, progress Progress) ([]int, error) {
	r := removal{ref: ref}
	err := c.inTurn(ctx, change, progress, func(t *turn) error {
		if err := r.find(ctx, t); err != nil {
			return err
		}
		if err := r.unlist(ctx, t); err != nil {
			return err
		}
		return t.sweep(ctx)
	})
	return r.result(err)
}

// removal is one call of Remove, over all its tries. A later try removes only the
// versions that the first found, and not any that were ingested in between.
type removal struct {
	ref     schema.Ref
	numbers []int
	created []time.Time
}

func (r *removal) result(err error) ([]int, error) {
	if errors.Is(err, errNoCatalogue) {
		return nil, &NotFoundError{Ref: r.ref}
	}
	if err != nil {
		return nil, err
	}
	return r.numbers, nil
}

func (r *removal) find(ctx context.Context, t *turn) error {
	if r.numbers != nil {
		return nil
	}
	rows, err := t.rows(ctx, seek("m", "$model")+`
		MATCH (m)-[:HAS_VERSION]->(v:CatalogNode) WHERE $number IN [0, v.number]
		RETURN v.number, v.created ORDER BY v.number`, params{"model": r.ref.ModelKey(), "number": r.ref.Version})
	if err != nil {
		return err
	}
	if len(rows) == 0 {
		models, err := t.column(ctx, "MATCH (m:CatalogNode) WHERE m.key STARTS WITH $prefix RETURN m.name", params{"prefix": schema.Ref{}.ModelKey()})
		if err != nil {
			return err
		}
		return &NotFoundError{r.ref, models}
	}
	for _, v := range rows {
		r.numbers, r.created = append(r.numbers, v.number(0)), append(r.created, v.time(1))
	}
	return nil
}

// unlist takes the versions out of the history, all in one stage.
func (r *removal) unlist(ctx context.Context, t *turn) error {
	p := params{"model": r.ref.ModelKey(), "numbers": r.numbers, "created": r.created}
	keys, err := t.column(ctx, seek("m", "$model")+`
		MATCH (m)-[:HAS_VERSION]->(v:CatalogNode)
		WHERE v.number IN $numbers AND v.created IN $created
		RETURN v.key`, p)
	if err != nil {
		return err
	}
	if err := t.discard(ctx, schema.Version, keys); err != nil {
		return err
	}
	rows, err := t.rows(ctx, seek("m", "$model")+`
		MATCH (m)-[:HAS_VERSION]->(v:CatalogNode)
		WITH m, v ORDER BY v.number
		WITH m, collect(v) AS versions
		SET m.latest = last(versions).number
		FOREACH (i IN range(1, size(versions) - 1) |
			FOREACH (later IN [versions[i]] | FOREACH (earlier IN [versions[i - 1]] | MERGE (later)-[:FOLLOWS]->(earlier))))
		RETURN true`, p)
	if err != nil || len(rows) > 0 {
		return err
	}
	return t.discard(ctx, schema.Model, []string{r.ref.ModelKey()})
}

// A NotFoundError reports a model or a version that the catalogue does not hold.
type NotFoundError struct {
	Ref    schema.Ref
	Models []string // those that it holds
}

func (e *NotFoundError) Error() string {
	if !slices.Contains(e.Models, e.Ref.Model) {
		return strings.TrimSpace(fmt.Sprintf("the catalogue has no model %q\n    %s", e.Ref.Model, model.Suggest(e.Ref.Model, e.Models, "")))
	}
	return fmt.Sprintf("the catalogue has no version %d of %q", e.Ref.Version, e.Ref.Model)
}
