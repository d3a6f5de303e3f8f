package view

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/mattn/go-runewidth"

	"github.com/catalog/catalog/internal/lists"
	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/refine/diff"
	"github.com/catalog/catalog/schema/model"
)

// RefinedRules stands for the refined rules among the topics of a diff, which are of declarations.
const RefinedRules diff.Topic = "refined rules"

// revaluedWords says what it is that changes in each topic.
var revaluedWords = map[diff.Topic]string{
	diff.Patterns:     "with another cost",
	diff.Generators:   "with another phi or Ea",
	diff.KineticRules: "with another rate",
}

// DiffGroup is the declarations of one topic that changed in one way.
type DiffGroup struct {
	Edit  diff.Edit
	Label string   // such as "2 added" or "1 with another cost"
	Names []string // each once
	// structural is false if only values or names changed.
	structural bool
}

// DiffGroups words a section of a summary. No group is empty.
func DiffGroups(s diff.Section) []DiffGroup {
	var groups []DiffGroup
	add := func(names []string, edit diff.Edit, what string, structural bool) {
		if len(names) > 0 {
			label := fmt.Sprintf("%d %s", len(names), what)
			distinct := slices.Compact(slices.Clone(names))
			groups = append(groups, DiffGroup{Edit: edit, Label: label, Names: distinct, structural: structural})
		}
	}
	add(s.Added, diff.Added, "added", true)
	add(s.Removed, diff.Removed, "removed", true)
	add(s.Redefined, diff.Changed, "redefined", true)
	add(s.Revalued, diff.Changed, cmp.Or(revaluedWords[s.Topic], "changed"), false)
	add(s.Renamed, diff.Renamed, "renamed", false)
	return groups
}

// TallyText returns a text such as "11 before, 14 after: 9 kept, 2 split into 5".
func TallyText(t diff.Tally) string {
	phrases := tallyPhrases(t)
	return strings.TrimSpace(phrases[0] + " " + strings.Join(phrases[1:], ", "))
}

// tallyPhrases gives those of [TallyText], between which a line may break.
func tallyPhrases(t diff.Tally) []string {
	phrases := []string{fmt.Sprintf("%d before, %d after:", t.Before, t.After)}
	add := func(count int, what string) {
		if count > 0 {
			phrases = append(phrases, fmt.Sprintf("%d %s", count, what))
		}
	}
	add(t.Kept, "kept")
	add(t.RateChanged, "with rates changed")
	add(t.Rewritten, "rewritten")
	add(t.Split.Before, fmt.Sprint("split into ", t.Split.After))
	add(t.Merged.Before, fmt.Sprint("merged into ", t.Merged.After))
	add(t.Regrouped.Before, fmt.Sprint("regrouped as ", t.Regrouped.After))
	add(t.Gone, "gone")
	add(t.Fresh, "new")
	return phrases
}

// The widths of the two columns of a summary in a terminal.
const (
	topicWidth   = 15
	summaryWidth = 85
)

// DiffSummary has a few lines for each section of a summary, and puts the refined rules after the kinetic ones.
func DiffSummary(s diff.Summary, withRules bool) []string {
	afterRules := []diff.Topic{diff.Observables, diff.Functions, diff.Parameters, diff.Amounts, diff.Other}
	var early, late []string
	for _, section := range s.Sections {
		lines := headed(section.Topic, sectionLines(section))
		if slices.Contains(afterRules, section.Topic) {
			late = append(late, lines...)
		} else {
			early = append(early, lines...)
		}
	}
	if withRules && s.Rules.Before+s.Rules.After > 0 {
		early = append(early, headed(RefinedRules, wrapped(tallyPhrases(s.Rules)))...)
	}
	return append(early, late...)
}

// headed puts a topic before the first of some lines, and indents the rest alike.
func headed(topic diff.Topic, lines []string) []string {
	for i, line := range lines {
		lines[i] = fmt.Sprintf("%-*s%s", topicWidth, topic, line)
		topic = ""
	}
	return lines
}

// sectionLines names what changed in structure, and counts the rest.
func sectionLines(s diff.Section) []string {
	// A model may have hundreds of parameters and amounts.
	named := s.Topic != diff.Parameters && s.Topic != diff.Amounts
	var lines, counts []string
	for _, group := range DiffGroups(s) {
		if named && group.structural {
			lines = append(lines, withNames(group.Label+": ", group.Names))
		} else {
			counts = append(counts, group.Label)
		}
	}
	return append(lines, wrapped(counts)...)
}

// withNames appends to a line as many names as fit.
func withNames(line string, names []string) string {
	const more = ", …"
	line = runewidth.Truncate(line+names[0], summaryWidth-len(more), "…")
	for _, name := range names[1:] {
		longer := line + ", " + name
		if runewidth.StringWidth(longer+more) > summaryWidth {
			return line + more
		}
		line = longer
	}
	return line
}

// wrapped joins some phrases with commas, in as few lines as fit.
func wrapped(phrases []string) []string {
	var lines []string
	for i, phrase := range phrases {
		if i+1 < len(phrases) && !strings.HasSuffix(phrase, ":") {
			phrase += ","
		}
		if last := len(lines) - 1; last >= 0 && len(lines[last])+1+len(phrase) <= summaryWidth {
			lines[last] += " " + phrase
		} else {
			lines = append(lines, phrase)
		}
	}
	return lines
}

// DiffDetails lists each change to a declaration, and then each group of refined rules.
func DiffDetails(r diff.Result, before, after model.Notation) []string {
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
		lines = append(lines, plainRuleLines("    - ", change.Before, before)...)
		lines = append(lines, plainRuleLines("    + ", change.After, after)...)
	}
	return lines
}

// plainRuleLines writes rules so that their notation can read each line after its prefix. The id is in
// a comment, and so is a rule that has no plain ones.
func plainRuleLines(prefix string, rules []diff.RatedRule, n model.Notation) []string {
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
	return ", by " + strings.Join(lists.Map(names, strconv.Quote), ", ")
}
