package web

import (
	"slices"
	"strings"

	"github.com/catalog/catalog/internal/lists"
	"github.com/catalog/catalog/query"
	"github.com/catalog/catalog/refine"
)

// idle counts the rules of a page's lists that cannot fire, and offers to hide or show them.
type idle struct {
	Count  int
	Hidden bool
	Toggle string // the URL of the first page with the other choice
}

func (req *request) idle(count int) idle {
	hidden, other := req.form.Get("hide") != "", "1"
	if hidden {
		other = ""
	}
	return idle{Count: count, Hidden: hidden, Toggle: req.urlWith("hide", other, "page", "produces", "consumes")}
}

// filter is the choice of the rules in a list.
type filter struct {
	Chosen     string // a generator, or empty for all
	Generators []string
	Kind       query.RuleKind // empty for both
	Hide       bool           // whether to leave out those that cannot fire
}

func (req *request) filter() filter {
	return filter{
		Chosen:     req.form.Get("generator"),
		Generators: lists.Map(req.in.plan.Uses, func(use refine.Use) string { return use.Rule.Name }),
		Kind:       query.RuleKind(req.form.Get("kind")),
		Hide:       req.form.Get("hide") != "",
	}
}

type rulesPage struct {
	list[ruleCard]
	Filter    filter
	BothKinds bool // whether the model has them
}

// rules lists those that the filter leaves: the refined ones, and then the kinetic.
func (req *request) rules() error {
	ruleListing := listing{size: picturesPerPage, parameter: "page"}
	f, shown, kinetic := req.filter(), req.page(ruleListing), req.in.kineticRules()
	page := rulesPage{Filter: f, BothKinds: len(f.Generators) > 0 && len(kinetic) > 0}
	total := 0
	if f.Kind != query.Kinetic {
		refined, count, err := req.storedRules(f.Chosen, f.Hide, shown)
		if err != nil {
			return err
		}
		page.Items = lists.Map(refined, refinedCard)
		total = count
		if f.Kind == query.Refined || f.Chosen != "" {
			kinetic = nil
		}
	}
	for _, rule := range kinetic {
		if f.Hide && rule.CannotFire() != "" {
			continue
		}
		if onPage(shown, total) {
			page.Items = append(page.Items, kineticCard(rule))
		}
		total++
	}
	page.Pager = req.cut(ruleListing, total)
	return show(req, "rules-page", frame{Title: "Rules", Tab: "rules"}, page)
}

// namedRule reads the refined rule whose id starts as the URL says, with the steps that lead to it.
func (req *request) namedRule() (*refinedRule, []query.Step, error) {
	lineage, err := req.in.catalogue.Lineage(req.ctx, req.http.PathValue("id"), req.in.Ref)
	if err != nil {
		return nil, nil, err
	}
	if lineage.Rule == nil {
		return nil, nil, notFound("That is the id of an extension, and not of a rule.")
	}
	rule, err := req.in.storedRule(*lineage.Rule)
	return rule, lineage.Steps, err
}

// rule shows the refined rule that the URL names or, failing that, the kinetic ones.
func (req *request) rule() error {
	rule, _, err := req.namedRule()
	if err == nil {
		return show(req, "rule-page", frame{Title: rule.Title(), Tab: "rules"}, rule)
	}
	if !is[*query.NotFoundError](err) {
		return err
	}
	digits := req.http.PathValue("id")
	kinetic := slices.DeleteFunc(req.in.kineticRules(), func(r *writtenRule) bool {
		return !strings.HasPrefix(string(r.ID()), digits)
	})
	if len(kinetic) == 0 {
		return err
	}
	if slices.ContainsFunc(kinetic, func(r *writtenRule) bool { return r.ID() != kinetic[0].ID() }) {
		return notFound("Several kinetic rules have an id that starts with " + digits + ".")
	}
	return show(req, "kinetic-page", frame{Title: kinetic[0].Title().Text, Tab: "rules"}, kinetic)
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
