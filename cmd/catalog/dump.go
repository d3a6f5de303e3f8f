package main

import (
	"fmt"
	"io"

	"github.com/urfave/cli/v2"

	"github.com/catalog/catalog/store"
)

func dumpCommand() *cli.Command {
	return &cli.Command{
		Name:     "dump",
		Category: onCatalogue,
		Usage:    "write the whole catalogue to a file, for restore",
		Description: "The dump is in JSON lines, and holds every version with its text and its refinements.\n\n" +
			"Example:\n  catalog dump -o catalogue.jsonl",
		Flags: append([]cli.Flag{outputFlag()}, connectionFlags()...),
		Action: func(c *cli.Context) error {
			if err := arguments(c, 0, 0); err != nil {
				return err
			}
			return withCatalogue(c, func(catalogue *store.Catalogue) error {
				var contents store.Contents
				err := writeOutput(c, func(w io.Writer) (err error) {
					contents, err = withProgress(c, "dump", func(p store.Progress) (store.Contents, error) { return catalogue.Dump(c.Context, w, p) })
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

func describeContents(c store.Contents) string {
	return fmt.Sprintf("%s, %s: %s and %s",
		plural(c.Models, "model"), plural(c.Versions, "version"), plural(c.Nodes, "node"), plural(c.Edges, "relationship"))
}
