package cli

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	urfave "github.com/urfave/cli/v2"

	"github.com/catalog/catalog/cmd/catalog/internal/python"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/notation"
)

// openInput opens a file that the user has named. An error calls it by its kind, such as "dump".
func openInput(path, kind string) (*os.File, error) {
	if isFolder(path) {
		return nil, fmt.Errorf("%s is a folder, not a %s", path, kind)
	}
	file, err := os.Open(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("there is no file %s", path)
	}
	return file, err
}

// ReadSource reads the text of one file, or of standard input for "-".
func ReadSource(c *urfave.Context, path string) (*model.Source, error) {
	if path == "-" {
		return model.ReadSource("<stdin>", c.App.Reader)
	}
	file, err := openInput(path, "model file")
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return model.ReadSource(path, file)
}

// ReadModelSource is [ReadSource] for a model. It runs a PySB file, and gives its model as BNGL.
func ReadModelSource(c *urfave.Context, path string) (*model.Source, error) {
	if python.IsPySB(path) && isRegular(path) {
		return python.ReadPySB(c.Context, path, c.App.ErrWriter)
	}
	return ReadSource(c, path)
}

// readSources reads path and the files of --with. It refuses a -o that would overwrite one of them.
func readSources(c *urfave.Context, path string) ([]*model.Source, error) {
	var sources []*model.Source
	for _, path := range append([]string{path}, c.StringSlice("with")...) {
		if isRegular(path) && sameFile(path, c.String("output")) {
			return nil, UsageErrorf(c, "-o would overwrite the model %s: choose another file", path)
		}
		source, err := ReadModelSource(c, path)
		if err != nil {
			return nil, err
		}
		sources = append(sources, source)
	}
	return sources, nil
}

// ReadModel reads the model in path and the files of --with, and prints its warnings.
// It refuses a -o that would overwrite one of those files.
func ReadModel(c *urfave.Context, path string) (*model.Model, error) {
	sources, err := readSources(c, path)
	if err != nil {
		return nil, err
	}
	m, err := notation.Read(sources...)
	if err != nil {
		return nil, err
	}
	Warn(c, m.Warnings...)
	return m, nil
}

// isRegular reports whether path is an existing file, and not a folder, a device or a pipe.
func isRegular(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode().IsRegular()
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

func sameFile(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(infoA, infoB)
}

// Stem returns the name of a file without its folder and its extension.
func Stem(path string) string {
	return strings.TrimSuffix(filepath.Base(path), filepath.Ext(path))
}
