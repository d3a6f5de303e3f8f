// Package table writes rows as they come: aligned for reading, or as CSV or JSON.
package table

import (
	"bufio"
	"bytes"
	"encoding/csv"
	"encoding/json"
	"io"
	"strconv"
	"strings"
	"unicode"

	"github.com/mattn/go-runewidth"
)

// Format is a way to write rows.
type Format int

// The formats. JSON is an array of the rows themselves; the others use the columns.
const (
	Text Format = iota
	CSV
	JSON
)

// sample is how many rows the widths of Text are taken from. Later rows stream.
const sample = 500

// Column is one column of a table of Rows.
type Column[Row any] struct {
	Name  string
	Cell  func(Row) string
	Right bool // aligned to the right, as numbers are
}

// Writer writes one table. Nothing is written before the first row or Close.
type Writer[Row any] struct {
	// Bold sets the heading of Text in bold.
	Bold    bool
	out     *bufio.Writer
	format  Format
	columns []Column[Row]
	rows    int
	held    [][]string
	widths  []int
}

// New returns a writer of a table to w.
func New[Row any](w io.Writer, format Format, columns ...Column[Row]) *Writer[Row] {
	return &Writer[Row]{out: bufio.NewWriter(w), format: format, columns: columns}
}

// Rows returns the number of rows added.
func (w *Writer[Row]) Rows() int { return w.rows }

// Add adds a row.
func (w *Writer[Row]) Add(row Row) error {
	w.rows++
	if w.format == JSON {
		return w.addJSON(row)
	}
	if w.rows == 1 {
		w.held = append(w.held, w.heading())
	}
	cells := make([]string, len(w.columns))
	for i, column := range w.columns {
		cells[i] = column.Cell(row)
	}
	if w.held = append(w.held, cells); len(w.held) < sample {
		return nil
	}
	return w.release()
}

// Close ends the table. With no rows, Text is empty, CSV is a heading and JSON is [].
func (w *Writer[Row]) Close() error {
	switch {
	case w.format == JSON && w.rows == 0:
		_, _ = w.out.WriteString("[]\n")
	case w.format == JSON:
		_, _ = w.out.WriteString("\n]\n")
	case w.format == CSV && w.rows == 0:
		w.held = append(w.held, w.heading())
	}
	return w.release()
}

func (w *Writer[Row]) heading() []string {
	names := make([]string, len(w.columns))
	for i, column := range w.columns {
		if names[i] = column.Name; w.format == Text {
			names[i] = strings.ToUpper(column.Name)
		}
	}
	return names
}

func (w *Writer[Row]) addJSON(row Row) error {
	var text bytes.Buffer
	if text.WriteString(",\n  "); w.rows == 1 {
		text.Bytes()[0] = '['
	}
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(row); err != nil {
		return err
	}
	_, err := w.out.Write(bytes.TrimSuffix(text.Bytes(), []byte("\n")))
	return err
}

// release writes the rows held back. A bufio.Writer keeps its first error for Flush.
func (w *Writer[Row]) release() error {
	if w.format == CSV {
		out := csv.NewWriter(w.out)
		for _, cells := range w.held {
			for i, cell := range cells {
				cells[i] = Inert(cell)
			}
			_ = out.Write(cells)
		}
		out.Flush()
	} else if len(w.held) > 0 {
		w.align()
	}
	w.held = w.held[:0]
	return w.out.Flush()
}

func (w *Writer[Row]) align() {
	first := w.widths == nil
	if first {
		w.widths = make([]int, len(w.columns))
	}
	for _, cells := range w.held {
		for i, cell := range cells {
			cells[i] = Printable(cell)
			w.widths[i] = max(w.widths[i], runewidth.StringWidth(cells[i]))
		}
	}
	for n, cells := range w.held {
		for i, cell := range cells {
			if w.columns[i].Right {
				cells[i] = runewidth.FillLeft(cell, w.widths[i])
			} else if i < len(cells)-1 {
				cells[i] = runewidth.FillRight(cell, w.widths[i])
			}
		}
		line := strings.TrimRight(strings.Join(cells, "  "), " ")
		if first && n == 0 && w.Bold {
			line = "\x1b[1m" + line + "\x1b[0m"
		}
		_, _ = w.out.WriteString(line + "\n")
	}
}

// Printable replaces the characters that would move a terminal's cursor or command it.
func Printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, text)
}

// Inert returns a cell that a spreadsheet will not run as a formula. Numbers stay as they are.
func Inert(cell string) string {
	start := strings.TrimLeft(cell, " ")
	if start == "" || !strings.ContainsRune("=+-@\t\r\n", rune(start[0])) {
		return cell
	}
	if _, err := strconv.ParseFloat(cell, 64); err == nil && strings.ContainsAny(cell, "0123456789") {
		return cell
	}
	return "'" + cell
}
