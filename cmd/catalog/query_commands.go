package main

import (
	"fmt"
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/catalog/catalog/query"
	"github.com/catalog/catalog/schema"
	"github.com/catalog/catalog/store"
)

func queryCommands() []*cli.Command {
	return []*cli.Command{exportCommand(), diffCommand(), {
		Name:     "query",
		Category: onCatalogue,
		Usage:    "ask about the stored models, rules and extensions",
		Description: "MODEL is a name, for its latest version, or name@3.\n\n" +
			"Example:\n  catalog query consumes triangle\n  catalog query rules triangles --json",
		Subcommands: []*cli.Command{
			consumesCommand(), producesCommand(), lineageCommand(), modelsCommand(), versionsCommand(),
			storedGeneratorsCommand(), storedPatternsCommand(), storedRulesCommand(), storedExtensionsCommand(), sharedCommand(), cypherCommand(),
		},
	}}
}

// withReader calls read with the catalogue that the flags choose.
func withReader(c *cli.Context, read func(*query.Catalogue) error) error {
	return withCatalogue(c, func(s *store.Catalogue) error { return read(query.New(s.Driver(), s.Database())) })
}

// questionFlags returns the flags of a command that answers with a table.
func questionFlags(own ...cli.Flag) []cli.Flag {
	return slices.Concat(own, []cli.Flag{limitFlag()}, tableFlags(), connectionFlags())
}

func limitFlag() cli.Flag {
	return &cli.IntFlag{
		Name: "limit", Usage: "list at most `N`", DefaultText: "all",
		Action: func(c *cli.Context, n int) error {
			if n < 1 {
				return misuse(c, "--limit must be at least 1")
			}
			return nil
		},
	}
}

// limited returns as many items as --limit allows.
func limited[Item any](c *cli.Context, items []Item) []Item {
	if n := c.Int("limit"); n > 0 && n < len(items) {
		return items[:n]
	}
	return items
}

// noteLimit says if --limit has cut a list short.
func noteLimit(c *cli.Context, shown, total int) {
	if shown < total {
		fmt.Fprintf(c.App.ErrWriter, "the first %d of %d; raise --limit for more\n", shown, total)
	}
}

// modelArgument reads a MODEL.
func modelArgument(c *cli.Context, text string) (schema.Ref, error) {
	ref, err := schema.ParseRef(text)
	if err != nil {
		return ref, misuse(c, err.Error())
	}
	return ref, nil
}

// onModel returns the action of a command whose one argument is a MODEL.
func onModel(action func(*cli.Context, schema.Ref) error) cli.ActionFunc {
	return func(c *cli.Context) error {
		if err := arguments(c, 1, 1); err != nil {
			return err
		}
		ref, err := modelArgument(c, c.Args().First())
		if err != nil {
			return err
		}
		return action(c, ref)
	}
}

func modelFlag(otherwise string) cli.Flag {
	return &cli.StringFlag{Name: "model", Usage: "look in `MODEL`, a name or name@3", DefaultText: otherwise}
}

// inModel returns the action of a command that takes one argument and --model. Without
// the flag, the Ref is zero.
func inModel(action func(c *cli.Context, argument string, ref schema.Ref) error) cli.ActionFunc {
	return func(c *cli.Context) error {
		err := arguments(c, 1, 1)
		var ref schema.Ref
		if err == nil && c.IsSet("model") {
			ref, err = modelArgument(c, c.String("model"))
		}
		if err != nil {
			return err
		}
		return action(c, c.Args().First(), ref)
	}
}
