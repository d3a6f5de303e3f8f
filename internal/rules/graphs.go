package rules

import (
	"encoding/binary"
	"slices"

	"github.com/catalog/catalog/internal/graphs"
	"github.com/catalog/catalog/schema/sitegraph"
)

// Subtract splits g, and keeps the cases in which none of others matches with the same anchors.
// Each component of those must hold an anchor. It takes repeated sites by their numbers, and
// returns g itself if no other overlaps it. It reports false if that takes more than limit cases.
func Subtract(g *sitegraph.Graph, others []*sitegraph.Graph, anchors []int, limit int) ([]*sitegraph.Graph, bool) {
	cases := []*sitegraph.Graph{g}
	for _, other := range others {
		for i := 0; i < len(cases); {
			if len(cases) > limit {
				return nil, false
			}
			if finer, overlaps := splitAgainst(cases[i], other, anchors); overlaps {
				cases = slices.Replace(cases, i, i+1, finer...)
			} else {
				i++
			}
		}
	}
	return cases, true
}

// splitAgainst reports whether other can match where g does, and if so splits g on the first thing
// that only other tests. There are no cases if other matches wherever g does.
func splitAgainst(g, other *sitegraph.Graph, anchors []int) (cases []*sitegraph.Graph, overlaps bool) {
	var walk sitegraph.Alignment
	walk.Start(other, g)
	for _, a := range anchors {
		walk.Join(a, a)
	}
	var shared []int // the agents of other that g has
	for _, a := range other.Walk(anchors...) {
		if _, joined := walk.Image(a); !joined {
			continue
		}
		if !walk.Visit(a) {
			return nil, false
		}
		shared = append(shared, a)
	}
	for _, a := range shared {
		b, _ := walk.Image(a)
		for s, want := range other.Sites(a) {
			have := g.At(b, s)
			if want.State != 0 && have.State == 0 {
				return graphs.SplitState(g, b, s), true
			}
			if have.Link < want.Link {
				return graphs.SplitLink(g, b, s), true
			}
		}
	}
	return nil, true
}

// ExactForm returns a text that graphs with the same agents share if they are equal,
// agent by agent. Unlike a canonical form, it tells isomorphic graphs apart.
func ExactForm(sides ...*sitegraph.Graph) string {
	var text []byte
	for _, g := range sides {
		for a := range g.Len() {
			for s, site := range g.Sites(a) {
				fields := [...]int32{int32(a), int32(s), int32(site.Link), int32(site.State), int32(site.To), site.Peer}
				for _, n := range fields {
					text = binary.AppendUvarint(text, uint64(n)+1) // 0 ends a side
				}
			}
		}
		text = append(text, 0)
	}
	return string(text)
}

// Append adds a copy of from to the end of g.
func Append(g, from *sitegraph.Graph) {
	offset := g.Len()
	for a := range from.Len() {
		g.Add(from.Type(a))
		for s, site := range from.Sites(a) {
			if site.Link == sitegraph.Bond {
				site.Peer += int32(offset)
			}
			*g.At(offset+a, s) = site
		}
	}
}

// TestsState reports whether g tests the state of a site, or of a sibling of it, on any agent.
func TestsState(g *sitegraph.Graph, site sitegraph.SiteType) bool {
	for a := range g.Len() {
		for s, test := range g.Sites(a) {
			if test.State != 0 && g.Contact().FirstSibling(s) == g.Contact().FirstSibling(site) {
				return true
			}
		}
	}
	return false
}

// Agents returns the numbers of the agents of g, absent ones included.
func Agents(g *sitegraph.Graph) []int {
	agents := make([]int, g.Len())
	for a := range agents {
		agents[a] = a
	}
	return agents
}
