package web

import (
	"github.com/catalog/catalog/query"
	"github.com/catalog/catalog/schema"
)

// versionView is a stored version. It turns what the catalogue answers into the parts of its pages.
type versionView struct {
	*modelView
	Version query.Version
	// catalogue answers with graphs and rules of the view's own plan.
	catalogue *query.Catalogue
}

// open reads the version that a text such as "ring@2" names. It reads none of the refined rules.
func (req *request) open(text string) (*versionView, error) {
	ref, err := schema.ParseRef(text)
	if err != nil {
		return nil, err
	}
	opened, err := req.catalogue.Open(req.ctx, ref)
	if err != nil {
		return nil, err
	}
	parts := newModelView(opened.Plan.Model, opened.Plan, linksOf(opened.Version), req)
	return &versionView{modelView: parts, Version: opened.Version, catalogue: opened.Catalogue}, nil
}

// storedRule makes the part for a refined rule of the catalogue.
func (v *versionView) storedRule(stored query.Rule) (*refinedRule, error) {
	if stored.Planned == nil {
		return nil, &query.StaleError{Version: v.Ref, Generator: stored.Generator}
	}
	use, _ := v.use(stored.Generator)
	r := v.refinedRule(use, *stored.Planned, stored.ID, stored.NeverFires)
	r.Covers = stored.Covers
	return r, nil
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
	total, err := req.in.catalogue.Rules(req.ctx, req.in.Ref, generator, read, func(stored query.Rule) error {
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

// storedGenerators lists the generators, with the sizes of their refinements.
func (req *request) storedGenerators() ([]generator, error) {
	all, err := req.in.catalogue.Generators(req.ctx, req.in.Ref)
	var generators []generator
	for _, stored := range all {
		use, found := req.in.use(stored.Name)
		if !found {
			return nil, &query.StaleError{Version: req.in.Ref, Generator: stored.Name}
		}
		generators = append(generators, generator{req.in.writtenRule(use.Rule), stored.Mature, stored.Rules})
	}
	return generators, err
}
