package main

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/catalog/catalog/cmd/catalog/internal/ruleid"
	"github.com/catalog/catalog/cmd/catalog/internal/table"
	"github.com/catalog/catalog/query"
	"github.com/catalog/catalog/schema"
	"github.com/catalog/catalog/schema/sitegraph"
)

func lineageCommand() *cli.Command {
	return &cli.Command{
		Name:      "lineage",
		Usage:     "show the steps from a generator down to a rule or an extension",
		ArgsUsage: "ID",
		Description: "ID is a rule's or an extension's, a unique start of one, or the label of an exported rule.\n" +
			"Each step says what was revealed, which pattern asked, and since which version the model\n" +
			"has it. A rule that joins several mature extensions branches to each.\n\n" +
			"Example:\n  catalog query rules triangles\n  catalog query lineage ID --model triangles",
		Flags: questionFlags(modelFlag("the newest version that has it")),
		Action: inModel(func(c *cli.Context, id string, ref schema.Ref) error {
			return withReader(c, func(cat *query.Catalogue) error {
				lineage, err := cat.Lineage(c.Context, id, ref)
				if err != nil {
					return err
				}
				return printLineage(c, lineage)
			})
		}),
	}
}

func printLineage(c *cli.Context, l *query.Lineage) error {
	if !c.Bool("json") && !c.Bool("csv") {
		for _, line := range lineageHeading(l) {
			fmt.Fprintln(c.App.Writer, table.Printable(line))
		}
	}
	tree := drawTree(l)
	t := newAnswerTable(c,
		textColumn("step", func(s query.Step) string { return tree[s.ID] }),
		textColumn("asked by", func(s query.Step) string { return s.AskedBy }),
		textColumn("since", func(s query.Step) string { return "@" + strconv.Itoa(s.Since) }),
		idColumn("id", func(s query.Step) sitegraph.Key { return s.ID }),
		textColumn("left side", func(s query.Step) string { return strings.Split(s.Text, " <-> ")[0] }),
	)
	for _, step := range limited(c, l.Steps) {
		if err := t.Add(step); err != nil {
			return err
		}
	}
	if err := t.Close(); err != nil {
		return err
	}
	noteLimit(c, t.Rows(), len(l.Steps))
	return nil
}

func lineageHeading(l *query.Lineage) []string {
	of := fmt.Sprintf("of %q in %s", l.Generator, l.Version.Ref())
	if r := l.Rule; r != nil {
		return []string{
			fmt.Sprintf("rule %s %s covers %s", ruleid.Short(r.ID), of, plural(r.Covers, "mature extension")),
			"  " + r.Text, "  balance: " + formatBalance(r.Balance), "",
		}
	}
	s := l.Steps[len(l.Steps)-1]
	if !s.Mature {
		return []string{fmt.Sprintf("extension %s %s is a prefix of mature ones", ruleid.Short(s.ID), of), "  " + s.Text, ""}
	}
	return []string{
		fmt.Sprintf("extension %s %s is mature, and covered by rule %s", ruleid.Short(s.ID), of, ruleid.Short(s.Rule)),
		"  " + s.Text, "  balance: " + formatBalance(s.Balance), "",
	}
}

// drawTree returns the line of each step.
func drawTree(l *query.Lineage) map[sitegraph.Key]string {
	lastChild := map[sitegraph.Key]sitegraph.Key{}
	for _, s := range l.Steps {
		lastChild[s.Parent] = s.ID
	}
	lines, indents := map[sitegraph.Key]string{}, map[sitegraph.Key]string{}
	for _, s := range l.Steps {
		switch indent := indents[s.Parent]; {
		case s.Parent == "":
			lines[s.ID] = l.Generator
		case lastChild[s.Parent] == s.ID:
			lines[s.ID], indents[s.ID] = indent+"└─ "+s.Revealed, indent+"   "
		default:
			lines[s.ID], indents[s.ID] = indent+"├─ "+s.Revealed, indent+"│  "
		}
		if s.Mature {
			lines[s.ID] += " (mature)"
		}
	}
	return lines
}
