package main

import (
	"errors"
	"fmt"
	"io"
	"strings"

	urfave "github.com/urfave/cli/v2"

	"github.com/catalog/catalog/cmd/catalog/internal/cli"
	"github.com/catalog/catalog/cmd/catalog/internal/view"
	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/schema"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/store"
)

func ingestCommand() *urfave.Command {
	return &urfave.Command{
		Name:      "ingest",
		Category:  onCatalogue,
		Usage:     "store models as new versions, reusing stored refinements",
		ArgsUsage: "FILE|FOLDER...",
		Description: "A model is named after its file, and a folder stands for its .ka, .kappa and .bngl files.\n" +
			"The same text again makes no new version. One bad file does not stop the rest.\n" +
			"A version that shares no molecule with the last is refused, unless --name asks for it.\n" +
			"With --recursive, files that would share a name are named by their paths, as old/egfr.\n\n" +
			"Example:\n  catalog ingest triangles.ka -m 'Lower the cost of a triangle'",
		Flags: append([]urfave.Flag{
			&urfave.StringFlag{Name: "name", Usage: "call the model `NAME`; several files become its successive versions"},
			&urfave.StringFlag{Name: "message", Aliases: []string{"m"}, Usage: "keep `TEXT` with the version"},
			cli.Switch("recursive", "take the folders inside a folder too, and end with a summary", "r"),
			cli.WithFlag(),
			cli.MaxExtensionsFlag(),
			cli.JSONFlag(),
		}, cli.ConnectionFlags()...),
		Action: runIngest,
	}
}

func runIngest(c *urfave.Context) error {
	if c.IsSet("name") {
		if err := schema.CheckName(c.String("name")); err != nil {
			return cli.UsageErrorf(c, "%v", err)
		}
	}
	files, err := cli.FindModelFiles(c)
	if err != nil {
		return err
	}
	batch := &ingestBatch{c: c, total: len(files), unread: files, reports: []*store.Report{}}
	err = batch.storeAll()
	if c.Bool("json") {
		err = errors.Join(err, cli.PrintJSON(c, batch.reports))
	}
	if c.Bool("recursive") {
		_, writeErr := io.WriteString(batch.textWriter(), batch.summary())
		err = errors.Join(err, writeErr)
	}
	failed := len(files) - len(batch.reports)
	switch {
	case err != nil:
		return err
	case failed == 0:
		return nil
	case len(batch.unread) > 0:
		return c.Err() // only Ctrl-C leaves a file unread without an error
	case len(files) == 1 || c.Bool("recursive"):
		return cli.ErrReported
	}
	return fmt.Errorf("%d of %d files could not be ingested", failed, len(files))
}

// ingestBatch works through the files of one command. It reports each bad file and goes on.
type ingestBatch struct {
	c       *urfave.Context
	total   int
	refused []string // a line on each file that was not stored
	unread  []cli.ModelFile
	reports []*store.Report // one for each file that was stored, or found unchanged
}

// textWriter returns where text for people goes: standard output, unless that has JSON.
func (b *ingestBatch) textWriter() io.Writer {
	if b.c.Bool("json") {
		return b.c.App.ErrWriter
	}
	return b.c.App.Writer
}

func (b *ingestBatch) refuse(file cli.ModelFile, err error) {
	cli.PrintError(b.c.App.ErrWriter, err)
	cause, _, _ := strings.Cut(err.Error(), "\n")
	if !strings.Contains(cause, file.Path) {
		cause = file.Path + ": " + cause
	}
	b.refused = append(b.refused, cause)
}

// position says how far a recursive ingest has come, as "[3/20] ". For any other it is "".
func (b *ingestBatch) position() string {
	if !b.c.Bool("recursive") {
		return ""
	}
	return fmt.Sprintf("[%d/%d] ", b.total-len(b.unread), b.total)
}

// storeAll starts no server until there is something to store.
func (b *ingestBatch) storeAll() error {
	file, draft, ok := b.next()
	if !ok {
		return nil
	}
	return cli.WithStore(b.c, func(catalogue *store.Catalogue) error {
		for ok {
			if err := b.storeOne(catalogue, file, draft); err != nil {
				return err
			}
			file, draft, ok = b.next()
		}
		return nil
	})
}

