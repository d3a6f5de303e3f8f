package ode

// Each implicit step solves (I − γJ)x = b. Where elimination makes little fill, it is complete.
// The networks of rules are near to hypercubes, on which it fills in almost wholly. There GMRES
// does the work, with an incomplete factorisation to precondition it.

import (
	"slices"

	"github.com/catalog/catalog/refine/internal/sparse"
)

const (
	mostIterations = 150 // of GMRES, after which it has stalled
	slowIterations = 8   // of GMRES on average, from which a dearer factorisation is sought
	// GMRES keeps at most so many directions between solves, and none while it needs so few iterations.
	mostKept, fewIterations = 80, 1.5
	// leastPivot is the share of a diagonal entry that cancellation must leave in its pivot.
	leastPivot = 1e-14
)

// linear solves the systems of one solver.
type linear struct {
	pattern  *Pattern
	jacobian sparse.Matrix
	factors  *sparse.LU
	// budget is the last of the pattern's that was tried. With isComplete false, none sufficed.
	budget     int
	isComplete bool
	gamma      float64 // that of the factors, or 0 if there are none
	// hidden is how many times the factors can understate an error, by damping a slow mode.
	hidden         float64
	totals         *totals // nil until they are needed
	keepsTotals    bool    // with the present factors
	meanIterations float64
	spent          float64 // the multiplications of GMRES so far

	// GMRES keeps its directions while the factors and its γ stay, and measures in the same units meanwhile.
	gmres            sparse.GMRES
	gmresGamma       float64
	units            []float64
	diagonal, scales []float64
	extended, image  []float64 // with room for the sums
	statistics       *Statistics
}

func newLinear(p *Pattern, statistics *Statistics) *linear {
	size := len(p.matrix.Ends)
	l := &linear{
		pattern:    p,
		jacobian:   p.matrix,
		diagonal:   slices.Repeat([]float64{1}, size),
		scales:     slices.Repeat([]float64{1}, size),
		units:      make([]float64, p.unknowns),
		extended:   make([]float64, size),
		image:      make([]float64, size),
		statistics: statistics,
	}
	l.jacobian.Values = make([]float64, len(p.matrix.Columns))
	return l
}

// reset returns to the cheapest factorisation, so that a run does not depend on the one before.
func (l *linear) reset() {
	l.gamma = 0
	l.meanIterations, l.spent, l.hidden = 0, 0, 1
	if l.factors != nil && l.budget == 0 {
		return
	}
	l.budget = 0
	elimination := l.pattern.complete[0]()
	l.isComplete = elimination != nil
	if !l.isComplete {
		elimination = l.pattern.incomplete()
	}
	l.factors = sparse.NewLU(elimination)
}

// escalate changes to a complete factorisation if that has become cheaper than GMRES, and reports whether it did.
// It is either cheaper for the steps that it would serve, or small beside all that GMRES has cost.
func (l *linear) escalate() bool {
	const solvesServed, manyFactorisations = 12, 40
	if l.isComplete || l.meanIterations < slowIterations {
		return false
	}
	affordable := max(min(solvesServed*l.meanIterations*l.iterationCost(), l.spent/3), l.spent/manyFactorisations)
	budget := l.budget
	for budget+1 < budgets && l.pattern.budget(budget+1) <= affordable {
		budget++
	}
	if budget == l.budget || l.hidden > 0.01/leastPivot {
		return false
	}
	l.budget = budget
	elimination := l.pattern.complete[budget]()
	if elimination == nil {
		return false
	}
	l.factors = sparse.NewLU(elimination)
	l.isComplete = true
	l.gamma = 0
	return true
}

// iterationCost returns about the multiplications in one of GMRES. Those on dense vectors are faster, and count less.
func (l *linear) iterationCost() float64 {
	return float64(2*len(l.jacobian.Values) + l.pattern.unknowns*l.gmres.Kept()/2)
}

// isDirect reports whether the factors are complete, and cheap enough to renew for each γ.
func (l *linear) isDirect() bool { return l.isComplete && l.budget == 0 }

// suits reports whether the factors can serve a γ.
func (l *linear) suits(gamma float64) bool {
	if l.isDirect() {
		return gamma == l.gamma
	}
	ratio := 1.5
	if l.isComplete {
		ratio = 4
	}
	return gamma < ratio*l.gamma && l.gamma < ratio*gamma
}

// factor factors I − γ(J − diag(damping)) for the present Jacobian. A nil damping is none. It returns
// the least share that cancellation left of a diagonal entry: see leastPivot.
func (l *linear) factor(gamma float64, damping []float64) (kept float64) {
	l.statistics.Factorisations++
	for i := range l.pattern.unknowns {
		l.scales[i] = gamma
		l.diagonal[i] = 1
	}
	for i, rate := range damping {
		l.diagonal[i] += gamma * rate
	}
	l.gamma, l.gmresGamma = 0, 0
	l.keepsTotals = false
	kept = l.factors.Factor(l.diagonal, l.scales, &l.jacobian)
	if kept >= leastPivot {
		l.gamma = gamma
	} else if kept > 0 && l.isComplete && !l.isDirect() {
		// Incomplete factors can go on, since the conserved totals are kept apart from them.
		l.factors, l.isComplete = sparse.NewLU(l.pattern.incomplete()), false
		l.budget = budgets
	}
	return kept
}

// keepTotals makes the solves with the present factors keep the conserved totals, by changes in proportion to y.
func (l *linear) keepTotals(y []float64) {
	if l.isComplete || l.pattern.conserved() == nil {
		return
	}
	if l.totals == nil {
		l.totals = newTotals(l.pattern.conserved(), len(y))
	}
	l.keepsTotals = l.totals.weigh(y)
}

// discardFactors makes the next step renew the Jacobian and its factors.
func (l *linear) discardFactors() { l.gamma = 0 }
