package canon

import (
	"cmp"
	"encoding/binary"
	"slices"
	"strings"
)

// None marks an edge that a vertex does not have.
const None = -1

// Vertex has a colour and up to three edges out, each of its own kind.
type Vertex struct {
	Colour string
	Next   [3]int
}

// Form returns a text that isomorphic graphs share and no others do, and the
// number of automorphisms of the graph.
func Form(graph []Vertex) (form string, automorphisms float64) {
	var forms []string
	alike := map[string]float64{}
	automorphisms = 1
	for _, part := range split(graph) {
		form, n := part.search(part.colouring())
		alike[form]++
		forms, automorphisms = append(forms, form), automorphisms*n*alike[form]
	}
	slices.Sort(forms)
	return strings.Join(forms, ""), automorphisms
}

type component []Vertex

func split(graph []Vertex) []component {
	leader := make([]int, len(graph))
	for v := range leader {
		leader[v] = v
	}
	find := func(v int) int {
		for ; leader[v] != v; v = leader[v] {
			leader[v] = leader[leader[v]]
		}
		return v
	}
	for v, vertex := range graph {
		for _, w := range vertex.Next {
			if w != None {
				leader[find(v)] = find(w)
			}
		}
	}
	parts, place := make([]component, len(graph)), make([]int, len(graph))
	for v, vertex := range graph {
		part := &parts[find(v)]
		place[v], *part = len(*part), append(*part, vertex)
	}
	for _, part := range parts {
		for v := range part {
			for k, w := range part[v].Next {
				if w != None {
					part[v].Next[k] = place[w]
				}
			}
		}
	}
	return slices.DeleteFunc(parts, func(part component) bool { return part == nil })
}

// partition puts the vertices in ordered cells. A cell is named by where it starts.
type partition struct {
	order, cell []int
}

// sort splits each cell by compare, and reports whether there are more cells.
func (p partition) sort(compare func(v, w int) int) (grew bool) {
	for start, end := 0, 0; start < len(p.order); start = end {
		for end < len(p.order) && p.cell[p.order[end]] == start {
			end++
		}
		slices.SortFunc(p.order[start:end], compare)
		for i := start + 1; i < end; i++ {
			v, previous := p.order[i], p.order[i-1]
			if p.cell[v] = p.cell[previous]; compare(previous, v) != 0 {
				p.cell[v], grew = i, true
			}
		}
	}
	return grew
}

// tie returns the first cell that has several vertices, or nil.
func (p partition) tie() []int {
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

func (g component) colouring() partition {
	p := partition{make([]int, len(g)), make([]int, len(g))}
	for v := range g {
		p.order[v] = v
	}
	p.sort(func(v, w int) int { return strings.Compare(g[v].Colour, g[w].Colour) })
	return g.refine(p)
}

// refine splits cells by a hash of their neighbours' cells. A collision only
// leaves more to the search.
func (g component) refine(p partition) partition {
	hash := make([]uint64, len(g))
	mix := func(cell, kind int) uint64 {
		h := uint64(8*cell+kind+1) * 0x9e3779b97f4a7c15
		h = (h ^ h>>31) * 0xbf58476d1ce4e5b9
		return h ^ h>>29
	}
	for again := true; again; again = p.sort(func(v, w int) int { return cmp.Compare(hash[v], hash[w]) }) {
		clear(hash)
		for v, vertex := range g {
			for k, w := range vertex.Next {
				if w != None {
					hash[v] += mix(p.cell[w], k)
					hash[w] += mix(p.cell[v], 4+k)
				}
			}
		}
	}
	return p
}

// single gives v a cell of its own.
func (g component) single(p partition, v int) partition {
	p = partition{slices.Clone(p.order), slices.Clone(p.cell)}
	rank := func(w int) int {
		if w == v {
			return 0
		}
		return 1
	}
	p.sort(func(u, w int) int { return rank(u) - rank(w) })
	return g.refine(p)
}

// leaf spells the graph in one order that refines p.
func (g component) leaf(p partition) string {
	for tie := p.tie(); tie != nil; tie = p.tie() {
		p = g.single(p, tie[0])
	}
	text := binary.AppendUvarint(nil, uint64(len(g)))
	for _, v := range p.order {
		text = append(binary.AppendUvarint(text, uint64(len(g[v].Colour))), g[v].Colour...)
		for _, w := range g[v].Next {
			if w != None {
				w = p.cell[w]
			}
			text = binary.AppendVarint(text, int64(w))
		}
	}
	return string(text)
}

// search returns the least spelling over the orders that refine p, and how many
// give it. Two choices that share one spelling are symmetric, so only one is searched.
func (g component) search(p partition) (least string, count float64) {
	tie := p.tie()
	if tie == nil {
		return g.leaf(p), 1
	}
	type result struct {
		form  string
		count float64
	}
	searched := map[string]result{}
	for _, v := range tie {
		q := g.single(p, v)
		sample := g.leaf(q)
		r, known := searched[sample]
		if !known {
			r.form, r.count = g.search(q)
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
