package thermo

// This file writes the ΔE of pairs as costs times the counts of patterns, by one exact elimination.
// Each pair gives the equation Σ cost·Δcount = ΔE, and the pivots fall on the earliest patterns
// that can take them.

import (
	"math"

	"github.com/catalog/catalog/refine/internal/exact"
	"github.com/catalog/catalog/schema/model"
)

// EnergyChange returns the forward ΔE that the rates of a pair imply: its Ratio, less what the
// automorphisms of its species and the sizes of their compartments put there.
//
// BioNetGen's symmetry factors agree with automorphisms, except that they may not where a rule
// makes or deletes molecules, as in M() + M() <-> D(). The difference is then part of the result.
func (s *System) EnergyChange(pair Pair) Log {
	change := pair.Ratio.Minus(s.sizeFactor(pair.Products, pair.Reactants))
	change = change.Plus(s.sizeFactor(pair.Reactants, pair.Products))
	for _, i := range pair.Products {
		change = change.Minus(s.Symmetry(i))
	}
	for _, i := range pair.Reactants {
		change = change.Plus(s.Symmetry(i))
	}
	return change
}

// Symmetry returns the logarithm of the number of automorphisms of a species.
func (s *System) Symmetry(i int) Log {
	log, known := s.symmetries[i]
	if known {
		return log
	}
	for _, factor := range s.Network.Species[i].Pattern.SymmetryFactors() {
		log = log.Plus(s.Symbols.Number(float64(factor)))
	}
	s.symmetries[i] = log
	return log
}

// sizeFactor returns the logarithm of what the sizes of compartments multiply a rate by.
func (s *System) sizeFactor(reactants, products []int) Log {
	if s.geometry.Names == nil {
		return nil
	}
	var compartments [2][]string
	for side, list := range [2][]int{reactants, products} {
		for _, i := range list {
			compartments[side] = append(compartments[side], s.Network.Species[i].Pattern.Complexes[0].Compartment)
		}
	}
	return s.Symbols.logOf(s.geometry.ScaleRate(model.Num(1), compartments[0], compartments[1]))
}

// Counts returns, for each species, the instances that it has of each of some connected patterns.
// They are counted as an energy pattern's are: embeddings in Kappa, and those over the pattern's
// automorphisms in BNGL.
func (s *System) Counts(patterns []model.Pattern) []exact.Vector {
	count := s.Network.Matches
	if s.Network.Model.Notation == model.BNGL {
		count = s.Network.Instances
	}
	counts := make([]exact.Vector, len(s.Network.Species))
	for column, pattern := range patterns {
		for _, w := range count(pattern) {
			entry := exact.Entry{Column: column, Value: exact.Int(int(w.Count))}
			counts[w.Species] = append(counts[w.Species], entry)
		}
	}
	return counts
}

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
