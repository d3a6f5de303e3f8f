package main

import (
	"bufio"
	"fmt"
	"strconv"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/catalog/catalog/cmd/catalog/internal/ruleid"
	"github.com/catalog/catalog/cmd/catalog/internal/table"
	"github.com/catalog/catalog/query"
)

func diffCommand() *cli.Command {
	return &cli.Command{
		Name:      "diff",
		Category:  onCatalogue,
		Usage:     "say how two stored versions differ in meaning",
		ArgsUsage: "MODEL MODEL",
		Description: "Lists what was added, removed, renamed or changed, and then the rules that were split,\n" +
			"merged, gone or new, or whose rates changed. Comments, order and spelling do not count.\n" +
			"The two may be different models, in either notation. --limit bounds the rules listed.\n\n" +
			"Example:\n  catalog diff triangles@1 triangles@2",
		Flags: append([]cli.Flag{limitFlag(), jsonFlag()}, connectionFlags()...),
		Action: func(c *cli.Context) error {
			if err := arguments(c, 2, 2); err != nil {
				return err
			}
			before, err := modelArgument(c, c.Args().Get(0))
			if err != nil {
				return err
			}
			after, err := modelArgument(c, c.Args().Get(1))
			if err != nil {
				return err
			}
			return withReader(c, func(cat *query.Catalogue) error {
				d, err := cat.Diff(c.Context, before, after)
				if err != nil {
					return err
				}
				return printDiff(c, d)
			})
		},
	}
}

func printDiff(c *cli.Context, d *query.Diff) error {
	shown := *d
	shown.Rules = limited(c, d.Rules)
	defer noteLimit(c, len(shown.Rules), len(d.Rules))
	if c.Bool("json") {
		return printJSON(c, shown)
	}
	out := bufio.NewWriter(contextWriter{c.Context, c.App.Writer})
	say := func(line string) { fmt.Fprintln(out, table.Printable(line)) }
	if len(d.Changes) == 0 && len(d.Rules) == 0 {
		say(fmt.Sprintf("%s and %s mean the same: %s kept", d.Before.Ref(), d.After.Ref(), plural(d.Kept, "rule")))
		return out.Flush()
	}
	say(fmt.Sprintf("from %s to %s", d.Before.Ref(), d.After.Ref()))
	for _, change := range d.Changes {
		say("  " + describeChange(change))
	}
	say("")
	say("rules: " + countFates(d))
	for _, change := range shown.Rules {
		heading := fmt.Sprintf("  %s, in %q", change.Fate, change.Generator)
		for i, name := range change.By {
			if heading += ", "; i == 0 {
				heading += "by "
			}
			heading += strconv.Quote(name)
		}
		say(heading)
		for _, rule := range change.Before {
			say("    - " + describeRule(rule))
		}
		for _, rule := range change.After {
			say("    + " + describeRule(rule))
		}
	}
	return out.Flush()
}

func describeChange(change query.Change) string {
	subject := fmt.Sprintf("%-7s  %s", change.Change, change.Kind)
	if change.Change == query.Renamed {
		return fmt.Sprintf("%s %q to %q", subject, change.Before, change.After)
	}
	if change.Name != "" {
		subject += " " + strconv.Quote(change.Name)
	}
	switch detail := change.Before + change.After; {
	case change.Change == query.Changed && change.Before == change.After:
		return fmt.Sprintf("%s: %s %s, through a variable", subject, change.Field, change.After)
	case change.Change == query.Changed:
		return fmt.Sprintf("%s: %s from %s to %s", subject, change.Field, change.Before, change.After)
	case detail != "":
		return subject + ": " + detail
	}
	return subject
}

// countFates returns a line such as "9 kept, 2 split into 5".
func countFates(d *query.Diff) string {
	before, after := map[query.Fate]int{}, map[query.Fate]int{}
	for _, change := range d.Rules {
		before[change.Fate] += len(change.Before)
		after[change.Fate] += len(change.After)
	}
	counts := []string{strconv.Itoa(d.Kept) + " kept"}
	for _, fate := range []query.Fate{query.RateChanged, query.Rewritten, query.Split, query.Merged, query.Gone, query.Fresh} {
		switch from, to := before[fate], after[fate]; {
		case from == 0 && to == 0:
		case fate == query.Split || fate == query.Merged:
			counts = append(counts, fmt.Sprintf("%d %s into %d", from, fate, to))
		case fate == query.RateChanged:
			counts = append(counts, fmt.Sprintf("%d with rates changed", from))
		default:
			counts = append(counts, fmt.Sprintf("%d %s", max(from, to), fate))
		}
	}
	return strings.Join(counts, ", ")
}

func describeRule(rule query.RatedRule) string {
	rate := func(value *float64) string {
		if value == nil {
			return "no fixed value"
		}
		return strconv.FormatFloat(*value, 'g', 6, 64)
	}
	return fmt.Sprintf("%s  %s @ %s, %s", ruleid.Short(rule.ID), rule.Text, rate(rule.Forward), rate(rule.Reverse))
}
