package refine

import (
	"slices"

	"github.com/catalog/catalog/schema/sitegraph"
)

// anchor is an energy pattern laid on one side of a generator, over something that
// the generator changes. Its layers are fixed, so following it never searches.
type anchor struct {
	side    int   // 0 for the left, 1 for the right
	pattern int   // in Refinement.Patterns; -1 for a guard
	per     int32 // the embeddings that count as one
	graph   *sitegraph.Graph
	tests   [][]test // by agent of graph
	first   []placed
	exits   [][]exit // by layer, the bonds that lead out of it
	// earlier holds the placements that an anchor with a lower agent covers. An
	// embedding that has one is counted there.
	earlier []placed
}

type test struct {
	at   sitegraph.SiteType
	site sitegraph.Site
}

// placed puts an agent of a pattern on an agent of an extension.
type placed struct{ pattern, agent int32 }

type exit struct {
	from, to int32
	site     sitegraph.SiteType
}

// anchors lays a pattern on both sides of g in each way that core, the part of g
// that anchors may rely on, does not contradict. It stops short if that uses up work.
func (g *Generator) anchors(p *Pattern, core sides, work *allowance) []anchor {
	var anchors []anchor
	for _, v := range p.variants {
		for side, base := range core {
			var spots []placed
			for a := range base.Len() {
				for b := range v.graph.Len() {
					if !base.Absent(a) && base.Type(a) == v.graph.Type(b) && g.touches(v.graph, b, a) {
						spots = append(spots, placed{int32(b), int32(a)})
					}
				}
			}
			for _, spot := range spots {
				earlier := spots[:slices.IndexFunc(spots, func(s placed) bool { return s.agent == spot.agent })]
				first, ok := firstLayer(v.graph, base, []placed{spot})
				if ok && !slices.ContainsFunc(first, func(s placed) bool { return slices.Contains(earlier, s) }) {
					if !work.anchor(v.graph) {
						return anchors
					}
					a := newAnchor(v.graph, base, first)
					a.side, a.per, a.earlier = side, v.per, earlier
					anchors = append(anchors, a)
				}
			}
		}
	}
	return anchors
}

// touches reports whether agent b of a pattern, laid on agent a, covers a change.
func (g *Generator) touches(pattern *sitegraph.Graph, b, a int) bool {
	for s, site := range pattern.Sites(b) {
		if link, state := g.changes(a, s); link && site.Link != sitegraph.Untested || state && site.State != 0 {
			return true
		}
	}
	return g.replaces(a)
}

// firstLayer extends layer along the bonds that the pattern shares with base, and
// reports false if base contradicts the pattern.
func firstLayer(pattern, base *sitegraph.Graph, layer []placed) ([]placed, bool) {
	for i := 0; i < len(layer); i++ {
		for s, want := range pattern.Sites(int(layer[i].pattern)) {
			have := *base.At(int(layer[i].agent), s)
			if _, agree := want.Meet(have); !agree {
				return nil, false
			}
			next := placed{want.Peer, have.Peer}
			if want.Link != sitegraph.Bond || have.Link != sitegraph.Bond || slices.Contains(layer, next) {
				continue
			}
			if slices.ContainsFunc(layer, func(p placed) bool { return p.pattern == next.pattern || p.agent == next.agent }) {
				return nil, false
			}
			layer = append(layer, next)
		}
	}
	return layer, true
}

func newAnchor(pattern, base *sitegraph.Graph, first []placed) anchor {
	a := anchor{pattern: -1, graph: pattern, first: first, tests: make([][]test, pattern.Len())}
	depth := make([]int, pattern.Len()) // from 1
	var layer []int32
	for _, p := range first {
		depth[p.pattern], layer = 1, append(layer, p.pattern)
	}
	for d := 1; len(layer) > 0; d++ {
		var exits []exit
		var next []int32
		for i, b := range layer {
			for s, site := range pattern.Sites(int(b)) {
				a.tests[b] = append(a.tests[b], test{s, site})
				if site.Link != sitegraph.Bond || d == 1 && base.At(int(first[i].agent), s).Link == sitegraph.Bond {
					continue
				}
				if depth[site.Peer] == 0 {
					depth[site.Peer], next = d+1, append(next, site.Peer)
				}
				if depth[site.Peer] >= d {
					exits = append(exits, exit{b, site.Peer, s})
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

// verdict is where an anchor stands on an extension.
type verdict uint8

const (
	asking verdict = iota
	avoided
	absorbed
)

// follower follows anchors through extensions. It is scratch space for one goroutine.
type follower struct {
	image  []int32 // by agent of the pattern, or -1
	taken  []int64 // by agent of the extension, the last run that placed an agent on it
	layer  []placed
	run    int64
	effort int64 // the agents visited so far
}

// follow returns the anchor's next question, or its verdict if it has none.
func (f *follower) follow(a *anchor, g *sitegraph.Graph) (Question, verdict) {
	f.start(a, g)
	layer, ruledOut := a.first, false
	for depth := 0; ; depth++ {
		f.effort += int64(len(layer))
		for _, p := range layer {
			if f.image[p.pattern] != p.agent {
				ruledOut = ruledOut || f.image[p.pattern] >= 0 || f.taken[p.agent] == f.run
				f.image[p.pattern], f.taken[p.agent] = p.agent, f.run
			}
			for _, t := range a.tests[p.pattern] {
				site := g.At(int(p.agent), t.at)
				if t.site.Link != sitegraph.Untested && linkOpen(site) {
					return Question{int(p.agent), t.at, AskLink}, asking
				}
				if t.site.State != 0 && site.State == 0 {
					return Question{int(p.agent), t.at, AskState}, asking
				}
				ruledOut = ruledOut || !t.site.Admits(*site)
			}
		}
		if ruledOut {
			return Question{}, avoided
		}
		if depth == len(a.exits) {
			return Question{}, absorbed
		}
		f.layer = f.layer[:0]
		for _, e := range a.exits[depth] {
			site := g.At(int(f.image[e.from]), e.site)
			if site.Link != sitegraph.Bond {
				return Question{int(f.image[e.from]), e.site, AskAgent}, asking
			}
			f.layer = append(f.layer, placed{e.to, site.Peer})
		}
		layer = f.layer
	}
}

func (f *follower) start(a *anchor, g *sitegraph.Graph) {
	f.run++
	f.image = f.image[:0]
	for range a.tests {
		f.image = append(f.image, -1)
	}
	f.effort += int64(len(a.tests) / 8)
	for len(f.taken) < g.Len() {
		f.taken = append(f.taken, 0)
	}
}

// counts reports whether the embedding that follow just absorbed is this anchor's to count.
func (f *follower) counts(a *anchor) bool {
	for _, p := range a.earlier {
		if f.image[p.pattern] == p.agent {
			return false
		}
	}
	return a.pattern >= 0
}
