package view

import (
	"bufio"
	"bytes"
	"cmp"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"io"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/mattn/go-runewidth"

	"github.com/catalog/catalog/internal/lists"
	"github.com/catalog/catalog/query"
	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/schema/sitegraph"
)

// TableFormat is a way to write rows.
type TableFormat int

// The formats. JSON is an array of the rows themselves; the others use the columns.
const (
	Text TableFormat = iota
	CSV
	JSON
)

// batchSize is how many rows are held back and written together. In Text, a column is as
// wide as its widest cell so far, so it may widen from one batch to the next.
const batchSize = 500

// Table writes one table. It holds back only a few hundred rows, so one of any length streams,
// and writes nothing before the first row or Close. Cells may hold a user's text: [Printable]
// makes it safe on a terminal, and [Inert] in a spreadsheet.
type Table[Row any] struct {
	// Bold sets the heading of Text in bold.
	Bold    bool
	out     *bufio.Writer
	format  TableFormat
	columns []Column[Row]
	rows    int
	held    [][]string // the cells of the rows that are not yet written
	widths  []int      // nil until the heading is written
}

// NewTable returns a writer of a table to w.
func NewTable[Row any](w io.Writer, format TableFormat, columns ...Column[Row]) *Table[Row] {
	return &Table[Row]{out: bufio.NewWriter(w), format: format, columns: columns}
}

// Rows returns the number of rows added.
func (w *Table[Row]) Rows() int { return w.rows }

// Add adds a row.
func (w *Table[Row]) Add(row Row) error {
	w.rows++
	if w.format == JSON {
		return w.addJSON(row)
	}
	if w.rows == 1 {
		w.held = append(w.held, w.heading())
	}
	w.held = append(w.held, lists.Map(w.columns, func(c Column[Row]) string { return c.Cell(row) }))
	if len(w.held) < batchSize {
		return nil
	}
	return w.flush()
}

// WriteAll adds the rows and closes the table.
func (w *Table[Row]) WriteAll(rows []Row) error {
	for _, row := range rows {
		if err := w.Add(row); err != nil {
			return err
		}
	}
	return w.Close()
}

// Close ends the table. With no rows, Text is empty, CSV is a heading and JSON is [].
func (w *Table[Row]) Close() error {
	switch {
	case w.format == JSON && w.rows == 0:
		_, _ = w.out.WriteString("[]\n")
	case w.format == JSON:
		_, _ = w.out.WriteString("\n]\n")
	case w.format == CSV && w.rows == 0:
		w.held = append(w.held, w.heading())
	}
	return w.flush()
}

func (w *Table[Row]) heading() []string {
	names := lists.Map(w.columns, func(c Column[Row]) string { return c.Name })
	if w.format == Text {
		return lists.Map(names, strings.ToUpper)
	}
	return names
}

func (w *Table[Row]) addJSON(row Row) error {
	var text bytes.Buffer
	if w.rows == 1 {
		text.WriteString("[\n  ")
	} else {
		text.WriteString(",\n  ")
	}
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(row); err != nil {
		return err
	}
	_, err := w.out.Write(bytes.TrimSuffix(text.Bytes(), []byte("\n")))
	return err
}

// flush writes the rows held back. The writes before it ignore errors, because a
// bufio.Writer keeps its first error for Flush.
func (w *Table[Row]) flush() error {
	if w.format == CSV {
		w.writeCSV()
	} else if len(w.held) > 0 {
		w.writeAligned()
	}
	w.held = w.held[:0]
	return w.out.Flush()
}

func (w *Table[Row]) writeCSV() {
	out := csv.NewWriter(w.out)
	for _, cells := range w.held {
		_ = out.Write(lists.Map(cells, Inert))
	}
	out.Flush()
}

