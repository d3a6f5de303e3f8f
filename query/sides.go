package query

import (
	"slices"
	"strings"

	"github.com/catalog/catalog/internal/cypher"
	"github.com/catalog/catalog/refine/diff"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/notation"
	"github.com/catalog/catalog/schema/sitegraph"
)

// Sides are the two sides of a rule or an extension. The generator's agents come first,
// in the order in which the model writes them.
//
// Their contact graph may have only the names that they use. For the whole one, give
// their text to [sitegraph.Parse] with the result of [Catalogue.Contact].
type Sides = diff.Sides

// displayContact returns the contact graph that is needed to show a version's stored graphs. That
// is its own for BNGL, where the spelling of a site depends on whether it can bind. For Kappa
// it is nil, as the names in each text are enough.
func (r *reader) displayContact(v Version) (*sitegraph.ContactGraph, error) {
	if v.Notation != model.BNGL {
		return nil, nil
	}
	return r.contact(v)
}

// orVocabulary returns contact, or if that is nil the names in some stored graphs.
func orVocabulary(contact *sitegraph.ContactGraph, texts ...string) *sitegraph.ContactGraph {
	if contact != nil {
		return contact
	}
	return sitegraph.Vocabulary(texts...)
}

// readSides parses the columns "left" and "right" of a row. They hold the generator's agents in
// canonical order, and the column "order" of its use says where the model writes each. The
// contact graph may be nil.
func readSides(contact *sitegraph.ContactGraph, row, use cypher.Row) (Sides, error) {
	leftText, rightText := row.Text("left"), row.Text("right")
	left, right, err := sitegraph.ParseSides(orVocabulary(contact, leftText, rightText), leftText, rightText)
	if err != nil {
		return Sides{}, err
	}
	order := use.Ints("order")
	if slices.IsSorted(order) {
		return Sides{Left: left, Right: right}, nil
	}
	agents := make([]int, left.Len())
	for a := range agents {
		if a < len(order) {
			agents[order[a]] = a
		} else {
			agents[a] = a
		}
	}
	return Sides{Left: left.Select(agents), Right: right.Select(agents)}, nil
}

// directedText returns the sides in a notation, joined by a single arrow.
func directedText(n model.Notation, s Sides) string { return notation.FormatRule(n, asRule(s)) }

func asRule(s Sides) *model.Rule {
	return &model.Rule{Left: model.Pattern{Graph: s.Left}, Right: model.Pattern{Graph: s.Right}}
}

// reversibleText returns the sides in a notation, joined by a double arrow.
func reversibleText(n model.Notation, s Sides) string {
	rule := asRule(s)
	rule.Reverse = model.Num(1) // the rate is not printed: having one decides the arrow
	return notation.FormatRule(n, rule)
}

// oneWayText returns a rule of the model from left to right, without its rates.
func oneWayText(n model.Notation, rule *model.Rule) string {
	return withModifiers(notation.FormatRule(n, &model.Rule{Left: rule.Left, Right: rule.Right}), rule)
}

func withModifiers(text string, rule *model.Rule) string {
	return strings.Join(append([]string{text}, rule.Modifiers...), " ")
}

// patternString returns a pattern in a notation, with its complexes and compartments.
func patternString(n model.Notation, p model.Pattern) string {
	if p.Complexes == nil && p.Compartments == nil {
		return notation.FormatPattern(n, present(p.Graph))
	}
	if n != model.BNGL {
		return present(p.Graph).String()
	}
	if p.Complexes == nil {
		p.Complexes = []model.Complex{{Agents: slices.Concat(p.Components()...)}}
	}
	text, _, _ := strings.Cut(notation.FormatRule(n, &model.Rule{Left: p, Right: p}), " -> ")
	return text
}

// present returns g without the places of the agents that its rule makes.
func present(g *sitegraph.Graph) *sitegraph.Graph {
	agents := slices.Concat(g.Components()...)
	slices.Sort(agents)
	return g.Select(agents)
}
