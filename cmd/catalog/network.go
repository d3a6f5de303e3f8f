package main

import (
	"fmt"
	"io"
	"slices"

	urfave "github.com/urfave/cli/v2"

	"github.com/catalog/catalog/cmd/catalog/internal/cli"
	"github.com/catalog/catalog/cmd/catalog/internal/view"
	"github.com/catalog/catalog/refine/kinetics"
	"github.com/catalog/catalog/refine/network/netfile"
)

func networkCommand() *urfave.Command {
	own := []urfave.Flag{
		cli.ChoiceFlag("format", "write `FORMAT`, net or sbml", "by the extension of -o, else net", "net", "sbml"),
		cli.WithFlag(),
		cli.SetFlag(),
		cli.OutputFlag(),
		cli.Switch("json", "report the counts in JSON; the network is then written only with -o"),
	}
	return &urfave.Command{
		Name:      "network",
		Category:  onFiles,
		Usage:     "write the species and reactions of a model, as .net or SBML",
		ArgsUsage: "FILE|MODEL",
		Description: "Applies the rules to the initial state until no new species appears, and writes the result\n" +
			"for an ODE solver, with symbolic rates. The model is Kappa or BNGL, with or without energies:\n" +
			"a file, or else the name of a stored model.\n\n" +
			"Example:\n  catalog network triangles.ka --max-agents 3 -o triangles.xml",
		Flags:  slices.Concat(own, cli.NetworkLimitFlags(), cli.ConnectionFlags()),
		Action: runNetwork,
	}
}

// networkSummary is what network reports.
type networkSummary struct {
	Species   int `json:"species"`
	Reactions int `json:"reactions"`
	cli.Completeness
}

func runNetwork(c *urfave.Context) error {
	m, err := cli.ReadFileOrModel(c, c.Args().First())
	if err != nil {
		return err
	}
	if err := cli.ApplySettings(c, m); err != nil {
		return err
	}
	if !c.Bool("json") || c.IsSet("output") { // the counts alone need no numbers
		if err := m.CheckValues(); err != nil {
			return err
		}
	}
	n, err := cli.GenerateNetwork(c, m)
	if err != nil {
		return err
	}
	cli.WarnOfActions(c, m, true)
	write := func(w io.Writer) error {
		if err := kinetics.CheckForExport(n); err != nil {
			return err
		}
		if cli.OutputFormat(c, map[string]string{".xml": "sbml", ".sbml": "sbml"}) == "sbml" {
			return netfile.WriteSBML(w, n, cli.ArgumentName(c.Args().First()))
		}
		return netfile.WriteNet(w, n)
	}
	s := networkSummary{Species: len(n.Species), Reactions: len(n.Reactions), Completeness: cli.NewCompleteness(n.Cuts)}
	return cli.WriteAndReport(c, write, s,
		fmt.Sprintf("%d species, %s\n", s.Species, view.Plural(s.Reactions, "reaction")))
}
