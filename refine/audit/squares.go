package audit

// Most constraints come from a square: two changes, made in either order. This file finds cycles
// of up to four steps by meeting in the middle. It hashes the net change of each step, and of each
// two steps in a row, and two routes with one hash make a cycle.

import (
	"math/rand/v2"

	"github.com/catalog/catalog/refine/internal/exact"
)

const (
	squareLength = 4
	// maxRoutes bounds the search, which starts from the smallest species.
	maxRoutes = 10_000
	// maxPerChange bounds the routes that are kept for one net change.
	maxPerChange = 4
)

// route is one or two pairs, each with 1 for forward or −1 for reverse.
type route struct{ pairs, signs [2]int }

// findSquares notes short cycles.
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
