package cli

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	urfave "github.com/urfave/cli/v2"

	"github.com/catalog/catalog/schema"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/notation"
	"github.com/catalog/catalog/store"
)

// ModelFile is one file to store, with the name that its model will have. An argument
// that cannot be stored is listed too, and fails in [ModelFile.Draft], so that it does not
// stop the others.
type ModelFile struct {
	Path     string
	Name     string
	inFolder string // its path from the folder that was an argument, or ""
	err      error
}

// Draft reads the file, with those of --with, and makes it ready to store.
func (f ModelFile) Draft(c *urfave.Context) (*store.Draft, error) {
	if f.err != nil {
		return nil, f.err
	}
	sources, err := readSources(c, f.Path)
	if err != nil {
		return nil, err
	}
	if err := schema.CheckName(f.Name); err != nil {
		return nil, fmt.Errorf("%s: %w; choose another with --name", f.Path, err)
	}
	return store.NewDraft(c.Context, f.Name, sources...)
}

// FindModelFiles lists the command's arguments, with each folder replaced by its model files.
// A model is named by --name, or else after its file. With --recursive, paths settle a clash of names.
func FindModelFiles(c *urfave.Context) ([]ModelFile, error) {
	var files []ModelFile
	for _, path := range c.Args().Slice() {
		folder := isFolder(path) && path != "-"
		switch {
		case path == "-" && !c.IsSet("name"):
			return nil, UsageErrorf(c, "a model on standard input needs --name")
		case folder && c.IsSet("name"):
			return nil, UsageErrorf(c, "--name names one model, and %s is a folder", path)
		case folder:
			files = append(files, listFolder(c, path)...)
		case c.IsSet("name"):
			files = append(files, ModelFile{Path: path, Name: c.String("name")})
		default:
			files = append(files, ModelFile{Path: path, Name: Stem(path)})
		}
	}
	if c.Bool("recursive") {
		nameByPath(files)
	}
	if !c.IsSet("name") {
		// Different files of one name would undo each other, in a new version on every run.
		for i, other := range clashes(files) {
			files[i].err = fmt.Errorf("%s and %s would both be the model %q: ingest each by itself, with --name",
				files[i].Path, other, files[i].Name)
		}
	}
	return files, nil
}

// listFolder lists the model files in a folder, and with --recursive those below it too.
func listFolder(c *urfave.Context, folder string) []ModelFile {
	files := listBelow(c, folder, "")
	if len(files) == 0 {
		return []ModelFile{{Path: folder, err: fmt.Errorf("the folder %s has no .ka, .kappa or .bngl file", folder)}}
	}
	return files
}

// listBelow lists the folder inner, which is a path from root. It leaves out what is hidden and
// the files of --with, and follows no link to a folder. It lists no PySB file: reading one runs it.
func listBelow(c *urfave.Context, root, inner string) []ModelFile {
	folder := filepath.Join(root, inner)
	entries, err := os.ReadDir(folder)
	if err != nil {
		return []ModelFile{{Path: folder, err: err}}
	}
	var files []ModelFile
	for _, entry := range entries {
		path := filepath.Join(folder, entry.Name())
		inFolder := filepath.Join(inner, entry.Name())
		isIncluded := slices.ContainsFunc(c.StringSlice("with"), func(with string) bool { return sameFile(with, path) })
		_, isModel := notation.ByExtension(path)
		switch {
		case isIncluded || strings.HasPrefix(entry.Name(), "."):
		case entry.IsDir():
			if c.Bool("recursive") {
				files = append(files, listBelow(c, root, inFolder)...)
			}
		case isModel:
			files = append(files, ModelFile{Path: path, Name: Stem(path), inFolder: inFolder})
		case isFolder(path):
			warnOfSkipped(c, path, "it is a link to a folder", "To ingest its models, name it on the command line.")
		case filepath.Ext(path) == "":
			warnOfSkipped(c, path, "it has no extension", "If it is a model, name it on the command line.")
		}
	}
	return files
}

func warnOfSkipped(c *urfave.Context, path, reason, remedy string) {
	Warn(c, &model.Diagnostic{Cause: path + " is skipped, as " + reason, Remedy: remedy})
}

// nameByPath renames the files that would share a name. It tries, in turn, each one's path
// below its folder, that with its extension, and its whole path as given. A file whose name
// is its own keeps it.
func nameByPath(files []ModelFile) {
	for _, rename := range []func(ModelFile) string{
		func(f ModelFile) string { return strings.TrimSuffix(f.inFolder, filepath.Ext(f.inFolder)) },
		func(f ModelFile) string { return f.inFolder },
		func(f ModelFile) string { return filepath.Clean(f.Path) },
	} {
		for i := range clashes(files) {
			if files[i].inFolder != "" {
				files[i].Name = filepath.ToSlash(rename(files[i]))
			}
		}
	}
}

// clashes gives, for the index of each file whose name a different file has too, the path of that file.
func clashes(files []ModelFile) map[int]string {
	pathsByName := map[string][]string{}
	for _, f := range files {
		if f.err == nil {
			pathsByName[f.Name] = append(pathsByName[f.Name], f.Path)
		}
	}
	namesakes := map[int]string{}
	for i, f := range files {
		for _, other := range pathsByName[f.Name] {
			if other != f.Path && !sameFile(other, f.Path) {
				namesakes[i] = other
				break
			}
		}
	}
	return namesakes
}
