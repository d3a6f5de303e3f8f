package cli

import (
	"bufio"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	urfave "github.com/urfave/cli/v2"

	"github.com/catalog/catalog/cmd/catalog/internal/view"
)

// Write calls write with the file of -o, or with standard output. Ctrl-C makes the
// writer fail.
func Write(c *urfave.Context, write func(io.Writer) error) error {
	path := c.String("output")
	if path == "" || path == "-" {
		return write(interruptible(c.Context, c.App.Writer))
	}
	return WriteFile(path, func(w io.Writer) error { return write(interruptible(c.Context, w)) })
}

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

// WriteFile replaces the file at path with what write produces, or leaves it as it was.
// It follows a symbolic link, and keeps the file's permissions.
func WriteFile(path string, write func(io.Writer) error) error {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	mode := fs.FileMode(0o666)
	if old, err := os.Stat(path); err == nil {
		if old.IsDir() {
			return fmt.Errorf("cannot write %s: it is a folder", path)
		}
		if !old.Mode().IsRegular() {
			return openAndWrite(path, os.O_WRONLY, 0, write) // a device or a pipe cannot be replaced
		}
		mode = old.Mode().Perm()
	}
	err := replaceFile(path, mode, write)
	if failure, ok := errors.AsType[*fs.PathError](err); ok {
		return fmt.Errorf("cannot write %s: %w", path, failure.Err) // and not the temporary file's name
	}
	return err
}

// replaceFile writes a temporary file beside path, and renames it.
func replaceFile(path string, mode fs.FileMode, write func(io.Writer) error) error {
	temporary := filepath.Join(filepath.Dir(path), fmt.Sprintf(".%s.%d", filepath.Base(path), os.Getpid()))
	err := openAndWrite(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode, write)
	if err == nil {
		err = os.Rename(temporary, path)
	}
	if err != nil {
		_ = os.Remove(temporary)
	}
	return err
}

func openAndWrite(path string, flag int, mode fs.FileMode, write func(io.Writer) error) error {
	file, err := os.OpenFile(path, flag, mode)
	if err != nil {
		return err
	}
	err = write(file)
	return errors.Join(err, file.Close())
}
