package web

import (
	"html/template"
	"net/http"
	"slices"
	"strings"

	"github.com/catalog/catalog/cmd/catalog/internal/view"
	"github.com/catalog/catalog/query"
	"github.com/catalog/catalog/schema/bngl"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/notation"
	"github.com/catalog/catalog/schema/sitegraph"
)

// How many of the patterns of an observable its card draws, and its page.
const (
	patternsPerCard = 2
	patternsPerPage = 12
)

// counted is an observable, or any pattern.
type counted struct {
	In         *versionView
	Name, Text string
	Patterns   []countedPattern
	More       int // the number of patterns that are not drawn
}

type countedPattern struct {
	Text    string
	Picture template.HTML
}

// patternText spells a pattern with its compartments.
func patternText(n model.Notation, p model.Pattern) string {
	located := slices.ContainsFunc(p.Complexes, func(c model.Complex) bool { return c.Compartment != "" })
	if located || p.Compartments != nil {
		return bngl.FormatLocatedPattern(p)
	}
	return notation.FormatPattern(n, p.Graph)
}

// counted draws at most limit of the patterns of an observable.
func (v *versionView) counted(o query.Observable, limit int) counted {
	drawn := min(len(o.Graphs), limit)
	c := counted{In: v, Name: o.Name, Text: o.Text, More: len(o.Graphs) - drawn}
	for _, g := range o.Graphs[:drawn] {
		text := notation.FormatPattern(v.Version.Notation, g)
		picture, err := view.DrawPattern(g)
		c.Patterns = append(c.Patterns, countedPattern{Text: text, Picture: Picture("Pattern "+text, picture, err)})
	}
	return c
}

func (req *request) observableCards(size int) (list[counted], error) {
	observables, err := fetchPage(req, "page", size, func(page query.Page, each func(query.Observable) error) (int, error) {
		return req.catalogue.Observables(req.ctx, req.in.Ref, page, each)
	})
	return mapPage(observables, func(o query.Observable) counted { return req.in.counted(o, patternsPerCard) }), err
}

type observablesPage struct {
	In *versionView
	list[counted]
}

func (req *request) observables() error {
	cards, err := req.observableCards(picturesPerPage)
	if err != nil {
		return err
	}
	page := observablesPage{In: req.in, list: cards}
	return show(req, http.StatusOK, "observables", frame{Title: "Observables", Tab: "observables"}, page)
}

type countedPage struct {
	counted
	// Shadowed is true if an energy pattern has the observable's name, so that a query would answer for that.
	Shadowed bool
	Changes  changeLists
}

// observable shows the one that the URL names, with the rules that change it.
func (req *request) observable() error {
	var all []query.Observable
	if _, err := req.catalogue.Observables(req.ctx, req.in.Ref, query.Page{}, query.Collect(&all)); err != nil {
		return err
	}
	name := req.form.Get("name")
	i := slices.IndexFunc(all, func(o query.Observable) bool { return o.Name == name })
	if i < 0 {
		return notFound(req.in.Ref.String() + " has no observable “" + name + "”.")
	}
	page := countedPage{counted: req.in.counted(all[i], patternsPerPage), Shadowed: req.in.PatternNamed(name) != ""}
	if !page.Shadowed {
		var err error
		if page.Changes, err = req.changes(name); err != nil {
			return err
		}
	}
	return show(req, http.StatusOK, "counted", frame{Title: name, Tab: "observables"}, page)
}

// anyPattern shows the pattern that the URL spells, with the rules that change its count.
func (req *request) anyPattern() error {
	m, text := req.in.plan.Model, strings.TrimSpace(req.form.Get("text"))
	g, err := readPattern(m, text)
	if err != nil {
		return unprocessable("That is not a pattern of this model", err)
	}
	page := countedPage{counted: req.in.counted(query.Observable{Text: text, Graphs: []*sitegraph.Graph{g}}, 1)}
	if page.Changes, err = req.changes(text); err != nil {
		return err
	}
	return show(req, http.StatusOK, "counted", frame{Title: text, Tab: "observables"}, page)
}

func readPattern(m *model.Model, text string) (*sitegraph.Graph, error) {
	if strings.Contains(text, "@") {
		located, err := bngl.ReadLocatedPattern(m.Contact, text)
		return located.Graph, err
	}
	return notation.ReadPattern(m.Notation, m.Contact, text)
}
