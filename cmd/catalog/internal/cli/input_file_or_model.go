package cli

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	urfave "github.com/urfave/cli/v2"

	"github.com/catalog/catalog/cmd/catalog/internal/python"
	"github.com/catalog/catalog/query"
	"github.com/catalog/catalog/schema"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/notation"
)

var versionSuffix = regexp.MustCompile(`@[0-9]+$`)

// IsFile reports whether a FILE|MODEL argument names a file. It does if it is "-", if such a
// file exists, or if it looks like a path: a mistyped file name must start no server.
func IsFile(argument string) bool {
	if argument == "-" {
		return true
	}
	if info, err := os.Stat(argument); err == nil && !info.IsDir() {
		return true
	}
	return looksLikePath(argument)
}

// looksLikePath reports whether a name has a model file's extension, or starts or ends as
// only paths do. A slash within does not tell, since the name of a stored model may have one.
func looksLikePath(name string) bool {
	if versionSuffix.MatchString(name) {
		return false
	}
	if _, ok := notation.ByExtension(name); ok || python.IsPySB(name) {
		return true
	}
	slashed := filepath.ToSlash(name)
	first, _, _ := strings.Cut(slashed, "/")
	isAnchored := filepath.IsAbs(name) || first == "." || first == ".." || first == "~"
	return isAnchored || strings.HasSuffix(slashed, "/")
}

// ReadFileOrModel reads a FILE as [ReadModel] does, or a stored MODEL from its stored text, and prints
// its warnings. [IsFile] tells which it is. The command needs ConnectionFlags.
func ReadFileOrModel(c *urfave.Context, argument string) (*model.Model, error) {
	if IsFile(argument) {
		return ReadModel(c, argument)
	}
	return stored(c, argument)
}

// ReadFileOrModelUnguarded is [ReadFileOrModel] for a command whose -o names a folder, not a file.
func ReadFileOrModelUnguarded(c *urfave.Context, argument string) (*model.Model, error) {
	if IsFile(argument) {
		return ReadModelUnguarded(c, argument)
	}
	return stored(c, argument)
}

func stored(c *urfave.Context, argument string) (*model.Model, error) {
	var m *model.Model
	err := WithStored(c, argument, func(catalogue *query.Catalogue, ref schema.Ref) (err error) {
		m, err = catalogue.Source(c.Context, ref)
		return err
	})
	if err != nil {
		return nil, err
	}
	Warn(c, m.Warnings...)
	return m, nil
}

// WithStored opens the catalogue and calls read, for a FILE|MODEL argument that is not a file.
func WithStored(c *urfave.Context, argument string, read func(*query.Catalogue, schema.Ref) error) error {
	if len(c.StringSlice("with")) > 0 {
		return UsageErrorf(c, "there is no file %s, and --with adds to a file only", argument)
	}
	ref, err := ParseRef(c, argument)
	if err != nil {
		return err
	}
	err = WithQuery(c, func(catalogue *query.Catalogue) error { return read(catalogue, ref) })
	if err != nil && ref.Version == 0 {
		return fmt.Errorf("there is no file %s, and as a stored model: %w", argument, err)
	}
	return err
}

// ArgumentName returns what to call the model of a FILE|MODEL argument: the file's stem, or the
// argument itself.
func ArgumentName(argument string) string {
	if IsFile(argument) {
		return Stem(argument)
	}
	return argument
}
