package explorer

import (
	"net/http"
	"slices"
	"strings"

	"github.com/catalog/catalog/cmd/catalog/internal/ruleid"
	"github.com/catalog/catalog/query"
	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/schema"
	"github.com/catalog/catalog/schema/notation"
	"github.com/catalog/catalog/schema/sitegraph"
)

type hit struct {
	Kind, Name, Text, Href string
	Ref                    schema.Ref
	exact                  bool
}

type results struct {
	In   *scope
	Text string
	// Problem says why the text is not a pattern of the one version searched.
	Problem error
	list[hit]
}

// search looks in the version that the visitor came from, or else in the latest of each
// model. It goes straight to an only hit, or to an only exact one.
func (v *visit) search() (err error) {
	found := results{Text: strings.TrimSpace(v.form.Get("q"))}
	var versions []query.Version
	if ref := v.form.Get("model"); ref != "" {
		if v.in, err = v.open(ref); err != nil {
			return err
		}
		found.In, versions = v.in, []query.Version{v.in.Version}
	} else if _, err := v.catalogue.Models(v.ctx, query.Page{}, query.Collect(&versions)); err != nil {
		return err
	}
	var hits []hit
	for _, version := range versions {
		more, err := v.searchIn(version, &found)
		if err != nil {
			return err
		}
		hits = append(hits, more...)
	}
	exact := slices.DeleteFunc(slices.Clone(hits), func(h hit) bool { return !h.exact })
	for _, candidates := range [][]hit{hits, exact} {
		if len(candidates) == 1 {
			http.Redirect(v.w, v.r, candidates[0].Href, http.StatusSeeOther)
			return nil
		}
	}
	if found.list, err = slice(v, "page", rowsPerPage, hits); err != nil {
		return err
	}
	return show(v, http.StatusOK, "search", frame{Title: "Search", Search: found.Text}, found)
}

func (v *visit) searchIn(version query.Version, found *results) ([]hit, error) {
	l, text := linksOf(version), found.Text
	_, isID := ruleid.Digits(text)
	var key sitegraph.Key
	if strings.Contains(text, "(") {
		contact, err := v.catalogue.Contact(v.ctx, l.Ref)
		if err != nil {
			return nil, err
		}
		if key, err = patternKey(version, contact, text); v.in != nil {
			found.Problem = err
		}
	}
	var hits []hit
	consider := func(id sitegraph.Key, h hit) {
		h.Ref, h.exact = l.Ref, h.Name == text || id != "" && id == key || isID && strings.HasPrefix(string(id), text)
		if h.exact || strings.Contains(strings.ToLower(h.Name), strings.ToLower(text)) {
			hits = append(hits, h)
		}
	}
	if v.in == nil {
		consider("", hit{Kind: "model", Name: version.Model, Href: l.Home()})
	}
	if _, err := v.catalogue.Patterns(v.ctx, l.Ref, query.Page{}, func(p query.Pattern) error {
		consider(p.ID, hit{Kind: "pattern", Name: p.Name, Text: p.Text, Href: l.Pattern(p.ID)})
		return nil
	}); err != nil {
		return nil, err
	}
	if _, err := v.catalogue.Generators(v.ctx, l.Ref, query.Page{}, func(g query.Generator) error {
		consider(g.ID, hit{Kind: "generator", Name: g.Name, Text: g.Text, Href: l.Of("tree", g.Name)})
		return nil
	}); err != nil || !isID {
		return hits, err
	}
	switch lineage, err := v.catalogue.Lineage(v.ctx, text, l.Ref); {
	case is[*query.NotFoundError](err):
	case err != nil:
		return nil, err
	case lineage.Rule != nil:
		rule := lineage.Rule
		hits = append(hits, hit{"rule", ruleid.Short(rule.ID), rule.Text, l.Rule(rule.ID), l.Ref, true})
	default:
		last := lineage.Steps[len(lineage.Steps)-1]
		hits = append(hits, hit{"extension", ruleid.Short(last.ID), last.Text, l.Step(lineage.Generator, last.ID), l.Ref, true})
	}
	return hits, nil
}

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
