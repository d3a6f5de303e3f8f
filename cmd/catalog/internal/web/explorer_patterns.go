package web

import (
	"slices"
	"strings"

	"github.com/catalog/catalog/schema/bngl"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/notation"
)

func (req *request) patterns() error {
	return show(req, "patterns-page", frame{Title: "Patterns", Tab: "patterns"}, cut(req, patternListing, req.in.patterns()))
}

type patternPage struct {
	energyPattern
	Energies    []energyPattern // all that count the pattern
	Transitions transitions
}

// pattern shows the pattern whose id starts as the URL says, with the rules that change its count.
func (req *request) pattern() (err error) {
	id := req.http.PathValue("id")
	found := slices.DeleteFunc(req.in.patterns(), func(p energyPattern) bool { return !strings.HasPrefix(string(p.ID), id) })
	ambiguous := slices.ContainsFunc(found, func(p energyPattern) bool { return p.ID != found[0].ID })
	if len(found) == 0 || ambiguous {
		return notFound("No one pattern of " + req.in.Ref.String() + " has the id " + id + ".")
	}
	page := patternPage{energyPattern: found[0], Energies: found}
	if page.Transitions, err = req.transitions(string(page.ID)); err != nil {
		return err
	}
	return show(req, "pattern-page", frame{Title: page.Energy.Name, Tab: "patterns"}, page)
}

type observablesPage struct {
	In *versionView
	list[observable]
}

func (req *request) observables() error {
	page := observablesPage{In: req.in, list: cut(req, observableListing, req.in.observables())}
	return show(req, "observables-page", frame{Title: "Observables", Tab: "observables"}, page)
}

// countPage is about an observable, or about any pattern, which has no name.
type countPage struct {
	In         *versionView
	Name, Text string
	Drawings   list[drawing]
	// Namesake is the page of an energy pattern of the same name, for which a query would answer instead.
	Namesake    string
	Transitions transitions
}

// observable shows the one that the URL names, with the rules that change it.
func (req *request) observable() (err error) {
	const mostDrawn = 12
	all, name := req.in.observables(), req.form.Get("name")
	i := slices.IndexFunc(all, func(o observable) bool { return o.Name == name })
	if i < 0 {
		return notFound(req.in.Ref.String() + " has no observable “" + name + "”.")
	}
	page := countPage{In: req.in, Name: name, Text: all[i].Definition(), Drawings: all[i].Drawings(mostDrawn)}
	if page.Namesake = req.in.PatternNamed(name); page.Namesake == "" {
		if page.Transitions, err = req.transitions(name); err != nil {
			return err
		}
	}
	return show(req, "count-page", frame{Title: name, Tab: "observables"}, page)
}

// anyPattern shows the pattern that the URL spells, with the rules that change its count.
func (req *request) anyPattern() error {
	text := strings.TrimSpace(req.form.Get("text"))
	pattern, err := readPattern(req.in.model, text)
	if err != nil {
		return unprocessable("That is not a pattern of this model", err)
	}
	drawings := cut(req, listing{}, []drawing{{in: req.in.modelView, pattern: pattern}})
	page := countPage{In: req.in, Text: text, Drawings: drawings}
	if page.Transitions, err = req.transitions(text); err != nil {
		return err
	}
	return show(req, "count-page", frame{Title: text, Tab: "observables"}, page)
}

func readPattern(m *model.Model, text string) (model.Pattern, error) {
	if strings.Contains(text, "@") {
		return bngl.ReadLocatedPattern(m.Contact, text)
	}
	g, err := notation.ReadPattern(m.Notation, m.Contact, text)
	return model.Pattern{Graph: g}, err
}
