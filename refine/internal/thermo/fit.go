package thermo

// The fit of patterns is one exact elimination. Each pair gives the equation Σ cost·Δcount = ΔE,
// and the pivots fall on the earliest patterns that can take them.

import (
	"math"

	"github.com/catalog/catalog/refine/internal/exact"
)

// Fit solves equations Σ cost·count = ΔE for the costs, with ΔE symbolic.
type Fit struct {
	// Residuals has what is left of each equation that the earlier ones already decide, unless
	// that is zero whatever the parameters are. The costs fit if all of these are near zero.
	Residuals []Log

	symbols *Symbols
	width   int
	matrix  *exact.Echelon
	seen    map[string]bool
}

// NewFit returns a fit of so many costs, with no equation.
func NewFit(symbols *Symbols, costs int) *Fit {
	return &Fit{symbols: symbols, width: costs, matrix: exact.NewEchelon(costs), seen: map[string]bool{}}
}

// Fit returns the fit of the system's pairs by some counts, which [System.Counts] gives for so
// many patterns.
func (s *System) Fit(counts []exact.Vector, patterns int) *Fit {
	fit := NewFit(s.Symbols, patterns)
	for _, pair := range s.Pairs {
		fit.Add(pair.Change(counts), s.EnergyChange(pair))
	}
	return fit
}

// Add adds the equation of one balance, the change in the count of each pattern.
func (f *Fit) Add(balance exact.Vector, change Log) {
	key := balance.Join(f.width, change).Key()
	if f.seen[key] {
		return
	}
	f.seen[key] = true
	if residual, _ := f.matrix.Equate(balance, change); !f.symbols.IsZero(residual) {
		f.Residuals = append(f.Residuals, residual)
	}
}

// Misfit returns the size of the largest residual. It is NaN if one has a free parameter.
func (f *Fit) Misfit() float64 {
	worst := 0.0
	for _, residual := range f.Residuals {
		worst = max(worst, math.Abs(f.symbols.Value(residual)))
	}
	return worst
}

// Costs returns the cost of each pattern. That of a pattern whose changes the earlier patterns
// account for is nil, as is one that is zero whatever the parameters are.
func (f *Fit) Costs() []Log {
	costs := f.matrix.Solve()
	for i, cost := range costs {
		if f.symbols.IsZero(cost) {
			costs[i] = nil
		}
	}
	return costs
}
