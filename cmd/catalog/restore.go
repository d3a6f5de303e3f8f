package main

import (
	"io"

	urfave "github.com/urfave/cli/v2"

	"github.com/catalog/catalog/cmd/catalog/internal/cli"
	"github.com/catalog/catalog/store"
)

func restoreCommand() *urfave.Command {
	return &urfave.Command{
		Name:      "restore",
		Category:  onCatalogue,
		Usage:     "load a dump into an empty catalogue",
		ArgsUsage: "FILE",
		Description: "A damaged dump, or a catalogue that has a model, is refused. - is standard input.\n\n" +
			"Example:\n  catalog restore catalogue.jsonl --uri neo4j+s://lab.example.org",
		Flags:  append([]urfave.Flag{cli.JSONFlag()}, cli.ConnectionFlags()...),
		Action: runRestore,
	}
}

func runRestore(c *urfave.Context) error {
	return cli.WithDump(c, c.Args().First(), func(dump io.ReadSeeker) error {
		return cli.WithStore(c, func(catalogue *store.Catalogue) error { return restore(c, catalogue, dump) })
	})
}

func restore(c *urfave.Context, catalogue *store.Catalogue, dump io.ReadSeeker) error {
	contents, err := whileWriting(c, catalogue, "restore", func(p store.Progress) (store.Contents, error) {
		return catalogue.Restore(c.Context, dump, p)
	})
	if err != nil {
		return err
	}
	return cli.Report(c, contents, "restored "+describeContents(contents)+"\n")
}
