package cli

import (
	"fmt"
	"reflect"
	"strconv"
	"strings"
	"time"

	urfave "github.com/urfave/cli/v2"

	"github.com/catalog/catalog/cmd/catalog/internal/view"
	"github.com/catalog/catalog/query"
	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/schema/sitegraph"
)

// IDColumn returns a column of keys, cut to the length that a rule's label has.
func IDColumn[Row any](name string, cell func(Row) sitegraph.Key) view.Column[Row] {
	return view.TextColumn(name, func(row Row) string { return refine.ShortID(cell(row)) })
}

// newTable is NewTable, except that CSV has the keys of the JSON as its columns.
func newTable[Row any](c *urfave.Context, columns ...view.Column[Row]) *view.Table[Row] {
	if c.Bool("csv") {
		columns = jsonColumns[Row]()
	}
	return NewTable(c, columns...)
}

// jsonColumns returns a column for each field of the struct Row that has a JSON key.
func jsonColumns[Row any]() []view.Column[Row] {
	var columns []view.Column[Row]
	for field := range reflect.TypeFor[Row]().Fields() {
		key, _, _ := strings.Cut(field.Tag.Get("json"), ",")
		if key == "" || key == "-" {
			continue
		}
		cell := func(row Row) string { return csvCell(reflect.ValueOf(row).FieldByIndex(field.Index)) }
		columns = append(columns, view.TextColumn(key, cell))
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
		return formatNumber(value, -1)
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

// ShownDigits is the precision of a number in a table. JSON and CSV give every digit.
const ShownDigits = 6

// NumberColumn returns a column of numbers, some of which may be missing.
func NumberColumn[Row any](name string, cell func(Row) *float64) view.Column[Row] {
	text := func(row Row) string { return formatNumber(cell(row), ShownDigits) }
	return view.Column[Row]{Name: name, Cell: text, Right: true}
}

func formatNumber(number *float64, digits int) string {
	if number == nil {
		return ""
	}
	return strconv.FormatFloat(*number, 'g', digits, 64)
}

// FormatCases returns each case with its rates, to so many digits, or to all if that is -1.
func FormatCases(cases []query.Case, digits int) string {
	texts := make([]string, len(cases))
	for i, c := range cases {
		texts[i] = c.Text + " @ " + formatNumber(c.ForwardRate, digits) + ", " + formatNumber(c.ReverseRate, digits)
	}
	return strings.Join(texts, "; ")
}

// FormatNumbers returns the numbers with spaces between them.
func FormatNumbers(numbers []int) string { return strings.Trim(fmt.Sprint(numbers), "[]") }

// FormatBalance returns the terms as in "AB +1, triangle +1".
func FormatBalance(balance []query.Term) string {
	if len(balance) == 0 {
		return "no change"
	}
	terms := make([]string, len(balance))
	for i, t := range balance {
		terms[i] = fmt.Sprintf("%s %+d", t.Pattern, t.Count)
	}
	return strings.Join(terms, ", ")
}
