package store

import (
	"context"
	"errors"
	"io"
	"time"
)

// ErrNotEmpty is the error of a Restore into a catalogue that holds a model.
var ErrNotEmpty = errors.New("the catalogue is not empty, and restore never overwrites: " +
	"remove its models, or choose another server or CATALOG_HOME")

// Restore loads a dump into an empty catalogue, whole or not at all. It reads the file
// twice: first to check it, for a *DumpError or a *schema.FormatError. A dump of an
// older format is loaded as it is, and then migrated. The result counts what the dump holds.
func (c *Catalogue) Restore(ctx context.Context, file io.ReadSeeker, progress Progress) (Contents, error) {
	dump, err := readDump(ctx, file, func(entity) error { return nil })
	if err != nil {
		return Contents{}, err
	}
	written := false // whether an earlier attempt may have committed, and lost only the answer
	err = c.withLease(ctx, createOrModify, progress, func(l *lease) error {
		hasModels, err := l.hasModels(ctx)
		switch {
		case err != nil:
			return err
		case hasModels && written:
			return l.checkRestored(ctx, file)
		case hasModels:
			return ErrNotEmpty
		}
		if err := l.load(ctx, file, dump.Nodes+dump.Edges); err != nil {
			return err
		}
		written = true
		if err := l.setFormat(ctx, dump.format); err != nil {
			return err
		}
		// A dump may hold the garbage of an unfinished write.
		if err := l.collectGarbage(ctx); err != nil {
			return err
		}
		return l.migrateData(ctx, dump.format)
	})
	return dump.Contents, err
}

// load writes the total nodes and edges of a dump. Models and versions come last, all in one
// stage. Until then readers see nothing, and collectGarbage would remove everything.
func (l *lease) load(ctx context.Context, file io.ReadSeeker, total int) error {
	b := newBatch(l)
	done := 0
	var history []entity
	add := func(e entity) {
		done++
		if e.Node != "" {
			b.addNode(e.Node, e.Key, e.values)
		} else {
			b.addEdge(e.From, e.Edge, e.To, e.values)
		}
	}
	_, err := readDump(ctx, file, func(e entity) error {
		if e.history {
			history = append(history, e)
			return nil
		}
		add(e)
		if !b.full() {
			return nil
		}
		l.progress.report(Writing, done, total)
		return b.commitStage(ctx)
	})
	if err != nil {
		return err
	}
	for _, e := range history {
		add(e)
		if err := b.flushIfFull(ctx); err != nil {
			return err
		}
	}
	return b.flush(ctx)
}

// checkRestored returns ErrNotEmpty unless the catalogue has every version of the dump.
func (l *lease) checkRestored(ctx context.Context, file io.ReadSeeker) error {
	_, err := readDump(ctx, file, func(e entity) error {
		created, isVersion := e.values["created"].(time.Time)
		if !isVersion {
			return nil
		}
		if stored, err := l.hasVersion(ctx, string(e.Key), created); err != nil || stored {
			return err
		}
		return ErrNotEmpty
	})
	return err
}
