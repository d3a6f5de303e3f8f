package web

import (
	"slices"

	"github.com/catalog/catalog/query"
)

var versionListing = listing{size: rowsPerPage, parameter: "page"}

func (req *request) models() error {
	var models list[query.Version]
	total, err := req.catalogue.Models(req.ctx, req.page(versionListing), query.Collect(&models.Items))
	if err != nil {
		return err
	}
	models.Pager = req.cut(versionListing, total)
	return show(req, "models-page", frame{Title: "Models"}, models)
}

type overviewPage struct {
	In          *versionView
	Overview    overview
	Verdict     verdict
	Exports     []exportFile
	Generators  list[generator]
	Patterns    list[energyPattern]
	Kinetic     list[ruleCard]
	Observables list[observable]
}

// overview shows the start of each list.
func (req *request) overview() (err error) {
	in := req.in
	page := overviewPage{
		In:          in,
		Overview:    in.overview(in.Version.Mature, in.Version.Rules),
		Patterns:    cut(req, listing{size: 12}, in.patterns()),
		Kinetic:     convertList(cut(req, listing{size: 6}, in.kineticRules()), kineticCard),
		Observables: cut(req, listing{size: 8}, in.observables()),
	}
	if page.Generators, err = req.generatorList(listing{size: 6}); err != nil {
		return err
	}
	if page.Exports, err = req.exportFiles(); err != nil {
		return err
	}
	if page.Verdict, err = req.verdict(overviewPatience); err != nil {
		return err
	}
	return show(req, "overview-page", frame{Title: "Overview", Tab: "overview"}, page)
}

func (req *request) parameters() error {
	return show(req, "parameters-page", frame{Title: "Parameters", Tab: "parameters"}, req.in.parameters())
}

// revision is a version, with the link to its changes if it follows another.
type revision struct {
	query.Version
	Changes string
}

type versionsPage struct {
	list[revision]
	Pair comparison // what the form offers: this version and the one before
}

// versions lists those of a model, the latest first.
func (req *request) versions() error {
	var all []revision
	pair := comparison{To: req.in.Ref.String()}
	_, err := req.catalogue.Versions(req.ctx, req.in.Ref.Model, query.Page{}, func(version query.Version) error {
		r := revision{Version: version}
		if len(all) > 0 {
			r.Changes = linksOf(version).DiffFrom(all[len(all)-1].Version, "")
		}
		if version.Number < req.in.Version.Number {
			pair.From = version.Ref().String()
		}
		all = append(all, r)
		return nil
	})
	if err != nil {
		return err
	}
	slices.Reverse(all)
	page := versionsPage{list: cut(req, versionListing, all), Pair: pair}
	return show(req, "versions-page", frame{Title: "Versions", Tab: "versions"}, page)
}
