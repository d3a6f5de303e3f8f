package main

import (
	"fmt"

	urfave "github.com/urfave/cli/v2"

	"github.com/catalog/catalog/cmd/catalog/internal/cli"
	"github.com/catalog/catalog/schema"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/store"
)

func dbMigrateCommand() *urfave.Command {
	return &urfave.Command{
		Name:  "migrate",
		Usage: "bring a catalogue of an earlier release up to date",
		Description: "ingest, rm and restore do this too. Nothing that is stored changes, but earlier releases\n" +
			"refuse the catalogue afterwards. It works on any server. See docs/reference/graph.md.\n\n" +
			"Example:\n  catalog db migrate",
		Flags:  append([]urfave.Flag{cli.JSONFlag()}, cli.ConnectionFlags()...),
		Action: runDBMigrate,
	}
}

func runDBMigrate(c *urfave.Context) error {
	if err := cli.CheckArguments(c, 0, 0); err != nil {
		return err
	}
	return cli.WithStore(c, func(catalogue *store.Catalogue) error {
		result, err := cli.WithProgress(c, "catalogue", func(p store.Progress) (store.Migrated, error) {
			return catalogue.Migrate(c.Context, p)
		})
		if err != nil {
			return err
		}
		warnOfGaps(c, result.Gaps)
		if c.Bool("json") {
			return cli.PrintJSON(c, result)
		}
		_, err = fmt.Fprintln(c.App.Writer, describeMigration(result))
		return err
	})
}

func warnOfGaps(c *urfave.Context, gaps []store.Gap) {
	for _, gap := range gaps {
		cli.Warn(c, &model.Diagnostic{
			Cause:  fmt.Sprintf("%s lacks %s", schema.Ref{Model: gap.Model, Version: gap.Version}, gap.Lacks),
			Remedy: "All that was stored of it is kept. Mend the model, and ingest it as a new version.",
		})
	}
}

func describeMigration(result store.Migrated) string {
	switch result.From {
	case 0:
		return "there is no catalogue to migrate"
	case result.To:
		return fmt.Sprintf("the catalogue has format %d already", result.To)
	}
	return fmt.Sprintf("migrated the catalogue from format %d to format %d", result.From, result.To)
}
