package main

import (
	"context"
	"fmt"

	urfave "github.com/urfave/cli/v2"

	"github.com/catalog/catalog/cmd/catalog/internal/cli"
	"github.com/catalog/catalog/cmd/catalog/internal/view"
	"github.com/catalog/catalog/query"
	"github.com/catalog/catalog/schema"
)

func queryCommand() *urfave.Command {
	return &urfave.Command{
		Name:     "query",
		Category: onCatalogue,
		Usage:    "ask about the stored models, rules and extensions",
		Description: "MODEL is a name, for its latest version, or name@3.\n\n" +
			"Example:\n  catalog query consumes triangle\n  catalog query rules triangles --json",
		Subcommands: []*urfave.Command{
			transitionsCommand("consumes", "lower"),
			transitionsCommand("produces", "raise"),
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

const emptyCatalogue = "the catalogue is empty: add a model with `catalog ingest FILE`"

// listMethod is a method of [query.Catalogue] that lists the rows of one version.
type listMethod[Row any] func(*query.Catalogue, context.Context, schema.Ref, query.Page, func(Row) error) (int, error)

// listAction returns the action that prints such a list for a MODEL. In ifEmpty, %s stands for that.
func listAction[Row any](list listMethod[Row], ifEmpty string, columns ...view.Column[Row]) urfave.ActionFunc {
	return cli.OnModel(func(c *urfave.Context, ref schema.Ref) error {
		question := func(catalogue *query.Catalogue, page query.Page, each func(Row) error) (int, error) {
			return list(catalogue, c.Context, ref, page, each)
		}
		return cli.PrintAnswer(c, question, fmt.Sprintf(ifEmpty, ref), columns...)
	})
}
