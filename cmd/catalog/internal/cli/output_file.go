package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	urfave "github.com/urfave/cli/v2"
)

// Write calls write with the file of -o, or with standard output. Ctrl-C makes the
// writer fail.
func Write(c *urfave.Context, write func(io.Writer) error) error {
	path := c.String("output")
	if path == "" || path == "-" {
		return write(Interruptible(c.Context, c.App.Writer))
	}
	return WriteFile(path, func(w io.Writer) error { return write(Interruptible(c.Context, w)) })
}

// WriteString is [Write] for a text that is already in memory.
func WriteString(c *urfave.Context, text string) error {
	return Write(c, func(w io.Writer) error {
		_, err := io.WriteString(w, text)
		return err
	})
}

// WriteUnlessJSON is [Write] for a command whose --json report takes standard output.
// With that flag, it writes only if -o is given.
func WriteUnlessJSON(c *urfave.Context, write func(io.Writer) error) error {
	if c.Bool("json") && !c.IsSet("output") {
		return nil
	}
	return Write(c, write)
}

// Interruptible returns a writer to w that fails once ctx is done.
func Interruptible(ctx context.Context, w io.Writer) io.Writer { return contextWriter{ctx: ctx, w: w} }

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
	err := replace(path, mode, write)
	if failure, ok := errors.AsType[*fs.PathError](err); ok {
		return fmt.Errorf("cannot write %s: %w", path, failure.Err) // and not the temporary file's name
	}
	return err
}

// replace writes a temporary file beside path, and renames it.
func replace(path string, mode fs.FileMode, write func(io.Writer) error) error {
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
