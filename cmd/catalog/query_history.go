package main

import (
	"time"

	urfave "github.com/urfave/cli/v2"

	"github.com/catalog/catalog/cmd/catalog/internal/cli"
	"github.com/catalog/catalog/cmd/catalog/internal/view"
	"github.com/catalog/catalog/query"
	"github.com/catalog/catalog/schema"
)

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
