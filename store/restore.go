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
	err = c.withLease(ctx, createOrModify, progress, func(l *lease) {
		switch {
		case !l.hasModels():
			l.load(file, dump.Nodes+dump.Edges)
			if l.err == nil {
				written = true
			}
			l.setFormat(dump.format)
			l.collectGarbage() // a dump may hold that of an unfinished write
			l.migrateData(dump.format)
		case written:
			l.checkRestored(file)
		default:
			l.fail(ErrNotEmpty)
		}
	})
	return dump.Contents, err
}

// load writes the total nodes and edges of a dump. Models and versions come last, all in one
// stage. Until then readers see nothing, and collectGarbage would remove everything.
func (l *lease) load(file io.ReadSeeker, total int) {
	b := newBatch(l)
	add := func(e entity) {
		if e.Node != "" {
			b.addNode(e.Node, e.Key, e.values)
		} else {
			b.addEdge(e.From, e.Edge, e.To, e.values)
		}
	}
	done := 0
	var history []entity
	_, err := readDump(l.ctx, file, func(e entity) error {
		if e.history {
			history = append(history, e)
		} else {
			add(e)
			done++
			b.commitIfFull(done, total)
		}
		return l.err
	})
	l.fail(err)
	for _, e := range history {
		add(e)
		b.flushIfFull()
	}
	b.flush()
}

// checkRestored fails with ErrNotEmpty unless the catalogue has every version of the dump.
func (l *lease) checkRestored(file io.ReadSeeker) {
	_, err := readDump(l.ctx, file, func(e entity) error {
		if created, isVersion := e.values["created"].(time.Time); isVersion && !l.hasVersion(string(e.Key), created) {
			return ErrNotEmpty
		}
		return nil
	})
	l.fail(err)
}
