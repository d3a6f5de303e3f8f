package audit

// A cycle is a vector of the null space of the stoichiometric matrix. This file finds a basis of
// it by sparse elimination that records which pairs it combines. The pivot of a pair is its
// largest species, and the pairs of small species come first, which keeps the cycles short.

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/catalog/catalog/refine/internal/exact"
	"github.com/catalog/catalog/refine/internal/thermo"
)

// cycle is a combination of pairs that leaves each species as it was.
type cycle struct {
	pairs []thermo.Pair
	turns exact.Vector // by pair, how often it goes forward
	log   thermo.Log   // of its reverse rates over its forward rates
	// byEnergy is true if the energy closes it, so that it has one pair.
	byEnergy bool
	// oneWay is true if some of its pairs have no reverse rate. It takes those forward.
	oneWay bool
}

func (c cycle) length() float64 {
	length := 0.0
	for _, turn := range c.turns {
		length += math.Abs(turn.Value.Float())
	}
	return length
}

func (c cycle) reversed() cycle {
	c.turns = c.turns.Neg()
	c.log = c.log.Neg()
	return c
}

// stoichiometry is the matrix of some pairs, with the cycles found among them.
type stoichiometry struct {
	*analysis
	pairs   []thermo.Pair
	changes []exact.Vector // by pair, the change in each species, the largest first
	matrix  *exact.Echelon // of the changes, carrying the pairs that each row combines
	// cycles has the shortest cycle so far for each logarithm that is not zero.
	cycles []cycle
	places map[string]int // in cycles, by logarithm
}

// newStoichiometry takes a column for each species that a cycle must leave as it was.
func (x *analysis) newStoichiometry(pairs []thermo.Pair, columns []exact.Vector) *stoichiometry {
	s := &stoichiometry{analysis: x, pairs: pairs, changes: make([]exact.Vector, len(pairs)), places: map[string]int{}}
	for i, pair := range pairs {
		s.changes[i] = pair.Change(columns)
	}
	return s
}

// findCycles notes each cycle of a basis, and returns their number.
func (s *stoichiometry) findCycles(ctx context.Context) int {
	width := len(s.system.Network.Species)
	pivot := func(i int) int {
		if len(s.changes[i]) == 0 {
			return width
		}
		return s.changes[i][0].Column
	}
	order := make([]int, len(s.pairs))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(i, j int) int { return cmp.Compare(pivot(j), pivot(i)) })
	s.matrix = exact.NewEchelon(width)
	for _, i := range order {
		if ctx.Err() != nil {
			break
		}
		if turns, independent := s.matrix.Equate(s.changes[i], exact.Unit(i)); !independent {
			s.note(turns.Primitive())
		}
	}
	return len(s.pairs) - s.matrix.Rank()
}

// note keeps a cycle, unless it says nothing or one as short says the same.
func (s *stoichiometry) note(turns exact.Vector) {
	found := s.cycleOf(turns)
	if s.symbols.IsZero(found.log) {
		return
	}
	if found.log[0].Value.Sign() < 0 {
		found = found.reversed()
	}
	key := found.log.Key()
	switch place, known := s.places[key]; {
	case !known:
		s.places[key] = len(s.cycles)
		s.cycles = append(s.cycles, found)
	case found.length() < s.cycles[place].length():
		s.cycles[place] = found
	}
}

// basis returns short cycles that, with some given ones, imply all those of the pairs.
func (s *stoichiometry) basis(ctx context.Context, given []cycle) []cycle {
	chosen := s.independent(ctx, given, s.cycles)
	// A cycle that fails is worth the search for a worse one as short.
	if !slices.ContainsFunc(chosen, func(c cycle) bool { return c.length() > squareLength || s.fails(c) }) {
		return chosen
	}
	s.findSquares(ctx)
	return s.independent(ctx, given, s.cycles)
}

// strictBasis returns a basis that has a cycle which fails, if any short cycle does or a long one drifts.
func (s *stoichiometry) strictBasis(ctx context.Context) []cycle {
	basis := s.basis(ctx, nil)
	if slices.ContainsFunc(basis, s.fails) || !slices.ContainsFunc(basis, func(c cycle) bool { return s.size(c) > 0 }) {
		return basis
	}
	worst, fails := s.worstBeyond(ctx, basis)
	if !fails {
		return basis
	}
	return append(s.independent(ctx, []cycle{worst}, basis), worst)
}
