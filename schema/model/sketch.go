package model

import (
	"slices"

	"github.com/catalog/catalog/schema/sitegraph"
)

// sketch is a rule as a coloured graph whose vertices are agents, sites and some of
// the reactants. In it repeated sites are interchangeable.
type sketch struct {
	vertices []vertex
	centre   []int  // the vertices that the rule changes
	active   []bool // by agent, whether it holds part of the centre

	class []int // by vertex; no automorphism maps one class to another
	image []int // a partial automorphism; -1 where it is open
	used  []bool
	trail []int // the vertices that have an image, in order
}

type vertex struct {
	colour colour
	// What holds the vertex, and the site bound to it before and after; or -1.
	next [3]int
}

// The values of colour.site for the vertices that are not sites.
const agentVertex, reactantVertex = -1, -2

type colour struct {
	agent        sitegraph.AgentType
	site         sitegraph.SiteType
	sides        [2]sitegraph.Site // without the agent behind a bond
	absent       [2]bool
	compartments [2]string
	made         int // sets each made vertex apart: BioNetGen does not permute them
}

// enclose adds a vertex that holds the agents of a reactant, and returns it.
func (s *sketch) enclose(reactant Complex) int {
	for _, a := range reactant.Agents {
		s.vertices[a].next[0] = len(s.vertices)
	}
	s.vertices = append(s.vertices, vertex{colour: colour{site: reactantVertex}, next: [3]int{-1, -1, -1}})
	return len(s.vertices) - 1
}

// arrangements counts the images of a list of vertices under the automorphisms. That
// is the product of the orbit of each, with those before it held still.
func (s *sketch) arrangements(list []int) int {
	count := 1
	if !slices.ContainsFunc(list, s.hasTwin) {
		return count
	}
	s.classify()
	s.image, s.used = slices.Repeat([]int{-1}, len(s.vertices)), make([]bool, len(s.vertices))
	for _, v := range list {
		orbit := 1
		for w := range s.vertices {
			if w != v && s.extends(v, w) {
				orbit++
			}
		}
		count = times(count, orbit)
		s.assign(v, v)
	}
	return count
}

func (s *sketch) hasTwin(v int) bool {
	for w := range s.vertices {
		if w != v && s.vertices[w].colour == s.vertices[v].colour {
			return true
		}
	}
	return false
}

// classify tells vertices apart by their colours, and then by their neighbours' classes.
func (s *sketch) classify() {
	s.class = make([]int, len(s.vertices))
	colours := map[colour]int{}
	for v, vertex := range s.vertices {
		s.class[v] = number(colours, vertex.colour)
	}
	type view struct {
		class int
		next  [3]int
		held  uint64 // a sum of hashes; a collision only leaves the search more to do
	}
	views := make([]view, len(s.vertices))
	for before, after := 0, len(colours); before < after; {
		clear(views)
		for v, vertex := range s.vertices {
			views[v].class = s.class[v]
			for k, w := range vertex.next {
				if w >= 0 {
					views[v].next[k] = s.class[w]
				}
			}
			if holder := vertex.next[0]; holder >= 0 {
				hash := uint64(s.class[v]) * 0x9e3779b97f4a7c15
				views[holder].held += (hash ^ hash>>29) * hash
			}
		}
		classes := make(map[view]int, after)
		for v := range views {
			s.class[v] = number(classes, views[v])
		}
		before, after = after, len(classes)
	}
}

// number numbers the distinct keys from 1.
func number[Key comparable](numbers map[Key]int, key Key) int {
	if numbers[key] == 0 {
		numbers[key] = len(numbers) + 1
	}
	return numbers[key]
}

// assign maps v to w, with all that this forces, and reports whether it all fits.
func (s *sketch) assign(v, w int) bool {
	if v < 0 || w < 0 {
		return v == w
	}
	if s.image[v] >= 0 || s.used[w] || s.class[v] != s.class[w] {
		return s.image[v] == w
	}
	s.image[v], s.used[w], s.trail = w, true, append(s.trail, v)
	for k, next := range s.vertices[v].next {
		if !s.assign(next, s.vertices[w].next[k]) {
			return false
		}
	}
	return true
}

// extends reports whether an automorphism agrees with the partial one and maps v to w.
func (s *sketch) extends(v, w int) bool {
	mark := len(s.trail)
	found := s.assign(v, w)
	if found {
		if open := s.mostBound(); open >= 0 {
			found = false
			for w := 0; w < len(s.vertices) && !found; w++ {
				found = s.class[w] == s.class[open] && s.extends(open, w)
			}
		}
	}
	for _, v := range s.trail[mark:] {
		s.used[s.image[v]], s.image[v] = false, -1
	}
	s.trail = s.trail[:mark]
	return found
}

// mostBound returns the vertex to map next, or -1. Bonds out of what is mapped come
// first, as a wrong choice shows there, and free sites last, as those always fit.
func (s *sketch) mostBound() int {
	best, least := -1, 4
	for v, vertex := range s.vertices {
		if s.image[v] >= 0 {
			continue
		}
		held := vertex.next[0] >= 0 && s.image[vertex.next[0]] >= 0
		bonded := vertex.next[1] >= 0 || vertex.next[2] >= 0
		rank := 3
		switch {
		case held && bonded:
			return v
		case held && vertex.colour.site == agentVertex:
			rank = 1
		case bonded:
			rank = 2
		}
		if rank < least {
			best, least = v, rank
		}
	}
	return best
}
