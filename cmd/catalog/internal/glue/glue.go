package glue

import (
	"fmt"
	"maps"
	"slices"

	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// The limits on what List takes on.
const (
	maxNumberings = 5040
	maxOverlaps   = 1e6 // by a rough count of the ways to overlap
)

// SizeError reports two patterns that have too many ways to overlap.
type SizeError struct{}

func (SizeError) Error() string {
	return "the patterns have too many ways to overlap: give smaller ones, with fewer agents and sites of one name"
}

// Gluing is one way for two patterns to overlap.
type Gluing struct {
	// Graph has the agents of the first pattern, and then the others of the second.
	Graph *sitegraph.Graph
	// Overlap has the shared agents, with what both patterns say of them.
	Overlap *sitegraph.Graph
	// Shared pairs each shared agent's number in the first pattern and in the second.
	Shared [][2]int
	// Relevant lists the generators that change a link or state of the overlap.
	Relevant []*model.Rule

	// common has the agents of Graph, and says of them only what Overlap does.
	common *sitegraph.Graph
	// sites maps a site of the second pattern to that of the first on which it lies.
	sites map[port]port
}

type port struct {
	agent int
	site  sitegraph.SiteType
}

// List returns the minimal gluings of two patterns, by the size of their overlap,
// and marks those that are relevant to each of the generators. Sites of one name
// may overlap in any order.
func List(first, second *sitegraph.Graph, generators []*model.Rule) ([]Gluing, error) {
	gluings, err := gluings(first, second)
	if err != nil {
		return nil, err
	}
	for _, generator := range generators {
		if err := mark(gluings, first, second, generator); err != nil {
			return nil, err
		}
	}
	slices.SortStableFunc(gluings, func(g, h Gluing) int { return len(g.Shared) - len(h.Shared) })
	return gluings, nil
}

func gluings(first, second *sitegraph.Graph) ([]Gluing, error) {
	variants, complete := numberings(second)
	if !complete || float64(len(variants))*overlaps(first, second) > maxOverlaps {
		return nil, SizeError{}
	}
	var list []Gluing
	seen := map[string]bool{}
	for _, v := range variants {
		for _, glued := range sitegraph.Gluings(first, v.graph) {
			g := describe(first, v, glued)
			if key := fmt.Sprint(g.Shared, g.sites); !seen[key] {
				seen[key], list = true, append(list, g)
			}
		}
	}
	return list, nil
}

// overlaps estimates the number of gluings, as if each component of the second
// pattern met the first in at most one place.
func overlaps(first, second *sitegraph.Graph) float64 {
	estimate := 1.0
	for _, component := range second.Components() {
		ways := 1.0
		for _, b := range component {
			for a := range first.Len() {
				if first.Type(a) == second.Type(b) {
					ways++
				}
			}
		}
		estimate *= ways
	}
	return estimate
}

// numbering is a pattern with its interchangeable sites in some order.
type numbering struct {
	graph *sitegraph.Graph
	// origin has, as the state of each site, 1 more than its rank among its
	// siblings in the pattern as written.
	origin *sitegraph.Graph
}

func (n numbering) written(a int, s sitegraph.SiteType) port {
	return port{a, n.graph.Contact().FirstSibling(s) + sitegraph.SiteType(n.origin.At(a, s).State-1)}
}

func numberings(g *sitegraph.Graph) ([]numbering, bool) {
	origin := sitegraph.New(g.Contact())
	for a := range g.Len() {
		origin.Add(g.Type(a))
		for s := range g.Sites(a) {
			origin.At(a, s).State = sitegraph.State(1 + s - g.Contact().FirstSibling(s))
		}
	}
	form := func(sides ...*sitegraph.Graph) (text string) {
		for a := range g.Len() {
			text += fmt.Sprint(maps.Collect(sides[1].Sites(a)))
		}
		return text
	}
	variants, complete := sitegraph.Variants([]*sitegraph.Graph{g, origin}, nil, form, maxNumberings)
	list := make([]numbering, len(variants))
	for i, sides := range variants {
		list[i] = numbering{sides[0], sides[1]}
	}
	return list, complete
}

func describe(first *sitegraph.Graph, second numbering, glued sitegraph.Gluing) Gluing {
	g := Gluing{Graph: glued.Graph, common: sitegraph.New(first.Contact()), sites: map[port]port{}}
	for a := range glued.Graph.Len() {
		g.common.Add(glued.Graph.Type(a))
	}
	var shared []int
	for a := range first.Len() {
		b := slices.Index(glued.Image, a)
		if b < 0 {
			continue
		}
		shared, g.Shared = append(shared, a), append(g.Shared, [2]int{a, b})
		for s, theirs := range second.graph.Sites(b) {
			ours := *first.At(a, s)
			if ours == (sitegraph.Site{}) {
				continue
			}
			g.sites[second.written(b, s)] = port{a, s}
			both := ours
			if theirs.Link < ours.Link {
				both = theirs
			}
			both.State = min(ours.State, theirs.State)
			*g.common.At(a, s) = both
		}
	}
	g.Overlap = g.common.Select(shared)
	return g
}
