package main

import (
	urfave "github.com/urfave/cli/v2"

	"github.com/catalog/catalog/cmd/catalog/internal/cli"
	"github.com/catalog/catalog/refine"
)

func refineCommand() *urfave.Command {
	return &urfave.Command{
		Name:      "refine",
		Category:  onFiles,
		Usage:     "write the plain rules of an energy model",
		ArgsUsage: "FILE",
		Description: "Replaces each generator by rules whose rates obey detailed balance, and keeps the rest\n" +
			"of the model. FILE is energy Kappa or energy BNGL; - is standard input.\n\n" +
			"Example:\n  catalog refine triangles.ka --set t=-2.5 -o rules.ka",
		Flags:  append([]urfave.Flag{cli.WithFlag(), cli.MaxExtensionsFlag()}, cli.RuleFlags()...),
		Before: checkRefineUsage,
		Action: runRefine,
	}
}

func checkRefineUsage(c *urfave.Context) error {
	if c.NArg() > 1 {
		return cli.UsageErrorf(c, "unexpected argument %q: a further file of the same model follows --with",
			c.Args().Get(1))
	}
	return cli.CheckArgsUsage(c)
}

func runRefine(c *urfave.Context) error {
	m, err := cli.ReadModel(c, c.Args().First())
	if err != nil {
		return err
	}
	plan, err := cli.Refine(c, m, refine.Options{})
	if err != nil {
		return err
	}
	return cli.WriteRules(c, plan)
}
