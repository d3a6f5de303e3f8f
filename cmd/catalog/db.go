package main

import (
	"context"
	"fmt"
	"os"
	"strconv"

	urfave "github.com/urfave/cli/v2"

	"github.com/catalog/catalog/cmd/catalog/internal/cli"
	"github.com/catalog/catalog/cmd/catalog/internal/view"
	"github.com/catalog/catalog/schema"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/store"
	"github.com/catalog/catalog/store/local"
)

func dbCommand() *urfave.Command {
	return &urfave.Command{
		Name:     "db",
		Category: onCatalogue,
		Usage:    "start, stop or describe catalog's own Neo4j; migrate a catalogue",
		Description: "Other commands start this server when they need it, and leave it running. Its data is\n" +
			"under CATALOG_HOME.\n\n" +
			"Example:\n  catalog db status",
		Subcommands: []*urfave.Command{
			dbSubcommand("start", "start the server, fetching it on first use", local.Start),
			dbSubcommand("stop", "stop the server, and keep its data", stopServer),
			dbSubcommand("status", "print the server's URI, and where its password is", serverStatus),
			dbMigrateCommand(),
		},
	}
}

// dbSubcommand returns a command that calls act, and prints the state that the server is left in.
func dbSubcommand(name, help string, act func(context.Context, local.Options) (local.Server, error)) *urfave.Command {
	return &urfave.Command{
		Name:        name,
		Usage:       help,
		Description: "Example:\n  catalog db " + name,
		Flags:       []urfave.Flag{cli.JSONFlag()},
		Action: func(c *urfave.Context) error {
			server, err := act(c.Context, local.Options{Progress: c.App.ErrWriter})
			if err != nil {
				return err
			}
			return printServer(c, server)
		},
	}
}

func stopServer(ctx context.Context, options local.Options) (local.Server, error) {
	if _, err := local.Stop(ctx, options); err != nil {
		return local.Server{}, err
	}
	return local.Status(options)
}

func serverStatus(_ context.Context, options local.Options) (local.Server, error) {
	return local.Status(options)
}

func printServer(c *urfave.Context, server local.Server) error {
	if os.Getenv("NEO4J_URI") != "" {
		fmt.Fprintln(c.App.ErrWriter, "NEO4J_URI is set, so other commands use that server and not this one.")
	}
	var lines view.Lines
	field := func(name, value string) {
		if value != "" {
			lines.Add("%-9s %s", name, value)
		}
	}
	field("state", string(server.State))
	if server.State != local.Stopped {
		field("uri", server.URI)
		field("user", server.User)
		field("password", "in "+server.PasswordFile)
		field("process", strconv.Itoa(server.PID))
		field("log", server.Log)
	}
	field("release", server.Release)
	field("home", server.Home)
	return cli.Report(c, server, lines.String())
}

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
	return cli.WithStore(c, func(catalogue *store.Catalogue) error {
		result, err := cli.WithProgress(c, "catalogue", func(p store.Progress) (store.Migrated, error) {
			return catalogue.Migrate(c.Context, p)
		})
		if err != nil {
			return err
		}
		warnOfGaps(c, result.Gaps)
		return cli.Report(c, result, describeMigration(result)+"\n")
	})
}

// whileWriting is cli.WithProgress for a write, which migrates an older catalogue first. It says so
// on standard error, terminal or not, and even if the write then fails.
func whileWriting[Result any](
	c *urfave.Context, catalogue *store.Catalogue, label string, write func(store.Progress) (Result, error),
) (Result, error) {
	var migrated store.Migrated
	result, err := cli.WithProgress(c, label, func(show store.Progress) (Result, error) {
		return write(func(phase store.Phase, done, total int) {
			if phase == store.FormatChanged {
				migrated = store.Migrated{From: done, To: total}
			} else {
				show(phase, done, total)
			}
		})
	})
	if migrated.To == 0 {
		return result, err
	}
	fmt.Fprintln(c.App.ErrWriter, describeMigration(migrated)+"; earlier releases now refuse it")
	if state, err := catalogue.Migrate(c.Context, nil); err == nil { // it has nothing left to do but list the gaps
		warnOfGaps(c, state.Gaps)
	}
	return result, err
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
