package cli

import (
	"bytes"
	"context"
	"encoding/csv"
	"io"

	"github.com/catalog/catalog/cmd/catalog/internal/view"
	"github.com/catalog/catalog/internal/lists"
	"github.com/catalog/catalog/refine/simulate"
)

// csvBuffer is about how many bytes of rows are written at once.
const csvBuffer = 1 << 16

// runTable writes the CSV of a simulation, run by run. Each row has a run's labels and setting, a time, and each
// observable. A value that is not finite is left empty.
type runTable struct {
	out      io.Writer
	onlyLast bool // whether a run has one row, for its last sample
	held     []byte
	written  int64
	whole    int64 // the length of the table, with what is held, at the end of the last run that it has all of
}

// addHeader comes before the first run.
func (t *runTable) addHeader(labelHeadings []string, run simulate.Run) {
	t.addTexts(labelHeadings...)
	for _, a := range run.Setting {
		t.addTexts(a.Name)
	}
	t.addTexts("time")
	t.addTexts(run.Names...)
	t.held[len(t.held)-1] = '\n'
}

// add adds the rows of a run, or only some if ctx ends.
func (t *runTable) add(ctx context.Context, labels []string, run simulate.Run) error {
	start := len(t.held)
	t.addTexts(labels...)
	for _, a := range run.Setting {
		t.addNumber(a.Value)
	}
	shared := string(t.held[start:])
	t.held = t.held[:start]
	first := 0
	if t.onlyLast {
		first = len(run.Times) - 1
	}
	for i := first; i < len(run.Times); i++ {
		if len(t.held) >= csvBuffer {
			if err := ctx.Err(); err != nil {
				return err
			}
			if err := t.flush(); err != nil {
				return err
			}
		}
		t.held = append(t.held, shared...)
		t.addNumber(run.Times[i])
		for _, values := range run.Values {
			t.addNumber(values[i])
		}
		t.held[len(t.held)-1] = '\n'
	}
	t.whole = t.written + int64(len(t.held))
	return nil
}

// addTexts adds cells, each with a comma after it.
func (t *runTable) addTexts(cells ...string) {
	if len(cells) == 0 {
		return
	}
	var row bytes.Buffer
	_ = csv.NewWriter(&row).WriteAll([][]string{lists.Map(cells, view.Inert)}) // a Buffer never fails
	t.held = append(t.held, row.Bytes()...)
	t.held[len(t.held)-1] = ','
}

// addNumber adds a cell, with a comma after it.
func (t *runTable) addNumber(value float64) {
	if view.Finite(value) {
		t.held = simulate.AppendNumber(t.held, value)
	}
	t.held = append(t.held, ',')
}

func (t *runTable) flush() error {
	n, err := t.out.Write(t.held)
	t.written += int64(n)
	t.held = t.held[:copy(t.held, t.held[n:])]
	return err
}
