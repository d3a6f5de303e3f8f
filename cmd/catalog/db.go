package main

import (
	"fmt"
	"os"
	"strconv"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/catalog/catalog/store/local"
)

func dbCommand() *cli.Command {
	subcommand := func(name, usage string, act func(*cli.Context, local.Options) (local.Server, error)) *cli.Command {
		return &cli.Command{
			Name: name, Usage: usage, Description: "Example:\n  catalog db " + name, Flags: []cli.Flag{jsonFlag()},
			Action: func(c *cli.Context) error {
				if err := arguments(c, 0, 0); err != nil {
					return err
				}
				server, err := act(c, local.Options{Progress: c.App.ErrWriter})
				if err != nil {
					return err
				}
				return printServer(c, server)
			},
		}
	}
	return &cli.Command{
		Name:     "db",
		Category: onCatalogue,
		Usage:    "start, stop or describe catalog's own Neo4j",
		Description: "Other commands start this server when they need it, and leave it running. Its data is\n" +
			"under CATALOG_HOME.\n\nExample:\n  catalog db status",
		Subcommands: []*cli.Command{
			subcommand("start", "start the server, fetching it on first use", func(c *cli.Context, o local.Options) (local.Server, error) {
				return local.Start(c.Context, o)
			}),
			subcommand("stop", "stop the server, and keep its data", func(c *cli.Context, o local.Options) (local.Server, error) {
				if _, err := local.Stop(c.Context, o); err != nil {
					return local.Server{}, err
				}
				return local.Status(o)
			}),
			subcommand("status", "print the server's URI, and where its password is", func(_ *cli.Context, o local.Options) (local.Server, error) {
				return local.Status(o)
			}),
		},
	}
}

func printServer(c *cli.Context, server local.Server) error {
	if os.Getenv("NEO4J_URI") != "" {
		fmt.Fprintln(c.App.ErrWriter, "NEO4J_URI is set, so other commands use that server and not this one.")
	}
	if c.Bool("json") {
		return printJSON(c, server)
	}
	var text strings.Builder
	line := func(name, value string) {
		if value != "" {
			fmt.Fprintf(&text, "%-9s %s\n", name, value)
		}
	}
	line("state", string(server.State))
	if server.State != local.Stopped {
		line("uri", server.URI)
		line("user", server.User)
		line("password", "in "+server.PasswordFile)
		line("process", strconv.Itoa(server.PID))
		line("log", server.Log)
	}
	line("release", server.Release)
	line("home", server.Home)
	_, err := fmt.Fprint(c.App.Writer, text.String())
	return err
}
