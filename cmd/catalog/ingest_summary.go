package main

import (
	"fmt"
	"io"
	"strings"

	"github.com/catalog/catalog/cmd/catalog/internal/view"
)

// A refusal is a file that was not stored, with the first line of the reason.
type refusal struct {
	path, cause string
}

func newRefusal(path string, err error) refusal {
	cause, _, _ := strings.Cut(err.Error(), "\n")
	return refusal{path: path, cause: cause}
}

func (r refusal) String() string {
	if strings.Contains(r.cause, r.path) {
		return r.cause
	}
	return r.path + ": " + r.cause
}

// printSummary ends a recursive ingest with what became of the files.
func (b *ingestBatch) printSummary(w io.Writer) error {
	unchanged := 0
	for _, r := range b.reports {
		if r.Unchanged {
			unchanged++
		}
	}
	var text strings.Builder
	fmt.Fprintf(&text, "\n%s: %d stored, %d unchanged, %d refused",
		view.Plural(b.total, "file"), len(b.reports)-unchanged, unchanged, len(b.refused))
	if left := b.total - len(b.reports) - len(b.refused); left > 0 {
		fmt.Fprintf(&text, ", %d not reached", left)
	}
	text.WriteString("\n")
	for _, r := range b.refused {
		fmt.Fprintf(&text, "  %s\n", r)
	}
	_, err := io.WriteString(w, text.String())
	return err
}
