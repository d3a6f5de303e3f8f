package cli

import (
	"cmp"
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
func PrintAnswer[Row any](c *urfave.Context, question Question[Row], ifEmpty string, columns []view.Column[Row]) error {
	t := newAnswerTable(c, columns)
	total, err := Ask(c, func(catalogue *query.Catalogue) (int, error) {
		return question(catalogue, query.Page{Limit: c.Int("limit")}, t.Add)
	})
	if err != nil {
		return err
	}
	defer NoteLength(c, total, ifEmpty)
	return t.Close()
}

// PrintList is [PrintAnswer] for an answer that is whole in memory.
func PrintList[Row any](c *urfave.Context, rows []Row, ifEmpty string, columns []view.Column[Row]) error {
	defer NoteLength(c, len(rows), ifEmpty)
	return newAnswerTable(c, columns).WriteAll(WithinLimit(c, rows))
}

// newAnswerTable is [NewTable], except that CSV has the keys of the JSON as its columns.
func newAnswerTable[Row any](c *urfave.Context, columns []view.Column[Row]) *view.Table[Row] {
	if c.Bool("csv") {
		columns = view.JSONColumns[Row]()
	}
	return NewTable(c, columns...)
}

// WithinLimit returns as many items as --limit allows.
func WithinLimit[Item any](c *urfave.Context, items []Item) []Item {
	shown, _ := view.Cut(items, cmp.Or(c.Int("limit"), len(items)))
	return shown
}

// NoteLength says so if --limit cuts a list short. For an empty one it prints ifEmpty, unless that is "".
func NoteLength(c *urfave.Context, total int, ifEmpty string) {
	if limit := c.Int("limit"); 0 < limit && limit < total {
		fmt.Fprintf(c.App.ErrWriter, "the first %d of %d; raise --limit for more\n", limit, total)
	} else if total == 0 && ifEmpty != "" {
		fmt.Fprintln(c.App.ErrWriter, ifEmpty)
	}
}
