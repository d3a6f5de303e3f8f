package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"

	"github.com/urfave/cli/v2"
)

func outputFlag() cli.Flag {
	return &cli.StringFlag{Name: "output", Aliases: []string{"o"}, Usage: "write to `FILE` instead of standard output"}
}

// writeOutput calls write with the file of -o, or with standard output.
func writeOutput(c *cli.Context, write func(io.Writer) error) error {
	interruptible := func(w io.Writer) error { return write(contextWriter{c.Context, w}) }
	if path := c.String("output"); path != "" && path != "-" {
		return writeFile(path, interruptible)
	}
	return interruptible(c.App.Writer)
}

// contextWriter fails once its context is done.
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

// writeFile replaces the file at path with what write produces, or leaves it as it was.
func writeFile(path string, write func(io.Writer) error) error {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	old, err := os.Stat(path)
	if err == nil && old.IsDir() {
		return fmt.Errorf("cannot write %s: it is a folder", path)
	}
	if err == nil && !old.Mode().IsRegular() {
		return fill(path, os.O_WRONLY, 0, write) // a device or a pipe cannot be replaced
	}
	mode := fs.FileMode(0o666)
	if err == nil {
		mode = old.Mode().Perm()
	}
	draft := filepath.Join(filepath.Dir(path), "."+filepath.Base(path)+"."+strconv.Itoa(os.Getpid()))
	if err = fill(draft, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode, write); err == nil {
		err = os.Rename(draft, path)
	}
	if err != nil {
		_ = os.Remove(draft)
	}
	if failure := (*fs.PathError)(nil); errors.As(err, &failure) {
		return fmt.Errorf("cannot write %s: %w", path, failure.Err)
	}
	return err
}

func fill(path string, flag int, mode fs.FileMode, write func(io.Writer) error) error {
	file, err := os.OpenFile(path, flag, mode)
	if err != nil {
		return err
	}
	return errors.Join(write(file), file.Close())
}
