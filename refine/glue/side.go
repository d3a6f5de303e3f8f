package glue

import (
	"github.com/catalog/catalog/internal/graphs"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// Side returns the left side of a generator as a pattern, which is without the agents that
// the generator makes. For the right side, pass [model.Rule.Reversed].
func Side(generator *model.Rule) *sitegraph.Graph { return sides(generator)[0].graph }

// HasSide reports whether a pattern is either side of a generator, up to the order of its
// agents and of its repeated sites.
func HasSide(generator *model.Rule, pattern *sitegraph.Graph) bool {
	for _, d := range sides(generator) {
		if _, same := d.as(pattern); same {
			return true
		}
	}
	return false
}

// side is the pattern that one direction of a generator matches, with what it does there.
type side struct {
	graph  *sitegraph.Graph
	action graphs.Action
	// agents and sites say where each agent and each mentioned site of graph is in action.
	agents []int
	sites  map[graphs.Port]graphs.Port
}

// sides returns the left side of a generator and its right side.
func sides(generator *model.Rule) [2]side {
	left, right := generator.Left.Graph, generator.Right.Graph
	return [2]side{leftSide(graphs.ActionOf(left, right)), leftSide(graphs.ActionOf(right, left))}
}

func leftSide(x graphs.Action) side {
	d := side{action: x, sites: map[graphs.Port]graphs.Port{}}
	for a := range x.Left.Len() {
		if x.Creates(a) {
			continue
		}
		for s := range x.Left.Sites(a) {
			d.sites[graphs.Port{Agent: len(d.agents), Site: s}] = graphs.Port{Agent: a, Site: s}
		}
		d.agents = append(d.agents, a)
	}
	d.graph = x.Left.Select(d.agents)
	return d
}

// deletes reports whether the generator deletes agent a of the side.
func (d side) deletes(a int) bool { return d.action.Deletes(d.agents[a]) }

// affects reports whether the generator changes what test says of a site that the side mentions.
func (d side) affects(p graphs.Port, test sitegraph.Site) bool {
	own := d.sites[p]
	return d.action.Affects(own.Agent, own.Site, test)
}

// as returns d with its agents and sites numbered as in pattern, if the two are isomorphic.
func (d side) as(pattern *sitegraph.Graph) (side, bool) {
	if d.graph.Len() != pattern.Len() {
		return side{}, false
	}
	form := sitegraph.CanonicalForm(pattern)
	variants, _ := numberings(d.graph)
	for _, variant := range variants {
		if sitegraph.CanonicalForm(variant.graph) != form {
			continue
		}
		renumbered := side{graph: pattern, action: d.action, agents: make([]int, pattern.Len()), sites: map[graphs.Port]graphs.Port{}}
		theirs := sitegraph.CanonicalOrder(pattern)
		for i, a := range sitegraph.CanonicalOrder(variant.graph) {
			renumbered.agents[theirs[i]] = d.agents[a]
			for s := range variant.graph.Sites(a) {
				renumbered.sites[graphs.Port{Agent: theirs[i], Site: s}] = d.sites[variant.written(a, s)]
			}
		}
		return renumbered, true
	}
	return side{}, false
}
