package audit

// Cycles that are each within the tolerance can add up to one that is not. A long one may well do
// that by the rounding of its many rates, but a short one must hold whichever basis was chosen.
// And a long one that is out by more than the tolerance for each four steps shows a drift, not rounding.

import (
	"context"
	"iter"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/catalog/catalog/refine/internal/exact"
	"github.com/catalog/catalog/refine/internal/thermo"
)

const (
	squareLength = 4
	// maxRoutes bounds the search for a better basis, which starts from the smallest species.
	maxRoutes = 10_000
	// maxPerChange bounds the routes that it keeps for one net change.
	maxPerChange = 4
)

// route is one or two pairs, each with 1 for forward or −1 for reverse.
type route struct{ pairs, signs [2]int }

// routes yields each step, and then each two steps in a row, with a hash of the net change. Two
// routes with one hash make a cycle, so cycles of up to four steps are found by meeting in the middle.
func (s *stoichiometry) routes(ctx context.Context) iter.Seq2[int64, route] {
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
	hashed := func(r route) (int64, route) {
		hash := int64(r.signs[0])*hashes[r.pairs[0]] + int64(r.signs[1])*hashes[r.pairs[1]]
		if hash < 0 {
			return -hash, route{pairs: r.pairs, signs: [2]int{-r.signs[0], -r.signs[1]}}
		}
		return hash, r
	}
	return func(yield func(int64, route) bool) {
		for i := range s.pairs {
			if !yield(hashed(route{pairs: [2]int{i, i}, signs: [2]int{1, 0}})) {
				return
			}
		}
		for species, list := range slices.Backward(makers) {
			// Two steps that both only attach a species, such as a free ligand, to larger ones are not
			// joined: they are too many, and their square is found from its other two corners.
			for _, in := range list {
				if s.changes[in.Column][0].Column != species || ctx.Err() != nil {
					continue
				}
				for _, out := range list {
					joins := out.Column < in.Column || s.changes[out.Column][0].Column != species
					r := route{pairs: [2]int{in.Column, out.Column}, signs: [2]int{in.Value.Sign(), -out.Value.Sign()}}
					if joins && !yield(hashed(r)) {
						return
					}
				}
			}
		}
	}
}

// outAndBack returns the way out by one route and back by another, or nil if that is no cycle.
func (s *stoichiometry) outAndBack(out, back route) exact.Vector {
	entries := make([]exact.Entry, 0, squareLength)
	for i := range out.pairs {
		entries = append(entries,
			exact.Entry{Column: out.pairs[i], Value: exact.Int(out.signs[i])},
			exact.Entry{Column: back.pairs[i], Value: exact.Int(-back.signs[i])})
	}
	turns := exact.Collect(entries)
	if len(turns.Combine(func(pair int) exact.Vector { return s.changes[pair] })) > 0 {
		return nil
	}
	return turns.Primitive()
}

// findSquares notes short cycles. Most constraints come from a square: two changes, made in either order.
func (s *stoichiometry) findSquares(ctx context.Context) {
	known := map[int64][]route{}
	budget := len(s.pairs) + maxRoutes
	for hash, r := range s.routes(ctx) {
		for _, other := range known[hash] {
			s.note(s.outAndBack(r, other))
		}
		if len(known[hash]) < maxPerChange {
			known[hash] = append(known[hash], r)
		}
		budget--
		if budget == 0 {
			return
		}
	}
}

// worstBeyond returns the cycle that is furthest from balance, if that is beyond the tolerance. It looks at all
// of up to four steps, at sums of two that are no longer than one of the basis, and at those of findCycles that drift.
func (s *stoichiometry) worstBeyond(ctx context.Context, basis []cycle) (worst cycle, fails bool) {
	longest := 0.0
	for _, c := range basis {
		longest = max(longest, c.length())
	}
	consider := func(turns exact.Vector) {
		c := s.cycleOf(turns)
		drifts := !s.holds(s.size(c) * squareLength / c.length())
		if (c.length() <= max(longest, squareLength) || drifts) && s.size(c) > s.size(worst) {
			worst = c
		}
	}
	s.offerWorstSquares(ctx, consider)
	for _, c := range s.cycles {
		consider(c.turns)
	}
	if longest > squareLength {
		s.offerSums(ctx, basis, consider)
	}
	return worst, !s.holds(s.size(worst))
}

// offerWorstSquares offers, for each net change, the cycle of the two routes that differ the most,
// if that fails.
func (s *stoichiometry) offerWorstSquares(ctx context.Context, offer func(turns exact.Vector)) {
	values := make([]float64, len(s.pairs))
	for i, pair := range s.pairs {
		values[i] = s.symbols.Value(pair.Ratio.Filter(func(column int) bool { return !s.symbols.List[column].Free }))
	}
	value := func(r route) float64 {
		return float64(r.signs[0])*values[r.pairs[0]] + float64(r.signs[1])*values[r.pairs[1]]
	}
	type extremes struct{ low, high route }
	known := map[int64]extremes{}
	for hash, r := range s.routes(ctx) {
		e, found := known[hash]
		switch {
		case !found:
			e = extremes{low: r, high: r}
		case value(r) < value(e.low):
			e.low = r
		case value(r) > value(e.high):
			e.high = r
		default:
			continue
		}
		known[hash] = e
		if !s.holds(value(e.high) - value(e.low)) {
			offer(s.outAndBack(e.high, e.low))
		}
	}
}

// offerSums offers each cycle that two others make by dropping a step that they share, if it may fail.
func (s *stoichiometry) offerSums(ctx context.Context, cycles []cycle, offer func(turns exact.Vector)) {
	type passage struct {
		turns exact.Vector // scaled to take the step once
		size  float64
	}
	through := map[int][]passage{}
	for _, c := range cycles {
		if s.size(c) == 0 || ctx.Err() != nil {
			continue
		}
		for _, turn := range c.turns {
			own := passage{turns: c.turns.Times(turn.Value.Inv()), size: s.symbols.Value(c.log) / turn.Value.Float()}
			for _, other := range through[turn.Column] {
				if math.Abs(own.size-other.size) > s.tolerance {
					offer(own.turns.Minus(other.turns).Primitive())
				}
			}
			through[turn.Column] = append(through[turn.Column], own)
		}
	}
}

func (s *stoichiometry) cycleOf(turns exact.Vector) cycle {
	return cycle{pairs: s.pairs, turns: turns, log: turns.Combine(func(pair int) thermo.Log { return s.pairs[pair].Ratio })}
}
