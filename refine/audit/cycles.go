package audit

// A cycle is a vector of the null space of the stoichiometric matrix. This file finds a basis of
// it by sparse elimination that records which pairs it combines. The pivot of a pair is its
// largest species, and the pairs of small species come first, which keeps the cycles short.

import (
	"cmp"
	"math"
	"math/rand/v2"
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
func (s *stoichiometry) findCycles() int {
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
	matrix := exact.NewEchelon(width)
	for _, i := range order {
		if turns, independent := matrix.Equate(s.changes[i], exact.Unit(i)); !independent {
			s.note(turns.Primitive())
		}
	}
	return len(s.pairs) - matrix.Rank()
}

// note keeps a cycle, unless it says nothing or one as short says the same.
func (s *stoichiometry) note(turns exact.Vector) {
	log := turns.Combine(func(pair int) thermo.Log { return s.pairs[pair].Ratio })
	if s.symbols.IsZero(log) {
		return
	}
	found := cycle{pairs: s.pairs, turns: turns, log: log}
	if log[0].Value.Sign() < 0 {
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
func (s *stoichiometry) basis(given []cycle) []cycle {
	chosen := s.independent(given, s.cycles)
	// A cycle that fails is worth the search for a worse one as short.
	if !slices.ContainsFunc(chosen, func(c cycle) bool { return c.length() > squareLength || !s.holds(s.size(c)) }) {
		return chosen
	}
	s.findSquares()
	return s.independent(given, s.cycles)
}

const (
	squareLength = 4
	// maxRoutes bounds the search, which starts from the smallest species.
	maxRoutes = 10_000
	// maxPerChange bounds the routes that are kept for one net change.
	maxPerChange = 4
)

// route is one or two pairs, each with 1 for forward or −1 for reverse.
type route struct{ pairs, signs [2]int }

// findSquares notes short cycles. Most constraints come from a square: two changes, made in either
// order. It finds cycles of up to four steps by meeting in the middle: it hashes the net change of
// each step, and of each two steps in a row, and two routes with one hash make a cycle.
func (s *stoichiometry) findSquares() {
	random := rand.New(rand.NewPCG(1, 1))
	weights := make([]int64, len(s.system.Network.Species))
	for i := range weights {
		weights[i] = random.Int64N(1 << 56)
	}
	hashes := make([]int64, len(s.pairs))
	makers := make([][]exact.Entry, len(weights)) // by species, the pairs that change it
	for i, change := range s.changes {
		for _, entry := range change {
			hashes[i] += int64(entry.Value.Float()) * weights[entry.Column]
			makers[entry.Column] = append(makers[entry.Column], exact.Entry{Column: i, Value: entry.Value})
		}
	}
	routes := map[int64][]route{}
	meet := func(r route) {
		hash := int64(r.signs[0])*hashes[r.pairs[0]] + int64(r.signs[1])*hashes[r.pairs[1]]
		if hash < 0 {
			hash = -hash
			r.signs = [2]int{-r.signs[0], -r.signs[1]}
		}
		for _, other := range routes[hash] {
			s.noteIfCycle(r, other)
		}
		if len(routes[hash]) < maxPerChange {
			routes[hash] = append(routes[hash], r)
		}
	}
	for i := range s.pairs {
		meet(route{pairs: [2]int{i, i}, signs: [2]int{1, 0}})
	}
	budget := maxRoutes
	for species := len(makers) - 1; species >= 0 && budget > 0; species-- {
		// Two steps that both only attach a species, such as a free ligand, to larger ones are not
		// joined: they are too many, and their square is found from its other two corners.
		for _, in := range makers[species] {
			if s.changes[in.Column][0].Column != species {
				continue
			}
			for _, out := range makers[species] {
				if out.Column < in.Column || s.changes[out.Column][0].Column != species {
					meet(route{pairs: [2]int{in.Column, out.Column}, signs: [2]int{in.Value.Sign(), -out.Value.Sign()}})
					budget--
				}
			}
		}
	}
}

// noteIfCycle notes the way out by one route and back by another, if that changes no species.
func (s *stoichiometry) noteIfCycle(out, back route) {
	entries := make([]exact.Entry, 0, squareLength)
	for i := range out.pairs {
		entries = append(entries,
			exact.Entry{Column: out.pairs[i], Value: exact.Int(out.signs[i])},
			exact.Entry{Column: back.pairs[i], Value: exact.Int(-back.signs[i])})
	}
	turns := exact.Collect(entries)
	if len(turns.Combine(func(pair int) exact.Vector { return s.changes[pair] })) == 0 {
		s.note(turns.Primitive())
	}
}
