package main

import (
	urfave "github.com/urfave/cli/v2"

	"github.com/catalog/catalog/cmd/catalog/internal/cli"
	"github.com/catalog/catalog/query"
	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/schema"
)

func exportCommand() *urfave.Command {
	return &urfave.Command{
		Name:      "export",
		Category:  onCatalogue,
		Usage:     "write the plain rules of a stored model",
		ArgsUsage: "MODEL",
		Description: "Writes what refine writes for the model's files, byte for byte, with the rules taken from\n" +
			"the catalogue. MODEL is a name, for its latest version, or name@3.\n\n" +
			"Example:\n  catalog export triangles@1 --set t=-2.5 -o rules.ka",
		Flags:  append(cli.RuleFlags(), cli.ConnectionFlags()...),
		Action: cli.OnModel(runExport),
	}
}

func runExport(c *urfave.Context, ref schema.Ref) error {
	plan, err := cli.Ask(c, func(catalogue *query.Catalogue) (*refine.Plan, error) {
		return catalogue.Plan(c.Context, ref)
	})
	if err != nil {
		return err
	}
	return cli.WriteRules(c, plan)
}
