package explorer

import (
	"html/template"

	"github.com/catalog/catalog/cmd/catalog/internal/draw"
	"github.com/catalog/catalog/query"
	"github.com/catalog/catalog/schema/sitegraph"
)

// card is something of a version, with its picture.
type card[T any] struct {
	In      *scope
	Of      T
	Picture template.HTML
}

// retype returns g as a graph of the version's whole contact graph, which fixes its colours.
func (s *scope) retype(g *sitegraph.Graph) (*sitegraph.Graph, error) {
	contact := s.plan.Model.Contact
	like := sitegraph.New(contact)
	for a := range g.Len() {
		t, found := contact.Agent(g.Contact().AgentName(g.Type(a)))
		if !found {
			return nil, &sitegraph.TextError{Text: g.String(), Part: g.Contact().AgentName(g.Type(a))}
		}
		like.Add(t)
	}
	return sitegraph.Parse(contact, g.String(), like)
}

// inline returns a picture for a page, or why there is none.
func (s *scope) inline(title string, picture func() (*draw.Picture, error)) template.HTML {
	p, err := picture()
	if err != nil {
		return template.HTML(`<p class="muted">No picture: ` + template.HTMLEscapeString(err.Error()) + ".</p>")
	}
	if s.beside != nil {
		p.Recolour(s.plan.Model.Contact, s.beside.plan.Model.Contact)
	}
	return template.HTML(p.Inline(title))
}

func (s *scope) drawPattern(p query.Pattern) template.HTML {
	return s.inline("Pattern "+p.Text, func() (*draw.Picture, error) {
		g, err := s.retype(p.Graph)
		if err != nil {
			return nil, err
		}
		return draw.Pattern(g)
	})
}

// sides returns the sides of an extension of a generator and those of the generator,
// ready to draw. A diff may give a name that means another generator here, or none; the
// extension then stands for it.
func (s *scope) sides(generator string, stored query.Sides) (extension, own draw.Sides, err error) {
	if extension.Left, err = s.retype(stored.Left); err == nil {
		extension.Right, err = s.retype(stored.Right)
	}
	use, found := s.use(generator)
	if err != nil || !found {
		return extension, extension, err
	}
	own.Left, own.Right = use.Sides(use.Refinement.Generator.Left)
	for a := range own.Left.Len() {
		if a == extension.Left.Len() || own.Left.Type(a) != extension.Left.Type(a) {
			return extension, extension, nil
		}
	}
	return extension, own, nil
}

// drawRule draws a rule both ways if direction is empty, and else as its sides are given.
func (s *scope) drawRule(generator, text string, stored query.Sides, direction query.Direction) template.HTML {
	return s.inline("Rule "+text, func() (*draw.Picture, error) {
		rule, own, err := s.sides(generator, stored)
		if err != nil {
			return nil, err
		}
		if direction == query.Reverse {
			own.Left, own.Right = own.Right, own.Left
		}
		return draw.Rule(rule, own, direction == "")
	})
}

// drawStep draws a step, and marks what it adds to its parent unless that is nil.
func (s *scope) drawStep(generator string, step query.Step, parent *query.Step) template.HTML {
	return s.inline("Extension "+step.Text, func() (*draw.Picture, error) {
		extension, own, err := s.sides(generator, step.Sides)
		var before *sitegraph.Graph
		if err == nil && parent != nil {
			before, err = s.retype(parent.Left)
		}
		if err != nil {
			return nil, err
		}
		return draw.Extension(extension.Left, own, before)
	})
}
