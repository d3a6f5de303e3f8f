package cli

import (
	"bufio"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"io/fs"
	"os"

	urfave "github.com/urfave/cli/v2"

	"github.com/catalog/catalog/cmd/catalog/internal/view"
)

// Write calls write with the file of -o, or with standard output. Ctrl-C makes the
// writer fail.
func Write(c *urfave.Context, write func(io.Writer) error) error {
	return writeOutput(c, sharedMode, write)
}

// WritePrivate is [Write] for what only the user may read. It also restricts a file that the shell
// has opened as standard output.
func WritePrivate(c *urfave.Context, write func(io.Writer) error) error {
	if file, isFile := c.App.Writer.(*os.File); isFile && isStandard(c.String("output")) {
		if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
			_ = file.Chmod(info.Mode() & privateMode) // another's file, or a disk with no permissions, stays as it is
		}
	}
	return writeOutput(c, privateMode, write)
}

func writeOutput(c *urfave.Context, mode fs.FileMode, write func(io.Writer) error) error {
	path := c.String("output")
	if isStandard(path) {
		return write(interruptible(c.Context, c.App.Writer))
	}
	return writeFile(path, mode, func(w io.Writer) error { return write(interruptible(c.Context, w)) })
}

// isStandard reports whether the value of -o means standard output.
func isStandard(path string) bool { return path == "" || path == "-" }

// Text returns a function for [Write] or [WriteFile] that writes a text.
func Text(text string) func(io.Writer) error {
	return func(w io.Writer) error {
		_, err := io.WriteString(w, text)
		return err
	}
}

// Report prints a command's result on standard output: the value with --json, and else the text.
func Report[Value any](c *urfave.Context, value Value, text string) error {
	if c.Bool("json") {
		return PrintJSON(c, value)
	}
	return Text(text)(c.App.Writer)
}

// WriteAndReport is [Write] for a command that also sums up what it has written, as text on standard
// error. With --json the summary's value takes standard output, so it writes only if -o is given.
func WriteAndReport[Value any](c *urfave.Context, write func(io.Writer) error, value Value, text string) error {
	if !c.Bool("json") || c.IsSet("output") {
		if err := Write(c, write); err != nil {
			return err
		}
	}
	if c.Bool("json") {
		return PrintJSON(c, value)
	}
	return Text(text)(c.App.ErrWriter)
}

// NewTable starts a table on standard output, in the format that --json or --csv asks for.
func NewTable[Row any](c *urfave.Context, columns ...view.Column[Row]) *view.Table[Row] {
	format := view.Text
	if c.Bool("json") {
		format = view.JSON
	} else if c.Bool("csv") {
		format = view.CSV
	}
	t := view.NewTable(c.App.Writer, format, columns...)
	t.Bold = showsColour(c.App.Writer)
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
	out := bufio.NewWriter(interruptible(c.Context, c.App.Writer))
	for _, line := range lines {
		fmt.Fprintln(out, view.Printable(line))
	}
	return out.Flush()
}

// interruptible returns a writer to w that fails once ctx is done.
func interruptible(ctx context.Context, w io.Writer) io.Writer { return contextWriter{ctx: ctx, w: w} }

type contextWriter struct {
	ctx context.Context
	w   io.Writer
}

func (w contextWriter) Write(p []byte) (int, error) {
	if err := w.ctx.Err(); err != nil {
		return 0, err
	}
	return w.w.Write(p)
}
