package main

import (
	"fmt"
	"slices"

	urfave "github.com/urfave/cli/v2"

	"github.com/catalog/catalog/cmd/catalog/internal/cli"
	"github.com/catalog/catalog/query"
	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/refine/diff"
	"github.com/catalog/catalog/schema"
)

func diffCommand() *urfave.Command {
	own := []urfave.Flag{
		&urfave.StringSliceFlag{Name: "only", Usage: "list the changes of one `KIND`: " + cli.DiffKinds + "; may be repeated"},
		cli.Switch("all", "list every change, however many there are"),
		cli.LimitFlag(),
		cli.JSONFlag(),
		cli.WithFlag(),
		cli.MaxExtensionsFlag(),
	}
	return &urfave.Command{
		Name:      "diff",
		Category:  onCatalogue,
		Usage:     "say how two models differ in meaning",
		ArgsUsage: "[FILE|MODEL] FILE|MODEL",
		Description: "Sums up what changed in agents, patterns, generators and rules, and lists the changes if they\n" +
			"are few. Comments, order and spelling do not count. One MODEL alone is compared with its\n" +
			"previous version. Either side may be a file, in either notation; two files need no server.\n" +
			"--limit bounds the changes to refined rules that are listed.\n\n" +
			"Example:\n  catalog diff triangles\n  catalog diff triangles@1 triangles.ka --only patterns",
		Flags:  append(own, cli.ConnectionFlags()...),
		Action: runDiff,
	}
}

func runDiff(c *urfave.Context) error {
	if err := checkDiffArguments(c); err != nil {
		return err
	}
	only, err := cli.SelectDiff(c)
	if err != nil {
		return err
	}
	sides, err := diffSides(c)
	if err != nil {
		return err
	}
	result, err := diff.Plans(c.Context, sides[0].Plan, sides[1].Plan)
	if err != nil {
		return err
	}
	return cli.PrintDiff(c, sides[0], sides[1], result, only)
}

func checkDiffArguments(c *urfave.Context) error {
	arguments := c.Args().Slice()
	switch first := arguments[0]; {
	case len(arguments) == 1 && cli.IsFile(first):
		return cli.UsageErrorf(c, "a file has no previous version: name the file or the stored model to compare %s with", first)
	case slices.Equal(arguments, []string{"-", "-"}):
		return cli.UsageErrorf(c, "only one side can be standard input")
	case c.IsSet("with") && !slices.ContainsFunc(arguments, cli.IsFile):
		return cli.UsageErrorf(c, "--with adds to a file, and neither side is one")
	}
	return nil
}

// diffSides reads and refines the files among the arguments, and only then opens the catalogue
// for the rest.
func diffSides(c *urfave.Context) (sides [2]cli.DiffSide, err error) {
	var refs [2]schema.Ref
	for i, argument := range c.Args().Slice() {
		if cli.IsFile(argument) {
			sides[i], err = fileSide(c, argument)
		} else {
			refs[i], err = cli.ParseRef(c, argument)
		}
		if err != nil {
			return sides, err
		}
	}
	if refs == [2]schema.Ref{} {
		return sides, nil
	}
	err = cli.WithQuery(c, func(catalogue *query.Catalogue) (err error) {
		if c.NArg() == 1 {
			refs, err = withPrevious(c, catalogue, refs[0])
		}
		for i, ref := range refs {
			if ref.Model != "" && err == nil {
				sides[i], err = storedSide(c, catalogue, ref)
			}
		}
		return err
	})
	return sides, err
}

func fileSide(c *urfave.Context, path string) (cli.DiffSide, error) {
	m, err := cli.ReadModel(c, path)
	if err != nil {
		return cli.DiffSide{}, err
	}
	plan, err := cli.Refine(c, m, refine.Options{})
	return cli.DiffSide{File: path, Plan: plan}, err
}

func storedSide(c *urfave.Context, catalogue *query.Catalogue, ref schema.Ref) (cli.DiffSide, error) {
	version, err := catalogue.Version(c.Context, ref)
	if err != nil {
		return cli.DiffSide{}, err
	}
	plan, err := catalogue.Plan(c.Context, version.Ref())
	return cli.DiffSide{Version: &version, Plan: plan}, err
}

// withPrevious returns the latest version before ref, as some may have been removed, and that of ref.
func withPrevious(c *urfave.Context, catalogue *query.Catalogue, ref schema.Ref) ([2]schema.Ref, error) {
	versions, err := catalogue.Versions(c.Context, ref)
	if n := len(versions); n > 1 {
		return [2]schema.Ref{versions[n-2].Ref(), versions[n-1].Ref()}, err
	}
	if err == nil {
		err = fmt.Errorf("%s has no previous version: name a file or a model to compare it with", versions[0].Ref())
	}
	return [2]schema.Ref{}, err
}
