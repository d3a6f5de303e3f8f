// This file makes the table of a generator's rules, for its page in the explorer and for its section
// of a report. Each row is one context, with the rates that export writes for it.

package web

import (
	"cmp"
	"math"
	"slices"

	"github.com/catalog/catalog/cmd/catalog/internal/view"
	"github.com/catalog/catalog/schema/sitegraph"
)

var ruleTableListing = listing{noun: "refined rule", size: rowsPerPage, parameter: "page"}

// ruleTable compares some rules of one generator with a reference.
type ruleTable struct {
	Rows      []ruleRow
	Reference *refinedRule
	// Binds is true if the generator joins two complexes going forward, and Unbinds if it separates them.
	Binds, Unbinds bool
	Drawn          bool // whether each row has a picture
}

// ruleRow is one rule with its numbers.
type ruleRow struct {
	Rule   *refinedRule
	DeltaE quantity
	Export export
	K      string // exp(−ΔE)
	// Fold is K over that of the reference, in words such as "20× weaker". It is empty if that is unknown.
	Fold    string
	Compare string // the URL that makes this rule the reference, if there is one
}

// newRuleTable has a row for each of the rules, which must have the generator of the reference.
func newRuleTable(rules []*refinedRule, reference *refinedRule) ruleTable {
	generator := reference.use.Rule
	reactants, products := len(generator.Left.Components()), len(generator.Right.Components())
	t := ruleTable{Reference: reference, Binds: reactants == 2 && products == 1, Unbinds: reactants == 1 && products == 2}
	base := reference.DeltaE()
	for _, rule := range rules {
		row := newRuleRow(rule)
		if row.DeltaE.known && base.known {
			row.Fold = t.fold(base.number - row.DeltaE.number)
		}
		t.Rows = append(t.Rows, row)
	}
	return t
}

func newRuleRow(rule *refinedRule) ruleRow {
	row := ruleRow{Rule: rule, DeltaE: rule.DeltaE(), Export: rule.Export()}
	row.K = row.DeltaE.Value
	if row.DeltaE.known {
		// An underflow is out of range too, and not 0.
		row.K = number(cmp.Or(math.Exp(-row.DeltaE.number), math.NaN()))
	}
	return row
}

// fold words the ratio of two values of K, given its logarithm.
func (t ruleTable) fold(logRatio float64) string {
	higher, lower := "higher K", "lower K"
	switch {
	case t.Binds:
		higher, lower = "tighter", "weaker"
	case t.Unbinds:
		higher, lower = "weaker", "tighter"
	}
	ratio := math.Exp(math.Abs(logRatio))
	factor := number(ratio)
	if ratio >= 1e3 && ratio < 1e7 {
		factor = count(int(math.Round(ratio)), "") // in full while that is short
	}
	switch {
	case !view.Finite(ratio):
		return factor
	case negligible(logRatio):
		return "the same"
	case logRatio > 0:
		return factor + "× " + higher
	}
	return factor + "× " + lower
}

// sortPlainestFirst orders the rules of a generator: first those that can fire, then those with
// the fewest bound sites, and then those that change the fewest patterns.
func sortPlainestFirst(rules []*refinedRule) {
	slices.SortStableFunc(rules, func(a, b *refinedRule) int {
		if fires := a.CannotFire == ""; fires != (b.CannotFire == "") {
			if fires {
				return -1
			}
			return 1
		}
		return cmp.Or(
			cmp.Compare(boundSites(a.sides.Left), boundSites(b.sides.Left)),
			cmp.Compare(len(a.rule.Balance), len(b.rule.Balance)),
			cmp.Compare(a.Title(), b.Title()),
		)
	})
}

// splitByFiring divides sorted rules into those that may fire and those that cannot.
func splitByFiring(rules []*refinedRule) (firing, idle []*refinedRule) {
	i := slices.IndexFunc(rules, func(r *refinedRule) bool { return r.CannotFire != "" })
	if i < 0 {
		return rules, nil
	}
	return rules[:i], rules[i:]
}

// boundSites counts the bound sites of g, and those at the far end of its dangling bonds.
func boundSites(g *sitegraph.Graph) int {
	count := 0
	for a := range g.Len() {
		for _, site := range g.Sites(a) {
			switch site.Link {
			case sitegraph.Bond:
				count++
			case sitegraph.Bound, sitegraph.BindingType:
				count += 2
			}
		}
	}
	return count
}
