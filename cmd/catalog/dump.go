package main

import (
	"compress/gzip"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	urfave "github.com/urfave/cli/v2"

	"github.com/catalog/catalog/cmd/catalog/internal/cli"
	"github.com/catalog/catalog/cmd/catalog/internal/view"
	"github.com/catalog/catalog/store"
)

func dumpCommand() *urfave.Command {
	return &urfave.Command{
		Name:     "dump",
		Category: onCatalogue,
		Usage:    "write the whole catalogue to a file, for restore",
		Description: "The dump is in JSON lines, and holds every version with its text and its refinements.\n" +
			"A file whose name ends in .gz is compressed. Only you can read it.\n\n" +
			"Example:\n  catalog dump -o catalogue.jsonl",
		Flags:  append([]urfave.Flag{cli.OutputFlag()}, cli.ConnectionFlags()...),
		Action: runDump,
	}
}

func runDump(c *urfave.Context) error {
	if err := cli.CheckReplacesDump(c); err != nil {
		return err
	}
	return cli.WithStore(c, func(catalogue *store.Catalogue) error {
		var contents store.Contents
		err := cli.WritePrivate(c, func(w io.Writer) (err error) {
			contents, err = writeDump(c, catalogue, w)
			return err
		})
		if err != nil {
			return err
		}
		fmt.Fprintln(c.App.ErrWriter, "dumped", describeContents(contents))
		return nil
	})
}

// writeDump compresses the dump if the file of -o ends in .gz.
func writeDump(c *urfave.Context, catalogue *store.Catalogue, w io.Writer) (store.Contents, error) {
	return cli.WithProgress(c, "dump", func(p store.Progress) (store.Contents, error) {
		if !strings.EqualFold(filepath.Ext(c.String("output")), ".gz") {
			return catalogue.Dump(c.Context, w, p)
		}
		zipped := gzip.NewWriter(w)
		contents, err := catalogue.Dump(c.Context, zipped, p)
		if err != nil {
			return contents, err
		}
		return contents, zipped.Close()
	})
}

// describeContents words the counts that dump and restore report.
func describeContents(contents store.Contents) string {
	return fmt.Sprintf("%s, %s: %s and %s",
		view.Plural(contents.Models, "model"), view.Plural(contents.Versions, "version"),
		view.Plural(contents.Nodes, "node"), view.Plural(contents.Edges, "relationship"))
}
