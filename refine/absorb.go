package refine

import (
	"cmp"
	"slices"

	"github.com/catalog/catalog/schema/sitegraph"
)

// grower walks the tree of extensions of one refinement, depth first and in place.
// It follows the anchors in turn: one that has a verdict keeps it further down, so
// each node only looks at those after it.
type grower struct {
	follower
	r       *Refinement
	x       sides
	answers []answer // a stack, one run for each question on the path
	counted []*anchor
	tree    *tree // records the steps; may be nil
	forks   []int // by pattern, the branches that its questions added; may be nil
	// mature is told of each mature extension. Growth stops when it returns false.
	mature func() bool
}

// orderAnchors lets small patterns ask first, so that a lineage reads from the generator
// outwards, and then goes by the first site asked, so that extensions come nearly sorted.
// The anchors of one pattern stay together and in order.
func (r *Refinement) orderAnchors(anchors []anchor) {
	var f follower
	first := make([]Question, len(r.Patterns))
	for i, a := range slices.Backward(anchors) {
		first[a.pattern], _ = f.follow(&anchors[i], r.Generator.sides()[a.side])
	}
	slices.SortStableFunc(anchors, func(a, b anchor) int {
		p, q := r.Patterns[a.pattern].Graph, r.Patterns[b.pattern].Graph
		s, t := first[a.pattern], first[b.pattern]
		return cmp.Or(p.Len()-q.Len(), s.Agent-t.Agent, int(s.Site-t.Site), sitegraph.Compare(p, q))
	})
}

// roots returns the extensions that growth starts from.
func (r *Refinement) roots() []*sitegraph.Graph {
	if r.Seeds != nil {
		return r.Seeds
	}
	return []*sitegraph.Graph{r.Generator.Left}
}

func (g *grower) growFrom(root *sitegraph.Graph) bool {
	g.x = sides{root.Clone(), g.r.Generator.Apply(root)}
	return g.grow(0)
}

func (g *grower) grow(next int) bool {
	defer func(n int) { g.counted = g.counted[:n] }(len(g.counted))
	for ; next < len(g.r.anchors); next++ {
		a := &g.r.anchors[next]
		switch q, verdict := g.follow(a, g.x[a.side]); {
		case verdict == asking:
			return g.split(q, next)
		case verdict == absorbed && g.counts(a):
			g.counted = append(g.counted, a)
		}
	}
	return g.mature()
}

func (g *grower) split(q Question, by int) bool {
	start := len(g.answers)
	g.answers = g.x.answers(g.answers, q)
	end, more := len(g.answers), true
	asker := &g.r.anchors[by]
	if g.forks != nil && asker.pattern >= 0 {
		g.forks[asker.pattern] += end - start - 1
	}
	var from position
	if g.tree != nil {
		from = g.tree.asking(asker, end-start)
	}
	for i := start; i < end && more; i++ {
		a := g.answers[i]
		undo := g.x.reveal(q, a)
		if g.tree != nil {
			g.tree.answered(from, fact{q, a, int(a.Peer) == undo.agents}, asker)
		}
		more = g.grow(by)
		g.x.hide(q, a, undo)
	}
	g.answers = g.answers[:start]
	return more
}

// balance appends the terms for the embeddings absorbed on the current path.
func (g *grower) balance(terms Balance) Balance {
	for i := 0; i < len(g.counted); {
		// Anchors come by pattern, then by variant. Each instance of a variant is
		// absorbed once for each of its automorphisms.
		pattern, total := g.counted[i].pattern, int32(0)
		for i < len(g.counted) && g.counted[i].pattern == pattern {
			first, embeddings := g.counted[i], int32(0)
			for ; i < len(g.counted) && g.counted[i].graph == first.graph; i++ {
				embeddings += int32(2*g.counted[i].side - 1)
			}
			total += embeddings / first.per
		}
		if total != 0 {
			terms = append(terms, Term{int32(pattern), total})
		}
	}
	terms.sort()
	return terms
}

// grow finds the mature extensions, of which there are size, and the steps if asked.
// It gives up when proceed, told of each one, returns false.
func (r *Refinement) grow(size int, steps bool, proceed func() bool) {
	g, own := &grower{r: r}, r.Generator.Left.Len()
	if steps {
		g.tree = &tree{r: r, g: g, own: identity(own)}
	}
	r.Mature, r.Steps = make([]Extension, 0, size), nil
	var terms Balance
	g.mature = func() bool {
		terms = g.balance(terms[:0])
		e := Extension{Balance: slices.Clone(terms)}
		if len(terms) == 0 {
			e.Balance = nil
		}
		if steps {
			e.Left = g.tree.settle()
		} else {
			e.Left = g.x[0].Rooted(own)
		}
		r.Mature = append(r.Mature, e)
		return proceed()
	}
	for _, root := range r.roots() {
		if steps {
			g.tree.plant(root)
		}
		if !g.growFrom(root) {
			return
		}
	}
	slices.SortFunc(r.Mature, func(a, b Extension) int { return sitegraph.Compare(a.Left, b.Left) })
}
