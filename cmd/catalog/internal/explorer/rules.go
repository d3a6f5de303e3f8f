package explorer

import (
	"net/http"
	"slices"

	"github.com/catalog/catalog/cmd/catalog/internal/ruleid"
	"github.com/catalog/catalog/query"
)

// filter is the choice of one generator, or of all.
type filter struct {
	Chosen     string
	Generators []string
}

// ruleList reads a page of the rules that the URL's filter leaves.
func (v *visit) ruleList(size int) (list[query.Rule], filter, error) {
	f := filter{Chosen: v.form.Get("generator")}
	for _, use := range v.in.plan.Uses {
		f.Generators = append(f.Generators, use.Rule.Name)
	}
	rules, err := fetch(v, "page", size, func(page query.Page, each func(query.Rule) error) (int, error) {
		return v.catalogue.Rules(v.ctx, v.in.Ref, f.Chosen, page, each)
	})
	return rules, f, err
}

func (s *scope) ruleCard(r query.Rule) card[query.Rule] {
	return card[query.Rule]{s, r, s.drawRule(r.Generator, r.Text, r.Sides, "")}
}

func (v *visit) rules() error {
	rules, f, err := v.ruleList(picturesPerPage)
	if err != nil {
		return err
	}
	return show(v, http.StatusOK, "rules", frame{Title: "Rules", Tab: "rules"}, struct {
		list[card[query.Rule]]
		Filter filter
	}{convert(rules, v.in.ruleCard), f})
}

// ruleLineage reads the rule that the URL names, with its steps.
func (v *visit) ruleLineage() (*query.Lineage, error) {
	lineage, err := v.catalogue.Lineage(v.ctx, v.r.PathValue("id"), v.in.Ref)
	if err == nil && lineage.Rule == nil {
		return nil, notFound("That is the id of an extension, and not of a rule.")
	}
	return lineage, err
}

func (v *visit) rule() error {
	lineage, err := v.ruleLineage()
	if err != nil {
		return err
	}
	rule := *lineage.Rule
	rated, err := v.in.rates(rule)
	if err != nil {
		return err
	}
	return show(v, http.StatusOK, "rule", frame{Title: "Rule " + ruleid.Short(rule.ID), Tab: "rules"}, struct {
		card[query.Rule]
		Rates rates
	}{v.in.ruleCard(rule), rated})
}

// lineage shows the path to one of the mature extensions that a rule covers.
func (v *visit) lineage() error {
	lineage, err := v.ruleLineage()
	if err != nil {
		return err
	}
	covers, err := slice(v, "page", 1, slices.DeleteFunc(slices.Clone(lineage.Steps), func(s query.Step) bool { return !s.Mature }))
	if err != nil {
		return err
	}
	var path []step
	for _, mature := range covers.Items {
		path = v.in.path(lineage.Generator, lineage.Steps, mature)
	}
	return show(v, http.StatusOK, "lineage", frame{Title: "Lineage of " + ruleid.Short(lineage.Rule.ID), Tab: "rules"}, struct {
		card[query.Rule]
		Path  []step
		Pager pager
	}{v.in.ruleCard(*lineage.Rule), path, covers.Pager})
}
