package refine

import (
	"slices"

	"github.com/catalog/catalog/schema/sitegraph"
)

// node is a case of a decision tree: an extension, and the mature ones that it is a
// prefix of. Those cover exactly what it matches.
type node struct {
	graph  *sitegraph.Graph
	leaves []int32
}

// cases splits nodes by the questions that all their leaves have answered. A link is
// asked in two steps, bound or not and then to what, so that a rule can say [_].
type cases struct {
	r *Refinement
	// places gives, for each leaf, its agent under each agent of the node being
	// worked on. A child only writes beyond the agents of its parent.
	places [][]int32
}

func (c *cases) root(leaves []int32) node {
	own := c.r.Generator.Left.Len()
	c.places = make([][]int32, len(leaves))
	for i, e := range c.r.Mature {
		c.places[i] = make([]int32, e.Left.Len())
		for a := range own {
			c.places[i][a] = int32(a)
		}
	}
	return node{c.r.Generator.Left.Clone(), leaves}
}

// answer returns what a leaf says to q, or the zero answer if it does not say.
func (c *cases) answer(g *sitegraph.Graph, q Question, leaf int32) answer {
	site := *c.r.Mature[leaf].Left.At(int(c.places[leaf][q.Agent]), q.Site)
	switch {
	case q.Topic == AskState:
		return answer{State: site.State}
	case q.Topic == AskAgent && site.Link == sitegraph.Bond:
		peer := slices.Index(c.places[leaf][:g.Len()], site.Peer)
		if peer < 0 {
			peer = g.Len()
		}
		return answer{Link: sitegraph.Bond, To: site.To, Peer: int32(peer)}
	case q.Topic == AskAgent:
		return answer{}
	case g.At(q.Agent, q.Site).Link == sitegraph.Untested:
		return answer{Link: min(site.Link, sitegraph.Bound)}
	case site.Link >= sitegraph.BindingType:
		return answer{Link: sitegraph.BindingType, To: site.To}
	}
	return answer{}
}

// settle adds to the graph of n the answer to q that its leaves share.
func (c *cases) settle(n node, q Question) {
	a, agents := c.answer(n.graph, q, n.leaves[0]), n.graph.Len()
	reveal(n.graph, q, a)
	if n.graph.Len() > agents {
		for _, leaf := range n.leaves {
			c.places[leaf][agents] = c.r.Mature[leaf].Left.At(int(c.places[leaf][q.Agent]), q.Site).Peer
		}
	}
}

// close adds to the graph of n all that its leaves agree on, and returns the
// questions that they all answer, but not alike.
func (c *cases) close(n node) []Question {
	var questions []Question
	g := n.graph
	for a := 0; a < g.Len(); a++ {
		for s := range g.Contact().Sites(g.Type(a)) {
			for _, topic := range [...]Topic{AskState, AskLink, AskAgent} {
				for q := (Question{a, s, topic}); q.Open(g); c.settle(n, q) {
					if answered, alike := c.poll(n, q); !answered || !alike {
						if answered {
							questions = append(questions, q)
						}
						break
					}
				}
			}
		}
	}
	return questions
}

func (c *cases) poll(n node, q Question) (answered, alike bool) {
	first := c.answer(n.graph, q, n.leaves[0])
	alike = true
	for _, leaf := range n.leaves {
		a := c.answer(n.graph, q, leaf)
		if a == (answer{}) {
			return false, false
		}
		alike = alike && a == first
	}
	return true, alike
}

// group splits the leaves of n by their answers to q.
func (c *cases) group(n node, q Question) [][]int32 {
	return groupBy(n.leaves, func(leaf int32) answer { return c.answer(n.graph, q, leaf) })
}

// child returns the case of n for one of the groups of q.
func (c *cases) child(n node, q Question, leaves []int32) node {
	child := node{n.graph.Clone(), leaves}
	c.settle(child, q)
	return child
}

// separate splits n into one case for each part and for each image of one, by
// questions that cut through none. It returns the cases by their first leaf.
func (c *cases) separate(n node, parts []part) (map[int32]node, bool) {
	var groups [][]int32
	for _, p := range parts {
		groups = append(groups, p.leaves)
		for _, mirror := range p.mirrors {
			groups = append(groups, joinImages(Rule{Covers: p.leaves}, [][]int32{mirror}).Covers[len(p.leaves):])
		}
	}
	groupOf := indexGroups(groups)
	nodes := map[int32]node{}
	var split func(n node) bool
	split = func(n node) bool {
		if len(n.leaves) == len(groups[groupOf[n.leaves[0]]]) {
			nodes[n.leaves[0]] = n
			return true
		}
		for _, q := range c.close(n) {
			cuts := slices.ContainsFunc(n.leaves, func(leaf int32) bool {
				return c.answer(n.graph, q, leaf) != c.answer(n.graph, q, groups[groupOf[leaf]][0])
			})
			if !cuts {
				return !slices.ContainsFunc(c.group(n, q), func(leaves []int32) bool { return !split(c.child(n, q, leaves)) })
			}
		}
		return false
	}
	return nodes, split(n)
}
