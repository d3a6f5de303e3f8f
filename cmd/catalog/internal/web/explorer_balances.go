package web

import (
	"slices"

	"github.com/catalog/catalog/refine"
)

// The patterns have a column each while they are few and their names short. Otherwise each row lists its own.
const (
	maxColumns = 8
	maxHeading = 10 // characters
)

type balancesPage struct {
	In        *versionView
	Filter    filter
	Page      string
	Costs     []cost
	Nonlinear []string
	Columns   []link
	Matrix    bool // whether the columns are shown
	list[balanceRow]
}

type balanceRow struct {
	ruleRow
	First  bool  // whether it is the first of its generator on the page
	Counts []int // by column
	Moved  bool  // whether the edits change its rates
}

// Width is the number of columns: the rule, its three figures and the patterns.
func (p balancesPage) Width() int {
	if !p.Matrix {
		return 5
	}
	return 4 + len(p.Columns)
}

// balances shows the table of rules by patterns, with the rates at the costs in the URL.
func (req *request) balances() error {
	f := req.filter()
	rules, total, err := req.storedRules(f.Chosen, f.Hide, req.page(ruleTableListing))
	if err != nil {
		return err
	}
	page := balancesPage{In: req.in, Filter: f, Page: req.form.Get("page"), Matrix: true}
	page.Pager = req.cut(ruleTableListing, total)
	patterns := page.addColumns(rules)
	stored := convert(rules, (*refinedRule).Export)
	page.Costs = req.editCosts(patterns)
	for i, rule := range rules {
		row := balanceRow{
			ruleRow: newRuleRow(rule),
			First:   i == 0 || rules[i-1].Generator() != rule.Generator(),
			Counts:  convert(patterns, rule.change),
		}
		row.Moved = row.Export.Forward.Value != stored[i].Forward.Value || row.Export.Reverse.Value != stored[i].Reverse.Value
		page.Items = append(page.Items, row)
	}
	return show(req, "balances-page", frame{Title: "Balances", Tab: "balances"}, page)
}

// addColumns adds a column for each pattern that one of the rules changes, and returns those
// patterns. It also lists the model's non-linear energies.
func (p *balancesPage) addColumns(rules []*refinedRule) []*refine.Pattern {
	var patterns []*refine.Pattern
	for _, w := range p.In.plan.Weights {
		name := w.Energy.Name
		changed := slices.ContainsFunc(rules, func(r *refinedRule) bool { return r.change(w.Pattern) != 0 })
		if changed && !slices.Contains(patterns, w.Pattern) {
			patterns = append(patterns, w.Pattern)
			p.Columns = append(p.Columns, link{Text: name, Href: p.In.Pattern(w.Pattern.Key)})
			p.Matrix = p.Matrix && len(name) <= maxHeading && len(p.Columns) <= maxColumns
		}
		if !w.Linear && !slices.Contains(p.Nonlinear, name) {
			p.Nonlinear = append(p.Nonlinear, name)
		}
	}
	return patterns
}
