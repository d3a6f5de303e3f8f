package cli

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/mattn/go-runewidth"

	"github.com/catalog/catalog/refine/diff"
)

// The widths of the summary's first column, and of its second.
const (
	topicWidth = 15
	textWidth  = 85
)

// countedTopics are folded into counts: a model may have hundreds of each.
var countedTopics = []diff.Topic{diff.Parameters, diff.Amounts}

// revaluedWords says what it is that changes in each topic.
var revaluedWords = map[diff.Topic]string{
	diff.Patterns:     "with another cost",
	diff.Generators:   "with another phi or Ea",
	diff.KineticRules: "with another rate",
}

// summaryLines has a few lines for each section, and puts the refined rules after the kinetic ones.
func summaryLines(s diff.Summary, withRules bool) []string {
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
		early = append(early, headed(refinedRules, wrapped(tallyParts(s.Rules)))...)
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
	var lines, counts []string
	add := func(names []string, what string, named bool) {
		count := fmt.Sprintf("%d %s", len(names), what)
		switch {
		case len(names) == 0:
		case named && !slices.Contains(countedTopics, s.Topic):
			lines = append(lines, withNames(count+": ", names))
		default:
			counts = append(counts, count)
		}
	}
	add(s.Added, "added", true)
	add(s.Removed, "removed", true)
	add(s.Redefined, "redefined", true)
	add(s.Revalued, Revalued(s.Topic), false)
	add(s.Renamed, "renamed", false)
	return append(lines, wrapped(counts)...)
}

// withNames appends to a line as many names as fit, each once.
func withNames(line string, names []string) string {
	const more = ", …"
	names = slices.Compact(slices.Clone(names))
	line = runewidth.Truncate(line+names[0], textWidth-len(more), "…")
	for _, name := range names[1:] {
		longer := line + ", " + name
		if runewidth.StringWidth(longer+more) > textWidth {
			return line + more
		}
		line = longer
	}
	return line
}

// wrapped joins some parts with commas, in as few lines as fit.
func wrapped(parts []string) []string {
	var lines []string
	for i, part := range parts {
		if i+1 < len(parts) && !strings.HasSuffix(part, ":") {
			part += ","
		}
		if last := len(lines) - 1; last >= 0 && len(lines[last])+1+len(part) <= textWidth {
			lines[last] += " " + part
		} else {
			lines = append(lines, part)
		}
	}
	return lines
}

// TallyText returns a text such as "11 before, 14 after: 9 kept, 2 split into 5".
func TallyText(t diff.Tally) string {
	parts := tallyParts(t)
	return strings.TrimSpace(parts[0] + " " + strings.Join(parts[1:], ", "))
}

// Revalued says what it is that changes in the [diff.Section.Revalued] of a topic.
func Revalued(topic diff.Topic) string { return cmp.Or(revaluedWords[topic], "changed") }

// tallyParts gives the parts of [TallyText], between which a line may break.
func tallyParts(t diff.Tally) []string {
	parts := []string{fmt.Sprintf("%d before, %d after:", t.Before, t.After)}
	add := func(count int, what string) {
		if count > 0 {
			parts = append(parts, fmt.Sprintf("%d %s", count, what))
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
	return parts
}
