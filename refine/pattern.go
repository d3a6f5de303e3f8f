package refine

import (
	"errors"
	"slices"

	"github.com/catalog/catalog/schema/sitegraph"
)

// Pattern is a connected energy pattern, without a name or a cost.
type Pattern struct {
	Key   sitegraph.Key
	Graph *sitegraph.Graph // in canonical form
	// Automorphisms is what a Balance counts for one instance in BNGL. A balance
	// counts embeddings, except of a pattern with repeated sites: those exist in
	// BNGL alone, are counted by instance, and have 1 here.
	Automorphisms int
	variants      []variant
}

// variant is one numbering of a pattern's repeated sites.
type variant struct {
	graph *sitegraph.Graph
	per   int32 // the embeddings that count as one
}

// NewPattern returns the pattern of a connected graph. The graph's contact graph must
// have its bond types and its repeated sites, as both bear on the key.
func NewPattern(g *sitegraph.Graph) (*Pattern, error) { return newPattern(g, newAllowance()) }

func newPattern(g *sitegraph.Graph, work *allowance) (*Pattern, error) {
	if len(g.Components()) != 1 {
		return nil, errors.New("it is not connected")
	}
	if g = withoutIdleLinks(g)[0]; !g.HasRepeatedSites() {
		g = g.Select(sitegraph.CanonicalOrder(g))
		return &Pattern{sitegraph.Hash("pattern", g.String()), g, g.Automorphisms(), []variant{{g, 1}}}, nil
	}
	variants, err := work.variants([]*sitegraph.Graph{g}, nil, sitegraph.CanonicalForm)
	if err != nil {
		return nil, err
	}
	p := &Pattern{Automorphisms: 1}
	for _, v := range variants {
		h := v[0].Select(sitegraph.CanonicalOrder(v[0]))
		p.variants = append(p.variants, variant{h, int32(h.Automorphisms())})
	}
	slices.SortFunc(p.variants, func(a, b variant) int { return sitegraph.Compare(b.graph, a.graph) })
	forms := []string{"pattern"}
	for _, v := range p.variants {
		forms = append(forms, v.graph.String())
	}
	p.Key, p.Graph = sitegraph.Hash(forms...), p.variants[0].graph
	return p, nil
}

// withoutIdleLinks returns a graph, or the sides of a rule, without the tests that a
// site with a state is free where nothing can bind it. BNGL makes that test unasked
// and Kappa does not, so they would otherwise never share a key.
func withoutIdleLinks(sides ...*sitegraph.Graph) []*sitegraph.Graph {
	first, last := sides[0], sides[len(sides)-1]
	result := slices.Clone(sides)
	for a := range first.Len() {
		for s, site := range first.Sites(a) {
			if site.State == 0 || site.Link != sitegraph.Free || last.At(a, s).Link != sitegraph.Free || len(first.Contact().Partners(s)) > 0 {
				continue
			}
			for i := range result {
				if result[i] == sides[i] {
					result[i] = sides[i].Clone()
				}
				result[i].At(a, s).Link = sitegraph.Untested
			}
		}
	}
	return result
}
