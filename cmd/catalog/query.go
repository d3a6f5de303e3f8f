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
		rows, err := cli.Ask(c, func(catalogue *query.Catalogue) ([]Row, error) {
			return list(catalogue, c.Context, ref)
		})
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
	return printVersions(c, func(catalogue *query.Catalogue) ([]query.Version, error) {
		return catalogue.Models(c.Context)
	})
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
	return printVersions(c, func(catalogue *query.Catalogue) ([]query.Version, error) {
		return catalogue.Versions(c.Context, ref)
	})
}

func printVersions(c *urfave.Context, question func(*query.Catalogue) ([]query.Version, error)) error {
	versions, err := cli.Ask(c, question)
	if err != nil {
		return err
	}
	headings := []string{"model", "version", "notation", "generators", "patterns", "mature", "rules", "kinetic",
		"created", "message"}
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
			view.Columns[query.Sharing]([]string{"generator", "refinement", "rules", "model", "versions", "as"})),
	}
}

func queryGeneratorsCommand() *urfave.Command {
	return &urfave.Command{
		Name:        "generators",
		Usage:       "list the generators of a model",
		ArgsUsage:   "MODEL",
		Description: "Example:\n  catalog query generators triangles",
		Flags:       cli.QueryFlags(),
		Action: listAction((*query.Catalogue).Generators, "%s has no generator",
			view.Columns[query.Generator]([]string{"name", "mature", "rules", "phi", "ea", "rule"},
				view.TextColumn("rule", annotatedGenerator))),
	}
}

func annotatedGenerator(g query.Generator) string {
	if g.Unary != "" {
		return g.Text + "  {" + g.Unary + "}"
	}
	return g.Text
}

func queryPatternsCommand() *urfave.Command {
	return &urfave.Command{
		Name:      "patterns",
		Usage:     "list the energy patterns of a model, with their costs",
		ArgsUsage: "MODEL",
		Description: "A non-linear energy is listed once for each pattern that it counts.\n\n" +
			"Example:\n  catalog query patterns triangles",
		Flags: cli.QueryFlags(),
		Action: listAction((*query.Catalogue).Patterns, "%s has no energy pattern",
			view.Columns([]string{"id", "name", "cost", "value", "pattern"}, view.TextColumn("cost", costCell))),
	}
}

func costCell(p query.Pattern) string {
	if p.Linear {
		return p.Cost
	}
	return p.Cost + " (non-linear)"
}

func queryObservablesCommand() *urfave.Command {
	return &urfave.Command{
		Name:        "observables",
		Usage:       "list the observables of a model, and its other functions of counts",
		ArgsUsage:   "MODEL",
		Description: "consumes and produces take each of these names.\n\nExample:\n  catalog query observables dimer",
		Flags:       cli.QueryFlags(),
		Action: listAction((*query.Catalogue).Observables, "%s has no observable",
			view.Columns[query.Observable]([]string{"name", "definition"})),
	}
}

func oneGeneratorFlag() urfave.Flag {
	return &urfave.StringFlag{Name: "generator", Usage: "list only those of the generator called `NAME`"}
}

func queryRulesCommand() *urfave.Command {
	return &urfave.Command{
		Name:      "rules",
		Usage:     "list the rules of a model, with their balances and rates",
		ArgsUsage: "MODEL",
		Description: "BALANCE is the forward change in the count of each pattern, and DELTA-E that in energy.\n" +
			"The rates are those that export writes, and RATIO is FORWARD over REVERSE. A number is left\n" +
			"empty if it is not a constant. COVERS is the number of mature extensions that the rule joins.\n\n" +
			"Example:\n  catalog query rules triangles --generator 'bind AB'\n  catalog query rules kinase --all",
		Flags:  cli.QueryFlags(oneGeneratorFlag(), cli.Switch("all", "list the kinetic rules too")),
		Action: cli.OnModel(runQueryRules),
	}
}

func runQueryRules(c *urfave.Context, ref schema.Ref) error {
	all := c.Bool("all")
	if all && c.IsSet("generator") {
		return cli.UsageErrorf(c, "give --all or --generator, not both")
	}
	question := func(catalogue *query.Catalogue, page query.Page, each func(query.Rule) error) (int, error) {
		if all {
			return catalogue.AllRules(c.Context, ref, page, each)
		}
		return catalogue.Rules(c.Context, ref, c.String("generator"), page, each)
	}
	origin := []string{"id", "generator", "covers"}
	ifEmpty := " has no generator; --all lists its kinetic rules"
	if all {
		origin = []string{"id", "kind", "name"}
		ifEmpty = " has no rule"
	}
	headings := append(origin, "delta-E=deltaE", "forward=forwardRate", "reverse=reverseRate", "ratio", "balance", "rule")
	return cli.PrintAnswer(c, question, ref.String()+ifEmpty,
		view.Columns(headings, view.TextColumn("rule", annotatedRule)))
}

// annotatedRule returns the text of a rule, with what its numbers leave unsaid.
func annotatedRule(r query.Rule) string {
	switch {
	case r.NeverFires:
		return r.Text + "  (never fires)"
	case r.Cases != nil:
		return fmt.Sprintf("%s  (exported as %s)", r.Text, view.FormatCases(r.Cases, view.ShownDigits))
	case r.Rate != "":
		return r.Text + "  @ " + r.Rate
	}
	return r.Text
}

func queryExtensionsCommand() *urfave.Command {
	return &urfave.Command{
		Name:      "extensions",
		Usage:     "list the mature extensions of a model, with their balances",
		ArgsUsage: "MODEL",
		Description: "BALANCE is the forward change in the count of each pattern. RULE is the one that covers\n" +
			"the extension.\n\n" +
			"Example:\n  catalog query extensions triangles --limit 8",
		Flags:  cli.QueryFlags(oneGeneratorFlag()),
		Action: cli.OnModel(runQueryExtensions),
	}
}

func runQueryExtensions(c *urfave.Context, ref schema.Ref) error {
	question := func(catalogue *query.Catalogue, page query.Page, each func(query.Extension) error) (int, error) {
		return catalogue.Extensions(c.Context, ref, c.String("generator"), page, each)
	}
	return cli.PrintAnswer(c, question, ref.String()+" has no generator",
		view.Columns[query.Extension]([]string{"id", "generator", "rule", "balance", "extension"}))
}
