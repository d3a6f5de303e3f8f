package web

import (
	"cmp"
	"context"
	"net/http"
	"slices"
	"strings"
	"time"

	"github.com/catalog/catalog/cmd/catalog/internal/view"
	"github.com/catalog/catalog/query"
	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/schema"
	"github.com/catalog/catalog/schema/model"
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
		return req.catalogue.Models(req.ctx)
	}
	var err error
	if req.in, err = req.open(ref); err != nil {
		return nil, err
	}
	return []query.Version{req.in.Version}, nil
}

// searchIn returns the hits for found.Text in one version. It may set the other fields of found.
func (req *request) searchIn(version query.Version, found *results) ([]hit, error) {
	index, err := req.indexes.get(req.ctx, version, time.Hour, func(ctx context.Context) (searchIndex, error) {
		return newSearchIndex(ctx, req.catalogue, version)
	})
	if err != nil {
		return nil, err
	}
	urls, text := linksOf(version), found.Text
	if index.unreadable {
		found.Unreadable = append(found.Unreadable, urls.Ref)
	}
	_, isID := refine.GuessID(text)
	isPattern := strings.Contains(text, "(")
	var key sitegraph.Key // that of the text, if it is a pattern of this version
	if isPattern {
		key, err = patternKey(version, index.contact, text)
		if req.in != nil {
			found.Problem = err
		}
		if req.in != nil && err == nil {
			found.Pattern = urls.AnyPattern(text)
		}
	}

	var hits []hit
	for _, h := range index.hits {
		if h.Kind == "model" && req.in != nil {
			continue
		}
		sameGraph := h.id != "" && h.id == key
		sameID := isID && strings.HasPrefix(string(h.id), text)
		h.Ref = urls.Ref
		h.exact = h.Name == text || sameGraph || sameID
		words := h.Name
		if h.unlabelled && !isPattern {
			words += "\n" + h.Text
		}
		if h.exact || strings.Contains(strings.ToLower(words), strings.ToLower(text)) {
			hits = append(hits, h)
		}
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

// searchIndex is all that a search can find in a version, but for its refined rules and extensions.
type searchIndex struct {
	hits    []hit
	contact *sitegraph.ContactGraph
	// unreadable is true if this release refuses the text, which alone has the kinetic rules,
	// observables and parameters.
	unreadable bool
}

func newSearchIndex(ctx context.Context, catalogue *query.Catalogue, version query.Version) (searchIndex, error) {
	urls := linksOf(version)
	patterns, patternsErr := catalogue.Patterns(ctx, urls.Ref)
	generators, generatorsErr := catalogue.Generators(ctx, urls.Ref)
	if err := cmp.Or(patternsErr, generatorsErr); err != nil {
		return searchIndex{}, err
	}
	hits := []hit{{Kind: "model", Name: version.Model, Href: urls.Home()}}
	for _, p := range patterns {
		hits = append(hits, hit{id: p.ID, Kind: "pattern", Name: p.Name, Text: p.Text, Href: urls.Pattern(p.ID)})
	}
	for _, g := range generators {
		hits = append(hits, hit{id: g.ID, Kind: "generator", Name: g.Name, Text: g.Text,
			Href: urls.Of("generator", g.Name)})
	}
	m, err := catalogue.Source(ctx, urls.Ref)
	if is[model.Diagnostics](err) {
		contact, err := catalogue.Contact(ctx, urls.Ref)
		return searchIndex{hits: hits, contact: contact, unreadable: true}, err
	}
	if err != nil {
		return searchIndex{}, err
	}
	v := newModelView(m, nil, urls, nil)
	v.respell(hits)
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
		hits = append(hits, hit{Kind: "parameter", Name: p.Name, Text: cmp.Or(p.Formula(), p.Value),
			Href: v.Parameter(p.Name)})
	}
	return searchIndex{hits: hits, contact: m.Contact}, nil
}

// respell gives the hits of patterns and generators the text of the model, as the stored
// graphs have neither compartments nor unary rates.
func (v *modelView) respell(hits []hit) {
	texts := map[[2]string]string{} // by kind and name
	for _, energy := range v.model.Energies {
		if energy.Pattern != nil {
			texts[[2]string{"pattern", energy.Name}] = view.LocatedText(v.model.Notation, energy.Located())
		}
	}
	for _, rule := range v.model.Generators() {
		texts[[2]string{"generator", rule.Name}] = v.writtenRule(rule).Spelling()
	}
	for i, h := range hits {
		hits[i].Text = cmp.Or(texts[[2]string{h.Kind, h.Name}], h.Text)
	}
}

// lineageHit returns the hit for the rule or the extension that a lineage leads to.
func lineageHit(urls links, lineage *query.Lineage) hit {
	if lineage.Rule != nil {
		id := lineage.Rule.ID
		return hit{Kind: "rule", Name: refine.ShortID(id), Text: lineage.Rule.Text, Href: urls.Rule(id),
			Ref: urls.Ref, exact: true}
	}
	last := lineage.Steps[len(lineage.Steps)-1]
	href := urls.Step(lineage.Generator, last.ID)
	return hit{Kind: "extension", Name: refine.ShortID(last.ID), Text: last.Text, Href: href, Ref: urls.Ref, exact: true}
}

// patternKey returns the key of a pattern's text. It is empty, with no error, if the pattern
// is well formed but is not connected, or names a compartment.
func patternKey(version query.Version, contact *sitegraph.ContactGraph, text string) (sitegraph.Key, error) {
	written, err := query.ReadPattern(version.Notation, contact, text)
	if err != nil || len(written.Components()) != 1 || view.Locations(written) != nil {
		return "", err
	}
	pattern, err := refine.NewPattern(written.Graph)
	if err != nil {
		return "", err
	}
	return pattern.Key, nil
}
