package web

import (
	"html/template"

	"github.com/catalog/catalog/cmd/catalog/internal/view"
	"github.com/catalog/catalog/internal/lists"
	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

var patternListing = listing{noun: "energy pattern", size: picturesPerPage, parameter: "page"}

// drawing is a pattern that a page draws.
type drawing struct {
	in      *modelView
	pattern model.Pattern
}

// Text spells the pattern with its compartments.
func (d drawing) Text() string { return view.LocatedText(d.in.model.Notation, d.pattern) }

// Picture draws the pattern.
func (d drawing) Picture() template.HTML {
	picture, err := view.DrawPattern(d.pattern.Graph, view.Locations(d.pattern)...)
	return d.in.inline("Pattern "+d.Text(), picture, err)
}

// energyPattern is one pattern that one energy counts.
type energyPattern struct {
	In     *modelView
	ID     sitegraph.Key // empty if the model has no plan
	Energy *model.Energy
	Linear bool
	graph  *sitegraph.Graph // nil for a non-linear energy of a model with no plan
}

// patterns lists the energy patterns. An energy that counts several is listed once for each.
func (v *modelView) patterns() []energyPattern {
	if v.plan == nil {
		return lists.Map(v.model.Energies, func(e *model.Energy) energyPattern {
			return energyPattern{In: v, Energy: e, Linear: e.Pattern != nil, graph: e.Pattern}
		})
	}
	return lists.Map(v.plan.Weights, func(w refine.Weight) energyPattern {
		return energyPattern{In: v, ID: w.Pattern.Key, Energy: w.Energy, Linear: w.Linear, graph: w.Pattern.Graph}
	})
}

// Title is the name of the energy.
func (p energyPattern) Title() link { return link{Text: p.Energy.Name, Href: p.In.Pattern(p.ID)} }

// Cost is that of one instance or, if the energy is not linear, the whole energy.
func (p energyPattern) Cost() quantity { return p.In.quantity(p.Energy.Cost) }

// Drawing is the pattern, as it is written if the energy is linear. It is nil if there is none to show.
func (p energyPattern) Drawing() *drawing {
	switch {
	case p.Linear:
		return &drawing{in: p.In, pattern: p.Energy.Located()}
	case p.graph != nil:
		return &drawing{in: p.In, pattern: model.Pattern{Graph: p.graph}}
	}
	return nil
}

// PatternNamed is the page of the pattern of an energy, or "" if it has none.
func (v *modelView) PatternNamed(name string) string {
	for _, w := range v.plan.Weights {
		if w.Energy.Name == name {
			return v.Pattern(w.Pattern.Key)
		}
	}
	return ""
}
