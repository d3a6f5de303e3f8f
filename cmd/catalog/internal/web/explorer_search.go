package web

import (
	"cmp"
	"context"
	"net/http"
	"slices"
	"strings"
	"time"

	"github.com/catalog/catalog/query"
	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/schema"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/notation"
	"github.com/catalog/catalog/schema/sitegraph"
)

// hit is a model, or a part of one, that a search found.
type hit struct {
	Kind, Name, Text, Href string
	Ref                    schema.Ref
	id                     sitegraph.Key // empty if it has none
	exact                  bool          // whether the text is its whole name, its id or its graph
	unlabelled             bool          // whether it is a rule that a word of its Text finds, for want of a label
}

type results struct {
	In   *versionView
	Text string
	// Problem says why the text is not a pattern of the one version searched.
	Problem error
	// Pattern is the page of the text as a pattern of that version, if it is one.
	Pattern    string
	Unreadable []schema.Ref // the versions whose text could not be searched
	list[hit]
}

// search looks in the version that the visitor came from, or else in the latest of each
// model. It goes straight to an only hit, or to an only exact one. Any other pattern of
// the one version searched leads to its own page.
func (req *request) search() error {
	versions, err := req.versionsToSearch()
	if err != nil {
		return err
	}
	found := results{In: req.in, Text: strings.TrimSpace(req.form.Get("q"))}
	var hits []hit
	for _, version := range versions {
		more, err := req.searchIn(version, &found)
		if err != nil {
			return err
		}
		hits = append(hits, more...)
	}
	exact := slices.DeleteFunc(slices.Clone(hits), func(h hit) bool { return !h.exact })
	for _, candidates := range [][]hit{hits, exact} {
		if len(candidates) == 1 {
			http.Redirect(req.w, req.http, candidates[0].Href, http.StatusSeeOther)
			return nil
		}
	}
	if len(hits) == 0 && found.Pattern != "" {
		http.Redirect(req.w, req.http, found.Pattern, http.StatusSeeOther)
		return nil
	}
	found.list = cut(req, listing{size: rowsPerPage, parameter: "page"}, hits)
	return show(req, "search-page", frame{Title: "Search", Search: found.Text}, found)
}

// versionsToSearch opens the version in the parameter "model", or else lists the latest ones.
func (req *request) versionsToSearch() ([]query.Version, error) {
	ref := req.form.Get("model")
	if ref == "" {
		var latest []query.Version
		_, err := req.catalogue.Models(req.ctx, query.Page{}, query.Collect(&latest))
		return latest, err
	}
	var err error
	if req.in, err = req.open(ref); err != nil {
		return nil, err
	}
	return []query.Version{req.in.Version}, nil
}

