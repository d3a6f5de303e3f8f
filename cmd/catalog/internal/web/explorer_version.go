package web

import (
	"slices"

	"github.com/catalog/catalog/query"
	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/schema"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// versionView is a stored version. It turns what the catalogue answers into the parts of its pages.
type versionView struct {
	*modelView
	Version query.Version
	// canonical has, for each generator that was asked for, the order of its agents in package refine.
	canonical map[*model.Rule][]int
}

// open reads the version that a text such as "ring@2" names. It reads none of the refined rules.
func (req *request) open(text string) (*versionView, error) {
	ref, err := schema.ParseRef(text)
	if err != nil {
		return nil, err
	}
	version, err := req.catalogue.Version(req.ctx, ref)
	if err != nil {
		return nil, err
	}
	m, err := req.catalogue.Source(req.ctx, version.Ref())
	if err != nil {
		return nil, err
	}
	plan, err := refine.NewPlan(m)
	if err != nil {
		return nil, err
	}
	parts := newModelView(m, plan, linksOf(version), req)
	return &versionView{modelView: parts, Version: version, canonical: map[*model.Rule][]int{}}, nil
}

// retype returns g as a graph of the version's whole contact graph, which fixes its colours.
func (v *versionView) retype(g *sitegraph.Graph) (*sitegraph.Graph, error) {
	return sitegraph.Retype(g, v.model.Contact)
}

// useExtendedBy returns the named generator, if the agents of left start with its own.
func (v *versionView) useExtendedBy(generator string, left *sitegraph.Graph) (refine.Use, bool) {
	use, found := v.use(generator)
	if !found || left.Len() < use.Rule.Left.Len() {
		return use, false
	}
	for a := range use.Rule.Left.Len() {
		if left.Type(a) != use.Rule.Left.Type(a) {
			return use, false
		}
	}
	return use, true
}

// storedRule makes the part for a refined rule of the catalogue. That has the agents as the model
// writes them and counts as its notation does, so both are put back as package refine has them.
func (v *versionView) storedRule(stored query.Rule) (*refinedRule, error) {
	stale := &query.StaleError{Version: v.Ref, Generator: stored.Generator}
	left, err := v.retype(stored.Left)
	if err != nil {
		return nil, err
	}
	use, found := v.useExtendedBy(stored.Generator, left)
	if !found {
		return nil, stale
	}
	if v.canonical[use.Rule] == nil {
		if _, v.canonical[use.Rule], err = refine.NewGenerator(use.Rule.Left.Graph, use.Rule.Right.Graph); err != nil {
			return nil, err
		}
	}
	order := slices.Clone(v.canonical[use.Rule])
	for a := len(order); a < left.Len(); a++ {
		order = append(order, a)
	}
	rule := refine.Rule{Left: left.Select(order), Balance: v.embeddings(use, stored.Balance), Images: stored.Images}
	if len(rule.Balance) != len(stored.Balance) {
		return nil, stale
	}
	r := v.refinedRule(use, rule, stored.ID, stored.NeverFires)
	r.Covers = stored.Covers
	return r, nil
}

// embeddings returns a stored balance over the patterns of a refinement. A query counts BNGL's instances.
func (v *versionView) embeddings(use refine.Use, stored []query.Term) refine.Balance {
	var balance refine.Balance
	for i, pattern := range use.Refinement.Patterns {
		at := slices.IndexFunc(stored, func(t query.Term) bool { return t.ID == pattern.Key })
		if at < 0 {
			continue
		}
		count := stored[at].Count
		if v.model.Notation == model.BNGL {
			count *= pattern.Automorphisms
		}
		balance = append(balance, refine.Term{Pattern: int32(i), Count: int32(count)})
	}
	return balance
}

// storedRules reads a page of the refined rules of one generator, or of all if that is empty, and
// counts them. To hide those that cannot fire it must read them all.
func (req *request) storedRules(generator string, hide bool, page query.Page) ([]*refinedRule, int, error) {
	var rules []*refinedRule
	firing := 0
	read := page
	if hide {
		read = query.Page{}
	}
	total, err := req.catalogue.Rules(req.ctx, req.in.Ref, generator, read, func(stored query.Rule) error {
		rule, err := req.in.storedRule(stored)
		if err != nil || hide && rule.CannotFire != "" {
			return err
		}
		if !hide || onPage(page, firing) {
			rules = append(rules, rule)
		}
		firing++
		return nil
	})
	if hide {
		total = firing
	}
	return rules, total, err
}

// storedGenerators reads a page of the generators, and counts them all.
func (req *request) storedGenerators(page query.Page) ([]generator, int, error) {
	var generators []generator
	total, err := req.catalogue.Generators(req.ctx, req.in.Ref, page, func(stored query.Generator) error {
		use, found := req.in.use(stored.Name)
		if !found {
			return &query.StaleError{Version: req.in.Ref, Generator: stored.Name}
		}
		generators = append(generators, generator{req.in.writtenRule(use.Rule), stored.Mature, stored.Rules})
		return nil
	})
	return generators, total, err
}
