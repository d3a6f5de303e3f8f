package explorer

import (
	"html/template"
	"net/http"
	"slices"

	"github.com/catalog/catalog/cmd/catalog/internal/draw"
	"github.com/catalog/catalog/query"
)

// narrowAgents is the most agent types in a contact graph that shares its row.
const narrowAgents = 5

// How much of each list the overview shows.
const (
	overviewGenerators = 6
	overviewPatterns   = 12
)

func (v *visit) models() error {
	models, err := fetch(v, "page", rowsPerPage, func(page query.Page, each func(query.Version) error) (int, error) {
		return v.catalogue.Models(v.ctx, page, each)
	})
	if err != nil {
		return err
	}
	return show(v, http.StatusOK, "models", frame{Title: "Models"}, models)
}

func (v *visit) overview() error {
	generators, err := v.generatorCards(overviewGenerators)
	if err != nil {
		return err
	}
	patterns, err := v.patternCards(overviewPatterns)
	if err != nil {
		return err
	}
	m := v.in.plan.Model
	return show(v, http.StatusOK, "overview", frame{Title: "Overview", Tab: "overview"}, struct {
		In         *scope
		Contact    template.HTML
		Wide       bool
		Kinetic    int
		Generators list[card[query.Generator]]
		Patterns   list[card[query.Pattern]]
	}{
		v.in, v.in.inline(v.in.contactTitle(), func() (*draw.Picture, error) { return draw.Contact(m.Contact) }),
		m.Contact.NumAgentTypes() > narrowAgents, len(m.Rules) - len(m.Generators()), generators, patterns,
	})
}

func (s *scope) contactTitle() string { return "Contact graph of " + s.Ref.String() }

// revision is a version, with the link to its changes if it follows another.
type revision struct {
	query.Version
	Changes string
}

// history lists the versions of a model, the latest first.
func (v *visit) history(name string) ([]revision, error) {
	var versions []query.Version
	if _, err := v.catalogue.Versions(v.ctx, name, query.Page{}, query.Collect(&versions)); err != nil {
		return nil, err
	}
	slices.Reverse(versions)
	revisions := make([]revision, len(versions))
	for i, version := range versions {
		if revisions[i].Version = version; i+1 < len(versions) {
			revisions[i].Changes = linksOf(version).DiffFrom(versions[i+1])
		}
	}
	return revisions, nil
}

func (v *visit) versions() error {
	all, err := v.history(v.in.Ref.Model)
	if err != nil {
		return err
	}
	page, err := slice(v, "page", rowsPerPage, all)
	if err != nil {
		return err
	}
	pair := comparison{To: v.in.Ref.String()}
	for _, r := range slices.Backward(all) {
		if r.Number < v.in.Version.Number {
			pair.From = r.Ref().String()
		}
	}
	return show(v, http.StatusOK, "versions", frame{Title: "Versions", Tab: "versions"}, struct {
		In *scope
		list[revision]
		Pair comparison
	}{v.in, page, pair})
}
