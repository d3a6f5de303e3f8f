package refine

// This file plans for located patterns: BNGL energy patterns that name a compartment. The
// paper has none, and site graphs do not either. So a located pattern anchors on no
// generator and is in no Refinement. Each plain rule is split further when it is
// written (located_split.go), and only then gains those terms of its balance.
//
// Within this package, the balance of such a rule numbers the located patterns after
// those of its refinement.

import (
	"context"
	"slices"
	"strings"

	"github.com/catalog/catalog/internal/rules"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// location is where a pattern must lie. A compartment of "" allows any.
type location struct {
	ofComplex string
	ofAgents  []string // by agent of each variant
}

// tellsApart reports whether it can matter to a location that a molecule moves between two compartments.
func (l *location) tellsApart(from, to string) bool {
	names := func(c string) bool { return c != "" && slices.Contains(l.ofAgents, c) }
	return from != to && (names(from) || names(to))
}

// newLocatedPattern returns the pattern of an energy that names a compartment, given the bare
// pattern of its graph. Its key differs from that of the same graph in other compartments, or in none.
func newLocatedPattern(e *model.Energy, bare *Pattern, budget *planningBudget) (*Pattern, error) {
	where := &location{ofComplex: e.Compartment, ofAgents: rules.Compartments(e.Located())}
	forms := func(g *sitegraph.Graph) []string { return locatedForms(g, identity(g.Len()), where.ofAgents) }
	leastForm := func(sides ...*sitegraph.Graph) string { return slices.Min(forms(sides[0])) }
	pattern := &Pattern{Graph: bare.Graph, location: where}
	var leastForms []string
	for _, numbering := range budget.variants(withoutVacuousLinks(e.Pattern), nil, leastForm) {
		g, least := numbering[0], leastForm(numbering...)
		pattern.addVariant(g, len(filter(forms(g), func(form string) bool { return form == least })))
		leastForms = append(leastForms, least)
	}
	slices.Sort(leastForms)
	pattern.Key = sitegraph.Hash(slices.Concat([]string{"located pattern", where.ofComplex}, leastForms)...)
	return pattern, budget.check()
}

// locatedForms returns, for each root, the text of the walk from it.
func locatedForms(g *sitegraph.Graph, roots []int, compartments []string) []string {
	var forms []string
	for _, root := range roots {
		forms = append(forms, locatedText(g, g.Walk(root), compartments))
	}
	return forms
}

// locatedText returns the text of some agents of g in the given order, with their compartments.
func locatedText(g *sitegraph.Graph, order []int, compartments []string) string {
	texts := []string{g.Select(order).String()}
	for _, a := range order {
		texts = append(texts, compartments[a])
	}
	return strings.Join(texts, "@")
}

// planLocated finds how a generator can change the counts of the located patterns, or says
// why no plain rules can tell.
func (p *Plan) planLocated(ctx context.Context, use *Use) *model.Diagnostic {
	for side, direction := range directions(use.Rule) {
		cases, problem := p.locatedCases(ctx, *use, side, direction)
		if problem != nil {
			return problem
		}
		for _, c := range cases {
			if !slices.ContainsFunc(use.located, func(b Balance) bool { return slices.Equal(b, c.balance) }) {
				use.located = append(use.located, c.balance)
			}
		}
	}
	return nil
}

// changesLocated reports whether the generator can change the count of a located pattern.
func (u Use) changesLocated() bool {
	return slices.ContainsFunc(u.located, func(b Balance) bool { return len(b) > 0 })
}

// patternsOf lists the patterns that the balances of a generator's plain rules number.
func (p *Plan) patternsOf(use Use) []*Pattern {
	if !use.changesLocated() {
		return use.Refinement.Patterns
	}
	return slices.Concat(use.Refinement.Patterns, p.located)
}

// changedLocated lists the located patterns whose counts a generator can change.
func (p *Plan) changedLocated(use Use) []*Pattern {
	patterns := p.patternsOf(use)
	var changed []*Pattern
	for _, term := range slices.Concat(use.located...) {
		if !slices.Contains(changed, patterns[term.Pattern]) {
			changed = append(changed, patterns[term.Pattern])
		}
	}
	return changed
}
