package main

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/catalog/catalog/cmd/catalog/internal/glue"
	"github.com/catalog/catalog/cmd/catalog/internal/table"
	"github.com/catalog/catalog/cmd/catalog/internal/verdict"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

func glueCommand() *cli.Command {
	return &cli.Command{
		Name:      "glue",
		Category:  onFiles,
		Usage:     "list the ways in which two patterns can overlap",
		ArgsUsage: "FILE PATTERN PATTERN",
		Description: "Lists the minimal gluings of two patterns. A PATTERN is the name of an energy pattern, the\n" +
			"name of a generator, for its left side, or text. A gluing is relevant to a generator that\n" +
			"changes a link or a state of its overlap.\n\n" +
			"Example:\n  catalog glue triangles.ka triangle AB",
		Flags: []cli.Flag{
			withFlag(),
			&cli.StringFlag{Name: "generator", Usage: "mark the gluings relevant to the generator `NAME`", DefaultText: "each that has a PATTERN as a side"},
			&cli.BoolFlag{Name: "reverse", Usage: "take the name of a generator for its right side", DisableDefaultText: true},
			jsonFlag(),
		},
		Action: runGlue,
	}
}

type gluingRow struct {
	Gluing     string   `json:"gluing"`
	Overlap    string   `json:"overlap"`
	Shared     [][2]int `json:"shared"` // agents count from 1
	Relevant   bool     `json:"relevant"`
	Generators []string `json:"generators"`
}

func runGlue(c *cli.Context) error {
	if err := arguments(c, 3, 3); err != nil {
		return err
	}
	m, err := readModel(c, c.Args().First())
	if err != nil {
		return err
	}
	var patterns [2]*sitegraph.Graph
	var named []*model.Rule
	for i := range patterns {
		var generator *model.Rule
		if patterns[i], generator, err = glue.Resolve(m, c.Args().Get(1+i), c.Bool("reverse")); err != nil {
			return err
		}
		if generator != nil && !slices.Contains(named, generator) {
			named = append(named, generator)
		}
	}
	if c.IsSet("generator") {
		generator, err := glue.Generator(m, c.String("generator"))
		if err != nil {
			return err
		}
		named = []*model.Rule{generator}
	} else if named == nil {
		named = slices.DeleteFunc(m.Generators(), func(g *model.Rule) bool { return !glue.HasSide(g, patterns[0]) && !glue.HasSide(g, patterns[1]) })
	}
	gluings, err := glue.List(patterns[0], patterns[1], named)
	if err != nil {
		return err
	}
	rows := make([]gluingRow, len(gluings))
	for i, g := range gluings {
		rows[i] = gluingRow{verdict.Pattern(m.Notation, g.Graph), verdict.Pattern(m.Notation, g.Overlap), [][2]int{}, g.Relevant != nil, ruleNames(g.Relevant)}
		for _, pair := range g.Shared {
			rows[i].Shared = append(rows[i].Shared, [2]int{pair[0] + 1, pair[1] + 1})
		}
	}
	if c.Bool("json") {
		return printJSON(c, rows)
	}
	return printGluings(c, rows, ruleNames(named))
}

func ruleNames(rules []*model.Rule) []string {
	names := make([]string, len(rules))
	for i, rule := range rules {
		names[i] = rule.Name
	}
	return names
}

func printGluings(c *cli.Context, rows []gluingRow, generators []string) error {
	quoted := func(names []string) string { return "'" + strings.Join(names, "' or '") + "'" }
	var lines []string
	relevant := 0
	for i, row := range rows {
		var pairs []string
		for _, pair := range row.Shared {
			pairs = append(pairs, fmt.Sprintf("%d=%d", pair[0], pair[1]))
		}
		lines = append(lines, fmt.Sprintf("%-3d gluing    %s", i+1, row.Gluing), "    overlap   "+cmp.Or(row.Overlap, "none"))
		if pairs != nil {
			lines = append(lines, "    agents    "+strings.Join(pairs, " "))
		}
		if row.Relevant {
			relevant++
			lines = append(lines, "    relevant  to "+quoted(row.Generators))
		}
	}
	summary := plural(len(rows), "minimal gluing")
	if len(generators) > 0 {
		summary += fmt.Sprintf(", %d relevant to %s", relevant, quoted(generators))
	}
	for _, line := range append(lines, "", summary) {
		if _, err := fmt.Fprintln(c.App.Writer, table.Printable(line)); err != nil {
			return err
		}
	}
	return nil
}
