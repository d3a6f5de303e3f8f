package web

import (
	"html/template"
	"slices"

	"github.com/catalog/catalog/cmd/catalog/internal/view"
	"github.com/catalog/catalog/internal/rules"
	"github.com/catalog/catalog/schema/model"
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
		{len(v.model.Compartments()), "compartment"},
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

// Undrawn has the declarations of Kappa's counters and tokens, which a contact graph lacks.
func (o overview) Undrawn() []string {
	var texts []string
	for _, agent := range o.In.model.Agents {
		if slices.Contains(agent.TextOnly, "counter") {
			texts = append(texts, agent.Text)
		}
	}
	for _, d := range o.In.model.Directives {
		if d.Kind == model.TokenKind {
			texts = append(texts, d.Text)
		}
	}
	return texts
}

// HasCompartments reports whether the model declares any.
func (o overview) HasCompartments() bool { return len(o.In.model.Compartments()) > 0 }

// Picture draws the contact graph.
func (o overview) Picture() template.HTML {
	picture, err := view.DrawContact(o.In.model.Contact)
	return o.In.inline("Contact graph", picture, err)
}
