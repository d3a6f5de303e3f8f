package main

import (
	"bufio"
	"compress/gzip"
	"fmt"
	"io"
	"os"

	"github.com/urfave/cli/v2"

	"github.com/catalog/catalog/store"
)

func restoreCommand() *cli.Command {
	return &cli.Command{
		Name:      "restore",
		Category:  onCatalogue,
		Usage:     "load a dump into an empty catalogue",
		ArgsUsage: "FILE",
		Description: "A damaged dump, or a catalogue that has a model, is refused. - is standard input.\n\n" +
			"Example:\n  catalog restore catalogue.jsonl --uri neo4j+s://lab.example.org",
		Flags:  append([]cli.Flag{jsonFlag()}, connectionFlags()...),
		Action: runRestore,
	}
}

func runRestore(c *cli.Context) error {
	if err := arguments(c, 1, 1); err != nil {
		return err
	}
	return withRereadable(c, c.Args().First(), func(file io.ReadSeeker) error {
		return withCatalogue(c, func(catalogue *store.Catalogue) error {
			contents, err := withProgress(c, "restore", func(p store.Progress) (store.Contents, error) { return catalogue.Restore(c.Context, file, p) })
			if err != nil {
				return err
			}
			if c.Bool("json") {
				return printJSON(c, contents)
			}
			_, err = fmt.Fprintln(c.App.Writer, "restored", describeContents(contents))
			return err
		})
	})
}

// withRereadable calls use with the file at path, or with a plain copy if that is a
// pipe, "-" or compressed by gzip.
func withRereadable(c *cli.Context, path string, use func(io.ReadSeeker) error) error {
	stream := bufio.NewReader(c.App.Reader)
	if path != "-" {
		file, err := openInput(path, "dump")
		if err != nil {
			return err
		}
		defer file.Close()
		stream.Reset(file)
		if info, err := file.Stat(); err == nil && info.Mode().IsRegular() && !gzipped(stream) {
			return use(file)
		}
	}
	var plain io.Reader = stream
	if gzipped(stream) {
		unzipped, err := gzip.NewReader(stream)
		if err != nil {
			return fmt.Errorf("cannot read %s, so nothing was restored: %w", path, err)
		}
		plain = unzipped
	}
	spool, err := os.CreateTemp("", "catalog-restore-")
	if err != nil {
		return err
	}
	defer os.Remove(spool.Name())
	defer spool.Close()
	if _, err := io.Copy(contextWriter{c.Context, spool}, plain); err != nil {
		return fmt.Errorf("cannot read %s, so nothing was restored: %w", path, err)
	}
	return use(spool)
}

func gzipped(stream *bufio.Reader) bool {
	start, _ := stream.Peek(2)
	return string(start) == "\x1f\x8b"
}
