package main

import (
	"fmt"
	"slices"

	urfave "github.com/urfave/cli/v2"

	"github.com/catalog/catalog/cmd/catalog/internal/cli"
	"github.com/catalog/catalog/cmd/catalog/internal/view"
	"github.com/catalog/catalog/refine/glue"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

func glueCommand() *urfave.Command {
	return &urfave.Command{
		Name:      "glue",
		Category:  onFiles,
		Usage:     "list the ways in which two patterns can overlap",
		ArgsUsage: "FILE PATTERN PATTERN",
		Description: "Lists the minimal gluings of two patterns. A PATTERN is the name of an energy pattern, the\n" +
			"name of a generator, for its left side, or text. A gluing is relevant to a generator that\n" +
			"changes a link or a state of its overlap.\n\n" +
			"Example:\n  catalog glue triangles.ka triangle AB",
		Flags: []urfave.Flag{
			cli.WithFlag(),
			&urfave.StringFlag{
				Name:        "generator",
				Usage:       "mark the gluings relevant to the generator `NAME`",
				DefaultText: "each that has a PATTERN as a side",
			},
			cli.Switch("reverse", "take the name of a generator for its right side"),
			cli.JSONFlag(),
		},
		Action: runGlue,
	}
}

func runGlue(c *urfave.Context) error {
	m, err := cli.ReadModel(c, c.Args().First())
	if err != nil {
		return err
	}
	var patterns [2]*sitegraph.Graph
	var named []*model.Rule
	for i := range patterns {
		entry, err := cli.FindPattern(m, c.Args().Get(1+i), model.EnergyNames|model.GeneratorNames,
			"energy pattern or generator", "Give one of their names, or write a pattern such as A(x).")
		switch {
		case err != nil:
			return err
		case entry.Rule == nil:
			patterns[i] = entry.Pattern
			continue
		case c.Bool("reverse"):
			patterns[i] = glue.Side(entry.Rule.Reversed())
		default:
			patterns[i] = glue.Side(entry.Rule)
		}
		named = append(named, entry.Rule)
	}
	marked, err := generatorsToMark(c, m, patterns, slices.Compact(named))
	if err != nil {
		return err
	}
	gluings, err := glue.List(patterns[0], patterns[1], marked)
	if err != nil {
		return err
	}
	rows := view.NewGluings(m.Notation, gluings)
	return cli.Report(c, rows, view.GluingsText(rows, marked))
}

// generatorsToMark returns the generators whose relevant gluings are marked: that of
// --generator, else those named as a PATTERN, else each that has a pattern as a side.
func generatorsToMark(
	c *urfave.Context, m *model.Model, patterns [2]*sitegraph.Graph, named []*model.Rule,
) ([]*model.Rule, error) {
	if c.IsSet("generator") {
		name := c.String("generator")
		if entry, found := m.Find(name, model.GeneratorNames); found {
			return []*model.Rule{entry.Rule}, nil
		}
		return nil, model.Diagnostics{{
			Cause:  fmt.Sprintf("the model has no generator called %q", name),
			Remedy: model.Suggest(name, m.Names(model.GeneratorNames), "Name a rule that has an Arrhenius rate."),
		}}
	}
	if len(named) > 0 {
		return named, nil
	}
	var marked []*model.Rule
	for _, generator := range m.Generators() {
		if glue.HasSide(generator, patterns[0]) || glue.HasSide(generator, patterns[1]) {
			marked = append(marked, generator)
		}
	}
	return marked, nil
}