// searchIn returns the hits for found.Text in one version. It may set the other fields of found.
func (req *request) searchIn(version query.Version, found *results) ([]hit, error) {
	urls, text := linksOf(version), found.Text
	_, isID := refine.GuessID(text)
	var key sitegraph.Key // that of the text, if it is a pattern of this version
	if strings.Contains(text, "(") {
		contact, err := req.catalogue.Contact(req.ctx, urls.Ref)
		if err != nil {
			return nil, err
		}
		key, err = patternKey(version, contact, text)
		if req.in != nil {
			found.Problem = err
		}
		if req.in != nil && err == nil {
			found.Pattern = urls.AnyPattern(text)
		}
	}

	var hits []hit
	consider := func(h hit) {
		sameGraph := h.id != "" && h.id == key
		sameID := isID && strings.HasPrefix(string(h.id), text)
		h.Ref = urls.Ref
		h.exact = h.Name == text || sameGraph || sameID
		words := h.Name
		if h.unlabelled && !strings.Contains(text, "(") {
			words += "\n" + h.Text
		}
		if h.exact || strings.Contains(strings.ToLower(words), strings.ToLower(text)) {
			hits = append(hits, h)
		}
	}
	if req.in == nil {
		consider(hit{Kind: "model", Name: version.Model, Href: urls.Home()})
	}
	_, err := req.catalogue.Patterns(req.ctx, urls.Ref, query.Page{}, func(p query.Pattern) error {
		consider(hit{id: p.ID, Kind: "pattern", Name: p.Name, Text: p.Text, Href: urls.Pattern(p.ID)})
		return nil
	})
	if err != nil {
		return nil, err
	}
	_, err = req.catalogue.Generators(req.ctx, urls.Ref, query.Page{}, func(g query.Generator) error {
		consider(hit{id: g.ID, Kind: "generator", Name: g.Name, Text: g.Text, Href: urls.Of("generator", g.Name)})
		return nil
	})
	if err != nil {
		return nil, err
	}
	index, err := req.searchIndex(version)
	if err != nil {
		return nil, err
	}
	if index.unreadable {
		found.Unreadable = append(found.Unreadable, urls.Ref)
	}
	for _, h := range index.hits {
		consider(h)
	}
	if !isID {
		return hits, nil
	}

	lineage, err := req.catalogue.Lineage(req.ctx, text, urls.Ref)
	if is[*query.NotFoundError](err) {
		return hits, nil
	}
	if err != nil {
		return nil, err
	}
	return append(hits, lineageHit(urls, lineage)), nil
}

// searchIndex is what only the text of a version tells: its kinetic rules, observables and parameters.
type searchIndex struct {
	hits       []hit
	unreadable bool // whether this release refuses the text
}

func (req *request) searchIndex(version query.Version) (searchIndex, error) {
	return req.indexes.get(req.ctx, version, time.Hour, func(ctx context.Context) (searchIndex, error) {
		m, err := req.catalogue.Source(ctx, version.Ref())
		if is[model.Diagnostics](err) {
			return searchIndex{unreadable: true}, nil
		}
		if err != nil {
			return searchIndex{}, err
		}
		v := newModelView(m, nil, linksOf(version), nil)
		var hits []hit
		for _, r := range v.kineticRules() {
			title := r.Title()
			found := hit{id: r.ID(), Kind: "kinetic rule", Name: title.Text, Text: r.Spelling(), Href: title.Href}
			found.unlabelled = r.Name == ""
			hits = append(hits, found)
		}
		for _, o := range v.observables() {
			hits = append(hits, hit{Kind: "observable", Name: o.Name, Text: o.Definition(), Href: v.Observable(o.Name)})
		}
		constants, _ := v.variables()
		for _, p := range constants {
			hits = append(hits, hit{Kind: "parameter", Name: p.Name, Text: cmp.Or(p.Formula(), p.Value), Href: v.Parameter(p.Name)})
		}
		return searchIndex{hits: hits}, nil
	})
}

// lineageHit returns the hit for the rule or the extension that a lineage leads to.
func lineageHit(urls links, lineage *query.Lineage) hit {
	if lineage.Rule != nil {
		id := lineage.Rule.ID
		return hit{Kind: "rule", Name: refine.ShortID(id), Text: lineage.Rule.Text, Href: urls.Rule(id), Ref: urls.Ref, exact: true}
	}
	last := lineage.Steps[len(lineage.Steps)-1]
	href := urls.Step(lineage.Generator, last.ID)
	return hit{Kind: "extension", Name: refine.ShortID(last.ID), Text: last.Text, Href: href, Ref: urls.Ref, exact: true}
}

// patternKey returns the key of a pattern's text. It is empty, with no error, if the pattern
// is well formed but not connected.
func patternKey(version query.Version, contact *sitegraph.ContactGraph, text string) (sitegraph.Key, error) {
	g, err := notation.ReadPattern(version.Notation, contact, text)
	if err != nil || len(g.Components()) != 1 {
		return "", err
	}
	pattern, err := refine.NewPattern(g)
	if err != nil {
		return "", err
	}
	return pattern.Key, nil
}
