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

// listAction returns the action that prints a list about a MODEL. In ifEmpty, %s stands for that.
func listAction[Row any](
	list func(*query.Catalogue, context.Context, schema.Ref) ([]Row, error), ifEmpty string, columns []view.Column[Row],
) urfave.ActionFunc {
	return cli.OnModel(func(c *urfave.Context, ref schema.Ref) error {
		rows, err := cli.Ask(c, func(catalogue *query.Catalogue) ([]Row, error) { return list(catalogue, c.Context, ref) })
		if err != nil {
			return err
		}
		return cli.PrintList(c, rows, fmt.Sprintf(ifEmpty, ref), columns)
	})
}

func queryModelsCommand() *urfave.Command {
	return &urfave.Command{
		Name:        "models",
		Usage:       "list the latest version of each model",
		Description: "Example:\n  catalog query models",
		Flags:       cli.QueryFlags(),
		Action:      runQueryModels,
	}
}

func runQueryModels(c *urfave.Context) error {
	return printVersions(c, func(catalogue *query.Catalogue) ([]query.Version, error) { return catalogue.Models(c.Context) })
}

func queryVersionsCommand() *urfave.Command {
	return &urfave.Command{
		Name:        "versions",
		Usage:       "list the versions of a model, oldest first",
		ArgsUsage:   "NAME",
		Description: "Example:\n  catalog query versions triangles",
		Flags:       cli.QueryFlags(),
		Action:      cli.OnModel(runQueryVersions),
	}
}

func runQueryVersions(c *urfave.Context, ref schema.Ref) error {
	if ref.Version != 0 {
		return cli.UsageErrorf(c, "versions takes a name without a number, such as %q", ref.Model)
	}
	return printVersions(c, func(catalogue *query.Catalogue) ([]query.Version, error) { return catalogue.Versions(c.Context, ref) })
}

func printVersions(c *urfave.Context, question func(*query.Catalogue) ([]query.Version, error)) error {
	versions, err := cli.Ask(c, question)
	if err != nil {
		return err
	}
	const headings = "model, version, notation, generators, patterns, mature, rules, kinetic, created, message"
	return cli.PrintList(c, versions, emptyCatalogue, view.Columns[query.Version](headings))
}

func querySharedCommand() *urfave.Command {
	return &urfave.Command{
		Name:      "shared",
		Usage:     "list the other models that use a model's refinements",
		ArgsUsage: "MODEL",
		Description: "Two generators share a refinement if they make the same change among the same energy\n" +
			"patterns, whatever their names, costs and notation.\n\n" +
			"Example:\n  catalog query shared triangles",
		Flags: cli.QueryFlags(),
		Action: listAction((*query.Catalogue).Shared, "no other model uses a refinement of %s",
			view.Columns[query.Sharing]("generator, refinement, rules, model, versions, as")),
	}
}
