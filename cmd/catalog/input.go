package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os"

	"github.com/urfave/cli/v2"

	"github.com/catalog/catalog/cmd/catalog/internal/progress"
	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/notation"
)

func withFlag() cli.Flag {
	return &cli.StringSliceFlag{Name: "with", Usage: "read `FILE` as part of the same model; may be repeated", KeepSpace: true}
}

func maxExtensionsFlag() cli.Flag {
	return &cli.IntFlag{
		Name: "max-extensions", Value: refine.DefaultMaxExtensions, Usage: "refuse a model with more than `N` mature extensions",
		Action: func(c *cli.Context, n int) error {
			if n < 1 {
				return misuse(c, "--max-extensions must be at least 1")
			}
			return nil
		},
	}
}

// openInput opens a file that the user has named, which should be of the given kind.
func openInput(path, kind string) (*os.File, error) {
	if info, err := os.Stat(path); errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("there is no file %s", path)
	} else if err == nil && info.IsDir() {
		return nil, fmt.Errorf("%s is a folder, not a %s", path, kind)
	}
	return os.Open(path)
}

// readSource reads a file, or standard input for "-".
func readSource(c *cli.Context, path string) (*model.Source, error) {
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

// readSources reads path and the files of --with.
func readSources(c *cli.Context, path string) ([]*model.Source, error) {
	var sources []*model.Source
	for _, path := range append([]string{path}, c.StringSlice("with")...) {
		source, err := readSource(c, path)
		if err != nil {
			return nil, err
		}
		sources = append(sources, source)
	}
	return sources, nil
}

// readModel reads the model in path and the files of --with, and prints its warnings.
func readModel(c *cli.Context, path string) (*model.Model, error) {
	sources, err := readSources(c, path)
	if err != nil {
		return nil, err
	}
	m, err := notation.Read(sources...)
	if err != nil {
		return nil, err
	}
	warn(c, m.Warnings)
	return m, nil
}

// readKeptModel is readModel for a command whose -o names a file. It refuses one that
// would overwrite a file of the model.
func readKeptModel(c *cli.Context, path string) (*model.Model, error) {
	if output, err := os.Stat(c.String("output")); err == nil && output.Mode().IsRegular() {
		for _, path := range append([]string{path}, c.StringSlice("with")...) {
			if sameFile(path, c.String("output")) {
				return nil, misuse(c, fmt.Sprintf("-o would overwrite the model %s: choose another file", path))
			}
		}
	}
	return readModel(c, path)
}

// refineModel refines m within --max-extensions, and prints progress and warnings.
func refineModel(c *cli.Context, m *model.Model, options refine.Options) (*refine.Plan, error) {
	bar := progress.Start(c.App.ErrWriter, "refining")
	options.MaxExtensions, options.Progress = c.Int("max-extensions"), bar.Set
	plan, err := refine.Refine(c.Context, m, options)
	bar.Stop()
	if err != nil {
		return nil, err
	}
	warn(c, plan.Warnings)
	return plan, nil
}

func sameFile(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(infoA, infoB)
}
