package view

import (
	"fmt"
	"reflect"
	"strconv"
	"strings"
	"time"

	"github.com/catalog/catalog/query"
	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/schema/sitegraph"
)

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

// CountColumn returns a column of integers, aligned to the right.
func CountColumn[Row any](name string, count func(Row) int) Column[Row] {
	return Column[Row]{Name: name, Cell: func(row Row) string { return strconv.Itoa(count(row)) }, Right: true}
}

// IDColumn returns a column of keys, cut to the length that a rule's label has.
func IDColumn[Row any](name string, cell func(Row) sitegraph.Key) Column[Row] {
	return TextColumn(name, func(row Row) string { return refine.ShortID(cell(row)) })
}

// ShownDigits is the precision of a number in a table. JSON and CSV give every digit.
const ShownDigits = 6

// NumberColumn returns a column of numbers, some of which may be missing.
func NumberColumn[Row any](name string, cell func(Row) *float64) Column[Row] {
	text := func(row Row) string { return FormatNumber(cell(row), ShownDigits) }
	return Column[Row]{Name: name, Cell: text, Right: true}
}

// FormatNumber returns a number to so many digits, or to all if that is -1. Nil has no text.
func FormatNumber(number *float64, digits int) string {
	if number == nil {
		return ""
	}
	return strconv.FormatFloat(*number, 'g', digits, 64)
}

// JSONColumns returns a column for each field of the struct Row that has a JSON key.
func JSONColumns[Row any]() []Column[Row] {
	var columns []Column[Row]
	for field := range reflect.TypeFor[Row]().Fields() {
		key, _, _ := strings.Cut(field.Tag.Get("json"), ",")
		if key == "" || key == "-" {
			continue
		}
		cell := func(row Row) string { return csvCell(reflect.ValueOf(row).FieldByIndex(field.Index)) }
		columns = append(columns, TextColumn(key, cell))
	}
	return columns
}

func csvCell(field reflect.Value) string {
	switch value := field.Interface().(type) {
	case []query.Term:
		if value == nil {
			return ""
		}
		return FormatBalance(value)
	case *float64:
		return FormatNumber(value, -1)
	case query.Count:
		if !value.Known {
			return ""
		}
		return strconv.Itoa(value.Value)
	case query.Contexts:
		return strings.Join(value.List(), "; ")
	case []query.Case:
		return FormatCases(value, -1)
	case []int:
		return FormatNumbers(value)
	case time.Time:
		return value.Format(time.RFC3339)
	default:
		return fmt.Sprint(value)
	}
}

// FormatCases returns each case with its rates, to so many digits, or to all if that is -1.
func FormatCases(cases []query.Case, digits int) string {
	texts := mapList(cases, func(c query.Case) string {
		return c.Text + " @ " + FormatNumber(c.ForwardRate, digits) + ", " + FormatNumber(c.ReverseRate, digits)
	})
	return strings.Join(texts, "; ")
}

// FormatNumbers returns the numbers with spaces between them.
func FormatNumbers(numbers []int) string { return strings.Trim(fmt.Sprint(numbers), "[]") }
