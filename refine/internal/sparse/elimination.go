package sparse

import (
	"math"
	"slices"
)

// Elimination says in which order Gaussian elimination takes the rows of a square matrix, and which
// entries it keeps. It depends on no value, and any number of [LU] may share it.
type Elimination struct {
	order []int32
	// Row k of each is that of order[k], without its diagonal. Columns keep the matrix's own numbers, and
	// those of lower come in the order of elimination. Neither has values.
	lower, upper Matrix
}

// Incomplete returns the elimination that keeps only the matrix's own entries: ILU(0).
func Incomplete(m *Matrix) *Elimination {
	e := &Elimination{order: incompleteOrder(m)}
	rank := inverse(e.order)
	var ranks []int32
	for k, row := range e.order {
		start, end := m.Span(int(row))
		ranks = ranks[:0]
		for _, column := range m.Columns[start:end] {
			ranks = append(ranks, rank[column])
		}
		slices.Sort(ranks)
		for _, r := range ranks {
			if int(r) < k {
				e.lower.Columns = append(e.lower.Columns, e.order[r])
			} else if int(r) > k {
				e.upper.Columns = append(e.upper.Columns, e.order[r])
			}
		}
		e.lower.EndRow()
		e.upper.EndRow()
	}
	return e
}

// incompleteOrder puts the short rows first. They make the least fill, so the least is dropped.
func incompleteOrder(m *Matrix) []int32 {
	order := make([]int32, len(m.Ends))
	for i := range order {
		order[i] = int32(i)
	}
	length := func(row int32) int {
		start, end := m.Span(int(row))
		return int(end - start)
	}
	slices.SortStableFunc(order, func(a, b int32) int { return length(a) - length(b) })
	return order
}

func inverse(order []int32) []int32 {
	rank := make([]int32, len(order))
	for k, row := range order {
		rank[row] = int32(k)
	}
	return rank
}

// Complete returns an elimination that keeps all fill, or nil if that would take more than so many
// multiplications. The order is by minimum degree (Tinney and Walker, 1967).
func Complete(m *Matrix, multiplications float64) *Elimination {
	g := newEliminationGraph(m)
	e := &Elimination{}
	n := len(m.Ends)
	for {
		row, found := g.leastDegree()
		// What is half full is cheaper to take as full.
		if !found || n-len(e.order) > 64 && 2*len(g.neighbours[row]) > n-len(e.order) {
			break
		}
		degree := float64(len(g.neighbours[row]))
		multiplications -= degree * degree
		// The rows that are left will cost at least as much as a full block of this size.
		if multiplications < degree*degree*degree/3 {
			return nil
		}
		e.order = append(e.order, row)
		e.upper.Columns = append(e.upper.Columns, g.neighbours[row]...)
		e.upper.EndRow()
		g.eliminate(row)
	}
	rest := g.remaining()
	if multiplications < math.Pow(float64(len(rest)), 3)/3 {
		return nil
	}
	for k, row := range rest {
		e.order = append(e.order, row)
		e.upper.Columns = append(e.upper.Columns, rest[k+1:]...)
		e.upper.EndRow()
	}
	e.mirrorUpper()
	return e
}

// mirrorUpper gives lower the transposed pattern of upper.
func (e *Elimination) mirrorUpper() {
	rank := inverse(e.order)
	byRank := Matrix{Ends: e.upper.Ends, Values: make([]float64, len(e.upper.Columns))}
	for _, column := range e.upper.Columns {
		byRank.Columns = append(byRank.Columns, rank[column])
	}
	mirrored := byRank.Transpose(len(e.order))
	for k, r := range mirrored.Columns {
		mirrored.Columns[k] = e.order[r]
	}
	e.lower = Matrix{Ends: mirrored.Ends, Columns: mirrored.Columns}
}

// eliminationGraph joins two rows if either has an entry in the other's column.
type eliminationGraph struct {
	neighbours [][]int32
	// A hub has so many neighbours that it is left to the end, and its list is not kept up.
	isHub, isGone []bool
	byDegree      [][]int32 // a row stays listed under degrees that it no longer has
	least         int       // no row has a lower degree
	seen          []int
	visit         int
}

func newEliminationGraph(m *Matrix) *eliminationGraph {
	n := len(m.Ends)
	g := &eliminationGraph{
		neighbours: make([][]int32, n),
		isHub:      make([]bool, n),
		isGone:     make([]bool, n),
		byDegree:   make([][]int32, n),
		seen:       make([]int, n),
	}
	transposed := m.Transpose(n)
	for row := n - 1; row >= 0; row-- {
		own, _ := m.Row(row)
		others, _ := transposed.Row(row)
		g.join(int32(row), own)
		g.join(int32(row), others)
		g.isHub[row] = float64(len(g.neighbours[row])) > 10*math.Sqrt(float64(n))
		g.list(int32(row))
	}
	return g
}

// join gives a row more neighbours, and drops those that are gone.
func (g *eliminationGraph) join(row int32, more []int32) {
	g.visit++
	g.seen[row] = g.visit
	kept := g.neighbours[row][:0]
	for _, list := range [][]int32{g.neighbours[row], more} {
		for _, other := range list {
			if g.seen[other] != g.visit && !g.isGone[other] {
				g.seen[other] = g.visit
				kept = append(kept, other)
			}
		}
	}
	g.neighbours[row] = kept
}

func (g *eliminationGraph) list(row int32) {
	if degree := len(g.neighbours[row]); !g.isHub[row] {
		g.byDegree[degree] = append(g.byDegree[degree], row)
		g.least = min(g.least, degree)
	}
}

func (g *eliminationGraph) leastDegree() (row int32, found bool) {
	for ; g.least < len(g.byDegree); g.least++ {
		for rows := g.byDegree[g.least]; len(rows) > 0; rows = g.byDegree[g.least] {
			row = rows[len(rows)-1]
			g.byDegree[g.least] = rows[:len(rows)-1]
			if !g.isGone[row] && len(g.neighbours[row]) == g.least {
				return row, true
			}
		}
	}
	return 0, false
}

// eliminate removes a row, and joins its neighbours to each other.
func (g *eliminationGraph) eliminate(row int32) {
	g.isGone[row] = true
	for _, other := range g.neighbours[row] {
		if !g.isHub[other] {
			g.join(other, g.neighbours[row])
			g.list(other)
		}
	}
	g.neighbours[row] = nil
}

func (g *eliminationGraph) remaining() []int32 {
	var rows []int32
	for row, isGone := range g.isGone {
		if !isGone {
			rows = append(rows, int32(row))
		}
	}
	return rows
}
