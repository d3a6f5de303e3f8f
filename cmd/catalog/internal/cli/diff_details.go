package cli

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/refine/diff"
	"github.com/catalog/catalog/schema/model"
)

// detailLines lists each change to a declaration, and then each group of refined rules.
func detailLines(r diff.Result, before, after model.Notation) []string {
	var lines []string
	if len(r.Changes) > 0 {
		lines = append(lines, "")
	}
	for _, change := range r.Changes {
		lines = append(lines, "  "+describeChange(change))
	}
	if len(r.Groups) > 0 {
		lines = append(lines, "")
	}
	for _, change := range r.Groups {
		lines = append(lines, fmt.Sprintf("  %s, in %q%s", change.Fate, change.Generator, describeCauses(change.By)))
		lines = append(lines, ruleLines("    - ", change.Before, before)...)
		lines = append(lines, ruleLines("    + ", change.After, after)...)
	}
	return lines
}

// ruleLines writes rules so that their notation can read each line after its prefix. The id is in
// a comment, and so is a rule that has no plain ones.
func ruleLines(prefix string, rules []diff.RatedRule, n model.Notation) []string {
	comment := "// "
	if n == model.BNGL {
		comment = "# "
	}
	var lines []string
	for _, rule := range rules {
		id := refine.ShortID(rule.ID)
		for _, plain := range rule.Plain {
			lines = append(lines, prefix+plain+"  "+comment+id)
		}
		if len(rule.Plain) == 0 {
			lines = append(lines, prefix+comment+id+" gives no plain rule: "+rule.Text)
		}
	}
	return lines
}

func describeChange(change diff.Change) string {
	subject := fmt.Sprintf("%-7s  %s", change.Change, change.Kind)
	if change.Change == diff.Renamed {
		return fmt.Sprintf("%s %q to %q", subject, change.Before, change.After)
	}
	if change.Name != "" {
		subject += " " + strconv.Quote(change.Name)
	}
	if change.Change == diff.Changed {
		if change.Before == change.After {
			return fmt.Sprintf("%s: %s %s, through a variable", subject, change.Field, change.After)
		}
		return fmt.Sprintf("%s: %s from %s to %s", subject, change.Field, change.Before, change.After)
	}
	// What is added or removed has a text on one side at most.
	if text := change.Before + change.After; text != "" {
		return subject + ": " + text
	}
	return subject
}

// describeCauses returns a clause such as `, by "AB", "triangle"`, or nothing for no names.
func describeCauses(names []string) string {
	if len(names) == 0 {
		return ""
	}
	quoted := make([]string, len(names))
	for i, name := range names {
		quoted[i] = strconv.Quote(name)
	}
	return ", by " + strings.Join(quoted, ", ")
}
