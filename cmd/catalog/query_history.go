package main

import (
	"time"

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
	question := func(catalogue *query.Catalogue, page query.Page, each func(query.Event) error) (int, error) {
		return catalogue.History(c.Context, name, ref, page, each)
	}
	return cli.PrintAnswer(c, question, "it has no history",
		view.CountColumn("version", func(e query.Event) int { return e.Version }),
		view.TextColumn("created", func(e query.Event) string { return e.Created.Local().Format(time.DateTime) }),
		view.TextColumn("event", func(e query.Event) string { return e.Event }),
		view.TextColumn("kind", func(e query.Event) string { return e.Kind }),
		view.TextColumn("name", func(e query.Event) string { return e.Name }),
		view.TextColumn("text", func(e query.Event) string { return e.Text }),
		view.TextColumn("value", func(e query.Event) string { return e.Value }),
		view.TextColumn("message", func(e query.Event) string { return e.Message }),
	)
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
	return cli.WithQuery(c, func(catalogue *query.Catalogue) error {
		lineage, err := catalogue.Lineage(c.Context, id, ref)
		if err != nil {
			return err
		}
		return cli.PrintList(c, view.LineageHeading(lineage), lineage.Steps, view.LineageColumns(lineage)...)
	})
}
