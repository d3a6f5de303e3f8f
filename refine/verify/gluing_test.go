package verify_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/catalog/catalog/internal/testkit"
	"github.com/catalog/catalog/refine/internal/mixture"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// Each pair of embeddings of two patterns in a mixture factors through exactly one
// minimal gluing, and each gluing occurs in some mixture.
func TestGluingsAgainstBruteForce(t *testing.T) {
	overlapping := 0
	for seed := range uint64(300) {
		r := testkit.NewRandom(seed, testkit.RandomOptions{Notation: model.Kappa})
		space := mixture.NewSpace(r.Model)
		g := r.Pattern(3, 0.3)
		h := r.Pattern(3, 0.3)
		if seed%4 == 0 {
			h.Add(g.Type(0))
		}
		compile := func(g *sitegraph.Graph) *mixture.Pattern {
			p, _ := space.NewPattern(model.Pattern{Graph: g})
			return p
		}
		gluings := sitegraph.Gluings(g, h)
		overlapping += len(gluings) - 1
		for trial := range 10 + len(gluings) {
			d := space.NewDraft(r.Rand)
			if trial < len(gluings) {
				d.Plant(compile(gluings[trial].Graph), 0)
			} else {
				d.Plant(compile(g), 0)
				d.Plant(compile(h), 0.8)
			}
			d.Fill(0.5, 0.8, 1)
			pairs := overlaps(g, h, d.Graph())
			for i, gluing := range gluings {
				shared := slices.Clone(gluing.Image)
				for b, a := range shared {
					if a >= g.Len() {
						shared[b] = -1
					}
				}
				key := fmt.Sprint(shared)
				n := compile(gluing.Graph).Count(d.Mixture)
				if n != pairs[key] || n == 0 && i == trial {
					t.Fatalf("%v and %v overlap as %s %v times in %v, but %v matches %v times",
						g, h, key, pairs[key], d.Graph(), gluing.Graph, n)
				}
				delete(pairs, key)
			}
			if len(pairs) > 0 {
				t.Fatalf("%v and %v have no gluing for the overlaps %v in %v", g, h, pairs, d.Graph())
			}
		}
	}
	if overlapping < 300 {
		t.Errorf("only %d gluings overlap, too few to show anything", overlapping)
	}
}

// overlaps counts the pairs of embeddings in x by the agent of g under each of h.
func overlaps(g, h, x *sitegraph.Graph) map[string]float64 {
	pairs := map[string]float64{}
	for first := range sitegraph.Embeddings(g, x) {
		for second := range sitegraph.Embeddings(h, x) {
			var shared []int
			for _, a := range second {
				shared = append(shared, slices.Index(first, a))
			}
			pairs[fmt.Sprint(shared)]++
		}
	}
	return pairs
}
