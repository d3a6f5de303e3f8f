package refine

// This file lays anchors: the ways to put an energy pattern over something that a
// generator changes. Only an embedding that covers a change can be consumed or
// produced, so anchors stand for the relevant minimal gluings of section 3.1 of the
// paper. Site graphs are rigid: once one agent of a connected pattern is placed, its
// bonds place all the others. absorb_or_avoid.go follows anchors through extensions.
//
// Start at layAnchors. For each pattern, layPattern tries each placement of one agent over
// a change, firstLayer spreads it along the generator's bonds, and newAnchor lists the
// layers beyond. Guards (repeated_sites.go) and variants (pattern.go) matter only where an agent
// has repeated sites: without those, base is the whole generator.

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/catalog/catalog/schema/sitegraph"
)

// noPattern is the pattern of a guard for the generator's own context. See repeated_sites.go.
const noPattern = -1

// anchor is an energy pattern laid on one side of a generator, over something that
// the generator changes. The pattern's agents are put in breadth-first layers once, so
// following an anchor never searches.
type anchor struct {
	side    int          // leftSide or rightSide
	pattern int          // in Refinement.Patterns, or noPattern
	variant              // the numbering of the pattern that is laid
	tests   [][]siteTest // by agent of the pattern
	first   []placement  // the first layer, which lies on the generator's agents
	exits   [][]exit     // by layer, the bonds that lead out of it
	// earlier holds the placements from which anchors on the generator's earlier agents
	// start. An embedding that has one of them is counted there, and not here.
	earlier []placement
	// counted is true for a countedPattern. The anchor then has one placement, and no tests or exits.
	counted bool
}

// siteTest is what a pattern requires of one site.
type siteTest struct {
	at   sitegraph.SiteType
	want sitegraph.Site
}

// placement puts an agent of a pattern on an agent of an extension.
type placement struct{ pattern, agent int32 }

// exit is a bond of a pattern, from a site of an agent in one layer to an agent in the
// same layer or the next.
type exit struct {
	from, to int32
	site     sitegraph.SiteType
}

// layAnchors lays each candidate on g in every way. It returns the anchors, and the
// candidates that have any. The guards of g come first, then the anchors of each of
// those patterns in turn. It fails only if the budget runs out.
func (g *Generator) layAnchors(candidates []*Pattern, budget *planningBudget) ([]anchor, []*Pattern, error) {
	base, anchors := g.guards(budget)
	if err := budget.check(); err != nil {
		return nil, nil, err
	}
	var patterns []*Pattern
	var walk sitegraph.Alignment
	for _, pattern := range candidates {
		laid := withRingGuards(g.layPattern(pattern, base, budget, &walk), base, budget)
		if err := budget.check(); err != nil {
			return nil, nil, fmt.Errorf("%w (the last was %q)", err, pattern.name)
		}
		if len(laid) == 0 {
			continue
		}
		for i := range laid {
			laid[i].pattern = len(patterns)
		}
		anchors = append(anchors, laid...)
		patterns = append(patterns, pattern)
	}
	return anchors, patterns, nil
}

// layPattern lays a pattern on both sides of g in each way that base, the part of g
// that anchors may rely on, does not contradict. It overwrites walk.
func (g *Generator) layPattern(p *Pattern, base sides, budget *planningBudget, walk *sitegraph.Alignment) []anchor {
	if p.counted != nil {
		return g.layCounted(p.counted, base, budget)
	}
	var anchors []anchor
	for _, v := range p.variants {
		for side, graph := range base {
			starts := g.placementsOverChanges(v.graph, graph)
			for _, start := range starts {
				onSameAgent := func(s placement) bool { return s.agent == start.agent }
				earlier := starts[:slices.IndexFunc(starts, onSameAgent)]
				first, ok := firstLayer(v.graph, graph, start, walk)
				if !ok {
					continue
				}
				if slices.ContainsFunc(first, func(s placement) bool { return slices.Contains(earlier, s) }) {
					continue // an earlier anchor has the same first layer
				}
				if !budget.spendOnAnchor(v.graph) {
					return anchors
				}
				a := newAnchor(v.graph, graph, first)
				a.side = side
				a.variant = v
				a.earlier = earlier
				anchors = append(anchors, a)
			}
		}
	}
	return anchors
}

