package main

import (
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
	parameters, err := cli.CypherParameters(c)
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
		return cli.PrintCypher(c, catalogue, statement, parameters)
	})
}
