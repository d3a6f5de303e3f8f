package web

import (
	"net/http"
	"slices"

	"github.com/catalog/catalog/query"
	"github.com/catalog/catalog/refine"
)

// The patterns have a column each while they are few and their names short. Otherwise each row lists its own.
const (
	maxColumns = 8
	maxHeading = 10 // characters
)

// column is a pattern in the table of balances.
type column struct {
	Name, Href string
}

type balanceRow struct {
	query.Rule
	Context    string // in words
	CannotFire string
	First      bool  // whether it is the first of its generator on the page
	Counts     []int // by column
	Rates      rates
	Moved      bool // whether the edits change its rates
}

type balanceTable struct {
	In        *versionView
	Filter    filter
	Page      string
	Costs     []cost
	Nonlinear []string
	Columns   []column
	Matrix    bool // whether the columns are shown
	list[balanceRow]
}

// Width is the number of columns: the rule, its three figures and the patterns.
func (t balanceTable) Width() int {
	if !t.Matrix {
		return 5
	}
	return 4 + len(t.Columns)
}

// balances shows the table of rules by patterns, with the rates at the costs in the URL.
func (req *request) balances() error {
	f := req.filter()
	rules, err := fetchPage(req, "page", rowsPerPage, func(page query.Page, each func(query.Rule) error) (int, error) {
		return req.refinedRules(f, page, each)
	})
	if err != nil {
		return err
	}
	table := balanceTable{In: req.in, Filter: f, Page: req.form.Get("page"), Matrix: true}
	table.Pager = rules.Pager
	patterns := table.addColumns(rules.Items)
	for i, rule := range rules.Items {
		row := balanceRow{
			Rule:       rule,
			Context:    req.in.contextTitle(rule.Generator, rule.Sides),
			CannotFire: req.in.refinedCannotFire(rule),
			First:      i == 0 || rules.Items[i-1].Generator != rule.Generator,
		}
		for _, pattern := range patterns {
			row.Counts = append(row.Counts, countOf(rule, pattern))
		}
		row.Rates, err = req.in.rates(rule)
		if err != nil {
			return err
		}
		table.Items = append(table.Items, row)
	}

	// Rate the rules again at the edited costs, to see which have moved.
	table.Costs = req.editCosts(patterns)
	for i := range table.Items {
		row := &table.Items[i]
		edited, err := req.in.rates(row.Rule)
		if err != nil {
			return err
		}
		row.Moved = edited.Forward != row.Rates.Forward || edited.Reverse != row.Rates.Reverse
		row.Rates = edited
	}
	return show(req, http.StatusOK, "balances", frame{Title: "Balances", Tab: "balances"}, table)
}

// addColumns adds a column for each pattern that one of the rules changes, and returns those
// patterns. It also lists the model's non-linear energies.
func (t *balanceTable) addColumns(rules []query.Rule) []*refine.Pattern {
	var patterns []*refine.Pattern
	for _, w := range t.In.plan.Weights {
		name := w.Energy.Name
		changed := slices.ContainsFunc(rules, func(r query.Rule) bool { return countOf(r, w.Pattern) != 0 })
		if changed && !slices.Contains(patterns, w.Pattern) {
			patterns = append(patterns, w.Pattern)
			t.Columns = append(t.Columns, column{Name: name, Href: t.In.Pattern(w.Pattern.Key)})
			t.Matrix = t.Matrix && len(name) <= maxHeading && len(t.Columns) <= maxColumns
		}
		if !w.Linear && !slices.Contains(t.Nonlinear, name) {
			t.Nonlinear = append(t.Nonlinear, name)
		}
	}
	return patterns
}

// countOf returns the forward change in the count of a pattern.
func countOf(rule query.Rule, pattern *refine.Pattern) int {
	for _, t := range rule.Balance {
		if t.ID == pattern.Key {
			return t.Count
		}
	}
	return 0
}
