package web

import (
	"html/template"
	"net/http"
	"slices"

	"github.com/catalog/catalog/cmd/catalog/internal/view"
	"github.com/catalog/catalog/query"
)

// narrowAgents is the most agent types in a contact graph that shares its row.
const narrowAgents = 5

// How much of each list the overview shows.
const (
	overviewGenerators  = 6
	overviewPatterns    = 12
	overviewKinetic     = 6
	overviewObservables = 8
)

func (req *request) models() error {
	models, err := fetchPage(req, "page", rowsPerPage, func(page query.Page, each func(query.Version) error) (int, error) {
		return req.catalogue.Models(req.ctx, page, each)
	})
	if err != nil {
		return err
	}
	rows := mapPage(models, func(v query.Version) revision { return revision{Version: v} })
	if err := req.addContents(rows.Items); err != nil {
		return err
	}
	return show(req, http.StatusOK, "models", frame{Title: "Models"}, rows)
}

func (req *request) addContents(revisions []revision) (err error) {
	for i := range revisions {
		if revisions[i].Contents, err = req.contents(revisions[i].Version); err != nil {
			return err
		}
	}
	return nil
}

type overviewPage struct {
	In          *versionView
	Contact     template.HTML
	Wide        bool // whether the contact graph takes a row of its own
	Verdict     verdict
	Exports     []exportFile
	Generators  list[card[query.Generator]]
	Patterns    list[card[query.Pattern]]
	Kinetic     list[ruleCard]
	Observables list[counted]
}

func (req *request) overview() (err error) {
	m := req.in.plan.Model
	contact, err := view.DrawContact(m.Contact)
	page := overviewPage{
		In:      req.in,
		Contact: req.in.inline(req.in.contactTitle(), contact, err),
		Wide:    m.Contact.NumAgentTypes() > narrowAgents,
	}
	req.form.Del("page") // the overview has the start of each list
	if page.Generators, err = req.generatorCards(overviewGenerators); err != nil {
		return err
	}
	if page.Patterns, err = req.patternCards(overviewPatterns); err != nil {
		return err
	}
	if page.Kinetic, err = req.ruleCards(filter{Kind: query.Kinetic}, overviewKinetic); err != nil {
		return err
	}
	if page.Observables, err = req.observableCards(overviewObservables); err != nil {
		return err
	}
	if page.Exports, err = req.exportFiles(); err != nil {
		return err
	}
	if page.Verdict, err = req.verdict(overviewPatience); err != nil {
		return err
	}
	return show(req, http.StatusOK, "overview", frame{Title: "Overview", Tab: "overview"}, page)
}

func (v *versionView) contactTitle() string { return "Contact graph of " + v.Ref.String() }

// revision is a version, with the link to its changes if it follows another.
type revision struct {
	query.Version
	Contents contents
	Changes  string
}

// history lists the versions of a model, the latest first.
func (req *request) history(name string) ([]revision, error) {
	var versions []query.Version
	if _, err := req.catalogue.Versions(req.ctx, name, query.Page{}, query.Collect(&versions)); err != nil {
		return nil, err
	}
	slices.Reverse(versions)
	revisions := make([]revision, len(versions))
	for i, version := range versions {
		revisions[i].Version = version
		if i+1 < len(versions) {
			revisions[i].Changes = linksOf(version).DiffFrom(versions[i+1])
		}
	}
	return revisions, nil
}

type versionsPage struct {
	In *versionView
	list[revision]
	Pair comparison // what the form offers: this version and the one before
}

func (req *request) versions() error {
	all, err := req.history(req.in.Ref.Model)
	if err != nil {
		return err
	}
	page, err := slicePage(req, "page", rowsPerPage, all)
	if err != nil {
		return err
	}
	if err := req.addContents(page.Items); err != nil {
		return err
	}
	pair := comparison{To: req.in.Ref.String()}
	for _, r := range slices.Backward(all) {
		if r.Number < req.in.Version.Number {
			pair.From = r.Ref().String()
		}
	}
	data := versionsPage{In: req.in, list: page, Pair: pair}
	return show(req, http.StatusOK, "versions", frame{Title: "Versions", Tab: "versions"}, data)
}
