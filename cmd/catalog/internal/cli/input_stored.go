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

// ParseRef parses a MODEL: a name, for its latest version, or name@3.
func ParseRef(c *urfave.Context, text string) (schema.Ref, error) {
	ref, err := schema.ParseRef(text)
	if err != nil {
		return schema.Ref{}, UsageErrorf(c, "%v", err)
	}
	return ref, nil
}

// OnModel returns the action of a command whose one argument is a MODEL.
func OnModel(action func(*urfave.Context, schema.Ref) error) urfave.ActionFunc {
	return func(c *urfave.Context) error {
		ref, err := ParseRef(c, c.Args().First())
		if err != nil {
			return err
		}
		return action(c, ref)
	}
}

// InModel returns the action of a command that takes one argument and --model. Without
// the flag, the Ref is zero.
func InModel(action func(c *urfave.Context, argument string, ref schema.Ref) error) urfave.ActionFunc {
	return func(c *urfave.Context) error {
		if !c.IsSet("model") {
			return action(c, c.Args().First(), schema.Ref{})
		}
		ref, err := ParseRef(c, c.String("model"))
		if err != nil {
			return err
		}
		return action(c, c.Args().First(), ref)
	}
}
