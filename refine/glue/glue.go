// Minimal gluings with their overlaps (the paper's section 2.3, "Multi-sums"). The sites of
// the first pattern stay as they are numbered, and the second is glued to it in each of its
// numberings.

package glue

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/catalog/catalog/internal/graphs"
	"github.com/catalog/catalog/internal/rules"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// maxGluings bounds the estimate of the gluings that List takes on.
const maxGluings = 1e6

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
}

// List returns the minimal gluings of two patterns, by the size of their overlap. The
// patterns and the generators must have one contact graph, and the patterns no absent agent.
//
// It marks the gluings that are relevant to each of the generators. Where a pattern is a
// side of the generator, the change of that very side must lie in the overlap, as in the
// paper. Otherwise it is enough that the generator can fire somewhere so as to change the
// overlap.
func List(first, second *sitegraph.Graph, generators []*model.Rule) ([]Gluing, error) {
	found, err := minimalGluings(first, second)
	if err != nil {
		return nil, err
	}
	list := make([]Gluing, len(found))
	for i, g := range found {
		list[i] = g.Gluing
	}
	for _, generator := range generators {
		roles, both := rolesOf(generator, first, second), sides(generator)
		for i, g := range found {
			relevant, err := isRelevant(g, roles, both)
			if err != nil {
				return nil, err
			}
			if relevant {
				list[i].Relevant = append(list[i].Relevant, generator)
			}
		}
	}
	slices.SortStableFunc(list, func(g, h Gluing) int { return cmp.Compare(len(g.Shared), len(h.Shared)) })
	return list, nil
}

// gluing is a Gluing with what it takes to decide its relevance.
type gluing struct {
	Gluing
	// common has the agents of Graph, and says of them only what Overlap does.
	common *sitegraph.Graph
	// sites maps a site of the second pattern, as written, to that of the first on which it
	// lies. It has the sites that both mention.
	sites map[graphs.Port]graphs.Port
}

// shares reports whether agent a of the first pattern is in the overlap.
func (g gluing) shares(a int) bool {
	return slices.ContainsFunc(g.Shared, func(pair [2]int) bool { return pair[0] == a })
}

// minimalGluings returns each gluing once, though several numberings may give it.
func minimalGluings(first, second *sitegraph.Graph) ([]gluing, error) {
	variants, complete := numberings(second)
	if !complete || float64(len(variants))*estimateGluings(first, second) > maxGluings {
		return nil, SizeError{}
	}
	var list []gluing
	seen := map[string]bool{}
	for _, variant := range variants {
		for _, glued := range sitegraph.Gluings(first, variant.graph) {
			g := withOverlap(first, variant, glued)
			key := fmt.Sprint(g.Shared, g.sites)
			if !seen[key] {
				seen[key] = true
				list = append(list, g)
			}
		}
	}
	return list, nil
}

// estimateGluings counts as if each component of the second pattern met the first in at
// most one place.
func estimateGluings(first, second *sitegraph.Graph) float64 {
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

// withOverlap works out what the two patterns of a gluing have in common.
func withOverlap(first *sitegraph.Graph, second numbering, glued sitegraph.Gluing) gluing {
	g := gluing{
		Gluing: Gluing{Graph: glued.Graph},
		common: sitegraph.New(first.Contact()),
		sites:  map[graphs.Port]graphs.Port{},
	}
	for a := range glued.Graph.Len() {
		g.common.Add(glued.Graph.Type(a))
	}
	var shared []int
	for a := range first.Len() {
		b := slices.Index(glued.Image, a)
		if b < 0 {
			continue
		}
		shared = append(shared, a)
		g.Shared = append(g.Shared, [2]int{a, b})
		for s, theirs := range second.graph.Sites(b) {
			ours := *first.At(a, s)
			if ours != (sitegraph.Site{}) {
				g.sites[second.written(b, s)] = graphs.Port{Agent: a, Site: s}
				*g.common.At(a, s) = saidByBoth(ours, theirs)
			}
		}
	}
	g.Overlap = g.common.Select(shared)
	return g
}

// saidByBoth returns the weaker of the tests of two sites that agree. Of two bonds it keeps ours.
func saidByBoth(ours, theirs sitegraph.Site) sitegraph.Site {
	both := ours
	if theirs.Link < ours.Link {
		both = theirs
	}
	both.State = min(ours.State, theirs.State)
	return both
}

// maxNumberings is the orders of seven sites of one name.
const maxNumberings = 5040

// numbering is a pattern with its repeated sites in some order.
type numbering struct {
	graph *sitegraph.Graph
	// origin is renumbered along with graph. The state of each of its sites is the rank,
	// from 1, that the site had among its siblings in the pattern as written.
	origin *sitegraph.Graph
}

// written returns where site s of agent a is in the pattern as written.
func (n numbering) written(a int, s sitegraph.SiteType) graphs.Port {
	rank := sitegraph.SiteType(n.origin.At(a, s).State)
	return graphs.Port{Agent: a, Site: n.graph.Contact().FirstSibling(s) + rank - 1}
}

// numberings returns each way to place the sites that g mentions among their siblings. The
// list is not complete if there are more than maxNumberings.
func numberings(g *sitegraph.Graph) (list []numbering, complete bool) {
	origin := sitegraph.New(g.Contact())
	for a := range g.Len() {
		origin.Add(g.Type(a))
		for s := range g.Sites(a) {
			origin.At(a, s).State = sitegraph.State(1 + s - g.Contact().FirstSibling(s))
		}
	}
	// Two numberings differ if their origins do, even where the sites say the same.
	variants, complete := sitegraph.Variants([]*sitegraph.Graph{g, origin}, nil, rules.ExactForm, maxNumberings)
	for _, sides := range variants {
		list = append(list, numbering{graph: sides[0], origin: sides[1]})
	}
	return list, complete
}
