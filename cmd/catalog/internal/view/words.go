package view

// This file words the parts of a model: patterns, species, rules, balances and agents.

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/catalog/catalog/internal/lists"
	"github.com/catalog/catalog/query"
	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/schema/bngl"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/notation"
	"github.com/catalog/catalog/schema/sitegraph"
)

// PatternText returns the text of a graph that need not be connected. In BNGL, where a dot
// would claim one complex, plus signs join its components. An empty graph has no text.
func PatternText(n model.Notation, g *sitegraph.Graph) string {
	if g.Len() == 0 {
		return ""
	}
	if n != model.BNGL {
		return notation.FormatPattern(n, g)
	}
	var components []string
	for _, agents := range g.Components() {
		components = append(components, notation.FormatPattern(n, g.Select(agents)))
	}
	return strings.Join(components, " + ")
}

// SpeciesText spells a species, with the compartment of each agent that is not in the complex's.
func SpeciesText(n model.Notation, p model.Pattern) string {
	if p.Compartments == nil {
		return notation.FormatPattern(n, p.Graph)
	}
	p.Compartments = slices.Clone(p.Compartments)
	for a, compartment := range p.Compartments {
		if compartment == p.Complexes[0].Compartment {
			p.Compartments[a] = ""
		}
	}
	return bngl.FormatLocatedPattern(p)
}

// RuleRef names a rule by its label or, if it has none, as "line 12".
type RuleRef struct {
	Rule string `json:"rule"`
	Line int    `json:"line"`
}

func newRuleRef(rule *model.Rule) RuleRef {
	return RuleRef{Rule: cmp.Or(rule.Name, lineText(rule.Pos.Line)), Line: rule.Pos.Line}
}

func lineText(line int) string { return "line " + strconv.Itoa(line) }

// String returns the rule's label, if it has one, and its line.
func (r RuleRef) String() string {
	if r.Rule == lineText(r.Line) {
		return r.Rule
	}
	return r.Rule + " (" + lineText(r.Line) + ")"
}

func directionText(reverse bool) string {
	if reverse {
		return "reverse"
	}
	return "forward"
}

// FormatBalance returns the terms as in "AB +1, triangle +1".
func FormatBalance(balance []query.Term) string {
	terms := lists.Map(balance, func(t query.Term) string { return fmt.Sprintf("%s %+d", t.Pattern, t.Count) })
	return cmp.Or(strings.Join(terms, ", "), "no change")
}

// Ordinals gives each agent of g its place among those of its type, such as "2nd". It is empty
// for an agent that is alone of its type.
func Ordinals(g *sitegraph.Graph) []string {
	total := map[sitegraph.AgentType]int{}
	for a := range g.Len() {
		total[g.Type(a)]++
	}
	seen := map[sitegraph.AgentType]int{}
	ordinals := make([]string, g.Len())
	for a := range ordinals {
		seen[g.Type(a)]++
		if total[g.Type(a)] > 1 {
			ordinals[a] = refine.Ordinal(seen[g.Type(a)])
		}
	}
	return ordinals
}
