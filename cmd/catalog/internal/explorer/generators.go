package explorer

import (
	"html/template"
	"net/http"
	"slices"

	"github.com/catalog/catalog/query"
)

func (v *visit) generatorCards(size int) (list[card[query.Generator]], error) {
	generators, err := fetch(v, "page", size, func(page query.Page, each func(query.Generator) error) (int, error) {
		return v.catalogue.Generators(v.ctx, v.in.Ref, page, each)
	})
	return convert(generators, v.in.generatorCard), err
}

func (s *scope) generatorCard(g query.Generator) card[query.Generator] {
	return card[query.Generator]{s, g, s.drawRule(g.Name, g.Text, g.Sides, "")}
}

func (v *visit) generators() error {
	cards, err := v.generatorCards(picturesPerPage)
	if err != nil {
		return err
	}
	return show(v, http.StatusOK, "generators", frame{Title: "Generators", Tab: "generators"}, cards)
}

// step is an extension on the way from a generator to its mature ones.
type step struct {
	query.Step
	In      *scope
	Href    string
	Picture template.HTML
}

func (s *scope) step(generator string, at query.Step, parent *query.Step) step {
	return step{at, s, s.Step(generator, at.ID), s.drawStep(generator, at, parent)}
}

// path returns the steps from the generator down to last, which is among steps.
func (s *scope) path(generator string, steps []query.Step, last query.Step) []step {
	i := slices.IndexFunc(steps, func(p query.Step) bool { return p.ID == last.Parent })
	if i < 0 {
		return []step{s.step(generator, last, nil)}
	}
	return append(s.path(generator, steps[:i], steps[i]), s.step(generator, last, &steps[i]))
}

// tree shows the answers to the next question, at the generator or at one of its steps.
func (v *visit) tree() error {
	var generators []query.Generator
	if _, err := v.catalogue.Generators(v.ctx, v.in.Ref, query.Page{}, query.Collect(&generators)); err != nil {
		return err
	}
	name := v.form.Get("generator")
	i := slices.IndexFunc(generators, func(g query.Generator) bool { return g.Name == name })
	if i < 0 {
		return notFound(v.in.Ref.String() + " has no generator “" + name + "”.")
	}
	at, children, err := v.catalogue.Children(v.ctx, v.in.Ref, name, v.form.Get("step"))
	if err != nil {
		return err
	}
	page, err := slice(v, "page", picturesPerPage, children)
	if err != nil {
		return err
	}
	up := ""
	if at.Parent != "" {
		up = v.in.Step(name, at.Parent)
	}
	return show(v, http.StatusOK, "tree", frame{Title: name, Tab: "generators"}, struct {
		card[query.Generator]
		At      step
		Up      string
		Answers list[step]
	}{
		v.in.generatorCard(generators[i]), v.in.step(name, at, nil), up,
		convert(page, func(child query.Step) step { return v.in.step(name, child, &at) }),
	})
}