func (w *Table[Row]) writeAligned() {
	hasHeading := w.widths == nil
	if hasHeading {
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
		if hasHeading && n == 0 && w.Bold {
			line = "\x1b[1m" + line + "\x1b[0m"
		}
		_, _ = w.out.WriteString(line + "\n")
	}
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

// Column is one column of a table of Rows.
type Column[Row any] struct {
	Name  string
	Cell  func(Row) string
	Right bool // aligned to the right, as numbers are
}

// TextColumn returns a column that is aligned to the left.
func TextColumn[Row any](name string, cell func(Row) string) Column[Row] {
	return Column[Row]{Name: name, Cell: cell}
}

// ShownDigits is the precision of a number in a table. JSON and CSV give every digit.
const ShownDigits = 6

// Columns returns those of a table for people, given their headings.
// A column is the computed one of that name, or else the field of the struct Row with that JSON key.
// A heading that is not the key has it after an equals sign, as in "why=reason".
func Columns[Row any](headings []string, computed ...Column[Row]) []Column[Row] {
	available := slices.Concat(computed, fieldColumns[Row](shownCell))
	return lists.Map(headings, func(text string) Column[Row] {
		heading, key, _ := strings.Cut(text, "=")
		i := slices.IndexFunc(available, func(c Column[Row]) bool { return c.Name == cmp.Or(key, heading) })
		if i < 0 {
			panic("view: the rows have no column " + text)
		}
		column := available[i]
		column.Name = heading
		return column
	})
}

// JSONColumns returns a column for each field of the struct Row that has a JSON key, with all its digits.
func JSONColumns[Row any]() []Column[Row] { return fieldColumns[Row](exactCell) }

func fieldColumns[Row any](format func(value any) string) []Column[Row] {
	numbers := []reflect.Type{reflect.TypeFor[int](), reflect.TypeFor[*int](), reflect.TypeFor[*float64]()}
	var columns []Column[Row]
	for field := range reflect.TypeFor[Row]().Fields() {
		key, _, _ := strings.Cut(field.Tag.Get("json"), ",")
		if key == "" || key == "-" {
			continue
		}
		cell := func(row Row) string { return format(reflect.ValueOf(row).FieldByIndex(field.Index).Interface()) }
		columns = append(columns, Column[Row]{Name: key, Cell: cell, Right: slices.Contains(numbers, field.Type)})
	}
	return columns
}

// shownCell is exactCell with short ids and numbers, and with times as a clock here shows them.
func shownCell(field any) string {
	switch value := field.(type) {
	case sitegraph.Key:
		return refine.ShortID(value)
	case *float64:
		return FormatNumber(value, ShownDigits)
	case *int:
		return cmp.Or(exactCell(value), "?")
	case time.Time:
		return value.Local().Format(time.DateTime)
	}
	return exactCell(field)
}

func exactCell(field any) string {
	switch value := field.(type) {
	case []query.Term:
		if value == nil {
			return ""
		}
		return FormatBalance(value)
	case *float64:
		return FormatNumber(value, -1)
	case *int:
		if value == nil {
			return ""
		}
		return strconv.Itoa(*value)
	case []string:
		return strings.Join(value, "; ")
	case []query.Case:
		return FormatCases(value, -1)
	case []int:
		return strings.Trim(fmt.Sprint(value), "[]")
	case time.Time:
		return value.Format(time.RFC3339)
	}
	return fmt.Sprint(field)
}

// FormatNumber returns a number to so many digits, or to all if that is -1. Nil has no text.
func FormatNumber(number *float64, digits int) string {
	if number == nil {
		return ""
	}
	return strconv.FormatFloat(*number, 'g', digits, 64)
}

// FormatCases returns each case with its rates, to so many digits, or to all if that is -1.
func FormatCases(cases []query.Case, digits int) string {
	texts := lists.Map(cases, func(c query.Case) string {
		return c.Text + " @ " + FormatNumber(c.ForwardRate, digits) + ", " + FormatNumber(c.ReverseRate, digits)
	})
	return strings.Join(texts, "; ")
}
