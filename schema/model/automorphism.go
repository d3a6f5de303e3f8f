// The automorphisms of a rule or a pattern whose repeated sites are interchangeable, so that it
// is not rigid and a walk does not do. Colour refinement (the one-dimensional Weisfeiler-Leman
// algorithm) sorts the vertices into classes, a backtracking search finds automorphisms
// within those, and a chain of stabilisers counts them without listing them.

package model

import (
	"slices"

	"github.com/catalog/catalog/schema/sitegraph"
)

// colouredGraph is a rule as a graph whose vertices are agents, sites and some of the reactants.
type colouredGraph []vertex

type vertex struct {
	colour colour
	// edges gives a vertex, or noVertex, for each of toParent, toLeftPartner and toRightPartner.
	edges [3]int
}

// The edges of a vertex.
const (
	toParent       = iota // from a site to its agent, and from an agent to its reactant
	toLeftPartner         // from a site to the site bound to it before the rule
	toRightPartner        // and after
)

const noVertex = -1

// colour is all that an automorphism must preserve of a vertex, besides its edges.
type colour struct {
	agent        sitegraph.AgentType
	site         sitegraph.SiteType // the first sibling, or agentVertex or reactantVertex
	sides        [2]sitegraph.Site  // without the agent behind a bond
	deleted      bool
	compartments [2]string
	made         int // sets each made vertex apart: BioNetGen does not permute them
}

// The values of colour.site for the vertices that are not sites.
const (
	agentVertex    = -1
	reactantVertex = -2
)

// add appends a vertex with no edges, and returns it.
func (g *colouredGraph) add(c colour) int {
	*g = append(*g, vertex{colour: c, edges: [3]int{noVertex, noVertex, noVertex}})
	return len(*g) - 1
}

// isUnique reports whether only one vertex has the colour of v.
func (g colouredGraph) isUnique(v vertex) bool {
	count := 0
	for w := range g {
		if g[w].colour == v.colour {
			count++
		}
	}
	return count == 1
}

// refineColours returns a class for each vertex, such that no automorphism maps one class to
// another. It starts from the colours, and splits classes by those of their neighbours until
// none splits.
func (g colouredGraph) refineColours() []int {
	class := make([]int, len(g))
	colours := map[colour]int{}
	for v := range g {
		class[v] = intern(colours, g[v].colour)
	}
	type neighbourhood struct {
		class    int
		edges    [3]int
		children uint64 // a sum of hashes; a collision only leaves the search more to do
	}
	around := make([]neighbourhood, len(g))
	for count := len(colours); ; {
		clear(around)
		for v := range g {
			around[v].class = class[v]
			for k, w := range g[v].edges {
				if w != noVertex {
					around[v].edges[k] = class[w]
				}
			}
			if parent := g[v].edges[toParent]; parent != noVertex {
				around[parent].children += scramble(class[v])
			}
		}
		classes := make(map[neighbourhood]int, count)
		for v := range g {
			class[v] = intern(classes, around[v])
		}
		if len(classes) == count {
			return class
		}
		count = len(classes)
	}
}

// scramble hashes a class, so that different multisets of classes seldom have one sum.
func scramble(class int) uint64 {
	hash := uint64(class) * 0x9e3779b97f4a7c15
	return (hash ^ hash>>29) * hash
}

// intern numbers the distinct keys from 1.
func intern[Key comparable](numbers map[Key]int, key Key) int {
	if numbers[key] == 0 {
		numbers[key] = len(numbers) + 1
	}
	return numbers[key]
}

// search is a partial automorphism that can be extended and taken back.
type search struct {
	graph colouredGraph
	class []int  // by vertex; nil until it is needed, as most graphs repeat no colour
	image []int  // by vertex; noVertex where it is open
	used  []bool // by vertex, whether it is an image
	trail []int  // the vertices that have an image, in the order in which they got it
}

func newSearch(g colouredGraph) *search {
	return &search{graph: g, image: slices.Repeat([]int{noVertex}, len(g)), used: make([]bool, len(g))}
}

// orbit lists the images of v under the automorphisms that keep the fixed vertices.
func (s *search) orbit(v int) []int {
	orbit := []int{v}
	if s.image[v] != noVertex {
		return orbit
	}
	parent := s.graph[v].edges[toParent]
	for w := range s.graph {
		leavesParent := parent != noVertex && s.used[parent] && s.graph[w].edges[toParent] != parent
		if s.used[w] || w == v || leavesParent || s.graph[w].colour != s.graph[v].colour {
			continue
		}
		if s.class == nil {
			s.class = s.graph.refineColours()
		}
		if s.extends(v, w) {
			orbit = append(orbit, w)
		}
	}
	return orbit
}

// fix maps v to itself, and returns the size that its orbit had. By the orbit-stabiliser theorem,
// the product of those sizes along a list of vertices is the number of the list's images.
func (s *search) fix(v int) int {
	size := len(s.orbit(v))
	s.assign(v, v)
	return size
}

// assign maps v to w, with all that their edges force, and reports whether it all fits.
// What it mapped stays on the trail either way.
func (s *search) assign(v, w int) bool {
	if v == noVertex || w == noVertex {
		return v == w
	}
	if s.image[v] != noVertex || s.used[w] || v != w && s.class[v] != s.class[w] {
		return s.image[v] == w
	}
	s.image[v] = w
	s.used[w] = true
	s.trail = append(s.trail, v)
	for k, next := range s.graph[v].edges {
		if !s.assign(next, s.graph[w].edges[k]) {
			return false
		}
	}
	return true
}

// extends reports whether an automorphism agrees with the partial one and maps v to w.
// It leaves the partial one as it was.
func (s *search) extends(v, w int) bool {
	mark := len(s.trail)
	found := s.assign(v, w) && s.completes()
	for _, assigned := range s.trail[mark:] {
		s.used[s.image[assigned]] = false
		s.image[assigned] = noVertex
	}
	s.trail = s.trail[:mark]
	return found
}

// completes reports whether an automorphism agrees with the partial one.
func (s *search) completes() bool {
	v := s.mostConstrained()
	if v == noVertex {
		return true
	}
	for w := range s.graph {
		if s.class[w] == s.class[v] && s.extends(v, w) {
			return true
		}
	}
	return false
}

// mostConstrained returns the vertex to map next, or noVertex. Bonds out of what is mapped
// come first, as a wrong choice shows there, and free sites last, as those always fit.
func (s *search) mostConstrained() int {
	const (
		agentOfMappedReactant = iota
		boundSite
		other
	)
	best, bestRank := noVertex, other+1
	for v := range s.graph {
		if s.image[v] != noVertex {
			continue
		}
		vertex := &s.graph[v]
		parent := vertex.edges[toParent]
		parentMapped := parent != noVertex && s.image[parent] != noVertex
		bound := vertex.edges[toLeftPartner] != noVertex || vertex.edges[toRightPartner] != noVertex
		rank := other
		switch {
		case parentMapped && bound:
			return v
		case parentMapped && vertex.colour.site == agentVertex:
			rank = agentOfMappedReactant
		case bound:
			rank = boundSite
		}
		if rank < bestRank {
			best, bestRank = v, rank
		}
	}
	return best
}
