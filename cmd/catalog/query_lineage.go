package main

import (
	urfave "github.com/urfave/cli/v2"

	"github.com/catalog/catalog/cmd/catalog/internal/cli"
	"github.com/catalog/catalog/query"
	"github.com/catalog/catalog/schema"
)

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
		return cli.PrintLineage(c, lineage)
	})
}
