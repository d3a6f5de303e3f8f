package web

import (
	"net/http"

	"github.com/catalog/catalog/query"
	"github.com/catalog/catalog/schema/model"
)

// filter is the choice of the rules in a list.
type filter struct {
	Chosen     string // a generator, or empty for all
	Generators []string
	Kind       query.RuleKind // empty for both
	Hide       bool           // whether to leave out those that cannot fire
}

func (req *request) filter() filter {
	f := filter{Chosen: req.form.Get("generator"), Kind: query.RuleKind(req.form.Get("kind")), Hide: req.hidesIdle()}
	for _, use := range req.in.plan.Uses {
		f.Generators = append(f.Generators, use.Rule.Name)
	}
	return f
}

// refinedRules passes on a page of the refined rules that a filter leaves, and returns their number.
func (req *request) refinedRules(f filter, page query.Page, each func(query.Rule) error) (int, error) {
	if !f.Hide {
		return req.catalogue.Rules(req.ctx, req.in.Ref, f.Chosen, page, each)
	}
	total := 0
	_, err := req.catalogue.Rules(req.ctx, req.in.Ref, f.Chosen, query.Page{}, func(r query.Rule) error {
		if req.in.refinedCannotFire(r) != "" {
			return nil
		}
		total++
		if onPage(page, total-1) {
			return each(r)
		}
		return nil
	})
	return total, err
}

// ruleCard is a refined or a kinetic rule, with its picture.
type ruleCard struct {
	card[query.Rule]
	Title      string // the context of a refined rule, or the name of a kinetic one
	CannotFire string // why not, or empty
	Reversible bool
	Pos        model.Pos // of a kinetic rule
}

func (v *versionView) refinedCard(r query.Rule) ruleCard {
	return ruleCard{
		card:       newCard(v, r, v.drawRule(r.Generator, r.Text, r.Sides)),
		Title:      v.contextTitle(r.Generator, r.Sides),
		CannotFire: v.refinedCannotFire(r),
		Reversible: true,
	}
}

// contextTitle says what a rule adds to its generator.
func (v *versionView) contextTitle(generator string, sides query.Sides) string {
	rule, err := v.retypeSides(sides)
	if err != nil {
		return "A context of " + generator
	}
	return ContextTitle(rule.Left, v.generatorSides(generator, rule).Left)
}

// listedRule is a rule of either kind, which is drawn only if it is on the page.
type listedRule struct {
	cannotFire string
	card       func() ruleCard
}

func (v *versionView) listRefined(r query.Rule) listedRule {
	return listedRule{cannotFire: v.refinedCannotFire(r), card: func() ruleCard { return v.refinedCard(r) }}
}

func (v *versionView) listKinetic(r kineticRule) listedRule {
	return listedRule{cannotFire: v.cannotFire(r.statement), card: func() ruleCard { return v.kineticCard(r) }}
}

// ruleCards draws a page of the rules that a filter leaves: the refined ones, and then the kinetic.
func (req *request) ruleCards(f filter, size int) (list[ruleCard], error) {
	rules, err := fetchPage(req, "page", size, func(page query.Page, each func(listedRule) error) (total int, err error) {
		if f.Kind != query.Kinetic {
			total, err = req.refinedRules(f, page, func(r query.Rule) error { return each(req.in.listRefined(r)) })
		}
		if err != nil || f.Kind == query.Refined || f.Chosen != "" && f.Kind != query.Kinetic {
			return total, err
		}
		kinetic, err := req.kineticRules()
		if err != nil {
			return 0, err
		}
		for _, r := range kinetic {
			listed := req.in.listKinetic(r)
			if f.Hide && listed.cannotFire != "" {
				continue
			}
			if onPage(page, total) {
				if err := each(listed); err != nil {
					return 0, err
				}
			}
			total++
		}
		return total, nil
	})
	return mapPage(rules, func(r listedRule) ruleCard { return r.card() }), err
}

type rulesPage struct {
	In *versionView
	list[ruleCard]
	Filter filter
}

func (req *request) rules() error {
	f := req.filter()
	cards, err := req.ruleCards(f, picturesPerPage)
	if err != nil {
		return err
	}
	page := rulesPage{In: req.in, list: cards, Filter: f}
	return show(req, http.StatusOK, "rules", frame{Title: "Rules", Tab: "rules"}, page)
}

type rulePage struct {
	ruleCard
	Rates rates
}

// rule shows the refined rule whose id starts as the URL says or, failing that, the kinetic one.
func (req *request) rule() error {
	lineage, err := req.ruleLineage()
	if is[*query.NotFoundError](err) {
		kinetic, err := req.kineticRulesWithID(req.http.PathValue("id"))
		if err != nil {
			return err
		}
		if len(kinetic) > 0 {
			return req.showKinetic(kinetic)
		}
	}
	if err != nil {
		return err
	}
	rated, err := req.in.rates(*lineage.Rule)
	if err != nil {
		return err
	}
	page := rulePage{ruleCard: req.in.refinedCard(*lineage.Rule), Rates: rated}
	return show(req, http.StatusOK, "rule", frame{Title: page.Title, Tab: "rules"}, page)
}
