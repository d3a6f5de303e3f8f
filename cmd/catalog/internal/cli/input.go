package cli

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	urfave "github.com/urfave/cli/v2"

	"github.com/catalog/catalog/cmd/catalog/internal/python"
	"github.com/catalog/catalog/query"
	"github.com/catalog/catalog/schema"
	"github.com/catalog/catalog/schema/bngl"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/notation"
)

// openInput opens a file that the user has named, or standard input for "-". An error calls it by its
// kind, such as "dump". It fails if the file is one that the command will write.
func openInput(c *urfave.Context, path, kind string) (io.ReadCloser, error) {
	if err := noteInput(c, path, kind); err != nil {
		return nil, err
	}
	if path == "-" {
		return io.NopCloser(c.App.Reader), nil
	}
	if isFolder(path) {
		return nil, fmt.Errorf("%s is a folder, not a %s", path, kind)
	}
	file, err := os.Open(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("there is no file %s", path)
	}
	return file, err
}

// ReadSource reads the text of a table, or that of standard input for "-".
func ReadSource(c *urfave.Context, path string) (*model.Source, error) {
	return readSource(c, path, "table")
}

func readSource(c *urfave.Context, path, kind string) (*model.Source, error) {
	file, err := openInput(c, path, kind)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	if path == "-" {
		path = "<stdin>"
	}
	return model.ReadSource(path, file)
}

// ReadModelSource is [ReadSource] for a model. It runs a PySB file, and gives its model as BNGL.
func ReadModelSource(c *urfave.Context, path string) (*model.Source, error) {
	if python.IsPySB(path) && isRegular(path) {
		if err := noteInput(c, path, "model"); err != nil {
			return nil, err
		}
		return python.ReadPySB(c.Context, path, c.App.ErrWriter)
	}
	source, err := readSource(c, path, "model")
	if err != nil {
		return nil, err
	}
	return withTables(c, source)
}

// withTables returns a BNGL source with the rows of the files that its tfun and TFUN name.
// Those lie beside the model, or in the working folder for standard input.
func withTables(c *urfave.Context, source *model.Source) (*model.Source, error) {
	return bngl.InlineTables(source, func(name string) (*model.Source, error) {
		path := filepath.FromSlash(name)
		if !filepath.IsAbs(path) {
			path = filepath.Join(filepath.Dir(source.Name), path)
		}
		if !isRegular(path) {
			return nil, nil
		}
		return ReadSource(c, path)
	})
}

// readSources reads path and the files of --with.
func readSources(c *urfave.Context, path string) ([]*model.Source, error) {
	var sources []*model.Source
	for _, path := range append([]string{path}, c.StringSlice("with")...) {
		source, err := ReadModelSource(c, path)
		if err != nil {
			return nil, err
		}
		sources = append(sources, source)
	}
	return sources, nil
}

// ReadModel reads the model in path and the files of --with, and prints its warnings.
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
	m, err := AskStored(c, argument, func(catalogue *query.Catalogue, ref schema.Ref) (*model.Model, error) {
		return catalogue.Source(c.Context, ref)
	})
	if err != nil {
		return nil, err
	}
	Warn(c, m.Warnings...)
	return m, nil
}

// AskStored is [Ask] for a question about a FILE|MODEL argument that is not a file.
func AskStored[Answer any](
	c *urfave.Context, argument string, question func(*query.Catalogue, schema.Ref) (*Answer, error),
) (*Answer, error) {
	if len(c.StringSlice("with")) > 0 {
		return nil, UsageErrorf(c, "there is no file %s, and --with adds to a file only", argument)
	}
	ref, err := ParseRef(c, argument)
	if err != nil {
		return nil, err
	}
	answer, err := Ask(c, func(catalogue *query.Catalogue) (*Answer, error) { return question(catalogue, ref) })
	if err != nil && ref.Version == 0 {
		return nil, fmt.Errorf("there is no file %s, and as a stored model: %w", argument, err)
	}
	return answer, err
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

// FindPattern returns what a PATTERN stands for: a thing of some kinds by its name, or else the
// pattern that it spells, which has no name. If it is neither, the error has the noun and the advice.
func FindPattern(m *model.Model, text string, kinds model.NameKind, noun, advice string) (model.Named, error) {
	entry, found := m.Find(text, kinds)
	if found && entry.Pattern == nil && entry.Rule == nil {
		return entry, model.Diagnostics{{
			Pos:    entry.Energy.Pos,
			Cause:  fmt.Sprintf("the non-linear energy %q is a function of counts, not a pattern", entry.Name),
			Remedy: "Write out one of the patterns that it counts.",
		}}
	}
	if found {
		return entry, nil
	}
	pattern, err := notation.ReadPattern(m.Notation, m.Contact, text)
	if err == nil && pattern.Len() > 0 || strings.Contains(text, "(") {
		return model.Named{Pattern: pattern}, err
	}
	name := model.Unquote(text)
	return entry, model.Diagnostics{{
		Cause:  fmt.Sprintf("the model has no %s called %q", noun, name),
		Remedy: model.Suggest(name, m.Names(kinds), advice),
	}}
}
