package store

import (
	"context"

	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/schema"
	"github.com/catalog/catalog/schema/sitegraph"
)

// A writer writes one new version, and all that it needs and the catalogue lacks.
type writer struct {
	*batch
	draft  *Draft
	latest head
	// stored has the extensions and rules that were stored before this write, and the
	// other shared nodes that are stored or in the batch.
	stored      keySet
	done, total int
}

func newWriter(ctx context.Context, t *turn, draft *Draft, latest head) (*writer, error) {
	w := &writer{batch: newBatch(t), draft: draft, latest: latest, stored: keySet{}}
	keys := []sitegraph.Key{draft.plan.Model.Contact.Key()}
	for _, source := range draft.sources {
		keys = append(keys, sourceKey(source))
	}
	for _, weight := range draft.plan.Weights {
		keys = append(keys, weight.Pattern.Key)
	}
	return w, t.stored(ctx, keys, w.stored)
}

// lacks reports whether a shared node has yet to be added, and notes that it will be.
func (w *writer) lacks(key sitegraph.Key) bool {
	lacks := !w.stored[key]
	w.stored[key] = true
	return lacks
}

func (w *writer) pattern(p *refine.Pattern) {
	if w.lacks(p.Key) {
		w.node(schema.Pattern, p.Key, params{"text": p.Graph.String(), "automorphisms": p.Automorphisms})
	}
}

// advance counts one step or rule as written.
func (w *writer) advance(ctx context.Context) error {
	w.done++
	return w.stageIfFull(ctx)
}

func (w *writer) stageIfFull(ctx context.Context) error {
	if !w.full() {
		return nil
	}
	if err := w.stage(ctx); err != nil {
		return err
	}
	w.t.progress.tell(Writing, w.done, w.total)
	return nil
}
