package main

import (
	"strconv"
	"time"

	urfave "github.com/urfave/cli/v2"

	"github.com/catalog/catalog/cmd/catalog/internal/cli"
	"github.com/catalog/catalog/cmd/catalog/internal/view"
	"github.com/catalog/catalog/query"
	"github.com/catalog/catalog/schema"
	"github.com/catalog/catalog/schema/sitegraph"
)

// The subcommands of query that list models and versions, and what they share.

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
	question := func(catalogue *query.Catalogue, page query.Page, each func(query.Version) error) (int, error) {
		return catalogue.Models(c.Context, page, each)
	}
	return cli.PrintAnswer(c, question, emptyCatalogue, versionColumns()...)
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
	question := func(catalogue *query.Catalogue, page query.Page, each func(query.Version) error) (int, error) {
		return catalogue.Versions(c.Context, ref.Model, page, each)
	}
	return cli.PrintAnswer(c, question, "it has no version", versionColumns()...)
}

func versionColumns() []view.Column[query.Version] {
	return []view.Column[query.Version]{
		view.TextColumn("model", func(v query.Version) string { return v.Model }),
		view.CountColumn("version", func(v query.Version) int { return v.Number }),
		view.TextColumn("notation", func(v query.Version) string { return string(v.Notation) }),
		view.CountColumn("generators", func(v query.Version) int { return v.Generators }),
		view.CountColumn("patterns", func(v query.Version) int { return v.Patterns }),
		view.CountColumn("mature", func(v query.Version) int { return v.Mature }),
		view.CountColumn("rules", func(v query.Version) int { return v.Rules }),
		{Name: "kinetic", Cell: kineticCell, Right: true},
		view.TextColumn("created", func(v query.Version) string { return v.Created.Local().Format(time.DateTime) }),
		view.TextColumn("message", func(v query.Version) string { return v.Message }),
	}
}

func kineticCell(v query.Version) string {
	if !v.Kinetic.Known {
		return "?"
	}
	return strconv.Itoa(v.Kinetic.Value)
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
			view.TextColumn("generator", func(s query.Sharing) string { return s.Generator }),
			view.IDColumn("refinement", func(s query.Sharing) sitegraph.Key { return s.Refinement }),
			view.CountColumn("rules", func(s query.Sharing) int { return s.Rules }),
			view.TextColumn("model", func(s query.Sharing) string { return s.Model }),
			view.TextColumn("versions", func(s query.Sharing) string { return view.FormatNumbers(s.Versions) }),
			view.TextColumn("as", func(s query.Sharing) string { return s.As }),
		),
	}
}
