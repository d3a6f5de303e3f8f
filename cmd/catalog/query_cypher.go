package main

import (
	"encoding/json"
	"strings"

	urfave "github.com/urfave/cli/v2"

	"github.com/catalog/catalog/cmd/catalog/internal/cli"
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
	if err := cli.CheckArguments(c, 1, 1); err != nil {
		return err
	}
	parameters := map[string]any{}
	for _, setting := range c.StringSlice("param") {
		name, value, ok := strings.Cut(setting, "=")
		if !ok || name == "" {
			return cli.UsageErrorf(c, "--param takes NAME=VALUE, not %q", setting)
		}
		parameters[name] = parseParameter(value)
	}
	statement := c.Args().First()
	if statement == "-" {
		source, err := cli.ReadSource(c, "-")
		if err != nil {
			return err
		}
		statement = source.Text
	}
	return cli.WithQuery(c, func(catalogue *query.Catalogue) error {
		return cli.PrintCypher(c, catalogue, statement, parameters)
	})
}

// parseParameter returns the value of a JSON text, or else the text itself.
func parseParameter(text string) any {
	if !json.Valid([]byte(text)) {
		return text
	}
	decoder := json.NewDecoder(strings.NewReader(text))
	decoder.UseNumber()
	var value any
	if err := decoder.Decode(&value); err != nil {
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
