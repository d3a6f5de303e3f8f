package view

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/catalog/catalog/query"
	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/schema/sitegraph"
)

// LineageColumns returns the columns of the steps from a generator down to a rule or an extension.
// The first draws them as a tree.
func LineageColumns(l *query.Lineage) []Column[query.Step] {
	tree := treeLines(l)
	return Columns([]string{"step", "asked by=askedBy", "since", "id", "left side"},
		TextColumn("step", func(s query.Step) string { return tree[s.ID] }),
		TextColumn("since", func(s query.Step) string { return "@" + strconv.Itoa(s.Since) }),
		TextColumn("left side", func(s query.Step) string { return strings.Split(s.Text, " <-> ")[0] }),
	)
}

// LineageHeading returns the lines that say what a lineage ends in.
func LineageHeading(l *query.Lineage) []string {
	origin := fmt.Sprintf("of %q in %s", l.Generator, l.Version.Ref())
	if rule := l.Rule; rule != nil {
		covers := Plural(rule.Covers, "mature extension")
		title := fmt.Sprintf("rule %s %s covers %s", refine.ShortID(rule.ID), origin, covers)
		return []string{title, "  " + rule.Text, "  balance: " + FormatBalance(rule.Balance), ""}
	}
	last := l.Steps[len(l.Steps)-1]
	title := fmt.Sprintf("extension %s %s", refine.ShortID(last.ID), origin)
	if !last.Mature {
		return []string{title + " is a prefix of mature ones", "  " + last.Text, ""}
	}
	title += " is mature, and covered by rule " + refine.ShortID(last.Rule)
	return []string{title, "  " + last.Text, "  balance: " + FormatBalance(last.Balance), ""}
}

// treeLines returns each step's line in the drawing of the tree. A step must come after
// its parent.
func treeLines(l *query.Lineage) map[sitegraph.Key]string {
	lastChild := map[sitegraph.Key]sitegraph.Key{}
	for _, s := range l.Steps {
		lastChild[s.Parent] = s.ID
	}
	lines := map[sitegraph.Key]string{}
	childIndent := map[sitegraph.Key]string{}
	for _, s := range l.Steps {
		indent := childIndent[s.Parent]
		switch {
		case s.Parent == "":
			lines[s.ID] = l.Generator
		case lastChild[s.Parent] == s.ID:
			lines[s.ID] = indent + "└─ " + s.Revealed
			childIndent[s.ID] = indent + "   "
		default:
			lines[s.ID] = indent + "├─ " + s.Revealed
			childIndent[s.ID] = indent + "│  "
		}
		if s.Mature {
			lines[s.ID] += " (mature)"
		}
	}
	return lines
}
