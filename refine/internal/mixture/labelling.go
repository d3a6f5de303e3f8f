package mixture

// This file is canonical labelling by individualisation and refinement, the method of
// McKay's nauty. Colour refinement orders the vertices as far as their neighbourhoods
// tell them apart. Where some still tie, each in turn is put first (individualised) and
// refinement goes on. Each leaf of that search is a full order. The canonical form is
// the least encoding of the graph at any leaf, and the leaves that give it are as many
// as the automorphisms.
//
// It needs no rigidity, so interchangeable sites are vertices like any other. The search is
// exponential in the worst case, and has no bound of its own.

import (
	"cmp"
	"encoding/binary"
	"slices"
	"strings"
)

// vertex has a colour and up to three edges out, each of its own kind.
type vertex struct {
	colour string
	next   [3]int // or none
}

// The edges of a vertex.
const (
	ownerEdge   = 0 // from a site to its agent
	partnerEdge = 1 // along a bond; the edge after it is for the right side of a rule
)

// newVertex returns a vertex whose only edge leads to owner, which may be none.
func newVertex(colour string, owner int) vertex {
	return vertex{colour: colour, next: [3]int{owner, none, none}}
}

// canonicalForm returns a binary text that isomorphic graphs share and no others do, and
// the number of automorphisms of the graph.
func canonicalForm(g graph) (form string, automorphisms float64) {
	p := partition{order: make([]int, len(g)), cell: make([]int, len(g))}
	for v := range g {
		p.order[v] = v
	}
	p.split(func(v, w int) int { return strings.Compare(g[v].colour, g[w].colour) })
	return g.search(g.refine(p))
}

// graph is a coloured graph, whose edges are indices in it.
type graph []vertex

// partition puts the vertices in ordered cells.
type partition struct {
	order []int // the vertices, cell after cell
	cell  []int // by vertex, the index in order at which its cell starts
}

// split sorts each cell by compare and splits it in place between unequal vertices. It
// reports whether there are more cells than before.
func (p partition) split(compare func(v, w int) int) (grew bool) {
	for start, end := 0, 0; start < len(p.order); start = end {
		for end < len(p.order) && p.cell[p.order[end]] == start {
			end++
		}
		slices.SortFunc(p.order[start:end], compare)
		for i := start + 1; i < end; i++ {
			v, previous := p.order[i], p.order[i-1]
			if compare(previous, v) == 0 {
				p.cell[v] = p.cell[previous]
			} else {
				p.cell[v] = i
				grew = true
			}
		}
	}
	return grew
}

// targetCell returns the first cell that has several vertices. It is empty if there is none.
func (p partition) targetCell() []int {
	for i, v := range p.order {
		if p.cell[v] != i {
			end := i
			for end < len(p.order) && p.cell[p.order[end]] == i-1 {
				end++
			}
			return p.order[i-1 : end]
		}
	}
	return nil
}

// refine is colour refinement. It splits the cells of p, in place, by a hash of their
// neighbours' cells until none splits. A collision only leaves more to the search.
func (g graph) refine(p partition) partition {
	hash := make([]uint64, len(g))
	mix := func(cell, kind int) uint64 {
		h := uint64(8*cell+kind+1) * 0x9e3779b97f4a7c15
		h = (h ^ h>>31) * 0xbf58476d1ce4e5b9
		return h ^ h>>29
	}
	for {
		clear(hash)
		for v := range g {
			for k, w := range g[v].next {
				if w != none {
					hash[v] += mix(p.cell[w], k)   // an edge out
					hash[w] += mix(p.cell[v], 4+k) // an edge in
				}
			}
		}
		grew := p.split(func(v, w int) int { return cmp.Compare(hash[v], hash[w]) })
		if !grew {
			return p
		}
	}
}

// individualise returns a copy of p in which v has a cell of its own, refined.
func (g graph) individualise(p partition, v int) partition {
	p = partition{order: slices.Clone(p.order), cell: slices.Clone(p.cell)}
	rank := func(w int) int {
		if w == v {
			return 0
		}
		return 1
	}
	p.split(func(u, w int) int { return rank(u) - rank(w) })
	return g.refine(p)
}

// firstLeaf encodes the graph at the first leaf of the search below p.
func (g graph) firstLeaf(p partition) string {
	for cell := p.targetCell(); len(cell) > 0; cell = p.targetCell() {
		p = g.individualise(p, cell[0])
	}
	text := binary.AppendUvarint(nil, uint64(len(g)))
	for _, v := range p.order {
		text = binary.AppendUvarint(text, uint64(len(g[v].colour)))
		text = append(text, g[v].colour...)
		for _, w := range g[v].next {
			if w != none {
				w = p.cell[w]
			}
			text = binary.AppendVarint(text, int64(w))
		}
	}
	return string(text)
}

// search returns the least encoding at the leaves below p, and how many leaves give it.
// Two children whose first leaves have the same encoding are related by an automorphism,
// so only one of them is searched.
func (g graph) search(p partition) (least string, count float64) {
	cell := p.targetCell()
	if len(cell) == 0 {
		return g.firstLeaf(p), 1
	}
	type result struct {
		form  string
		count float64
	}
	searched := map[string]result{}
	for _, v := range cell {
		child := g.individualise(p, v)
		sample := g.firstLeaf(child)
		r, known := searched[sample]
		if !known {
			r.form, r.count = g.search(child)
			searched[sample] = r
		}
		if count == 0 || r.form < least {
			least, count = r.form, 0
		}
		if r.form == least {
			count += r.count
		}
	}
	return least, count
}
