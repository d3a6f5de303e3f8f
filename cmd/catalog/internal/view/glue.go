package view

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/catalog/catalog/internal/lists"
	"github.com/catalog/catalog/refine/glue"
	"github.com/catalog/catalog/schema/model"
)

// Gluing is one minimal gluing that glue reports.
type Gluing struct {
	Gluing     string   `json:"gluing"`
	Overlap    string   `json:"overlap"`
	Shared     [][2]int `json:"shared"` // agents count from 1
	Relevant   bool     `json:"relevant"`
	Generators []string `json:"generators"`
}

// NewGluings spells gluings in a notation.
func NewGluings(n model.Notation, gluings []glue.Gluing) []Gluing {
	return lists.Map(gluings, func(g glue.Gluing) Gluing {
		return Gluing{
			Gluing:     PatternText(n, g.Graph),
			Overlap:    PatternText(n, g.Overlap),
			Shared:     lists.Map(g.Shared, func(pair [2]int) [2]int { return [2]int{pair[0] + 1, pair[1] + 1} }),
			Relevant:   len(g.Relevant) > 0,
			Generators: lists.Map(g.Relevant, ruleName),
		}
	})
}

func ruleName(rule *model.Rule) string { return rule.Name }

// GluingsText lists gluings for a terminal, and counts those relevant to the marked generators.
func GluingsText(gluings []Gluing, marked []*model.Rule) string {
	quoted := func(names []string) string { return "'" + strings.Join(names, "' or '") + "'" }
	var l Lines
	relevant := 0
	for i, g := range gluings {
		l.Add("%-3d gluing    %s", i+1, g.Gluing)
		l.Add("    overlap   %s", cmp.Or(g.Overlap, "none"))
		pairs := lists.Map(g.Shared, func(pair [2]int) string { return fmt.Sprintf("%d=%d", pair[0], pair[1]) })
		if len(pairs) > 0 {
			l.Add("    agents    %s", strings.Join(pairs, " "))
		}
		if g.Relevant {
			relevant++
			l.Add("    relevant  to %s", quoted(g.Generators))
		}
	}
	summary := Plural(len(gluings), "minimal gluing")
	if len(marked) > 0 {
		summary += fmt.Sprintf(", %d relevant to %s", relevant, quoted(lists.Map(marked, ruleName)))
	}
	l.heading("%s", summary)
	return l.String()
}
