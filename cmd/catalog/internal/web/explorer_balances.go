package web

import (
	"slices"
	"strconv"
	"strings"

	"github.com/catalog/catalog/cmd/catalog/internal/view"
	"github.com/catalog/catalog/internal/lists"
	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/schema/model"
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
	Located   bool // whether the model has a pattern that names a compartment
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
	stored := lists.Map(rules, (*refinedRule).Export)
	page.Costs = req.editCosts(patterns)
	for i, rule := range rules {
		row := balanceRow{
			ruleRow: newRuleRow(rule),
			First:   i == 0 || rules[i-1].Generator() != rule.Generator(),
			Counts:  lists.Map(patterns, rule.change),
		}
		row.Moved = row.Export.Forward.Value != stored[i].Forward.Value ||
			row.Export.Reverse.Value != stored[i].Reverse.Value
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
		p.Located = p.Located || isLocated(w)
		if !w.Linear && !slices.Contains(p.Nonlinear, name) {
			p.Nonlinear = append(p.Nonlinear, name)
		}
	}
	return patterns
}

// isLocated reports whether a pattern names a compartment. Balances leave those out.
func isLocated(w refine.Weight) bool { return w.Linear && w.Energy.HasCompartments() }

// costPrefix and the name of an energy make the URL parameter that sets its cost.
const costPrefix = "cost."

// cost is the form field for one linear energy.
type cost struct {
	Name    string // of the energy
	Field   string // the URL parameter
	Stored  string // the version's own cost, or empty if that is not a constant
	Value   string // what the field shows
	Edited  bool   // whether Value is the user's
	Invalid bool   // whether Value is not a finite number, so that the stored cost applies
	Shown   bool   // whether a rule of the page depends on it
}

// editCosts gives the request's own copy of the model the costs in the URL. It returns
// the fields for the patterns shown, and for any others that are edited.
func (req *request) editCosts(shown []*refine.Pattern) []cost {
	plan := req.in.plan
	var costs []cost
	for _, w := range plan.Weights {
		if !w.Linear {
			continue
		}
		c := req.editCost(w.Energy)
		inKinetics := slices.ContainsFunc(plan.Model.Kinetics, func(k *model.Kinetics) bool { return k.Column == c.Name })
		c.Shown = inKinetics || isLocated(w) || slices.Contains(shown, w.Pattern)
		if c.Shown || c.Edited {
			costs = append(costs, c)
		}
	}
	return costs
}

// editCost sets the cost of an energy, if the URL gives it a new one, and returns its field.
func (req *request) editCost(energy *model.Energy) cost {
	c := cost{Name: energy.Name, Field: costPrefix + energy.Name}
	if value, err := req.in.env.Eval(energy.Cost); err == nil {
		c.Stored = strconv.FormatFloat(value+0, 'g', 6, 64)
	}
	// Pages print a typographic minus, which a user may paste.
	typed := strings.ReplaceAll(strings.TrimSpace(req.form.Get(c.Field)), "−", "-")
	if typed == "" || typed == c.Stored {
		c.Value = c.Stored
		return c
	}
	c.Value = typed
	c.Edited = true
	value, err := strconv.ParseFloat(typed, 64)
	if err != nil || !view.Finite(value) {
		c.Invalid = true
		return c
	}
	energy.Cost = model.Num(value)
	return c
}
