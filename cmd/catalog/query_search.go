package main

import (
	"fmt"
	"slices"
	"strings"

	urfave "github.com/urfave/cli/v2"

	"github.com/catalog/catalog/cmd/catalog/internal/cli"
	"github.com/catalog/catalog/cmd/catalog/internal/view"
	"github.com/catalog/catalog/query"
	"github.com/catalog/catalog/schema"
)

// The subcommands of query that search for one thing: the rules that change a count, the versions
// that changed a name, and the steps that led to a rule.

// transitionsCommand returns a command whose rules have an effect, "lower" or "raise", on the count.
func transitionsCommand(name, effect string) *urfave.Command {
	return &urfave.Command{
		Name:      name,
		Usage:     "list the rules that " + effect + " the count of a pattern or an observable",
		ArgsUsage: "PATTERN",
		Description: "PATTERN is the name of an energy pattern or an observable, or any pattern in Kappa or BNGL.\n" +
			"Each rule is shown in the direction that " + name + " it, with the contexts in which it does\n" +
			"unless that is always. COUNT is the least change: in embeddings for a Kappa model, in instances\n" +
			"for a BNGL one, or as the observable counts.\n\n" +
			"Example:\n" +
			"  catalog query " + name + " triangle\n" +
			"  catalog query " + name + " 'B(l[1]), A(r[1])' --model triangles@1 --reachable",
		Flags: cli.QueryFlags(cli.ModelFlag("the latest version of every model"), cli.ReachableFlag()),
		Action: cli.InModel(func(c *urfave.Context, pattern string, ref schema.Ref) error {
			search := query.TransitionSearch{Pattern: pattern, Produces: name == "produces", Reachable: c.Bool("reachable")}
			return runTransitions(c, search, ref, fmt.Sprintf("no rule %s %q", name, pattern))
		}),
	}
}

func runTransitions(c *urfave.Context, search query.TransitionSearch, ref schema.Ref, ifEmpty string) error {
	var summary query.TransitionSummary
	question := func(catalogue *query.Catalogue, page query.Page, each func(query.Transition) error) (int, error) {
		var err error
		summary, err = catalogue.Transitions(c.Context, search, ref, page, each)
		return summary.Total, err
	}
	columns := view.Columns([]string{"model", "version", "pattern", "count", "id", "kind", "name", "direction",
		"does", "rule"},
		view.TextColumn("pattern", countName), view.TextColumn("does", frequency), view.TextColumn("rule", ruleInContexts))
	if err := cli.PrintAnswer(c, question, ifEmpty, columns); err != nil {
		return err
	}
	noteBases(c, summary.Bases)
	return nil
}

// countName tells an energy pattern from an observable of the same name.
func countName(t query.Transition) string {
	if t.HasNamesake {
		return fmt.Sprintf("%s (%s)", t.Pattern, t.Of)
	}
	return t.Pattern
}

func frequency(t query.Transition) string {
	switch {
	case t.Always:
		return "always"
	case t.Doubt != "":
		return "maybe"
	}
	return "sometimes"
}

// shownContexts is the most contexts that a table gives for one rule. JSON and CSV give all.
const shownContexts = 3

func ruleInContexts(t query.Transition) string {
	switch {
	case t.Always:
		return t.Text
	case t.Doubt != "":
		return t.Text + "  (" + t.Doubt + ")"
	}
	contexts, more := view.Cut(t.When, shownContexts)
	if more > 0 {
		contexts = append(slices.Clip(contexts), fmt.Sprint(more, " more"))
	}
	return t.Text + "  when " + strings.Join(contexts, " or ")
}

// noteBases says how what can be reached was decided, and for which versions.
func noteBases(c *urfave.Context, bases map[schema.Ref]query.Basis) {
	notes := []struct {
		basis query.Basis
		text  string
	}{
		{basis: query.Network, text: "exact, from the network"},
		{basis: query.BoundedNetwork, text: "exact within the model's own bounds on its network"},
		{basis: query.Analysis, text: "from an analysis that may keep too many rules, as no finite network was found"},
	}
	for _, note := range notes {
		var versions []string
		for version, basis := range bases {
			if basis == note.basis {
				versions = append(versions, view.Printable(version.String()))
			}
		}
		if versions != nil {
			slices.Sort(versions)
			fmt.Fprintf(c.App.ErrWriter, "%s: %s\n", strings.Join(versions, ", "), note.text)
		}
	}
}

func queryHistoryCommand() *urfave.Command {
	return &urfave.Command{
		Name:      "history",
		Usage:     "list the versions in which a rule, a pattern or a function came, changed and went",
		ArgsUsage: "NAME",
		Description: "NAME is that of a generator, a kinetic rule, an energy pattern, an observable, a function or\n" +
			"a parameter, or the id of a rule. --model is required; with name@3 the history ends there.\n\n" +
			"Example:\n  catalog query history triangle --model triangles",
		Flags:  cli.QueryFlags(cli.ModelFlag("")),
		Action: cli.InModel(runQueryHistory),
	}
}

func runQueryHistory(c *urfave.Context, name string, ref schema.Ref) error {
	if ref.Model == "" {
		return cli.UsageErrorf(c, "history needs --model; `catalog query models` lists them")
	}
	events, err := cli.Ask(c, func(catalogue *query.Catalogue) ([]query.Event, error) {
		return catalogue.History(c.Context, name, ref)
	})
	if err != nil {
		return err
	}
	return cli.PrintList(c, events, "",
		view.Columns[query.Event]([]string{"version", "created", "event", "kind", "name", "text", "value", "message"}))
}

func queryLineageCommand() *urfave.Command {
	return &urfave.Command{
		Name:      "lineage",
		Usage:     "show the steps from a generator down to a rule or an extension",
		ArgsUsage: "ID",
		Description: "ID is a rule's or an extension's, a unique start of one, or the label of an exported rule.\n" +
			"Each step says what was revealed, which pattern asked, and since which version the model\n" +
			"has it. A rule that joins several mature extensions branches to each.\n\n" +
			"Example:\n  catalog query rules triangles\n  catalog query lineage ID --model triangles",
		Flags:  cli.QueryFlags(cli.ModelFlag("the newest version that has it")),
		Action: cli.InModel(runQueryLineage),
	}
}

func runQueryLineage(c *urfave.Context, id string, ref schema.Ref) error {
	lineage, err := cli.Ask(c, func(catalogue *query.Catalogue) (*query.Lineage, error) {
		return catalogue.Lineage(c.Context, id, ref)
	})
	if err != nil {
		return err
	}
	if !c.Bool("json") && !c.Bool("csv") {
		if err := cli.PrintLines(c, view.LineageHeading(lineage)...); err != nil {
			return err
		}
	}
	return cli.PrintList(c, lineage.Steps, "", view.LineageColumns(lineage))
}
