package main

import (
	"compress/gzip"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/catalog/catalog/store"
)

func dumpCommand() *cli.Command {
	return &cli.Command{
		Name:     "dump",
		Category: onCatalogue,
		Usage:    "write the whole catalogue to a file, for restore",
		Description: "The dump is in JSON lines, and holds every version with its text and its refinements.\n" +
			"A file whose name ends in .gz is compressed.\n\n" +
			"Example:\n  catalog dump -o catalogue.jsonl",
		Flags: append([]cli.Flag{outputFlag()}, connectionFlags()...),
		Action: func(c *cli.Context) error {
			if err := arguments(c, 0, 0); err != nil {
				return err
			}
			return withCatalogue(c, func(catalogue *store.Catalogue) error {
				var contents store.Contents
				err := writeOutput(c, func(w io.Writer) (err error) {
					contents, err = withProgress(c, "dump", func(p store.Progress) (store.Contents, error) { return dump(c, catalogue, w, p) })
					return err
				})
				if err == nil {
					fmt.Fprintln(c.App.ErrWriter, "dumped", describeContents(contents))
				}
				return err
			})
		},
	}
}

// dump compresses what goes to a file whose name says so.
func dump(c *cli.Context, catalogue *store.Catalogue, w io.Writer, progress store.Progress) (store.Contents, error) {
	if !strings.EqualFold(filepath.Ext(c.String("output")), ".gz") {
		return catalogue.Dump(c.Context, w, progress)
	}
	zipped := gzip.NewWriter(w)
	contents, err := catalogue.Dump(c.Context, zipped, progress)
	if err != nil {
		return contents, err
	}
	return contents, zipped.Close()
}

func describeContents(c store.Contents) string {
	return fmt.Sprintf("%s, %s: %s and %s",
		plural(c.Models, "model"), plural(c.Versions, "version"), plural(c.Nodes, "node"), plural(c.Edges, "relationship"))
}
