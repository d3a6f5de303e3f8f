package cli

// This file checks an output before any work is done: that it can be written, and that writing
// it loses nothing that the user did not mean to replace.

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	urfave "github.com/urfave/cli/v2"

	"github.com/catalog/catalog/cmd/catalog/internal/python"
	"github.com/catalog/catalog/schema/notation"
	"github.com/catalog/catalog/store"
)

// CheckOutput is the Action of a flag that names a file for something other than a model.
func CheckOutput(c *urfave.Context, path string) error {
	if _, isModel := notation.ByExtension(path); isModel && isRegular(path) {
		return overwrites(c, "model", path)
	}
	return checkModelOutput(c, path)
}

// checkModelOutput is CheckOutput for a model, which may replace any other that the command does not read.
func checkModelOutput(c *urfave.Context, path string) error {
	if isStandard(path) {
		return nil
	}
	if err := checkNotRead(c, path); err != nil {
		return err
	}
	return checkWritable(path)
}

// checkNotRead refuses an output that is one of the command's inputs, or makes the reading of it fail.
// What a PySB model imports cannot be known, so any Python file counts.
func checkNotRead(c *urfave.Context, output string) error {
	if python.IsPySB(output) && isRegular(output) {
		return overwrites(c, "model", output)
	}
	return noteOutput(c, output)
}

// checkWritable tries what [WriteFile] will do, and changes nothing. A file that is protected from
// writing is refused, although renaming another onto it would succeed.
func checkWritable(path string) error {
	path = followLinks(path)
	info, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
	case err != nil:
		return cannotWrite(path, err)
	case info.IsDir():
		return fmt.Errorf("cannot write %s: it is a folder", path)
	case !info.Mode().IsRegular():
		return nil // opening a pipe would wait for its reader
	default:
		file, err := os.OpenFile(path, os.O_WRONLY, 0)
		if err != nil {
			return cannotWrite(path, err)
		}
		file.Close()
	}
	return cannotWrite(path, probeFolder(filepath.Dir(path)))
}

// checkOutputFolder checks some files of a folder that will be made if need be.
func checkOutputFolder(c *urfave.Context, folder string, files []string) error {
	if err := checkNotRead(c, folder); err != nil {
		return err
	}
	for _, file := range files {
		if err := checkNotRead(c, file); err != nil {
			return err
		}
		if isFolder(folder) {
			if err := checkWritable(file); err != nil {
				return err
			}
		}
	}
	existing := filepath.Clean(folder)
	for isMissing(existing) && existing != filepath.Dir(existing) {
		existing = filepath.Dir(existing)
	}
	return cannotWrite(folder, probeFolder(existing))
}

func isMissing(path string) bool {
	_, err := os.Stat(path)
	return errors.Is(err, fs.ErrNotExist)
}

// probeFolder makes a file in a folder, and removes it.
func probeFolder(folder string) error {
	file, err := os.CreateTemp(folder, ".catalog-")
	if err != nil {
		return err
	}
	return errors.Join(file.Close(), os.Remove(file.Name()))
}

// CheckReplacesDump refuses a -o that names a file with anything in it but an earlier dump.
func CheckReplacesDump(c *urfave.Context) error {
	path := c.String("output")
	if isStandard(path) || !isRegular(path) {
		return nil
	}
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer file.Close()
	stream := bufio.NewReader(file)
	if _, err := stream.Peek(1); errors.Is(err, io.EOF) {
		return nil
	}
	plain, err := uncompressed(stream)
	if err != nil || !store.IsDump(bufio.NewReader(plain)) {
		return UsageErrorf(c, "the output would overwrite %s, which is not a dump: choose another file, or remove it", path)
	}
	return nil
}
