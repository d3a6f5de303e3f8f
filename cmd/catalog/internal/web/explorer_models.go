package web

import (
	"slices"
	"strings"

	"github.com/catalog/catalog/query"
	"github.com/catalog/catalog/schema"
)

var versionListing = listing{size: rowsPerPage, parameter: "page"}

func (req *request) models() error {
	models, err := req.catalogue.Models(req.ctx)
	if err != nil {
		return err
	}
	return show(req, "models-page", frame{Title: "Models"}, cut(req, versionListing, models))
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
func (req *request) overview() error {
	generators, err := req.storedGenerators()
	if err != nil {
		return err
	}
	in := req.in
	page := overviewPage{
		In:          in,
		Overview:    in.overview(in.Version.Mature, in.Version.Rules),
		Generators:  cut(req, listing{size: 6}, generators),
		Patterns:    cut(req, listing{size: 12}, in.patterns()),
		Kinetic:     convertList(cut(req, listing{size: 6}, in.kineticRules()), kineticCard),
		Observables: cut(req, listing{size: 8}, in.observables()),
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
	versions, err := req.catalogue.Versions(req.ctx, schema.Ref{Model: req.in.Ref.Model})
	if err != nil {
		return err
	}
	all := make([]revision, len(versions))
	pair := comparison{To: req.in.Ref.String()}
	for i, version := range versions {
		all[i].Version = version
		if i > 0 {
			all[i].Changes = linksOf(version).DiffFrom(versions[i-1], "")
		}
		if version.Number < req.in.Version.Number {
			pair.From = version.Ref().String()
		}
	}
	slices.Reverse(all)
	page := versionsPage{list: cut(req, versionListing, all), Pair: pair}
	return show(req, "versions-page", frame{Title: "Versions", Tab: "versions"}, page)
}

type sourceFile struct {
	Name  string
	Lines []sourceLine
}

type sourceLine struct{ Anchor, Text string }

func (req *request) source() error {
	var files []sourceFile
	for i, source := range req.in.sources() {
		file := sourceFile{Name: source.Name}
		for text := range strings.Lines(source.Text) {
			line := sourceLine{Anchor: lineAnchor(i, len(file.Lines)+1), Text: strings.TrimSuffix(text, "\n")}
			file.Lines = append(file.Lines, line)
		}
		files = append(files, file)
	}
	return show(req, "source-page", frame{Title: "Source", Tab: "source"}, files)
}
