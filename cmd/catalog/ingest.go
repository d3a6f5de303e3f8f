package main

import (
	"errors"
	"fmt"
	"strconv"

	"github.com/urfave/cli/v2"

	"github.com/catalog/catalog/cmd/catalog/internal/table"
	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/schema"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/store"
)

func ingestCommand() *cli.Command {
	return &cli.Command{
		Name:      "ingest",
		Category:  onCatalogue,
		Usage:     "store models as new versions, reusing stored refinements",
		ArgsUsage: "FILE|FOLDER...",
		Description: "A model is named after its file, and a folder stands for its .ka, .kappa and .bngl files.\n" +
			"The same text again makes no new version. One bad file does not stop the rest.\n\n" +
			"Example:\n  catalog ingest triangles.ka -m 'Lower the cost of a triangle'",
		Flags: append([]cli.Flag{
			&cli.StringFlag{Name: "name", Usage: "call the model `NAME`; several files become its successive versions"},
			&cli.StringFlag{Name: "message", Aliases: []string{"m"}, Usage: "keep `TEXT` with the version"},
			withFlag(), maxExtensionsFlag(), jsonFlag(),
		}, connectionFlags()...),
		Action: runIngest,
	}
}

func runIngest(c *cli.Context) error {
	if err := arguments(c, 1, -1); err != nil {
		return err
	}
	if err := schema.CheckName(c.String("name")); err != nil && c.IsSet("name") {
		return misuse(c, err.Error())
	}
	files, err := listModelFiles(c)
	if err != nil {
		return err
	}
	run := &ingestRun{c: c, files: files, reports: []*store.Report{}}
	// No server is started until there is something to store.
	if draft := run.next(); draft != nil {
		err = withCatalogue(c, func(catalogue *store.Catalogue) error {
			for ; draft != nil; draft = run.next() {
				if err := run.store(catalogue, draft); err != nil {
					return err
				}
			}
			return nil
		})
	}
	if c.Bool("json") {
		err = errors.Join(err, printJSON(c, run.reports))
	}
	switch {
	case err != nil || c.Err() != nil && run.read < len(files):
		return errors.Join(err, c.Err())
	case len(run.reports) == len(files):
		return nil
	case len(files) == 1:
		return errReported
	}
	return fmt.Errorf("%d of %d files could not be ingested", len(files)-len(run.reports), len(files))
}

// ingestRun works through the files of one command, and reports each bad one on the way.
type ingestRun struct {
	c       *cli.Context
	files   []modelFile
	read    int
	reports []*store.Report
}

// next returns the draft of the next good file, or nil.
func (run *ingestRun) next() *store.Draft {
	for run.read < len(run.files) && run.c.Err() == nil {
		run.read++
		draft, err := run.files[run.read-1].draft(run.c)
		if err == nil {
			warn(run.c, draft.Warnings())
			return draft
		}
		reportError(run.c.App.ErrWriter, err)
	}
	return nil
}

// store fails only for a reason that would fail the other files too.
func (run *ingestRun) store(catalogue *store.Catalogue, draft *store.Draft) error {
	c, file := run.c, run.files[run.read-1]
	report, err := withProgress(c, file.name, func(progress store.Progress) (*store.Report, error) {
		return catalogue.Ingest(c.Context, draft, store.IngestOptions{
			Message: c.String("message"), MaxExtensions: c.Int("max-extensions"), Progress: progress,
		})
	})
	var limit *refine.LimitError
	var diagnostics model.Diagnostics
	if errors.As(err, &limit) || errors.As(err, &diagnostics) {
		reportError(c.App.ErrWriter, fmt.Errorf("%s: %w", file.path, err))
		return nil
	}
	if err != nil {
		return err
	}
	run.reports = append(run.reports, report)
	if report.Unchanged && c.String("message") != "" {
		warn(c, []*model.Diagnostic{{Cause: file.path + " makes no new version, so the message was not kept"}})
	}
	if c.Bool("json") {
		return nil
	}
	if len(run.reports) > 1 {
		fmt.Fprintln(c.App.Writer)
	}
	return printIngest(c, report)
}

func printIngest(c *cli.Context, r *store.Report) error {
	ref := schema.Ref{Model: r.Model, Version: r.Version}
	counts := fmt.Sprintf("%s, %s, %s", plural(r.Generators, "generator"), plural(r.Mature, "mature extension"), plural(r.Rules, "rule"))
	if r.Unchanged {
		_, err := fmt.Fprintf(c.App.Writer, "%s is unchanged: %s\n", ref, counts)
		return err
	}
	_, err := fmt.Fprintf(c.App.Writer, "stored %s: %s; %d reused, %d resumed, %d computed\n", ref, counts, r.Reused, r.Resumed, r.Computed)
	type column = table.Column[store.Refined]
	t := newTable(c,
		column{Name: "generator", Cell: func(g store.Refined) string { return g.Generator }},
		column{Name: "mature", Right: true, Cell: func(g store.Refined) string { return strconv.Itoa(g.Mature) }},
		column{Name: "rules", Right: true, Cell: func(g store.Refined) string { return strconv.Itoa(g.Rules) }},
		column{Name: "outcome", Cell: func(g store.Refined) string { return string(g.Outcome) }},
		column{Name: "why", Cell: func(g store.Refined) string { return g.Reason }},
	)
	for i := 0; err == nil && i < len(r.Refinements); i++ {
		err = t.Add(r.Refinements[i])
	}
	if err != nil {
		return err
	}
	return t.Close()
}
