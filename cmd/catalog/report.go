package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"strconv"

	"github.com/urfave/cli/v2"
	"golang.org/x/term"

	"github.com/catalog/catalog/cmd/catalog/internal/table"
	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/schema/model"
)

// maxDiagnostics is how many errors, or warnings, are printed in full.
const maxDiagnostics = 20

// The colours of paint.
const (
	red    = "1;31"
	yellow = "1;33"
)

// colourful reports whether w is a terminal whose user has not asked for no colour.
func colourful(w io.Writer) bool {
	file, ok := w.(*os.File)
	return ok && os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb" && term.IsTerminal(int(file.Fd()))
}

func paint(w io.Writer, colour, text string) string {
	if !colourful(w) {
		return text
	}
	return "\x1b[" + colour + "m" + text + "\x1b[0m"
}

// reportError prints why something failed.
func reportError(w io.Writer, err error) {
	var diagnostics model.Diagnostics
	var limit *refine.LimitError
	switch label := paint(w, red, "error:"); {
	case errors.As(err, &diagnostics):
		printDiagnostics(w, label, "error", diagnostics)
	case errors.As(err, &limit):
		fmt.Fprintf(w, "%s %v\n    Use fewer or smaller patterns around that generator, or raise --max-extensions.\n", label, err)
	default:
		fmt.Fprintln(w, label, err)
	}
}

// warn prints warnings on standard error.
func warn(c *cli.Context, warnings []*model.Diagnostic) {
	printDiagnostics(c.App.ErrWriter, paint(c.App.ErrWriter, yellow, "warning:"), "warning", warnings)
}

func printDiagnostics(w io.Writer, label, noun string, diagnostics []*model.Diagnostic) {
	for i, d := range diagnostics {
		if i == maxDiagnostics {
			fmt.Fprintf(w, "and %s\n", plural(len(diagnostics)-i, "more "+noun))
			break
		}
		fmt.Fprintln(w, label, d)
	}
}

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
