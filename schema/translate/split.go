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

// subtract splits g, and keeps the cases in which other does not match with the same
// anchors. Each component of other must hold an anchor.
func subtract(g, other *sitegraph.Graph, anchors []int) ([]*sitegraph.Graph, error) {
	var walk graphs.Alignment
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
			return []*sitegraph.Graph{g}, nil // other never matches where g does
		}
		shared = append(shared, a)
	}
	// Split on the first thing that other tests and g does not.
	subtractFrom := func(h *sitegraph.Graph) ([]*sitegraph.Graph, error) { return subtract(h, other, anchors) }
	for _, a := range shared {
		b, _ := walk.Image(a)
		for s, want := range other.Sites(a) {
			have := g.At(b, s)
			if want.State != 0 && have.State == 0 {
				return expandAll(graphs.SplitState(g, b, s), subtractFrom)
			}
			if have.Link < want.Link {
				return expandAll(graphs.SplitLink(g, b, s), subtractFrom)
			}
		}
	}
	return nil, nil // other matches wherever g does
}

// subtractAll splits g, and keeps the cases in which none of others matches with the same anchors.
func subtractAll(g *sitegraph.Graph, others []*sitegraph.Graph, anchors []int) ([]*sitegraph.Graph, error) {
	cases := []*sitegraph.Graph{g}
	for _, other := range others {
		var err error
		cases, err = expandAll(cases, func(h *sitegraph.Graph) ([]*sitegraph.Graph, error) {
			return subtract(h, other, anchors)
		})
		if err != nil {
			return nil, err
		}
	}
	return cases, nil
}
