package view

// This file writes compartments on the discs of agents, where BNGL writes them: that of the
// complex before the name, as "@PM:", and that of the molecule itself after it, as "@EC".

import (
	"cmp"
	"slices"

	"github.com/catalog/catalog/schema/bngl"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/notation"
	"github.com/catalog/catalog/schema/sitegraph"
)

// Location is what a pattern says of where an agent lies. Either name may be empty.
type Location struct{ Complex, Molecule string }

// Locations returns that of each agent of a pattern, or nil if it names no compartment.
func Locations(p model.Pattern) []Location {
	locations := make([]Location, p.Len())
	for a := range locations {
		locations[a].Molecule = p.CompartmentOf(a)
	}
	for _, whole := range p.Complexes {
		for _, a := range whole.Agents {
			locations[a].Complex = whole.Compartment
		}
	}
	if !slices.ContainsFunc(locations, func(l Location) bool { return l != Location{} }) {
		return nil
	}
	return locations
}

// LocatedText spells a pattern with its compartments.
func LocatedText(n model.Notation, p model.Pattern) string {
	if Locations(p) != nil {
		return bngl.FormatLocatedPattern(p)
	}
	return notation.FormatPattern(n, p.Graph)
}

// locate labels the first agents of p, given their locations on each side.
func (p *Picture) locate(locations [2][]Location) {
	for i, a := range p.agents {
		above, below := label{kind: complexLabel}, label{kind: moleculeLabel}
		for side, all := range locations {
			if i >= len(all) {
				continue
			}
			if name := all[i].Complex; name != "" {
				above.texts[side] = "@" + shortenName(name) + ":"
			}
			if name := all[i].Molecule; name != "" {
				below.texts[side] = "@" + shortenName(name)
			}
		}
		if above.texts != [2]string{} {
			a.labels = slices.Insert(a.labels, 0, above)
		}
		if below.texts != [2]string{} {
			a.labels = append(a.labels, below)
		}
	}
}

// moves reports whether a label names one compartment on the left and another on the right.
func (l label) moves() bool { return l.texts[0] != l.texts[1] && l.texts[0] != "" && l.texts[1] != "" }

// compartment draws a label of a compartment as one side has it, on a tag centred on at.
func (c *canvas) compartment(l label, side int, at vec, marked bool) {
	const radius = lineHeight/2 - 1
	text := l.texts[side]
	if text == "" {
		return
	}
	ground, colour := `fill="#fff" fill-opacity="0.85"`, ink
	if marked {
		ground, colour = `fill="`+changedInk+`"`, "#fff"
	}
	half := vec{x: textWidth(text, siteSize)/2 + tagPadding - radius, y: 0}
	c.pill("compartment", capsule{a: at.minus(half), b: at.plus(half), r: radius}, ground)
	c.text(at, text, siteSize, colour)
}

// tagPadding is the space on each side of the text of a compartment.
const tagPadding = 3

// compartmentKey explains the kinds of compartment that p names.
func (p *Picture) compartmentKey() []string {
	has := func(kind labelKind) bool {
		return slices.ContainsFunc(p.agents, func(a *agent) bool {
			return slices.ContainsFunc(a.labels, func(l label) bool { return l.kind == kind })
		})
	}
	var key []string
	if has(complexLabel) {
		key = append(key, "@C: above a name – its complex lies in C")
	}
	if has(moleculeLabel) {
		key = append(key, "@C below a name – the molecule lies in C")
	}
	return key
}

// Extend returns the rule that has the sides of an extension of a generator, and the generator's
// compartments and rate law.
func Extend(generator *model.Rule, extension Sides) *model.Rule {
	return &model.Rule{
		Left:      locatedLike(extension.Left, generator.Left),
		Right:     locatedLike(extension.Right, generator.Right),
		Arrhenius: generator.Arrhenius,
	}
}

// locatedLike gives g the compartments of a pattern that it extends, whose agents it has first.
func locatedLike(g *sitegraph.Graph, written model.Pattern) model.Pattern {
	located := model.Pattern{Graph: g}
	locations := Locations(written)
	if locations == nil {
		return located
	}
	located.Compartments = make([]string, g.Len())
	for _, agents := range g.Components() {
		slices.Sort(agents)
		whole := model.Complex{Agents: agents}
		for _, a := range agents {
			if a < len(locations) {
				located.Compartments[a] = locations[a].Molecule
				whole.Compartment = cmp.Or(whole.Compartment, locations[a].Complex)
			}
		}
		located.Complexes = append(located.Complexes, whole)
	}
	return located
}
