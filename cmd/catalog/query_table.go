package main

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/catalog/catalog/cmd/catalog/internal/table"
	"github.com/catalog/catalog/query"
	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/schema/sitegraph"
)

// printList streams the answer to a question as a table. If there is none, it says so
// on standard error.
func printList[Row any](c *cli.Context, none string, list func(*query.Catalogue, query.Page, func(Row) error) (int, error), columns ...table.Column[Row]) error {
	return withReader(c, func(cat *query.Catalogue) error {
		t := newTable(c, columns...)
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

// idColumn holds the start of a key. In CSV it is whole, as a spreadsheet would take some
// of the short ones for numbers.
func idColumn[Row any](c *cli.Context, name string, cell func(Row) sitegraph.Key) table.Column[Row] {
	if c.Bool("csv") {
		return textColumn(name, func(row Row) string { return string(cell(row)) })
	}
	return textColumn(name, func(row Row) string { return shortID(cell(row)) })
}

// shortID returns the digits of a key that end the label of an exported rule.
func shortID(key sitegraph.Key) string { return string(key[:min(len(key), refine.IDLength)]) }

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
