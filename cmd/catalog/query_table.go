package main

import (
	"fmt"
	"reflect"
	"strconv"
	"strings"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/catalog/catalog/cmd/catalog/internal/ruleid"
	"github.com/catalog/catalog/cmd/catalog/internal/table"
	"github.com/catalog/catalog/query"
	"github.com/catalog/catalog/schema/sitegraph"
)

// printList streams the answer to a question as a table. If there is none, it says so
// on standard error.
func printList[Row any](c *cli.Context, none string, list func(*query.Catalogue, query.Page, func(Row) error) (int, error), columns ...table.Column[Row]) error {
	return withReader(c, func(cat *query.Catalogue) error {
		t := newAnswerTable(c, columns...)
		total, err := list(cat, query.Page{Limit: c.Int("limit")}, t.Add)
		if err != nil {
			return err
		}
		if err := t.Close(); err != nil {
			return err
		}
		if total == 0 {
			fmt.Fprintln(c.App.ErrWriter, none)
		}
		noteLimit(c, t.Rows(), total)
		return nil
	})
}

func textColumn[Row any](name string, cell func(Row) string) table.Column[Row] {
	return table.Column[Row]{Name: name, Cell: cell}
}

func countColumn[Row any](name string, cell func(Row) int) table.Column[Row] {
	return table.Column[Row]{Name: name, Cell: func(row Row) string { return strconv.Itoa(cell(row)) }, Right: true}
}

func idColumn[Row any](name string, cell func(Row) sitegraph.Key) table.Column[Row] {
	return textColumn(name, func(row Row) string { return ruleid.Short(cell(row)) })
}

// newAnswerTable is newTable, except that CSV has the keys of the JSON as its columns.
func newAnswerTable[Row any](c *cli.Context, columns ...table.Column[Row]) *table.Writer[Row] {
	if c.Bool("csv") {
		columns = nil
		for field := range reflect.TypeFor[Row]().Fields() {
			if key, _, _ := strings.Cut(field.Tag.Get("json"), ","); key != "" && key != "-" {
				columns = append(columns, textColumn(key, func(row Row) string { return csvCell(reflect.ValueOf(row).FieldByIndex(field.Index)) }))
			}
		}
	}
	return newTable(c, columns...)
}

func csvCell(field reflect.Value) string {
	switch value := field.Interface().(type) {
	case []query.Term:
		if value == nil {
			return ""
		}
		return formatBalance(value)
	case []int:
		return formatNumbers(value)
	case time.Time:
		return value.Format(time.RFC3339)
	default:
		return fmt.Sprint(value)
	}
}

func formatNumbers(numbers []int) string { return strings.Trim(fmt.Sprint(numbers), "[]") }

// formatBalance returns the terms as in "AB +1, triangle +1".
func formatBalance(balance []query.Term) string {
	if len(balance) == 0 {
		return "no change"
	}
	terms := make([]string, len(balance))
	for i, term := range balance {
		terms[i] = fmt.Sprintf("%s %+d", term.Pattern, term.Count)
	}
	return strings.Join(terms, ", ")
}
