package cli

import (
	"bufio"
	"encoding/json"
	"fmt"

	urfave "github.com/urfave/cli/v2"

	"github.com/catalog/catalog/cmd/catalog/internal/view"
)

// NewTable starts a table on standard output, in the format that --json or --csv asks for.
func NewTable[Row any](c *urfave.Context, columns ...view.Column[Row]) *view.Table[Row] {
	format := view.Text
	if c.Bool("json") {
		format = view.JSON
	} else if c.Bool("csv") {
		format = view.CSV
	}
	t := view.NewTable(c.App.Writer, format, columns...)
	t.Bold = ShowsColour(c.App.Writer)
	return t
}

// PrintJSON prints one value on standard output.
func PrintJSON[Value any](c *urfave.Context, value Value) error {
	encoder := json.NewEncoder(c.App.Writer)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	return encoder.Encode(value)
}

// PrintLines prints lines on standard output. They may hold a user's text: no character in
// them can command the terminal.
func PrintLines(c *urfave.Context, lines ...string) error {
	out := bufio.NewWriter(Interruptible(c.Context, c.App.Writer))
	for _, line := range lines {
		fmt.Fprintln(out, view.Printable(line))
	}
	return out.Flush()
}
