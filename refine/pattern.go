package refine

import (
	"context"
	"errors"
	"slices"

	"github.com/catalog/catalog/schema/sitegraph"
)

// Pattern is a connected energy pattern, without a name or a cost. If it names a
// compartment, its Key and Automorphisms heed that and its Graph does not. Such a pattern is
// in no [Refinement]: [Plan.Plain] splits the rules further for it.
type Pattern struct {
	Key   sitegraph.Key
	Graph *sitegraph.Graph // in canonical form
	// Automorphisms is what a Balance counts for one instance in BNGL. A balance counts
	// the embeddings of a pattern, and each instance has one for each automorphism.
	// A pattern with repeated sites is the exception. It exists in BNGL alone, a balance
	// counts its instances, and it has 1 here.
	Automorphisms int
	variants      []variant
	counted       *countedPattern // not nil, in place of the variants, if those are too many
	location      *location       // nil unless the pattern names a compartment
	name          string          // for messages, that of the first energy of its plan to depend on it
}

// variant is one numbering of a pattern's repeated sites. A pattern without any has one.
type variant struct {
	graph *sitegraph.Graph
	// embeddingsPerCount is how many embeddings of graph add 1 to a balance: its
	// automorphisms if it has repeated sites, and otherwise 1.
	embeddingsPerCount int32
}

// NewPattern returns the pattern of a connected graph. The graph's contact graph must
// have its bond types and its repeated sites, as both bear on the key.
func NewPattern(g *sitegraph.Graph) (*Pattern, error) {
	return newPattern(g, newPlanningBudget(context.Background()))
}

func newPattern(g *sitegraph.Graph, budget *planningBudget) (*Pattern, error) {
	if len(g.Components()) != 1 {
		return nil, errors.New("it is not connected")
	}
	if p := newCountedPattern(withoutVacuousLinks(g)[0], budget.maxVariants); p != nil {
		return p, nil
	}
	p := &Pattern{}
	for _, numbering := range budget.variants(withoutVacuousLinks(g), nil, sitegraph.CanonicalForm) {
		h := numbering[0].Select(sitegraph.CanonicalOrder(numbering[0]))
		p.addVariant(h, h.Automorphisms())
	}
	slices.SortFunc(p.variants, func(a, b variant) int { return sitegraph.Compare(b.graph, a.graph) }) // greatest first
	parts := []string{"pattern"}
	for _, v := range p.variants {
		parts = append(parts, v.graph.String())
	}
	p.Key = sitegraph.Hash(parts...)
	p.Graph = p.variants[0].graph
	return p, budget.check()
}

// addVariant adds a numbering, and sets Automorphisms.
func (p *Pattern) addVariant(g *sitegraph.Graph, automorphisms int) {
	p.Automorphisms = automorphisms
	if g.HasRepeatedSites() {
		p.Automorphisms = 1
	}
	p.variants = append(p.variants, variant{graph: g, embeddingsPerCount: int32(automorphisms / p.Automorphisms)})
}

// withoutVacuousLinks returns a graph, or the sides of a rule, without the tests that a
// site with a state is free where nothing can bind it. BNGL makes that test unasked
// and Kappa does not, so they would otherwise never share a key. It copies a graph
// before it changes it.
func withoutVacuousLinks(sides ...*sitegraph.Graph) []*sitegraph.Graph {
	first, last := sides[0], sides[len(sides)-1]
	result := slices.Clone(sides)
	for a := range first.Len() {
		for s, site := range first.Sites(a) {
			if site.State == 0 || len(first.Contact().Partners(s)) > 0 {
				continue
			}
			if site.Link != sitegraph.Free || last.At(a, s).Link != sitegraph.Free {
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
