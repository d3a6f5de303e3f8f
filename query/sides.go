package query

import (
	"slices"
	"strings"

	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/notation"
	"github.com/catalog/catalog/schema/sitegraph"
)

// Sides are the two sides of a rule or an extension. The generator's agents come first,
// in the order in which the model writes them.
//
// Their contact graph may have only the names that they use. For the whole one, give
// their text to [sitegraph.Parse] with the result of [Catalogue.Contact].
type Sides struct {
	Left  *sitegraph.Graph `json:"-"`
	Right *sitegraph.Graph `json:"-"`
}

// typing gives stored graphs a contact graph that is enough to show them in one version.
type typing func(texts ...string) *sitegraph.ContactGraph

// typing reads the version's own contact graph only for BNGL, where the spelling of a site
// depends on whether it can bind.
func (r *reader) typing(v Version) (typing, error) {
	if v.Notation != model.BNGL {
		return vocabulary, nil
	}
	contact, err := r.contact(v)
	return func(...string) *sitegraph.ContactGraph { return contact }, err
}

// sides parses the columns "left" and "right". order gives the written place of each
// agent of the generator.
func (typed typing) sides(r row, order []int) (Sides, error) {
	left, right := r.text("left"), r.text("right")
	contact := typed(left, right)
	// An absent agent takes its type from the other side, so each is read with the types of both.
	like := sitegraph.New(contact)
	others := agentsOf(right)
	for i, agent := range agentsOf(left) {
		if agent == "." && i < len(others) {
			agent = others[i]
		}
		name, _, _ := strings.Cut(agent, "(")
		t, found := contact.Agent(name)
		if !found {
			return Sides{}, &sitegraph.TextError{Text: left, Part: agent}
		}
		like.Add(t)
	}
	var s Sides
	var err error
	if s.Left, err = sitegraph.Parse(contact, left, like); err != nil {
		return Sides{}, err
	}
	if s.Right, err = sitegraph.Parse(contact, right, like); err != nil {
		return Sides{}, err
	}
	return s.inOrder(order), nil
}

func (s Sides) inOrder(order []int) Sides {
	if slices.IsSorted(order) {
		return s
	}
	agents := places(s.Left.Len())
	for a, written := range order {
		agents[written] = a
	}
	return Sides{s.Left.Select(agents), s.Right.Select(agents)}
}

// reversible returns the sides in a notation, joined by a double arrow.
func (s Sides) reversible(n model.Notation) string { return s.format(n, model.Num(1)) }

// directed returns the sides in a notation, joined by a single arrow.
func (s Sides) directed(n model.Notation) string { return s.format(n, nil) }

func (s Sides) format(n model.Notation, reverse *model.Expr) string {
	rule := &model.Rule{Left: model.Pattern{Graph: s.Left}, Right: model.Pattern{Graph: s.Right}, Reverse: reverse}
	return notation.FormatRule(n, rule)
}
