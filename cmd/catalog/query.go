package main

import urfave "github.com/urfave/cli/v2"

func queryCommand() *urfave.Command {
	return &urfave.Command{
		Name:     "query",
		Category: onCatalogue,
		Usage:    "ask about the stored models, rules and extensions",
		Description: "MODEL is a name, for its latest version, or name@3.\n\n" +
			"Example:\n  catalog query consumes triangle\n  catalog query rules triangles --json",
		Subcommands: []*urfave.Command{
			queryConsumesCommand(),
			queryProducesCommand(),
			queryLineageCommand(),
			queryHistoryCommand(),
			queryModelsCommand(),
			queryVersionsCommand(),
			queryGeneratorsCommand(),
			queryPatternsCommand(),
			queryObservablesCommand(),
			queryRulesCommand(),
			queryExtensionsCommand(),
			querySharedCommand(),
			queryCypherCommand(),
		},
	}
}
