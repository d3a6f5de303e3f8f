package store_test

import (
	"errors"
	"io"
	"strings"
	"testing"

	"github.com/catalog/catalog/store"
)

func TestADumpRestoresToTheSameCatalogue(t *testing.T) {
	_, c := empty(t)
	if _, err := c.Restore(ctx, strings.NewReader(dump(t, c)), nil); err != nil {
		t.Errorf("the dump of no catalogue: %v", err)
	}
	ingest(t, c, "switch <é>", switchModel)
	ingest(t, c, "switch <é>", switchModel+"%energy: 'marked' A(s{u}, d{x}) @ 1\n")
	ingest(t, c, "switch <é>", switchInBNGL)
	ingest(t, c, "ring", sample(t, "ring.ka"))
	remove(t, c, "switch <é>", 3)
	text := dump(t, c)
	if _, err := c.Restore(ctx, strings.NewReader(text), nil); !errors.Is(err, store.ErrNotEmpty) || dump(t, c) != text {
		t.Errorf("restoring over a catalogue: %v", err)
	}

	db, c := empty(t)
	c.SetStageSize(100)
	contents, err := c.Restore(ctx, strings.NewReader(strings.ReplaceAll(text, "\n", "\r\n")), nil)
	if err != nil || contents.Models != 2 || contents.Versions != 3 || contents.Nodes != len(checkClean(t, db))-1 {
		t.Fatal(contents, err)
	}
	if dump(t, c) != text {
		t.Error("the restored catalogue gives another dump")
	}
	if r := ingest(t, c, "switch <é>", switchModel); r.Version != 4 || r.Reused != 3 {
		t.Errorf("an ingest after the restore gives %+v", r)
	}
}

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, io.ErrShortWrite }

func TestDumpReportsAFailedWrite(t *testing.T) {
	_, c := empty(t)
	ingest(t, c, "ring", sample(t, "ring.ka"))
	if _, err := c.Dump(ctx, fullDisk{}, nil); !errors.Is(err, io.ErrShortWrite) {
		t.Error(err)
	}
}
