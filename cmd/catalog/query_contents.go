package main

import (
	"github.com/urfave/cli/v2"

	"github.com/catalog/catalog/query"
	"github.com/catalog/catalog/schema"
	"github.com/catalog/catalog/schema/sitegraph"
)

func storedGeneratorsCommand() *cli.Command {
	return &cli.Command{
		Name:        "generators",
		Usage:       "list the generators of a model",
		ArgsUsage:   "MODEL",
		Description: "Example:\n  catalog query generators triangles",
		Flags:       questionFlags(),
		Action: onModel(func(c *cli.Context, ref schema.Ref) error {
			return printList(c, ref.String()+" has no generator",
				func(cat *query.Catalogue, page query.Page, each func(query.Generator) error) (int, error) {
					return cat.Generators(c.Context, ref, page, each)
				},
				textColumn("name", func(g query.Generator) string { return g.Name }),
				countColumn("mature", func(g query.Generator) int { return g.Mature }),
				countColumn("rules", func(g query.Generator) int { return g.Rules }),
				textColumn("phi", func(g query.Generator) string { return g.Phi }),
				textColumn("ea", func(g query.Generator) string { return g.Ea }),
				textColumn("rule", func(g query.Generator) string { return g.Text }),
			)
		}),
	}
}

func storedPatternsCommand() *cli.Command {
	return &cli.Command{
		Name:        "patterns",
		Usage:       "list the energy patterns of a model, with their costs",
		ArgsUsage:   "MODEL",
		Description: "A non-linear energy is listed once for each pattern that it counts.\n\nExample:\n  catalog query patterns triangles",
		Flags:       questionFlags(),
		Action: onModel(func(c *cli.Context, ref schema.Ref) error {
			return printList(c, ref.String()+" has no energy pattern",
				func(cat *query.Catalogue, page query.Page, each func(query.Pattern) error) (int, error) {
					return cat.Patterns(c.Context, ref, page, each)
				},
				idColumn("id", func(p query.Pattern) sitegraph.Key { return p.ID }),
				textColumn("name", func(p query.Pattern) string { return p.Name }),
				textColumn("cost", func(p query.Pattern) string {
					if p.Linear {
						return p.Cost
					}
					return p.Cost + " (non-linear)"
				}),
				textColumn("pattern", func(p query.Pattern) string { return p.Text }),
			)
		}),
	}
}

func oneGeneratorFlag() cli.Flag {
	return &cli.StringFlag{Name: "generator", Usage: "list only those of the generator called `NAME`"}
}

func storedRulesCommand() *cli.Command {
	return &cli.Command{
		Name:      "rules",
		Usage:     "list the rules of a model, with their balances",
		ArgsUsage: "MODEL",
		Description: "BALANCE is the forward change in the count of each pattern. COVERS is the number of mature\n" +
			"extensions that the rule joins. For rates, see export.\n\n" +
			"Example:\n  catalog query rules triangles --generator 'bind AB'",
		Flags: questionFlags(oneGeneratorFlag()),
		Action: onModel(func(c *cli.Context, ref schema.Ref) error {
			return printList(c, ref.String()+" has no generator",
				func(cat *query.Catalogue, page query.Page, each func(query.Rule) error) (int, error) {
					return cat.Rules(c.Context, ref, c.String("generator"), page, each)
				},
				idColumn("id", func(r query.Rule) sitegraph.Key { return r.ID }),
				textColumn("generator", func(r query.Rule) string { return r.Generator }),
				countColumn("covers", func(r query.Rule) int { return r.Covers }),
				textColumn("balance", func(r query.Rule) string { return formatBalance(r.Balance) }),
				textColumn("rule", func(r query.Rule) string { return r.Text }),
			)
		}),
	}
}

func storedExtensionsCommand() *cli.Command {
	return &cli.Command{
		Name:      "extensions",
		Usage:     "list the mature extensions of a model, with their balances",
		ArgsUsage: "MODEL",
		Description: "BALANCE is the forward change in the count of each pattern. RULE is the one that covers\n" +
			"the extension.\n\nExample:\n  catalog query extensions triangles --limit 8",
		Flags: questionFlags(oneGeneratorFlag()),
		Action: onModel(func(c *cli.Context, ref schema.Ref) error {
			return printList(c, ref.String()+" has no generator",
				func(cat *query.Catalogue, page query.Page, each func(query.Extension) error) (int, error) {
					return cat.Extensions(c.Context, ref, c.String("generator"), page, each)
				},
				idColumn("id", func(e query.Extension) sitegraph.Key { return e.ID }),
				textColumn("generator", func(e query.Extension) string { return e.Generator }),
				idColumn("rule", func(e query.Extension) sitegraph.Key { return e.Rule }),
				textColumn("balance", func(e query.Extension) string { return formatBalance(e.Balance) }),
				textColumn("extension", func(e query.Extension) string { return e.Text }),
			)
		}),
	}
}
