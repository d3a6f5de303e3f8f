package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/catalog/catalog/cmd/catalog/internal/table"
	"github.com/catalog/catalog/query"
)

func cypherCommand() *cli.Command {
	return &cli.Command{
		Name:      "cypher",
		Usage:     "run a Cypher statement that only reads",
		ArgsUsage: "TEXT",
		Description: "TEXT is one statement; - reads it from standard input. One that writes, administers the\n" +
			"server or loads a file is refused. A VALUE is read as JSON if it is JSON, and else is a\n" +
			"string: 3 is a number, and '\"3\"' and abc are strings. See docs/cypher.md.\n\n" +
			"Example:\n  catalog query cypher 'MATCH (v:Version {model: $m}) RETURN v.number, v.rules' --param m=triangles",
		Flags: questionFlags(&cli.StringSliceFlag{Name: "param", Usage: "set a parameter, as `NAME=VALUE`; may be repeated", KeepSpace: true}),
		Action: func(c *cli.Context) error {
			if err := arguments(c, 1, 1); err != nil {
				return err
			}
			parameters := map[string]any{}
			for _, setting := range c.StringSlice("param") {
				name, value, assigned := strings.Cut(setting, "=")
				if !assigned || name == "" {
					return misuse(c, fmt.Sprintf("--param takes NAME=VALUE, not %q", setting))
				}
				parameters[name] = parseParameter(value)
			}
			text := c.Args().First()
			if text == "-" {
				source, err := readSource(c, text)
				if err != nil {
					return err
				}
				text = source.Text
			}
			return withReader(c, func(cat *query.Catalogue) error { return printCypher(c, cat, text, parameters) })
		},
	}
}

// parseParameter returns the value of a JSON text, or else the text itself.
func parseParameter(text string) any {
	decoder := json.NewDecoder(strings.NewReader(text))
	decoder.UseNumber()
	var value any
	if !json.Valid([]byte(text)) || decoder.Decode(&value) != nil {
		return text
	}
	return withNumbers(value)
}

// withNumbers tells integers from floats, which JSON does not. What is too large for
// either stays text.
func withNumbers(value any) any {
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
			v[i] = withNumbers(v[i])
		}
	case map[string]any:
		for name := range v {
			v[name] = withNumbers(v[name])
		}
	}
	return value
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

var errEnoughRows = errors.New("enough rows")

func printCypher(c *cli.Context, cat *query.Catalogue, text string, parameters map[string]any) error {
	var t *table.Writer[cypherRow]
	var names []string
	header := func(columns []string) error {
		cells := make([]table.Column[cypherRow], len(columns))
		for i, name := range columns {
			cells[i] = textColumn(name, func(r cypherRow) string { return r.values[i].String() })
		}
		t, names = newTable(c, cells...), columns
		return nil
	}
	err := cat.Cypher(c.Context, text, parameters, header, func(values []query.Value) error {
		if c.IsSet("limit") && t.Rows() == c.Int("limit") {
			return errEnoughRows
		}
		return t.Add(cypherRow{names, values})
	})
	if err != nil && !errors.Is(err, errEnoughRows) {
		return err
	}
	if err := t.Close(); err != nil {
		return err
	}
	if err != nil {
		fmt.Fprintf(c.App.ErrWriter, "the first %d; raise --limit for more\n", t.Rows())
	} else if t.Rows() == 0 {
		fmt.Fprintln(c.App.ErrWriter, "no rows")
	}
	return nil
}
