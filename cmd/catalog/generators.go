package main

import (
	"fmt"
	"slices"
	"strings"

	urfave "github.com/urfave/cli/v2"

	"github.com/catalog/catalog/cmd/catalog/internal/cli"
	"github.com/catalog/catalog/refine/generators"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/notation"
)

func generatorsCommand() *urfave.Command {
	return &urfave.Command{
		Name:      "generators",
		Category:  onFiles,
		Usage:     "write the canonical generators of a model's contact graph",
		ArgsUsage: "FILE",
		Description: "Writes one generator for each bond type and for each two states of a site, in the notation\n" +
			"of FILE. Paste them into the model, or give them to another command with --with.\n\n" +
			"Example:\n" +
			"  catalog generators ring.ka --missing -o assembly.ka\n" +
			"  catalog refine ring.ka --with assembly.ka",
		Flags: []urfave.Flag{
			cli.WithFlag(),
			cli.Switch("missing", "leave out the generators that the model already has"),
			cli.ModelOutputFlag(),
			cli.JSONFlag(),
		},
		Action: runGenerators,
	}
}

// generatorRow is one generator in the JSON of generators.
type generatorRow struct {
	Name    string `json:"name"`
	Kind    string `json:"kind"`
	Rule    string `json:"rule"`
	InModel string `json:"inModel,omitempty"`
}

func runGenerators(c *urfave.Context) error {
	m, err := cli.ReadModel(c, c.Args().First())
	if err != nil {
		return err
	}
	list := selectGenerators(c, generators.Canonical(m))
	return cli.WriteAndReport(c, cli.Text(generatorsText(m.Notation, list)), generatorRows(m.Notation, list), "")
}

// selectGenerators applies --missing. It warns if there are no generators at all, or if
// some would repeat the model's own.
func selectGenerators(c *urfave.Context, all []generators.Generator) []generators.Generator {
	if len(all) == 0 {
		cli.Warn(c, &model.Diagnostic{
			Cause:  "the contact graph has no bond type and no site with two states",
			Remedy: "Declare the bonds, as in %agent: A(x[y.B]), or add a rule or a species that has them.",
		})
	}
	missing := slices.DeleteFunc(slices.Clone(all), func(g generators.Generator) bool { return g.InModel != nil })
	if c.Bool("missing") {
		return missing
	}
	repeated := len(all) - len(missing)
	if repeated > 0 && !c.Bool("json") {
		cli.Warn(c, &model.Diagnostic{
			Cause: fmt.Sprintf("the model already has %d of these generators, and with both their rates would add up",
				repeated),
			Remedy: "Give --missing to leave those out.",
		})
	}
	return all
}

func generatorRows(n model.Notation, list []generators.Generator) []generatorRow {
	rows := make([]generatorRow, len(list))
	for i, g := range list {
		rows[i] = generatorRow{Name: g.Name, Kind: "state", Rule: notation.FormatRule(n, g.Rule)}
		if g.Bond {
			rows[i].Kind = "bond"
		}
		if g.InModel != nil {
			rows[i].InModel = g.InModel.Name
		}
	}
	return rows
}

// generatorsText returns the rules alone, as the model declares all that they use.
func generatorsText(n model.Notation, list []generators.Generator) string {
	line := "'%s' %s @ Arrhenius(%s, %s)\n"
	if n == model.BNGL {
		line = "  %s: %s Arrhenius(%s, %s)\n"
	}
	var lines strings.Builder
	for _, g := range list {
		phi := notation.FormatExpr(n, g.Arrhenius.Phi)
		ea := notation.FormatExpr(n, g.Arrhenius.Ea)
		fmt.Fprintf(&lines, line, g.Name, notation.FormatRule(n, g.Rule), phi, ea)
	}
	if n == model.BNGL {
		return "begin reaction rules\n" + lines.String() + "end reaction rules\n"
	}
	return lines.String()
}
