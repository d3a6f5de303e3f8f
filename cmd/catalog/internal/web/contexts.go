package web

import (
	"cmp"
	"math"
	"slices"

	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/refine/reach"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// Why a rule cannot fire.
const (
	JoinsComplexes = "Its context joins two complexes that the generator keeps apart."
	Unreachable    = "No mixture that can be reached from the initial state has it."
)

// ContextTable has the contexts of one generator.
type ContextTable struct {
	// Rows start with the plainest context. Those that cannot fire come last.
	Rows []ContextRow
	// Reference is the row that each Fold compares with. It is nil if there is no row.
	Reference *ContextRow
	// Binds is true if the generator joins two complexes going forward, and Unbinds if it parts them.
	Binds, Unbinds bool
}

// ContextRow is one context. A number is nil if it varies during a run, depends on a free parameter or
// on compartments, or is not finite.
type ContextRow struct {
	Rule *refine.Rule
	// Index is that of Rule in its refinement.
	Index int
	// Left and Right have the generator's agents first, as written. Title numbers them in that order.
	Left, Right *sitegraph.Graph
	Title       string
	// The rates are those of one application of the generator, before any factor for symmetry,
	// so that K = Forward / Reverse = exp(−DeltaE) in every row.
	DeltaE, Forward, Reverse, K *float64
	// Fold is K over that of the reference.
	Fold *float64
	// CannotFire is JoinsComplexes, Unreachable or empty.
	CannotFire string
}

// Reach analyses what a model can reach, for [ContextsOf]. It returns nil if the model has no initial
// state, as every rule would then be out of reach.
func Reach(m *model.Model) *reach.Analysis {
	if len(m.Inits) == 0 {
		return nil
	}
	return reach.Analyse(m)
}

// ContextsOf returns the table of the rules in use.Refinement, against the plainest context. With a nil
// analysis no row is Unreachable.
func ContextsOf(plan *refine.Plan, use refine.Use, analysis *reach.Analysis) *ContextTable {
	reactants, products := len(use.Rule.Left.Components()), len(use.Rule.Right.Components())
	t := &ContextTable{Binds: reactants == 2 && products == 1, Unbinds: reactants == 1 && products == 2}
	value := Evaluator(plan.Model)
	for i := range use.Refinement.Rules {
		rule := &use.Refinement.Rules[i]
		row := ContextRow{Rule: rule, Index: i}
		row.Left, row.Right = use.Sides(rule.Left)
		row.Title = ContextTitle(row.Left, use.Rule.Left.Graph)
		forward, reverse := plan.Rates(use, rule.Balance)
		row.Forward = value(forward)
		row.Reverse = value(reverse)
		if change := value(plan.EnergyChange(use, rule.Balance)); change != nil {
			row.DeltaE = finite(denoise(*change))
			row.K = exp(-*change)
		}
		// An error says that the rule has no plain form, and not that it cannot fire.
		written, err := plan.PlainRules(use, *rule)
		switch {
		case err == nil && len(written) == 0:
			row.CannotFire = JoinsComplexes
		case analysis != nil && !analysis.MayFire(row.Left, row.Right):
			row.CannotFire = Unreachable
		}
		t.Rows = append(t.Rows, row)
	}
	slices.SortStableFunc(t.Rows, comparePlainness)
	if len(t.Rows) > 0 {
		t.CompareWith(&t.Rows[0])
	}
	return t
}

// CompareWith makes one of the table's rows the reference, and sets each Fold.
func (t *ContextTable) CompareWith(reference *ContextRow) {
	t.Reference = reference
	for i := range t.Rows {
		row := &t.Rows[i]
		row.Fold = nil
		if row.DeltaE != nil && reference.DeltaE != nil {
			row.Fold = exp(denoise(*reference.DeltaE - *row.DeltaE))
		}
	}
}

// Effect puts the fold change of a row into words, such as "20× weaker". It is empty if there is none.
func (t *ContextTable) Effect(row ContextRow) string {
	if row.Fold == nil {
		return ""
	}
	higher, lower := "higher K", "lower K"
	switch {
	case t.Binds:
		higher, lower = "tighter", "weaker"
	case t.Unbinds:
		higher, lower = "weaker", "tighter"
	}
	switch {
	case *row.Fold > 1:
		return factor(*row.Fold) + "× " + higher
	case *row.Fold < 1:
		return factor(1 / *row.Fold) + "× " + lower
	}
	return "the same"
}

// factor writes a number above 1, in full while that is short.
func factor(x float64) string {
	if x >= 1e3 && x < 1e7 {
		return Count(int(math.Round(x)), "")
	}
	return Number(x)
}

// Evaluator returns a function that gives the value of a constant expression of m. That is nil
// if the expression varies during a run, has a free parameter or is not finite.
func Evaluator(m *model.Model) func(*model.Expr) *float64 {
	env, varying := m.Env(), m.Varying()
	return func(e *model.Expr) *float64 {
		if e == nil || varying(e) {
			return nil
		}
		value, err := env.Eval(e)
		if err != nil {
			return nil
		}
		return finite(value)
	}
}

// comparePlainness puts first the context that can fire, then that with the fewest bound sites,
// and then that which changes the fewest patterns.
func comparePlainness(a, b ContextRow) int {
	if fires := a.CannotFire == ""; fires != (b.CannotFire == "") {
		if fires {
			return -1
		}
		return 1
	}
	return cmp.Or(
		cmp.Compare(boundSites(a.Left), boundSites(b.Left)),
		cmp.Compare(len(a.Rule.Balance), len(b.Rule.Balance)),
		cmp.Compare(a.Title, b.Title),
	)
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

// denoise returns 0 for what is left of costs that cancel.
func denoise(energy float64) float64 {
	if math.Abs(energy) < 1e-12 {
		return 0
	}
	return energy
}

// exp returns nil if the power overflows or underflows.
func exp(x float64) *float64 {
	power := math.Exp(x)
	if power == 0 {
		return nil
	}
	return finite(power)
}

func finite(x float64) *float64 {
	if math.IsNaN(x) || math.IsInf(x, 0) {
		return nil
	}
	return &x
}
