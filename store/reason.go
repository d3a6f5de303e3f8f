package store

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/schema/sitegraph"
)

// reasoner says why a refinement could not be reused. What it needs of the latest
// version it reads only when asked.
type reasoner struct {
	t        *turn
	latest   head
	names    map[sitegraph.Key]string // of the new version's patterns
	oldNames map[sitegraph.Key]string
	contact  sitegraph.Key
	oldSites map[string]siteAnswers
}

// siteAnswers is what a contact graph allows a site.
type siteAnswers struct {
	states, partners []string
}

func (js jobs) giveReasons(ctx context.Context, t *turn, plan *refine.Plan, latest head) (err error) {
	why := reasoner{t: t, latest: latest, names: map[sitegraph.Key]string{}, contact: plan.Model.Contact.Key()}
	for _, w := range slices.Backward(plan.Weights) {
		why.names[w.Pattern.Key] = w.Energy.Name
	}
	for _, j := range js {
		if j.reason, err = why.reason(ctx, j); err != nil {
			return err
		}
	}
	return nil
}

func (why *reasoner) reason(ctx context.Context, j *job) (string, error) {
	before := j.seed
	if i := slices.IndexFunc(j.kin, func(k relative) bool { return k.latest }); i >= 0 {
		before = &j.kin[i]
	}
	switch {
	case len(j.kin) == 0:
		return "new generator", nil
	case before == nil:
		return "stored only with other patterns or another contact graph", nil
	}
	var added, causes []string
	var kept []*refine.Pattern
	gone := slices.Clone(before.patterns)
	for _, p := range j.Patterns {
		if i := slices.Index(gone, p.Key); i >= 0 {
			gone, kept = slices.Delete(gone, i, i+1), append(kept, p)
		} else {
			added = append(added, why.names[p.Key])
		}
	}
	if len(added) > 0 {
		causes = append(causes, "new "+listPatterns(added))
	}
	if len(gone) > 0 {
		names, err := why.namesBefore(ctx, gone)
		if err != nil {
			return "", err
		}
		causes = append(causes, listPatterns(names)+" gone")
	}
	if why.contact != why.latest.contact && j.KeyWith(before.patterns) != before.key {
		changes, err := why.contactChanges(ctx, j.Generator, kept)
		if err != nil {
			return "", err
		}
		causes = append(causes, abridge(changes)...)
	}
	if len(causes) == 0 {
		return "the contact graph or the growth policy changed", nil
	}
	return strings.Join(causes, "; "), nil
}

func listPatterns(names []string) string {
	slices.Sort(names)
	for i, name := range names {
		names[i] = strconv.Quote(name)
	}
	if len(names) == 1 {
		return "pattern " + names[0]
	}
	return "patterns " + strings.Join(abridge(names), ", ")
}

func abridge(items []string) []string {
	const shown = 3
	if len(items) <= shown+1 {
		return items
	}
	return append(items[:shown:shown], fmt.Sprintf("and %d more", len(items)-shown))
}

func (why *reasoner) namesBefore(ctx context.Context, patterns []sitegraph.Key) ([]string, error) {
	if why.oldNames == nil {
		why.oldNames = map[sitegraph.Key]string{}
		err := why.t.each(ctx, seek("v", "$version")+`
			MATCH (v)-[w:WEIGHS]->(p:CatalogNode)
			RETURN p.key, w.name ORDER BY w.position DESC`, params{"version": why.latest.VersionKey()}, func(r row) error {
			why.oldNames[r.key(0)] = r.text(1)
			return nil
		})
		if err != nil {
			return nil, err
		}
	}
	names := make([]string, len(patterns))
	for i, key := range patterns {
		names[i] = why.oldNames[key]
	}
	return names, nil
}

// contactChanges describes what has changed for the links and states that the patterns test.
func (why *reasoner) contactChanges(ctx context.Context, g *refine.Generator, patterns []*refine.Pattern) ([]string, error) {
	if err := why.readSites(ctx); err != nil {
		return nil, err
	}
	contact, changes := g.Left.Contact(), map[string]bool{}
	compare := func(gained, lost string, site string, before, after []string) {
		for _, answer := range slices.Concat(before, after) {
			if !slices.Contains(before, answer) {
				changes[fmt.Sprintf(gained, site, answer)] = true
			} else if !slices.Contains(after, answer) {
				changes[fmt.Sprintf(lost, site, answer)] = true
			}
		}
	}
	for _, p := range patterns {
		for a := range p.Graph.Len() {
			for s, test := range p.Graph.Sites(a) {
				name := siteName(contact, s)
				before := why.oldSites[name]
				if test.State != 0 {
					compare("%s has the new state %s", "%s has lost the state %s", name, before.states, contact.States(s))
				}
				if test.Link != sitegraph.Untested {
					var partners []string
					for _, partner := range contact.Partners(s) {
						partners = append(partners, siteName(contact, partner))
					}
					compare("%s now binds %s", "%s no longer binds %s", name, before.partners, partners)
				}
			}
		}
	}
	return slices.Sorted(maps.Keys(changes)), nil
}

func siteName(contact *sitegraph.ContactGraph, s sitegraph.SiteType) string {
	return contact.AgentName(contact.Owner(s)) + "." + contact.SiteName(s)
}

func (why *reasoner) readSites(ctx context.Context) error {
	if why.oldSites != nil {
		return nil
	}
	why.oldSites = map[string]siteAnswers{}
	return why.t.each(ctx, seek("c", "$contact")+`
		MATCH (c)-[:HAS_AGENT]->(:CatalogNode)-[:HAS_SITE]->(s:CatalogNode)
		RETURN s.agent + '.' + s.name, s.states, COLLECT { MATCH (s)-[:BINDS]-(t:CatalogNode) RETURN t.agent + '.' + t.name }`,
		params{"contact": why.latest.contact}, func(r row) error {
			why.oldSites[r.text(0)] = siteAnswers{texts[string](r.list(1)), texts[string](r.list(2))}
			return nil
		})
}
