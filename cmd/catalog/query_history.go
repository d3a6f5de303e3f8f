package main

import (
	"fmt"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/catalog/catalog/cmd/catalog/internal/table"
	"github.com/catalog/catalog/query"
	"github.com/catalog/catalog/schema"
	"github.com/catalog/catalog/schema/sitegraph"
)

func modelsCommand() *cli.Command {
	return &cli.Command{
		Name:        "models",
		Usage:       "list the latest version of each model",
		Description: "Example:\n  catalog query models",
		Flags:       questionFlags(),
		Action: func(c *cli.Context) error {
			if err := arguments(c, 0, 0); err != nil {
				return err
			}
			return printList(c, "the catalogue is empty: add a model with `catalog ingest FILE`",
				func(cat *query.Catalogue, page query.Page, each func(query.Version) error) (int, error) {
					return cat.Models(c.Context, page, each)
				}, versionColumns()...)
		},
	}
}

func versionsCommand() *cli.Command {
	return &cli.Command{
		Name:        "versions",
		Usage:       "list the versions of a model, oldest first",
		ArgsUsage:   "NAME",
		Description: "Example:\n  catalog query versions triangles",
		Flags:       questionFlags(),
		Action: onModel(func(c *cli.Context, ref schema.Ref) error {
			if ref.Version != 0 {
				return misuse(c, fmt.Sprintf("versions takes a name without a number, such as %q", ref.Model))
			}
			return printList(c, "it has no version", func(cat *query.Catalogue, page query.Page, each func(query.Version) error) (int, error) {
				return cat.Versions(c.Context, ref.Model, page, each)
			}, versionColumns()...)
		}),
	}
}

func versionColumns() []table.Column[query.Version] {
	return []table.Column[query.Version]{
		textColumn("model", func(v query.Version) string { return v.Model }),
		countColumn("version", func(v query.Version) int { return v.Number }),
		textColumn("notation", func(v query.Version) string { return string(v.Notation) }),
		countColumn("generators", func(v query.Version) int { return v.Generators }),
		countColumn("patterns", func(v query.Version) int { return v.Patterns }),
		countColumn("mature", func(v query.Version) int { return v.Mature }),
		countColumn("rules", func(v query.Version) int { return v.Rules }),
		textColumn("created", func(v query.Version) string { return v.Created.Local().Format(time.DateTime) }),
		textColumn("message", func(v query.Version) string { return v.Message }),
	}
}

func sharedCommand() *cli.Command {
	return &cli.Command{
		Name:      "shared",
		Usage:     "list the other models that use a model's refinements",
		ArgsUsage: "MODEL",
		Description: "Two generators share a refinement if they make the same change among the same energy\n" +
			"patterns, whatever their names, costs and notation.\n\nExample:\n  catalog query shared triangles",
		Flags: questionFlags(),
		Action: onModel(func(c *cli.Context, ref schema.Ref) error {
			return printList(c, "no other model uses a refinement of "+ref.String(),
				func(cat *query.Catalogue, page query.Page, each func(query.Sharing) error) (int, error) {
					return cat.Shared(c.Context, ref, page, each)
				},
				textColumn("generator", func(s query.Sharing) string { return s.Generator }),
				idColumn("refinement", func(s query.Sharing) sitegraph.Key { return s.Refinement }),
				countColumn("rules", func(s query.Sharing) int { return s.Rules }),
				textColumn("model", func(s query.Sharing) string { return s.Model }),
				textColumn("versions", func(s query.Sharing) string { return formatNumbers(s.Versions) }),
				textColumn("as", func(s query.Sharing) string { return s.As }),
			)
		}),
	}
}
