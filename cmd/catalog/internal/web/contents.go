package web

import (
	"context"
	"time"

	"github.com/catalog/catalog/internal/rules"
	"github.com/catalog/catalog/query"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/notation"
	"github.com/catalog/catalog/schema/sitegraph"
)

// contents is what only the text of a version tells, for the pages that span many models.
type contents struct {
	Kinetic    int  // the number of kinetic rules
	Unreadable bool // whether this release refuses the text, so that the rest is unknown
	entries    []entry
}

// entry is something that a search can find.
type entry struct {
	id sitegraph.Key
	hit
}

// contents lists the kinetic rules, observables and parameters of a version.
func (req *request) contents(version query.Version) (contents, error) {
	return req.indexes.get(req.ctx, version, time.Hour, func(ctx context.Context) (contents, error) {
		m, err := req.catalogue.Source(ctx, version.Ref())
		if is[model.Diagnostics](err) {
			return contents{Unreadable: true}, nil
		}
		if err != nil {
			return contents{}, err
		}
		urls := linksOf(version)
		var c contents
		for _, rule := range rules.Kinetic(m) {
			c.Kinetic++
			id := rules.KineticKey(rule)
			found := hit{Kind: "kinetic rule", Name: ruleName(rule), Text: notation.FormatRule(m.Notation, rule), Href: urls.Rule(id)}
			found.unlabelled = rule.Name == ""
			c.entries = append(c.entries, entry{id: id, hit: found})
		}
		_, err = req.catalogue.Observables(ctx, urls.Ref, query.Page{}, func(o query.Observable) error {
			found := hit{Kind: "observable", Name: o.Name, Text: o.Text, Href: urls.Observable(o.Name)}
			c.entries = append(c.entries, entry{hit: found})
			return nil
		})
		constants, _ := parametersOf(m, Evaluator(m))
		for _, p := range constants {
			found := hit{Kind: "parameter", Name: p.Name, Text: p.Definition, Href: urls.Parameter(p.Name)}
			c.entries = append(c.entries, entry{hit: found})
		}
		return c, err
	})
}
