package web

import (
	"html/template"

	"github.com/catalog/catalog/cmd/catalog/internal/view"
	"github.com/catalog/catalog/query"
	"github.com/catalog/catalog/schema/sitegraph"
)

// card is a rule, a pattern or a generator of a version, with its picture.
type card[T any] struct {
	In      *versionView
	Of      T
	Picture template.HTML
}

func newCard[T any](in *versionView, of T, picture template.HTML) card[T] {
	return card[T]{In: in, Of: of, Picture: picture}
}

// retype returns g as a graph of the version's whole contact graph, which fixes its colours.
func (v *versionView) retype(g *sitegraph.Graph) (*sitegraph.Graph, error) {
	return sitegraph.Retype(g, v.plan.Model.Contact)
}

// inline returns the result of drawing, for a page: the picture, or why there is none.
func (v *versionView) inline(title string, picture *view.Picture, err error) template.HTML {
	if err != nil {
		return NoPicture(err)
	}
	if v.beside != nil {
		picture.Recolour(v.plan.Model.Contact, v.beside.plan.Model.Contact)
	}
	return template.HTML(picture.Inline(title))
}

func (v *versionView) drawPattern(p query.Pattern) template.HTML {
	g, err := v.retype(p.Graph)
	if err != nil {
		return NoPicture(err)
	}
	picture, err := view.DrawPattern(g)
	return v.inline("Pattern "+p.Text, picture, err)
}

// drawRule draws a rule of the named generator, with the numbers that its title gives its agents.
func (v *versionView) drawRule(generator, text string, sides query.Sides) template.HTML {
	rule, err := v.retypeSides(sides)
	if err != nil {
		return NoPicture(err)
	}
	picture, err := view.DrawNumberedRule(rule, v.generatorSides(generator, rule), true)
	return v.inline("Rule "+text, picture, err)
}

// drawContext draws the left side of a refined rule.
func (v *versionView) drawContext(r query.Rule) template.HTML {
	rule, err := v.retypeSides(r.Sides)
	if err != nil {
		return NoPicture(err)
	}
	picture, err := view.DrawExtension(rule.Left, v.generatorSides(r.Generator, rule), nil)
	return v.inline("Left side of "+r.Text, picture, err)
}

func (v *versionView) retypeSides(sides query.Sides) (view.Sides, error) {
	left, err := v.retype(sides.Left)
	if err != nil {
		return view.Sides{}, err
	}
	right, err := v.retype(sides.Right)
	return view.Sides{Left: left, Right: right}, err
}

// generatorSides returns the sides of the generator of an extension. A diff gives a renamed
// generator its later name, which the earlier version may lack or give to another generator.
// The extension's own sides are returned then.
func (v *versionView) generatorSides(generator string, extension view.Sides) view.Sides {
	use, found := v.use(generator)
	if !found {
		return extension
	}
	left, right := use.Sides(use.Refinement.Generator.Left)
	for a := range left.Len() {
		if a == extension.Left.Len() || left.Type(a) != extension.Left.Type(a) {
			return extension
		}
	}
	return view.Sides{Left: left, Right: right}
}
