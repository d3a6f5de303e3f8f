package store

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/catalog/catalog/internal/cypher"
	"github.com/catalog/catalog/schema"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// Versions returns the numbers of the versions that Remove would remove, in order, or
// a *NotFoundError.
func (c *Catalogue) Versions(ctx context.Context, ref schema.Ref, progress Progress) ([]int, error) {
	r := removal{ref: ref}
	err := c.withLease(ctx, readOnly, progress, r.find)
	return r.result(err)
}

// Remove removes a version, or a whole model if ref names no version, with each shared
// node that nothing else uses. A model goes with its last version. Remove returns the
// numbers of the versions removed, or a *NotFoundError.
func (c *Catalogue) Remove(ctx context.Context, ref schema.Ref, progress Progress) ([]int, error) {
	r := removal{ref: ref}
	err := c.withLease(ctx, modify, progress, func(l *lease) {
		r.find(l)
		r.deleteVersions(l)
		l.collectGarbage()
	})
	return r.result(err)
}

// removal is one call of Remove, over all its attempts. A later attempt removes only the
// versions that the first found, and not any that were ingested in between.
type removal struct {
	ref     schema.Ref
	numbers []int
	created []time.Time // of each version: a model that is removed and ingested anew repeats numbers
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

// find notes which versions r.ref means, unless an earlier attempt has.
func (r *removal) find(l *lease) {
	if r.numbers != nil {
		return
	}
	for _, v := range l.run(statement("model_versions"), params{"model": r.ref.ModelKey(), "number": r.ref.Version}) {
		r.numbers = append(r.numbers, v.Int("number"))
		r.created = append(r.created, v.Time("created"))
	}
	if r.numbers == nil {
		models := l.run(statement("model_names"), params{"prefix": schema.Ref{}.ModelKey()})
		l.fail(&NotFoundError{Ref: r.ref, Models: cypher.Column(models, "name")})
	}
}

// deleteVersions deletes the Version nodes, and the Model node if it has no other. That is all
// in one stage, so readers see them go at once. What they alone used is left as garbage.
func (r *removal) deleteVersions(l *lease) {
	modelKey := sitegraph.Key(r.ref.ModelKey())
	keys := l.keys(statement("versions_to_remove"), params{"model": modelKey, "numbers": r.numbers, "created": r.created})
	l.run(statement("release_effects"), params{"keys": keys})
	l.deleteNodes(schema.Version, keys)
	if !l.row(statement("relink_versions"), params{"model": modelKey}).Bool("hasVersions") {
		l.deleteNodes(schema.Model, []sitegraph.Key{modelKey})
	}
}

// A NotFoundError reports a model or a version that the catalogue does not hold.
type NotFoundError struct {
	Ref    schema.Ref
	Models []string // those that it holds
}

func (e *NotFoundError) Error() string {
	if !slices.Contains(e.Models, e.Ref.Model) {
		suggestion := model.Suggest(e.Ref.Model, e.Models, "")
		return strings.TrimSpace(fmt.Sprintf("the catalogue has no model %q\n    %s", e.Ref.Model, suggestion))
	}
	return fmt.Sprintf("the catalogue has no version %d of %q", e.Ref.Version, e.Ref.Model)
}