// placementsOverChanges lists the ways to put one agent of a pattern on an agent of one
// side of g so that it covers a change: it tests a link or a state that g changes, or
// lies on an agent that g makes or deletes. They are in the order of the agents of g.
func (g *Generator) placementsOverChanges(pattern, side *sitegraph.Graph) []placement {
	var placements []placement
	for a := range side.Len() {
		if side.Absent(a) {
			continue
		}
		for b := range pattern.Len() {
			if side.Type(a) == pattern.Type(b) && g.action().Touches(a, pattern, b) {
				placements = append(placements, placement{pattern: int32(b), agent: int32(a)})
			}
		}
	}
	return placements
}

// firstLayer returns start and the placements that follow from it along the bonds that
// the pattern shares with base. It reports false if base contradicts the pattern. It
// overwrites walk.
func firstLayer(pattern, base *sitegraph.Graph, start placement, walk *sitegraph.Alignment) ([]placement, bool) {
	walk.Start(pattern, base)
	walk.Join(int(start.pattern), int(start.agent))
	if !walk.Run() {
		return nil, false
	}
	layer := make([]placement, len(walk.Pairs()))
	for i, pair := range walk.Pairs() {
		layer[i] = placement{pattern: pair.First, agent: pair.Second}
	}
	return layer, true
}

// newAnchor puts the agents of a pattern in breadth-first layers, of which the first is
// given. The anchor is on the left side and counts for no pattern.
func newAnchor(pattern, base *sitegraph.Graph, first []placement) anchor {
	a := anchor{
		pattern: noPattern,
		variant: variant{graph: pattern},
		first:   first,
		tests:   make([][]siteTest, pattern.Len()),
	}
	depthOf := make([]int, pattern.Len()) // from 1, and 0 until the agent is reached
	var layer []int32
	for _, p := range first {
		depthOf[p.pattern] = 1
		layer = append(layer, p.pattern)
	}
	for depth := 1; len(layer) > 0; depth++ {
		var exits []exit
		var next []int32
		for i, b := range layer {
			for s, site := range pattern.Sites(int(b)) {
				a.tests[b] = append(a.tests[b], siteTest{at: s, want: site})
				if site.Link != sitegraph.Bond {
					continue
				}
				if depth == 1 && base.At(int(first[i].agent), s).Link == sitegraph.Bond {
					continue // the generator has this bond, and firstLayer has crossed it
				}
				if depthOf[site.Peer] == 0 {
					depthOf[site.Peer] = depth + 1
					next = append(next, site.Peer)
				}
				if depthOf[site.Peer] >= depth {
					exits = append(exits, exit{from: b, to: site.Peer, site: s})
				}
			}
		}
		if len(exits) > 0 {
			a.exits = append(a.exits, exits)
		}
		layer = next
	}
	return a
}

// orderAnchors chooses the order of the questions, which does not change the mature
// extensions. The guards of the generator stay first. Small patterns come next, so that
// a lineage reads from the generator outwards. Ties go by the first site asked, so that
// extensions come nearly sorted. The anchors of one pattern stay together and in order.
func (r *Refinement) orderAnchors() {
	anchors := r.anchors
	for len(anchors) > 0 && anchors[0].pattern == noPattern {
		anchors = anchors[1:]
	}
	var f follower
	firstAsked := make([]Question, len(r.Patterns)) // by each pattern's first anchor
	for i, a := range slices.Backward(anchors) {
		firstAsked[a.pattern], _ = f.follow(&anchors[i], r.Generator.sides()[a.side])
	}
	slices.SortStableFunc(anchors, func(a, b anchor) int {
		p, q := r.Patterns[a.pattern].Graph, r.Patterns[b.pattern].Graph
		s, t := firstAsked[a.pattern], firstAsked[b.pattern]
		return cmp.Or(p.Len()-q.Len(), s.Agent-t.Agent, int(s.Site-t.Site), sitegraph.Compare(p, q))
	})
}
