package main

import (
	urfave "github.com/urfave/cli/v2"

	"github.com/catalog/catalog/cmd/catalog/internal/cli"
	"github.com/catalog/catalog/cmd/catalog/internal/view"
	"github.com/catalog/catalog/query"
	"github.com/catalog/catalog/schema"
)

// The subcommands of query that say where a rule or a pattern came from.

func queryHistoryCommand() *urfave.Command {
	return &urfave.Command{
		Name:      "history",
		Usage:     "list the versions in which a rule or a pattern came, changed and went",
		ArgsUsage: "NAME",
		Description: "NAME is that of a generator, a kinetic rule, an energy pattern or an observable, or the id\n" +
			"of a rule. --model is required; with name@3 the history ends at that version.\n\n" +
			"Example:\n  catalog query history triangle --model triangles",
		Flags:  cli.QueryFlags(cli.ModelFlag("")),
		Action: cli.InModel(runQueryHistory),
	}
}

func runQueryHistory(c *urfave.Context, name string, ref schema.Ref) error {
	if ref.Model == "" {
		return cli.UsageErrorf(c, "history needs --model; `catalog query models` lists them")
	}
	events, err := cli.Ask(c, func(catalogue *query.Catalogue) ([]query.Event, error) {
		return catalogue.History(c.Context, name, ref)
	})
	if err != nil {
		return err
	}
	return cli.PrintList(c, events, "", view.Columns[query.Event]("version, created, event, kind, name, text, value, message"))
}

func queryLineageCommand() *urfave.Command {
	return &urfave.Command{
		Name:      "lineage",
		Usage:     "show the steps from a generator down to a rule or an extension",
		ArgsUsage: "ID",
		Description: "ID is a rule's or an extension's, a unique start of one, or the label of an exported rule.\n" +
			"Each step says what was revealed, which pattern asked, and since which version the model\n" +
			"has it. A rule that joins several mature extensions branches to each.\n\n" +
			"Example:\n  catalog query rules triangles\n  catalog query lineage ID --model triangles",
		Flags:  cli.QueryFlags(cli.ModelFlag("the newest version that has it")),
		Action: cli.InModel(runQueryLineage),
	}
}

func runQueryLineage(c *urfave.Context, id string, ref schema.Ref) error {
	lineage, err := cli.Ask(c, func(catalogue *query.Catalogue) (*query.Lineage, error) {
		return catalogue.Lineage(c.Context, id, ref)
	})
	if err != nil {
		return err
	}
	if !c.Bool("json") && !c.Bool("csv") {
		if err := cli.PrintLines(c, view.LineageHeading(lineage)...); err != nil {
			return err
		}
	}
	return cli.PrintList(c, lineage.Steps, "", view.LineageColumns(lineage))
}
