package glue

import (
	"slices"

	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// side is one side of a generator, without the agents that it lacks.
type side struct {
	graph *sitegraph.Graph
	// What the generator changes or deletes:
	links, states map[port]bool
	agents        map[int]bool
}

func newSide(this, other *sitegraph.Graph) side {
	var present []int
	d := side{links: map[port]bool{}, states: map[port]bool{}, agents: map[int]bool{}}
	for a := range this.Len() {
		if this.Absent(a) {
			continue
		}
		d.agents[len(present)] = other.Absent(a)
		for s, site := range this.Sites(a) {
			p := port{len(present), s}
			d.links[p], d.states[p] = !site.SameLink(*other.At(a, s)), site.State != other.At(a, s).State
		}
		present = append(present, a)
	}
	d.graph = this.Select(present)
	return d
}

func sides(generator *model.Rule) [2]side {
	return [2]side{newSide(generator.Left.Graph, generator.Right.Graph), newSide(generator.Right.Graph, generator.Left.Graph)}
}

// sidePattern returns the left side of a generator as a pattern, or its right side.
func sidePattern(generator *model.Rule, right bool) *sitegraph.Graph {
	if right {
		return sides(generator)[1].graph
	}
	return sides(generator)[0].graph
}

// HasSide reports whether a pattern is a side of a generator.
func HasSide(generator *model.Rule, pattern *sitegraph.Graph) bool {
	both := sides(generator)
	return slices.ContainsFunc(both[:], func(d side) bool {
		_, same := d.as(pattern)
		return same
	})
}

// as returns d with the agents and sites of pattern, if the two are isomorphic.
func (d side) as(pattern *sitegraph.Graph) (side, bool) {
	if d.graph.Len() != pattern.Len() {
		return d, false
	}
	form := sitegraph.CanonicalForm(pattern)
	variants, _ := numberings(d.graph)
	for _, v := range variants {
		if sitegraph.CanonicalForm(v.graph) != form {
			continue
		}
		moved := side{pattern, map[port]bool{}, map[port]bool{}, map[int]bool{}}
		ours, theirs := sitegraph.CanonicalOrder(v.graph), sitegraph.CanonicalOrder(pattern)
		for i, a := range ours {
			moved.agents[theirs[i]] = d.agents[a]
			for s := range v.graph.Sites(a) {
				from, to := v.written(a, s), port{theirs[i], s}
				moved.links[to], moved.states[to] = d.links[from], d.states[from]
			}
		}
		return moved, true
	}
	return d, false
}

// hits reports whether d changes something that tests says, where g is a gluing of
// a first pattern with a second. Place is 0 if d is the first and 1 if the second,
// and tests has the agents of the first.
func (d side) hits(g Gluing, place int, tests *sitegraph.Graph, shared func(a int) bool) bool {
	for _, pair := range g.Shared {
		if d.agents[pair[place]] && shared(pair[0]) {
			return true
		}
	}
	for second, first := range g.sites {
		own, test := [2]port{first, second}[place], tests.At(first.agent, first.site)
		if d.links[own] && test.Link != sitegraph.Untested || d.states[own] && test.State != 0 {
			return true
		}
	}
	return false
}

// mark adds a generator to the gluings that are relevant to it. Where one pattern
// is a side of the generator, its own change must lie in the overlap. Otherwise it
// is enough that the generator can fire somewhere so as to change the overlap.
func mark(list []Gluing, first, second *sitegraph.Graph, generator *model.Rule) error {
	type placed struct {
		side
		place int
	}
	var own []placed
	both := sides(generator)
	for place, pattern := range []*sitegraph.Graph{first, second} {
		for _, d := range both {
			if d, same := d.as(pattern); same {
				own = append(own, placed{d, place})
			}
		}
	}
	for i, g := range list {
		shared := func(a int) bool { return slices.ContainsFunc(g.Shared, func(pair [2]int) bool { return pair[0] == a }) }
		relevant := slices.ContainsFunc(own, func(d placed) bool { return d.hits(g, d.place, g.common, shared) })
		for _, d := range both {
			if own != nil || relevant || g.Shared == nil {
				break
			}
			firings, err := gluings(g.Graph, d.graph)
			if err != nil {
				return err
			}
			relevant = slices.ContainsFunc(firings, func(f Gluing) bool { return d.hits(f, 1, g.common, shared) })
		}
		if relevant {
			list[i].Relevant = append(list[i].Relevant, generator)
		}
	}
	return nil
}
