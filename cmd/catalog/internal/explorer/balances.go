package explorer

import (
	"math"
	"net/http"
	"slices"
	"strconv"
	"strings"

	"github.com/catalog/catalog/query"
	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/schema/model"
)

// costPrefix and the name of an energy make the parameter that sets its cost.
const costPrefix = "cost."

// cost is the field for one linear energy.
type cost struct {
	Name, Field     string
	Stored, Value   string
	Edited, Invalid bool
	Shown           bool // whether a rule of the page depends on it
}

type column struct {
	Name, Href string
}

type balanceRow struct {
	query.Rule
	Context string // its left side
	First   bool   // of its generator
	Counts  []int
	Rates   rates
	Moved   bool // whether the edits change its rates
}

type balanceTable struct {
	In        *scope
	Filter    filter
	Page      string
	Costs     []cost
	Nonlinear []string
	Columns   []column
	Upright   bool // whether the names of the columns are short enough to lie level
	list[balanceRow]
}

// Width is the number of columns: the rule, its three figures and the patterns.
func (t balanceTable) Width() int { return 4 + len(t.Columns) }

func (v *visit) balances() error {
	rules, f, err := v.ruleList(rowsPerPage)
	if err != nil {
		return err
	}
	plan := v.in.plan
	table := balanceTable{In: v.in, Filter: f, Page: v.form.Get("page"), Upright: true}
	table.Pager = rules.Pager
	var patterns []*refine.Pattern
	for _, w := range plan.Weights {
		if !slices.Contains(patterns, w.Pattern) && slices.ContainsFunc(rules.Items, func(r query.Rule) bool { return countOf(r, w.Pattern) != 0 }) {
			patterns = append(patterns, w.Pattern)
			table.Columns = append(table.Columns, column{w.Energy.Name, v.in.Pattern(w.Pattern.Key)})
			table.Upright = table.Upright && len(w.Energy.Name) <= 10
		}
		if !w.Linear && !slices.Contains(table.Nonlinear, w.Energy.Name) {
			table.Nonlinear = append(table.Nonlinear, w.Energy.Name)
		}
	}

	for i, rule := range rules.Items {
		left, _, _ := strings.Cut(rule.Text, " <-> ")
		row := balanceRow{Rule: rule, Context: left, First: i == 0 || rules.Items[i-1].Generator != rule.Generator}
		for _, pattern := range patterns {
			row.Counts = append(row.Counts, countOf(rule, pattern))
		}
		if row.Rates, err = v.in.rates(rule); err != nil {
			return err
		}
		table.Items = append(table.Items, row)
	}
	table.Costs = v.editCosts(patterns)
	for i, row := range table.Items {
		edited, err := v.in.rates(row.Rule)
		if err != nil {
			return err
		}
		table.Items[i].Rates, table.Items[i].Moved = edited, edited.Forward != row.Rates.Forward || edited.Reverse != row.Rates.Reverse
	}
	return show(v, http.StatusOK, "balances", frame{Title: "Balances", Tab: "balances"}, table)
}

func countOf(rule query.Rule, pattern *refine.Pattern) int {
	if i := slices.IndexFunc(rule.Balance, func(t query.Term) bool { return t.ID == pattern.Key }); i >= 0 {
		return rule.Balance[i].Count
	}
	return 0
}

// editCosts gives the request's own copy of the model the costs in the URL. It returns
// the fields for the patterns shown, and for any others that are edited.
func (v *visit) editCosts(shown []*refine.Pattern) []cost {
	var costs []cost
	for _, w := range v.in.plan.Weights {
		if !w.Linear {
			continue
		}
		name := w.Energy.Name
		c := cost{Name: name, Field: costPrefix + name}
		c.Shown = slices.Contains(shown, w.Pattern) || slices.ContainsFunc(v.in.plan.Model.Kinetics, func(k *model.Kinetics) bool { return k.Column == name })
		if value, err := v.in.env.Eval(w.Energy.Cost); err == nil {
			c.Stored = strconv.FormatFloat(value+0, 'g', 6, 64)
		}
		c.Value = strings.ReplaceAll(strings.TrimSpace(v.form.Get(c.Field)), "−", "-")
		if c.Edited = c.Value != "" && c.Value != c.Stored; !c.Edited {
			c.Value = c.Stored
		} else if value, err := strconv.ParseFloat(c.Value, 64); err != nil || math.IsNaN(value) || math.IsInf(value, 0) {
			c.Invalid = true
		} else {
			w.Energy.Cost = model.Num(value)
		}
		if c.Shown || c.Edited {
			costs = append(costs, c)
		}
	}
	return costs
}
