package cli

import (
	"fmt"
	"strings"

	urfave "github.com/urfave/cli/v2"

	"github.com/catalog/catalog/cmd/catalog/internal/view"
	"github.com/catalog/catalog/query"
	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/refine/diff"
)

// DiffSide is one of the two models: a stored version, or a file.
type DiffSide struct {
	*query.Version
	File string       `json:"file,omitempty"`
	Plan *refine.Plan `json:"-"`
}

func (s DiffSide) name() string {
	if s.Version == nil {
		return s.File
	}
	return s.Ref().String()
}

// diffReport is the answer in JSON.
type diffReport struct {
	Before DiffSide `json:"before"`
	After  DiffSide `json:"after"`
	diff.Result
}

// maxUnasked is the most lines of detail that follow the summary if no flag asks for them.
const maxUnasked = 40

// PrintDiff prints a diff as --only, --all, --limit and --json ask.
func PrintDiff(c *urfave.Context, before, after DiffSide, result *diff.Result, only DiffSelection) error {
	shown := only.apply(*result)
	if c.Bool("json") {
		shown.Rules = changesWithinLimit(c, shown.Rules)
		return PrintJSON(c, diffReport{Before: before, After: after, Result: shown})
	}
	if len(result.Changes) == 0 && len(result.Rules) == 0 {
		return PrintLines(c, sameness(before, after, result))
	}
	lines := []string{fmt.Sprintf("from %s to %s", before.name(), after.name()), ""}
	if len(shown.Changes) == 0 && len(shown.Rules) == 0 {
		return PrintLines(c, lines[0]+": no change in "+strings.Join(only.words, " or "))
	}
	lines = append(lines, view.DiffSummary(shown.Summary, !only.lacks(view.RefinedRules))...)
	shown.Groups = changesWithinLimit(c, shown.Groups)
	details := view.DiffDetails(shown, before.Plan.Model.Notation, after.Plan.Model.Notation)
	isAsked := c.Bool("all") || c.IsSet("only") || c.IsSet("limit")
	if !isAsked && len(details) > maxUnasked {
		const hint = "The details take %d lines: --all lists them, and --only KIND those of one kind."
		details = []string{"", fmt.Sprintf(hint, len(details))}
	}
	return PrintLines(c, append(lines, details...)...)
}

func sameness(before, after DiffSide, result *diff.Result) string {
	m := after.Plan.Model
	kinetic := len(m.Rules) - len(m.Generators())
	kept := view.Plural(result.Kept+kinetic, "rule")
	return fmt.Sprintf("%s and %s mean the same: %s kept", before.name(), after.name(), kept)
}

// changesWithinLimit returns as many changes as --limit allows, and says so if that is not all.
func changesWithinLimit(c *urfave.Context, all []diff.RuleChange) []diff.RuleChange {
	limit := c.Int("limit")
	if limit == 0 || limit >= len(all) {
		return all
	}
	fmt.Fprintf(c.App.ErrWriter, "the first %d of %d; raise --limit for more\n", limit, len(all))
	return all[:limit]
}
