package cli

import (
	"bytes"
	"errors"
	"fmt"

	urfave "github.com/urfave/cli/v2"

	"github.com/catalog/catalog/cmd/catalog/internal/view"
	"github.com/catalog/catalog/query"
)

// cypherRow is one row of a result.
type cypherRow struct {
	columns []string
	values  []query.Value
}

// MarshalJSON writes an object with the columns in their order.
func (r cypherRow) MarshalJSON() ([]byte, error) {
	members := make([][]byte, len(r.columns))
	for i, column := range r.columns {
		name, nameErr := query.Value{Raw: column}.MarshalJSON()
		value, valueErr := r.values[i].MarshalJSON()
		if err := errors.Join(nameErr, valueErr); err != nil {
			return nil, err
		}
		members[i] = fmt.Appendf(nil, "%s:%s", name, value)
	}
	return fmt.Appendf(nil, "{%s}", bytes.Join(members, []byte(","))), nil
}

// errLimitReached stops a statement that has more rows than --limit allows.
var errLimitReached = errors.New("the limit is reached")

// PrintCypher runs a statement that only reads, and streams its result as a table.
func PrintCypher(c *urfave.Context, catalogue *query.Catalogue, statement string, parameters map[string]any) error {
	var t *view.Table[cypherRow]
	var columnNames []string
	start := func(names []string) error {
		columns := make([]view.Column[cypherRow], len(names))
		for i, name := range names {
			columns[i] = view.TextColumn(name, func(r cypherRow) string { return r.values[i].String() })
		}
		t = NewTable(c, columns...)
		columnNames = names
		return nil
	}
	add := func(values []query.Value) error {
		if c.IsSet("limit") && t.Rows() == c.Int("limit") {
			return errLimitReached
		}
		return t.Add(cypherRow{columns: columnNames, values: values})
	}
	err := catalogue.Cypher(c.Context, statement, parameters, start, add)
	cutShort := errors.Is(err, errLimitReached)
	if err != nil && !cutShort {
		return err
	}
	if err := t.Close(); err != nil {
		return err
	}
	if cutShort {
		fmt.Fprintf(c.App.ErrWriter, "the first %d; raise --limit for more\n", t.Rows())
	} else if t.Rows() == 0 {
		fmt.Fprintln(c.App.ErrWriter, "no rows")
	}
	return nil
}
