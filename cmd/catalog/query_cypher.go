package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"strings"

	urfave "github.com/urfave/cli/v2"

	"github.com/catalog/catalog/cmd/catalog/internal/cli"
	"github.com/catalog/catalog/cmd/catalog/internal/view"
	"github.com/catalog/catalog/query"
)

func queryCypherCommand() *urfave.Command {
	return &urfave.Command{
		Name:      "cypher",
		Usage:     "run a Cypher statement that only reads",
		ArgsUsage: "TEXT",
		Description: "TEXT is one statement; - reads it from standard input. One that writes, administers the\n" +
			"server, loads a file or calls a plugin is refused. A VALUE is read as JSON if it is JSON,\n" +
			"and else is a string: 3 is a number, and '\"3\"' and abc are strings. See docs/reference/cypher.md.\n\n" +
			"Example:\n  catalog query cypher 'MATCH (v:Version {model: $m}) RETURN v.number, v.rules' --param m=triangles",
		Flags: cli.QueryFlags(&urfave.StringSliceFlag{
			Name:      "param",
			Usage:     "set a parameter, as `NAME=VALUE`; may be repeated",
			KeepSpace: true,
		}),
		Action: runQueryCypher,
	}
}

func runQueryCypher(c *urfave.Context) error {
	parameters, err := cypherParameters(c)
	if err != nil {
		return err
	}
	statement := c.Args().First()
	if statement == "-" {
		source, err := cli.ReadSource(c, "-")
		if err != nil {
			return err
		}
		if err := source.CheckEncoding("//"); err != nil {
			return err
		}
		statement = source.Text
	}
	return cli.WithQuery(c, func(catalogue *query.Catalogue) error {
		return printCypher(c, catalogue, statement, parameters)
	})
}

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

// printCypher runs a statement that only reads, and streams its result as a table.
func printCypher(c *urfave.Context, catalogue *query.Catalogue, statement string, parameters map[string]any) error {
	var t *view.Table[cypherRow]
	var columnNames []string
	start := func(names []string) error {
		columns := make([]view.Column[cypherRow], len(names))
		for i, name := range names {
			columns[i] = view.TextColumn(name, func(r cypherRow) string { return r.values[i].String() })
		}
		t = cli.NewTable(c, columns...)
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

// cypherParameters reads --param.
func cypherParameters(c *urfave.Context) (map[string]any, error) {
	parameters := map[string]any{}
	for _, setting := range c.StringSlice("param") {
		name, value, ok := strings.Cut(setting, "=")
		if !ok || name == "" {
			return nil, cli.UsageErrorf(c, "--param takes NAME=VALUE, not %q", setting)
		}
		parameters[name] = parseParameter(value)
	}
	return parameters, nil
}

// parseParameter returns the value of a JSON text, or else the text itself.
func parseParameter(text string) any {
	decoder := json.NewDecoder(strings.NewReader(text))
	decoder.UseNumber()
	var value any
	if !json.Valid([]byte(text)) || decoder.Decode(&value) != nil {
		return text
	}
	return convertNumbers(value)
}

// convertNumbers makes each json.Number in a value an int64 or a float64, since Cypher
// tells the two apart. A number that is too large for its type stays text.
func convertNumbers(value any) any {
	switch v := value.(type) {
	case json.Number:
		if n, err := v.Int64(); err == nil {
			return n
		}
		if x, err := v.Float64(); err == nil && strings.ContainsAny(v.String(), ".eE") {
			return x
		}
		return v.String()
	case []any:
		for i := range v {
			v[i] = convertNumbers(v[i])
		}
	case map[string]any:
		for name := range v {
			v[name] = convertNumbers(v[name])
		}
	}
	return value
}
