package main

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/catalog/catalog/cmd/catalog/internal/generators"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/notation"
)

func generatorsCommand() *cli.Command {
	return &cli.Command{
		Name:      "generators",
		Category:  onFiles,
		Usage:     "write the canonical generators of a model's contact graph",
		ArgsUsage: "FILE",
		Description: "Writes one generator for each bond type and for each two states of a site, in the notation\n" +
			"of FILE. Paste them into the model, or give them to another command with --with.\n\n" +
			"Example:\n  catalog generators ring.ka --missing -o assembly.ka\n  catalog refine ring.ka --with assembly.ka",
		Flags: []cli.Flag{
			withFlag(),
			&cli.BoolFlag{Name: "missing", Usage: "leave out the generators that the model already has", DisableDefaultText: true},
			outputFlag(),
			jsonFlag(),
		},
		Action: runGenerators,
	}
}

func runGenerators(c *cli.Context) error {
	if err := arguments(c, 1, 1); err != nil {
		return err
	}
	m, err := readKeptModel(c, c.Args().First())
	if err != nil {
		return err
	}
	list := generators.Canonical(m)
	missing := slices.DeleteFunc(slices.Clone(list), func(g generators.Generator) bool { return g.Twin != nil })
	switch had := len(list) - len(missing); {
	case len(list) == 0:
		warn(c, []*model.Diagnostic{{
			Cause:  "the contact graph has no bond type and no site with two states",
			Remedy: "Declare the bonds, as in %agent: A(x[y.B]), or add a rule or a species that has them.",
		}})
	case c.Bool("missing"):
		list = missing
	case had > 0 && !c.Bool("json"):
		warn(c, []*model.Diagnostic{{
			Cause:  fmt.Sprintf("the model already has %d of these generators, and with both their rates would add up", had),
			Remedy: "Give --missing to leave those out.",
		}})
	}
	if !c.Bool("json") || c.IsSet("output") {
		if err := writeOutput(c, func(w io.Writer) error { return writeGenerators(w, m.Notation, list) }); err != nil {
			return err
		}
	}
	if !c.Bool("json") {
		return nil
	}
	type row struct {
		Name    string `json:"name"`
		Kind    string `json:"kind"`
		Rule    string `json:"rule"`
		InModel string `json:"inModel,omitempty"`
	}
	rows := make([]row, len(list))
	for i, g := range list {
		rows[i] = row{Name: g.Name, Kind: "state", Rule: notation.FormatRule(m.Notation, g.Rule)}
		if g.Bond {
			rows[i].Kind = "bond"
		}
		if g.Twin != nil {
			rows[i].InModel = g.Twin.Name
		}
	}
	return printJSON(c, rows)
}

// writeGenerators writes the rules alone, as the model declares all that they use.
func writeGenerators(w io.Writer, n model.Notation, list []generators.Generator) error {
	start, line, end := "", "'%s' %s @ Arrhenius(%s, %s)\n", ""
	if n == model.BNGL {
		start, line, end = "begin reaction rules\n", "  %s: %s Arrhenius(%s, %s)\n", "end reaction rules\n"
	}
	var text strings.Builder
	for _, g := range list {
		fmt.Fprintf(&text, line, g.Name, notation.FormatRule(n, g.Rule), notation.FormatExpr(n, g.Arrhenius.Phi), notation.FormatExpr(n, g.Arrhenius.Ea))
	}
	_, err := io.WriteString(w, start+text.String()+end)
	return err
}
