package store

import (
	"context"
	"errors"
	"io"
)

// ErrNotEmpty is the error of a Restore into a catalogue that holds a model.
var ErrNotEmpty = errors.New("the catalogue is not empty, and restore never overwrites: remove its models, or choose another server or CATALOG_HOME")

// Restore loads a dump into an empty catalogue, whole or not at all. It reads the file
// twice: first to check it, for a *DumpError or a *schema.FormatError.
func (c *Catalogue) Restore(ctx context.Context, file io.ReadSeeker, progress Progress) (Contents, error) {
	contents, err := readDump(ctx, file, func(entity) error { return nil })
	if err != nil {
		return Contents{}, err
	}
	written := false // by a try whose commit may have gone unanswered
	err = c.inTurn(ctx, create, progress, func(t *turn) error {
		inUse, err := t.hasModels(ctx)
		switch {
		case err != nil:
			return err
		case inUse && written:
			return t.holdsVersions(ctx, file)
		case inUse:
			return ErrNotEmpty
		}
		if err := t.load(ctx, file, contents.Nodes+contents.Edges); err != nil {
			return err
		}
		written = true
		return t.sweep(ctx) // a dump keeps the leftovers of its catalogue
	})
	return contents, err
}

// load writes the history last, in one stage. Until then the catalogue has no model,
// so readers see nothing, and a sweep removes everything.
func (t *turn) load(ctx context.Context, file io.ReadSeeker, total int) error {
	b, done := newBatch(t), 0
	var history []entity
	add := func(e entity) {
		if done++; e.Node != "" {
			b.node(e.Node, e.Key, e.values)
		} else {
			b.edge(e.From, e.Edge, e.To, e.values)
		}
	}
	_, err := readDump(ctx, file, func(e entity) error {
		if e.history {
			history = append(history, e)
			return nil
		}
		if add(e); !b.full() {
			return nil
		}
		t.progress.tell(Writing, done, total)
		return b.stage(ctx)
	})
	if err != nil {
		return err
	}
	for _, e := range history {
		if add(e); b.full() {
			if err := b.flush(ctx); err != nil {
				return err
			}
		}
	}
	return b.flush(ctx)
}

// holdsVersions returns ErrNotEmpty unless the models found are those of the dump.
func (t *turn) holdsVersions(ctx context.Context, file io.ReadSeeker) error {
	_, err := readDump(ctx, file, func(e entity) error {
		if e.values["created"] == nil {
			return nil
		}
		rows, err := t.rows(ctx, seek("v", "$key")+"WHERE v.created = $created RETURN true",
			params{"key": e.Key, "created": e.values["created"]})
		if err == nil && len(rows) == 0 {
			return ErrNotEmpty
		}
		return err
	})
	return err
}