// next reads on to the next good file. It reports false at the end, and after Ctrl-C.
func (b *ingestBatch) next() (cli.ModelFile, *store.Draft, bool) {
	for len(b.unread) > 0 && b.c.Err() == nil {
		file := b.unread[0]
		b.unread = b.unread[1:]
		draft, err := file.Draft(b.c)
		if err != nil {
			b.refuse(file, err)
			continue
		}
		cli.Warn(b.c, draft.Warnings()...)
		return file, draft, true
	}
	return cli.ModelFile{}, nil, false
}

// storeOne fails only for a reason that would fail the other files too.
func (b *ingestBatch) storeOne(catalogue *store.Catalogue, file cli.ModelFile, draft *store.Draft) error {
	c := b.c
	report, err := whileWriting(c, catalogue, b.position()+file.Name, func(p store.Progress) (*store.Report, error) {
		return catalogue.Ingest(c.Context, draft, store.IngestOptions{
			Message:       c.String("message"),
			MaxExtensions: c.Int("max-extensions"),
			RelatedOnly:   !c.IsSet("name"),
			Progress:      p,
		})
	})
	if unrelated, ok := errors.AsType[*store.UnrelatedError](err); ok {
		name := view.Printable(unrelated.Latest.Model)
		remedy := fmt.Sprintf("Give it a name of its own with --name, or give --name %s if it is that model.", name)
		b.refuse(file, fmt.Errorf("%s: %w\n    %s", file.Path, err, remedy))
		return nil
	}
	_, tooLarge := errors.AsType[*refine.LimitError](err)
	_, invalid := errors.AsType[model.Diagnostics](err)
	if tooLarge || invalid {
		b.refuse(file, fmt.Errorf("%s: %w", file.Path, err))
		return nil
	}
	if err != nil {
		return err
	}
	b.reports = append(b.reports, report)
	if report.Unchanged && c.String("message") != "" {
		cli.Warn(c, &model.Diagnostic{Cause: file.Path + " makes no new version, so the message was not kept"})
	}
	if c.Bool("recursive") {
		_, err := fmt.Fprintln(b.textWriter(), b.position()+describeIngest(report))
		return err
	}
	if c.Bool("json") {
		return nil
	}
	if len(b.reports) > 1 {
		fmt.Fprintln(c.App.Writer)
	}
	return printIngestReport(c, report)
}

// summary ends a recursive ingest with what became of the files.
func (b *ingestBatch) summary() string {
	unchanged := 0
	for _, r := range b.reports {
		if r.Unchanged {
			unchanged++
		}
	}
	text := fmt.Sprintf("\n%s: %d stored, %d unchanged, %d refused",
		view.Plural(b.total, "file"), len(b.reports)-unchanged, unchanged, len(b.refused))
	if left := b.total - len(b.reports) - len(b.refused); left > 0 {
		text += fmt.Sprintf(", %d not reached", left)
	}
	return strings.Join(append([]string{text}, b.refused...), "\n  ") + "\n"
}

// describeCounts words what a version has. It speaks of refinement only if there is a generator.
func describeCounts(r *store.Report) string {
	kinetic := view.Plural(r.Kinetic, "kinetic rule")
	if r.Generators == 0 {
		return kinetic + ", " + view.Plural(r.Observables, "observable")
	}
	refined := fmt.Sprintf("%s, %s, %s",
		view.Plural(r.Generators, "generator"),
		view.Plural(r.Mature, "mature extension"),
		view.Plural(r.Rules, "rule"))
	if r.Kinetic == 0 {
		return refined
	}
	return refined + ", " + kinetic
}

// describeIngest says in one line what became of a file.
func describeIngest(r *store.Report) string {
	ref := schema.Ref{Model: r.Model, Version: r.Version}
	counts := describeCounts(r)
	switch {
	case r.Unchanged:
		return fmt.Sprintf("%s is unchanged: %s", ref, counts)
	case r.Generators == 0:
		return fmt.Sprintf("stored %s: %s", ref, counts)
	}
	return fmt.Sprintf("stored %s: %s; %d reused, %d resumed, %d computed", ref, counts, r.Reused, r.Resumed, r.Computed)
}

func printIngestReport(c *urfave.Context, r *store.Report) error {
	_, err := fmt.Fprintln(c.App.Writer, describeIngest(r))
	if err != nil || r.Unchanged || r.Generators == 0 {
		return err
	}
	columns := view.Columns[store.Refined]([]string{"generator", "mature", "rules", "outcome", "why=reason"})
	return cli.NewTable(c, columns...).WriteAll(r.Refinements)
}
