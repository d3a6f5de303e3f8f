package ode

// Each implicit step solves (I − γJ)x = b. Where elimination makes little fill, it is complete.
// The networks of rules are near to hypercubes, on which it fills in almost wholly. There GMRES
// does the work, with an incomplete factorisation to precondition it.

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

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
	} else if l.isComplete && !l.isDirect() {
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

// markUndefinedRows sets to NaN each of x whose row of the Jacobian has an entry that is.
func (l *linear) markUndefinedRows(x []float64) {
	for i := range x {
		if _, entries := l.jacobian.Row(i); slices.ContainsFunc(entries, math.IsNaN) {
			x[i] = math.NaN()
		}
	}
}

// holdRows clears the rows of the Jacobian for the unknowns whose sizes are zero.
func (l *linear) holdRows(sizes []float64) {
	for i, size := range sizes {
		if size == 0 {
			_, entries := l.jacobian.Row(i)
			clear(entries)
		}
	}
}

// measureHidden estimates hidden. A slow mode, such as the sum of species that interconvert fast, passes
// through (I − γJ)⁻¹ unchanged, and so would the state itself. Incomplete factors damp it. The fill that they drop
// also lets a residual within the tolerances stand for a larger one in that mode, if a tolerance is large
// beside its unknown.
func (l *linear) measureHidden(y, tolerances []float64) {
	l.hidden = 1
	if l.isComplete {
		return
	}
	x := l.image[:len(y)]
	for i, value := range y {
		x[i] = math.Abs(value)
	}
	l.precondition(nil)
	isKnown := func(i int) bool { return math.Abs(y[i]) > 100*tolerances[i] }
	for i, value := range y {
		if isKnown(i) && x[i] != 0 {
			l.hidden = max(l.hidden, math.Abs(value/x[i]))
		}
	}
	if l.hidden < 2 {
		return
	}
	for i, tolerance := range tolerances {
		l.extended[i] = tolerance
		if y[i] == 0 {
			l.extended[i] = 0
		}
	}
	l.apply(l.gamma)
	leak := 1.0
	for i, tolerance := range tolerances {
		if isKnown(i) {
			leak = max(leak, math.Abs(x[i]/tolerance))
		}
	}
	l.hidden *= leak
}

// apply sets image to the preconditioned I − γJ times the unknowns of extended.
func (l *linear) apply(gamma float64) {
	x, image := l.extended[:l.pattern.unknowns], l.image[:l.pattern.unknowns]
	l.multiplyExtended(image)
	for i, diagonal := range l.diagonal[:len(x)] {
		image[i] = diagonal*x[i] - gamma*image[i]
	}
	l.precondition(x)
}

// multiply sets product to J·x.
func (l *linear) multiply(product, x []float64) {
	copy(l.extended, x)
	l.multiplyExtended(product)
}

// multiplyMagnitudes sets product to |J|·|x|.
func (l *linear) multiplyMagnitudes(product, x []float64) {
	copy(l.extended, x)
	for row := len(l.extended) - 1; row >= 0; row-- {
		columns, values := l.jacobian.Row(row)
		total := 0.0
		for k, column := range columns {
			total += math.Abs(values[k] * l.extended[column])
		}
		if row < len(product) {
			product[row] = total
		} else {
			l.extended[row] = total
		}
	}
}

func (l *linear) multiplyExtended(product []float64) {
	for sum := l.pattern.unknowns; sum < len(l.extended); sum++ {
		l.extended[sum] = l.jacobian.Dot(sum, l.extended)
	}
	l.jacobian.Multiply(product, l.extended)
}

// precondition applies the inverse of the factors to the unknowns of image. The result has the totals of
// like, for which nil stands for zeros.
func (l *linear) precondition(like []float64) {
	clear(l.image[l.pattern.unknowns:])
	l.factors.Solve(l.image)
	if l.keepsTotals {
		l.totals.want(like)
		l.totals.correct(l.image[:l.pattern.unknowns])
	}
}

// accuracy says how well a linear system is to be solved. In units of tolerances, the norm of the
// preconditioned residual must fall to absolute, or else to relative times its first value.
type accuracy struct {
	tolerances         []float64
	absolute, relative float64
	// like has the same totals as the right side, without the rounding of its large terms. Nil stands for zeros.
	like []float64
}

// keepsDirections reports whether those of GMRES are worth keeping, and its units still fine enough.
func (l *linear) keepsDirections(tolerances []float64) bool {
	if kept := l.gmres.Kept(); kept > mostKept || l.meanIterations < fewIterations && kept < 4 {
		return false
	}
	for i, tolerance := range tolerances {
		if 4*tolerance < l.units[i] {
			return false
		}
	}
	return true
}

// solve replaces b with (I − γJ)⁻¹b, and reports whether it could. The factors must suit γ.
func (l *linear) solve(gamma float64, b []float64, a accuracy) bool {
	n := len(b)
	image := l.image[:n]
	copy(image, b)
	l.precondition(a.like)
	if l.isDirect() {
		copy(b, image)
		return true
	}
	if gamma != l.gmresGamma || !l.keepsDirections(a.tolerances) {
		l.gmres.Forget()
		l.gmresGamma = gamma
		copy(l.units, a.tolerances)
	}
	floats.DivTo(b, image, l.units)
	first := math.Sqrt(floats.Dot(b, b))
	goal := max(a.absolute, a.relative*first)
	if first <= goal {
		copy(b, image)
		return true
	}
	iterations, solved := l.gmres.Solve(func(product, v []float64) {
		floats.MulTo(l.extended[:n], v, l.units)
		l.apply(gamma)
		floats.DivTo(product, image, l.units)
	}, b, goal, mostIterations)
	floats.Mul(b, l.units)
	l.statistics.Iterations += iterations
	l.spent += float64(iterations) * l.iterationCost()
	l.meanIterations += (float64(iterations) - l.meanIterations) / 16
	return solved
}
