package main

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/catalog/catalog/schema"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/notation"
	"github.com/catalog/catalog/store"
)

// A modelFile is one file to ingest, or an argument that gives none.
type modelFile struct {
	path, name string
	problem    error
}

func (f modelFile) draft(c *cli.Context) (*store.Draft, error) {
	if f.problem != nil {
		return nil, f.problem
	}
	sources, err := readSources(c, f.path)
	if err != nil {
		return nil, err
	}
	if err := schema.CheckName(f.name); err != nil {
		return nil, fmt.Errorf("%s: %w; choose another with --name", f.path, err)
	}
	return store.NewDraft(f.name, sources...)
}

// listModelFiles opens the folders among the arguments, and names each file's model.
func listModelFiles(c *cli.Context) ([]modelFile, error) {
	var files []modelFile
	for _, path := range c.Args().Slice() {
		info, err := os.Stat(path)
		switch folder := err == nil && info.IsDir() && path != "-"; {
		case path == "-" && !c.IsSet("name"):
			return nil, misuse(c, "a model on standard input needs --name")
		case folder && c.IsSet("name"):
			return nil, misuse(c, fmt.Sprintf("--name names one model, and %s is a folder", path))
		case folder:
			files = append(files, listFolder(c, path)...)
		default:
			files = append(files, modelFile{path: path})
		}
	}
	namesakes := map[string][]string{}
	for i, f := range files {
		if files[i].name = c.String("name"); !c.IsSet("name") && f.problem == nil {
			files[i].name = strings.TrimSuffix(filepath.Base(f.path), filepath.Ext(f.path))
			namesakes[files[i].name] = append(namesakes[files[i].name], f.path)
		}
	}
	// Two files of one name would each undo the other, in a new version on every run.
	for i, f := range files {
		for _, other := range namesakes[f.name] {
			if other != f.path && !sameFile(other, f.path) {
				files[i].problem = fmt.Errorf("%s and %s would both be the model %q: ingest each by itself, with --name", f.path, other, f.name)
			}
		}
	}
	return files, nil
}

// listFolder leaves out hidden files, inner folders and the parts given with --with.
func listFolder(c *cli.Context, folder string) []modelFile {
	entries, err := os.ReadDir(folder)
	if err != nil {
		return []modelFile{{problem: err}}
	}
	var files []modelFile
	for _, entry := range entries {
		path := filepath.Join(folder, entry.Name())
		part := slices.ContainsFunc(c.StringSlice("with"), func(part string) bool { return sameFile(part, path) })
		if part || entry.IsDir() || strings.HasPrefix(entry.Name(), ".") {
			continue
		}
		if _, known := notation.ByExtension(path); known {
			files = append(files, modelFile{path: path})
		} else if filepath.Ext(path) == "" {
			warn(c, []*model.Diagnostic{{Cause: path + " is skipped, as it has no extension", Remedy: "If it is a model, name it on the command line."}})
		}
	}
	if files == nil {
		return []modelFile{{problem: fmt.Errorf("the folder %s has no .ka, .kappa or .bngl file", folder)}}
	}
	return files
}
