package main

import (
	"encoding/json"
	"strconv"

	"github.com/urfave/cli/v2"

	"github.com/catalog/catalog/cmd/catalog/internal/table"
)

// plural returns a count with its noun, as in "1 rule" and "2 rules".
func plural(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}

func jsonFlag() cli.Flag {
	return &cli.BoolFlag{Name: "json", Usage: "report in JSON", DisableDefaultText: true}
}

// tableFlags returns --json and --csv, which newTable obeys.
func tableFlags() []cli.Flag {
	return []cli.Flag{jsonFlag(), &cli.BoolFlag{
		Name: "csv", Usage: "report in CSV, safe to open in a spreadsheet", DisableDefaultText: true,
		Action: func(c *cli.Context, csv bool) error {
			if csv && c.Bool("json") {
				return misuse(c, "choose one of --json and --csv")
			}
			return nil
		},
	}}
}

// newTable starts a table on standard output, in the format that the flags ask for.
func newTable[Row any](c *cli.Context, columns ...table.Column[Row]) *table.Writer[Row] {
	format := table.Text
	if c.Bool("json") {
		format = table.JSON
	} else if c.Bool("csv") {
		format = table.CSV
	}
	t := table.New(c.App.Writer, format, columns...)
	t.Bold = colourful(c.App.Writer)
	return t
}

// printJSON prints one value on standard output.
func printJSON[Value any](c *cli.Context, value Value) error {
	encoder := json.NewEncoder(c.App.Writer)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	return encoder.Encode(value)
}
