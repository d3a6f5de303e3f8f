package main

import (
	"context"
	"fmt"

	"github.com/urfave/cli/v2"

	"github.com/catalog/catalog/query"
	"github.com/catalog/catalog/schema"
	"github.com/catalog/catalog/schema/sitegraph"
)

func consumesCommand() *cli.Command {
	return transitionsCommand("consumes", "lower", (*query.Catalogue).Consumes)
}

func producesCommand() *cli.Command {
	return transitionsCommand("produces", "raise", (*query.Catalogue).Produces)
}

type transitionsQuestion func(*query.Catalogue, context.Context, string, schema.Ref, query.Page, func(query.Transition) error) (int, error)

func transitionsCommand(name, effect string, question transitionsQuestion) *cli.Command {
	return &cli.Command{
		Name:      name,
		Usage:     "list the rules that " + effect + " the count of an energy pattern",
		ArgsUsage: "PATTERN",
		Description: "PATTERN is a name, or its text in Kappa or BNGL with the agents in any order. Each rule is\n" +
			"shown in the direction that " + name + " it. COUNT is in embeddings for a Kappa model, and in\n" +
			"instances for a BNGL one.\n\n" +
			"Example:\n  catalog query " + name + " triangle\n  catalog query " + name + " 'B(l[1]), A(r[1])' --model triangles@1",
		Flags: questionFlags(modelFlag("the latest version of every model")),
		Action: inModel(func(c *cli.Context, pattern string, ref schema.Ref) error {
			return printList(c, fmt.Sprintf("no rule %s %q: no generator changes its count", name, pattern),
				func(cat *query.Catalogue, page query.Page, each func(query.Transition) error) (int, error) {
					return question(cat, c.Context, pattern, ref, page, each)
				},
				textColumn("model", func(t query.Transition) string { return t.Model }),
				countColumn("version", func(t query.Transition) int { return t.Version }),
				textColumn("pattern", func(t query.Transition) string { return t.Pattern }),
				countColumn("count", func(t query.Transition) int { return t.Count }),
				idColumn("id", func(t query.Transition) sitegraph.Key { return t.ID }),
				textColumn("generator", func(t query.Transition) string { return t.Generator }),
				textColumn("direction", func(t query.Transition) string { return string(t.Direction) }),
				textColumn("rule", func(t query.Transition) string { return t.Text }),
			)
		}),
	}
}
