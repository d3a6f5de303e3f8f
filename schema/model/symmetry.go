package model

import (
	"slices"

	"github.com/catalog/catalog/schema/sitegraph"
)

// Symmetry returns what BioNetGen divides the forward rate of r by: the number of
// ways in which the rule's automorphisms permute its reaction centre, times the
// orderings of identical reactants that the rule leaves unchanged.
func (r *Rule) Symmetry() int {
	s := newSketch(r)
	return s.permutations(0) * s.spectators(r)
}

// sketch is a rule as a coloured graph whose vertices are agents and sites. In it
// repeated sites are interchangeable.
type sketch struct {
	vertices []vertex
	order    []int // the vertices to map, the centre first
	centre   int   // how many of order are the centre
	image    []int
	used     []bool
}

type vertex struct {
	colour colour
	// The agent of a site, and the site bound to it before and after; or -1.
	next   [3]int
	centre bool
}

type colour struct {
	agent        sitegraph.AgentType
	site         sitegraph.SiteType // -1 for an agent
	sides        [2]sitegraph.Site  // without the agent behind a bond
	absent       [2]bool
	compartments [2]string
	made         int // sets each made agent apart: BioNetGen does not permute them
}

func newSketch(r *Rule) *sketch {
	sides, contact, n := [2]Pattern{r.Left, r.Right}, r.Left.Contact(), r.Left.Len()
	s := &sketch{vertices: make([]vertex, n)}
	type port struct {
		agent int
		site  sitegraph.SiteType
	}
	ports := map[port]int{}
	var sites []port
	for a := range n {
		for t := range contact.Sites(r.Left.Type(a)) {
			if *r.Left.At(a, t) != (sitegraph.Site{}) || *r.Right.At(a, t) != (sitegraph.Site{}) {
				ports[port{a, t}] = n + len(sites)
				sites = append(sites, port{a, t})
			}
		}
		v := vertex{colour: colour{agent: r.Left.Type(a), site: -1}, next: [3]int{-1, -1, -1}}
		for i, side := range sides {
			v.colour.absent[i] = side.Absent(a)
			if side.Compartments != nil {
				v.colour.compartments[i] = side.Compartments[a]
			}
		}
		if r.Left.Absent(a) {
			v.colour.made = a + 1
		} else {
			v.centre = r.Right.Absent(a) || v.colour.compartments[0] != v.colour.compartments[1]
		}
		s.vertices[a] = v
	}
	for _, p := range sites {
		v := vertex{colour: colour{site: contact.FirstSibling(p.site)}, next: [3]int{p.agent, -1, -1}}
		for i, side := range sides {
			site := *side.At(p.agent, p.site)
			if site.Link == sitegraph.Bond {
				v.next[i+1] = ports[port{int(site.Peer), site.To}]
			}
			if site.Link >= sitegraph.BindingType {
				site.To, site.Peer = contact.FirstSibling(site.To), 0
			}
			v.colour.sides[i] = site
		}
		v.centre = r.changes(p.agent, p.site)
		s.vertices = append(s.vertices, v)
	}
	s.markWholeComplexes(r)
	s.orderVertices()
	return s
}

// changes reports whether a site of a kept agent is in the reaction centre. A
// bond lost with a deleted agent is not.
func (r *Rule) changes(a int, s sitegraph.SiteType) bool {
	before, after := *r.Left.At(a, s), *r.Right.At(a, s)
	if r.Left.Absent(a) || r.Right.Absent(a) {
		return false
	}
	sideEffect := before.Link == sitegraph.Bond && r.Right.Absent(int(before.Peer)) && after.Link == sitegraph.Free
	return before.State != after.State || !before.SameLink(after) && !sideEffect
}

// markWholeComplexes makes each reactant that is deleted or moved as a whole
// one vertex of the centre.
func (s *sketch) markWholeComplexes(r *Rule) {
	for _, reactant := range r.Left.Complexes {
		deleted := !slices.ContainsFunc(reactant.Agents, func(a int) bool { return !r.Right.Absent(a) })
		moved := slices.ContainsFunc(r.Right.Complexes, func(product Complex) bool {
			return reactant.Compartment != "" && product.Compartment != "" && product.Compartment != reactant.Compartment &&
				slices.Equal(slices.Sorted(slices.Values(reactant.Agents)), slices.Sorted(slices.Values(product.Agents)))
		})
		if !moved && (!deleted || slices.Contains(r.Modifiers, "DeleteMolecules")) {
			continue
		}
		for _, a := range reactant.Agents {
			s.vertices[a].next[0] = len(s.vertices)
			s.vertices[a].centre = s.vertices[a].centre && !deleted
		}
		s.vertices = append(s.vertices, vertex{colour: colour{site: -2}, next: [3]int{-1, -1, -1}, centre: true})
	}
}

// orderVertices puts the centre first, and each other vertex after a neighbour
// where it can, so that a wrong choice fails early.
func (s *sketch) orderVertices() {
	n := len(s.vertices)
	s.image, s.used = slices.Repeat([]int{-1}, n), make([]bool, n)
	listed := make([]bool, n)
	list := func(v int) {
		if v >= 0 && !listed[v] {
			listed[v] = true
			s.order = append(s.order, v)
		}
	}
	for v := range n {
		if s.vertices[v].centre {
			list(v)
		}
	}
	s.centre = len(s.order)
	for i := 0; i < n; i++ {
		if i == len(s.order) {
			list(slices.Index(listed, false))
		}
		for _, w := range s.vertices[s.order[i]].next {
			list(w)
		}
		for w := range n {
			if s.vertices[w].next[0] == s.order[i] {
				list(w)
			}
		}
	}
}

// permutations counts the ways to map the centre from order[i] on that extend to
// an automorphism.
func (s *sketch) permutations(i int) int {
	if i == len(s.order) {
		return 1
	}
	v, total := s.order[i], 0
	for w := range s.vertices {
		if s.used[w] || s.vertices[w].colour != s.vertices[v].colour || s.vertices[w].centre != s.vertices[v].centre {
			continue
		}
		s.image[v], s.used[w] = w, true
		if s.consistent(s.order[:i+1]) {
			total += s.permutations(i + 1)
		}
		s.image[v], s.used[w] = -1, false
		if total > 0 && i >= s.centre {
			break
		}
	}
	return total
}

func (s *sketch) consistent(mapped []int) bool {
	for _, v := range mapped {
		for k, next := range s.vertices[v].next {
			theirs := s.vertices[s.image[v]].next[k]
			if (next < 0) != (theirs < 0) || next >= 0 && s.image[next] >= 0 && s.image[next] != theirs {
				return false
			}
		}
	}
	return true
}

// spectators counts the orderings of identical reactants that hold no part of the centre.
func (s *sketch) spectators(r *Rule) int {
	active := map[int]bool{}
	for v, vertex := range s.vertices {
		if vertex.centre || vertex.next[0] >= 0 && s.vertices[vertex.next[0]].centre {
			active[v], active[vertex.next[0]] = true, true
		}
	}
	orderings, alike := 1, map[string]int{}
	for _, reactant := range r.Left.Complexes {
		if !slices.ContainsFunc(reactant.Agents, func(a int) bool { return active[a] }) {
			form := reactant.Compartment + ":" + sitegraph.CanonicalForm(r.Left.Select(reactant.Agents))
			alike[form]++
			orderings *= alike[form]
		}
	}
	return orderings
}
