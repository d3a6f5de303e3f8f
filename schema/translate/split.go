// This file holds the case analyses that both directions use. Each returns graphs that
// keep the agents of a pattern, and take its repeated sites by their numbers.

package translate

import (
	"github.com/catalog/catalog/internal/graphs"
	"github.com/catalog/catalog/schema/sitegraph"
)

// expandAll replaces each item by its cases. It stops with errTooManyCases once there are
// more than maxCases.
func expandAll[Item, Case any](items []Item, expand func(Item) ([]Case, error)) ([]Case, error) {
	var all []Case
	for _, item := range items {
		cases, err := expand(item)
		if err != nil {
			return nil, err
		}
		all = append(all, cases...)
		if len(all) > maxCases {
			return nil, errTooManyCases
		}
	}
	return all, nil
}

// splitter splits g on site s of agent a, as [graphs.SplitState] does.
type splitter func(g *sitegraph.Graph, a int, s sitegraph.SiteType) []*sitegraph.Graph

// splitEach splits each of some graphs on the same site.
func splitEach(graphs []*sitegraph.Graph, by splitter, a int, s sitegraph.SiteType) ([]*sitegraph.Graph, error) {
	return expandAll(graphs, func(g *sitegraph.Graph) ([]*sitegraph.Graph, error) { return by(g, a, s), nil })
}

// splitPartner splits g until a site is free or has its partner written out.
func splitPartner(g *sitegraph.Graph, a int, s sitegraph.SiteType) []*sitegraph.Graph {
	link := g.At(a, s).Link
	if link == sitegraph.Free || link == sitegraph.Bond {
		return []*sitegraph.Graph{g}
	}
	var cases []*sitegraph.Graph
	for _, h := range graphs.SplitLink(g, a, s) {
		cases = append(cases, splitPartner(h, a, s)...)
	}
	return cases
}
