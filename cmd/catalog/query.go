package main

import (
	"slices"

	"github.com/urfave/cli/v2"
)

func queryCommand() *cli.Command {
	return &cli.Command{
		Name:     "query",
		Category: onCatalogue,
		Usage:    "ask about the stored models, rules and extensions",
		Description: "MODEL is a name, for its latest version, or name@3.\n\n" +
			"Example:\n  catalog query consumes triangle\n  catalog query rules triangles --json",
		Subcommands: []*cli.Command{
			consumesCommand(), producesCommand(), lineageCommand(), modelsCommand(), versionsCommand(),
			storedGeneratorsCommand(), storedPatternsCommand(), storedRulesCommand(), storedExtensionsCommand(), sharedCommand(), cypherCommand(),
		},
	}
}

// questionFlags returns the flags of a command that answers with a table.
func questionFlags(own ...cli.Flag) []cli.Flag {
	return slices.Concat(own, []cli.Flag{limitFlag()}, tableFlags(), connectionFlags())
}
