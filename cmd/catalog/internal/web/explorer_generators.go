package web

import (
	"slices"
	"strings"

	"github.com/catalog/catalog/query"
	"github.com/catalog/catalog/refine"
)

func (req *request) generators() error {
	generators, err := req.storedGenerators()
	if err != nil {
		return err
	}
	return show(req, "generators-page", frame{Title: "Generators", Tab: "generators"},
		cut(req, generatorListing, generators))
}

// namedGenerator returns the generator that the URL names.
func (req *request) namedGenerator() (generator, error) {
	generators, err := req.storedGenerators()
	if err != nil {
		return generator{}, err
	}
	name := req.form.Get("generator")
	i := slices.IndexFunc(generators, func(g generator) bool { return g.Name == name })
	if i < 0 {
		return generator{}, notFound(req.in.Ref.String() + " has no generator “" + name + "”.")
	}
	return generators[i], nil
}

type generatorPage struct {
	generator
	Table    ruleTable
	Pager    pager
	Idle     idle
	Plainest string // the URL that compares with the plainest context, if the visitor chose another
}

// generator shows the table of a generator's rules.
func (req *request) generator() error {
	g, err := req.namedGenerator()
	if err != nil {
		return err
	}
	rules, _, err := req.storedRules(g.Name, false, query.Page{})
	if err != nil {
		return err
	}
	sortPlainestFirst(rules)
	firing, idle := splitByFiring(rules)
	page := generatorPage{generator: g, Idle: req.idle(len(idle))}
	against := req.form.Get("against")
	reference := slices.IndexFunc(rules, func(r *refinedRule) bool { return strings.HasPrefix(string(r.ID), against) })
	if against != "" {
		if reference < 0 {
			return notFound("No rule of this generator has the id " + against + ".")
		}
		page.Plainest = req.urlWith("against", "")
	}
	listed := rules
	if page.Idle.Hidden {
		listed = firing
	}
	shown := cut(req, ruleTableListing, listed)
	page.Pager = shown.Pager
	if reference >= 0 {
		page.Table = newRuleTable(shown.Items, rules[reference])
	}
	page.Table.Drawn = true
	for i, rule := range shown.Items {
		page.Table.Rows[i].Compare = req.urlWith("against", refine.ShortID(rule.ID))
	}
	return show(req, "generator-page", frame{Title: g.Name, Tab: "generators"}, page)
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
