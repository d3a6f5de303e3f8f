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

// The subcommands of query that list the rules that change a pattern's count.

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
	columns := view.Columns("model, version, pattern, count, id, kind, name, direction, does, rule",
		view.TextColumn("does", frequency), view.TextColumn("rule", ruleInContexts))
	if err := cli.PrintAnswer(c, question, ifEmpty, columns); err != nil {
		return err
	}
	noteBases(c, summary.Bases)
	return nil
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
