package refine

import (
	"errors"
	"slices"

	"github.com/catalog/catalog/schema/sitegraph"
)

// maxVariants bounds the ways to number the repeated sites of a pattern or a generator.
const maxVariants = 5000

var errVariants = errors.New("its repeated sites can be numbered in more than 5,000 ways")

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

// NewPattern returns the pattern of a connected graph.
func NewPattern(g *sitegraph.Graph) (*Pattern, error) {
	if len(g.Components()) != 1 {
		return nil, errors.New("it is not connected")
	}
	if !g.HasRepeatedSites() {
		g = g.Select(sitegraph.CanonicalOrder(g))
		return &Pattern{sitegraph.Hash("pattern", g.String()), g, g.Automorphisms(), []variant{{g, 1}}}, nil
	}
	variants, ok := sitegraph.Variants([]*sitegraph.Graph{g}, nil, sitegraph.CanonicalForm, maxVariants)
	if !ok {
		return nil, errVariants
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
