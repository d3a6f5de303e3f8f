package main

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	urfave "github.com/urfave/cli/v2"

	"github.com/catalog/catalog/cmd/catalog/internal/cli"
	"github.com/catalog/catalog/cmd/catalog/internal/view"
	"github.com/catalog/catalog/refine/glue"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/notation"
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

// gluingRow is one gluing in the JSON of glue.
type gluingRow struct {
	Gluing     string   `json:"gluing"`
	Overlap    string   `json:"overlap"`
	Shared     [][2]int `json:"shared"` // agents count from 1
	Relevant   bool     `json:"relevant"`
	Generators []string `json:"generators"`
}

func runGlue(c *urfave.Context) error {
	if err := cli.CheckArguments(c, 3, 3); err != nil {
		return err
	}
	m, err := cli.ReadModel(c, c.Args().First())
	if err != nil {
		return err
	}
	var patterns [2]*sitegraph.Graph
	var named []*model.Rule
	for i := range patterns {
		pattern, generator, err := findPattern(m, c.Args().Get(1+i), c.Bool("reverse"))
		if err != nil {
			return err
		}
		patterns[i] = pattern
		if generator != nil && !slices.Contains(named, generator) {
			named = append(named, generator)
		}
	}
	marked, err := generatorsToMark(c, m, patterns, named)
	if err != nil {
		return err
	}
	gluings, err := glue.List(patterns[0], patterns[1], marked)
	if err != nil {
		return err
	}
	rows := make([]gluingRow, len(gluings))
	for i, g := range gluings {
		rows[i] = newGluingRow(m.Notation, g)
	}
	if c.Bool("json") {
		return cli.PrintJSON(c, rows)
	}
	return printGluings(c, rows, ruleNames(marked))
}

// findPattern returns the pattern that a PATTERN stands for: an energy pattern by name,
// else a side of a generator by name, else the pattern that the text spells. In the second
// case it also returns the generator.
func findPattern(m *model.Model, text string, rightSide bool) (*sitegraph.Graph, *model.Rule, error) {
	const kinds = model.EnergyNames | model.GeneratorNames
	entry, found := m.Find(text, kinds)
	switch {
	case entry.Pattern != nil:
		return entry.Pattern, nil, nil
	case entry.Rule != nil && rightSide:
		return glue.Side(entry.Rule.Reversed()), entry.Rule, nil
	case entry.Rule != nil:
		return glue.Side(entry.Rule), entry.Rule, nil
	case found:
		return nil, nil, model.Diagnostics{{
			Pos:    entry.Energy.Pos,
			Cause:  fmt.Sprintf("energy %q is a function of counts, not a pattern", entry.Name),
			Remedy: "Write out one of the patterns that it counts.",
		}}
	}
	if _, isAgent := m.Contact.Agent(text); isAgent || strings.Contains(text, "(") {
		pattern, err := notation.ReadPattern(m.Notation, m.Contact, text)
		return pattern, nil, err
	}
	name := model.Unquote(text)
	return nil, nil, model.Diagnostics{{
		Cause:  fmt.Sprintf("the model has no energy pattern or generator called %q", name),
		Remedy: model.Suggest(name, m.Names(kinds), "Give one of their names, or write a pattern such as A(x)."),
	}}
}

func findGenerator(m *model.Model, name string) (*model.Rule, error) {
	entry, found := m.Find(name, model.GeneratorNames)
	if !found {
		return nil, model.Diagnostics{{
			Cause:  fmt.Sprintf("the model has no generator called %q", name),
			Remedy: model.Suggest(name, m.Names(model.GeneratorNames), "Name a rule that has an Arrhenius rate."),
		}}
	}
	return entry.Rule, nil
}

// generatorsToMark returns the generators whose relevant gluings are marked: that of
// --generator, else those named as a PATTERN, else each that has a pattern as a side.
func generatorsToMark(
	c *urfave.Context, m *model.Model, patterns [2]*sitegraph.Graph, named []*model.Rule,
) ([]*model.Rule, error) {
	if c.IsSet("generator") {
		generator, err := findGenerator(m, c.String("generator"))
		if err != nil {
			return nil, err
		}
		return []*model.Rule{generator}, nil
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

func newGluingRow(n model.Notation, g glue.Gluing) gluingRow {
	shared := make([][2]int, len(g.Shared))
	for i, pair := range g.Shared {
		shared[i] = [2]int{pair[0] + 1, pair[1] + 1}
	}
	return gluingRow{
		Gluing:     view.PatternText(n, g.Graph),
		Overlap:    view.PatternText(n, g.Overlap),
		Shared:     shared,
		Relevant:   len(g.Relevant) > 0,
		Generators: ruleNames(g.Relevant),
	}
}

func ruleNames(list []*model.Rule) []string {
	names := make([]string, len(list))
	for i, rule := range list {
		names[i] = rule.Name
	}
	return names
}

func printGluings(c *urfave.Context, rows []gluingRow, marked []string) error {
	quoted := func(names []string) string { return "'" + strings.Join(names, "' or '") + "'" }
	var lines []string
	relevant := 0
	for i, row := range rows {
		lines = append(lines, fmt.Sprintf("%-3d gluing    %s", i+1, row.Gluing))
		lines = append(lines, "    overlap   "+cmp.Or(row.Overlap, "none"))
		var pairs []string
		for _, pair := range row.Shared {
			pairs = append(pairs, fmt.Sprintf("%d=%d", pair[0], pair[1]))
		}
		if len(pairs) > 0 {
			lines = append(lines, "    agents    "+strings.Join(pairs, " "))
		}
		if row.Relevant {
			relevant++
			lines = append(lines, "    relevant  to "+quoted(row.Generators))
		}
	}
	summary := view.Plural(len(rows), "minimal gluing")
	if len(marked) > 0 {
		summary += fmt.Sprintf(", %d relevant to %s", relevant, quoted(marked))
	}
	lines = append(lines, "", summary)
	return cli.PrintLines(c, lines...)
}
