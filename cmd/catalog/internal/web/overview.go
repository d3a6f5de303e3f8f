package web

import (
	"html/template"
	"slices"

	"github.com/catalog/catalog/cmd/catalog/internal/view"
	"github.com/catalog/catalog/internal/rules"
)

// overview is the contact graph of a model, and its size.
type overview struct {
	In    *modelView
	Sizes []size
	Wide  bool // whether the contact graph takes a row of its own
}

// size is the number of things of one kind.
type size struct {
	Count int
	Noun  string
}

// overview takes the numbers of mature extensions and refined rules, which the explorer's plan lacks.
func (v *modelView) overview(mature, refined int) overview {
	const maxNarrow = 5 // agent types
	sizes := []size{
		{len(v.model.Agents), "molecule type"},
		{len(v.patterns()), "energy pattern"},
		{len(v.model.Generators()), "generator"},
		{mature, "mature extension"},
		{refined, "refined rule"},
		{len(rules.Kinetic(v.model)), "kinetic rule"},
		{len(v.observables()), "observable"},
	}
	sizes = slices.DeleteFunc(sizes, func(s size) bool { return s.Count == 0 })
	return overview{In: v, Sizes: sizes, Wide: v.model.Contact.NumAgentTypes() > maxNarrow}
}

// Picture draws the contact graph.
func (o overview) Picture() template.HTML {
	picture, err := view.DrawContact(o.In.model.Contact)
	return o.In.inline("Contact graph", picture, err)
}
