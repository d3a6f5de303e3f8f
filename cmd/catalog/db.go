package main

import (
	"context"
	"fmt"
	"os"
	"strconv"
	"strings"

	urfave "github.com/urfave/cli/v2"

	"github.com/catalog/catalog/cmd/catalog/internal/cli"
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
			if err := cli.CheckArguments(c, 0, 0); err != nil {
				return err
			}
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
	if c.Bool("json") {
		return cli.PrintJSON(c, server)
	}
	var text strings.Builder
	field := func(name, value string) {
		if value != "" {
			fmt.Fprintf(&text, "%-9s %s\n", name, value)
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
	_, err := fmt.Fprint(c.App.Writer, text.String())
	return err
}
