package cli

import (
	"fmt"

	urfave "github.com/urfave/cli/v2"

	"github.com/catalog/catalog/cmd/catalog/internal/view"
	"github.com/catalog/catalog/query"
)

// Question calls each with the rows of one page of an answer, and returns the number of
// rows in the whole answer.
type Question[Row any] func(catalogue *query.Catalogue, page query.Page, each func(Row) error) (total int, err error)

// PrintAnswer connects to the catalogue and streams the answer to a question as a table. If there
// is no row, it prints ifEmpty on standard error.
func PrintAnswer[Row any](c *urfave.Context, question Question[Row], ifEmpty string, columns ...view.Column[Row]) error {
	return WithQuery(c, func(catalogue *query.Catalogue) error {
		t := newAnswerTable(c, columns...)
		total, err := question(catalogue, query.Page{Limit: c.Int("limit")}, t.Add)
		if err != nil {
			return err
		}
		if err := t.Close(); err != nil {
			return err
		}
		if total == 0 {
			fmt.Fprintln(c.App.ErrWriter, ifEmpty)
		}
		noteLimit(c, t.Rows(), total)
		return nil
	})
}

// PrintList prints an answer that is whole in memory. As text, it goes under the lines of a heading.
func PrintList[Row any](c *urfave.Context, heading []string, rows []Row, columns ...view.Column[Row]) error {
	if !c.Bool("json") && !c.Bool("csv") {
		if err := PrintLines(c, heading...); err != nil {
			return err
		}
	}
	t := newAnswerTable(c, columns...)
	if err := t.WriteAll(withinLimit(c, rows)); err != nil {
		return err
	}
	noteLimit(c, t.Rows(), len(rows))
	return nil
}

// newAnswerTable is [NewTable], except that CSV has the keys of the JSON as its columns.
func newAnswerTable[Row any](c *urfave.Context, columns ...view.Column[Row]) *view.Table[Row] {
	if c.Bool("csv") {
		columns = view.JSONColumns[Row]()
	}
	return NewTable(c, columns...)
}

// withinLimit returns as many items as --limit allows.
func withinLimit[Item any](c *urfave.Context, items []Item) []Item {
	limit := c.Int("limit")
	if limit > 0 && limit < len(items) {
		return items[:limit]
	}
	return items
}

// noteLimit says so if --limit has cut a list short.
func noteLimit(c *urfave.Context, shown, total int) {
	if shown < total {
		fmt.Fprintf(c.App.ErrWriter, "the first %d of %d; raise --limit for more\n", shown, total)
	}
}
