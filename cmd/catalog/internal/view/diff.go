package view

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/catalog/catalog/refine/diff"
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
