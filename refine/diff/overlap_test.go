package diff

import (
	"fmt"
	"maps"
	"strings"
	"testing"

	"github.com/catalog/catalog/schema/sitegraph"
)

// Two extensions of a bond between like agents overlap if some closed ring or pair of
// chains, in some states, matches both. The oracle tries all the small ones.
func TestOverlapsAreThoseThatMixturesShow(t *testing.T) {
	const polymer = "%agent: X(l, r, s{u, p})\n'b' X(r[.]), X(l[.]) <-> X(r[1]), X(l[1]) @ Arrhenius(0.5, 0)\n"
	patterns := []string{
		"X(r[1]), X(l[1], r[2]), X(l[2], r[3]), X(l[3])",
		"X(l[3], r[1]), X(l[1], r[2]), X(l[2], r[3])",
		"X(s{p}, r[1]), X(l[1], r[2]), X(l[2])",
		"X(l[.], r[1]), X(l[1], s{u})",
		"X(l[2], r[1]), X(l[1], r[2], s{p})",
	}
	generator := refined(t, polymer).Refinements[0].Generator.Left
	contact := generator.Contact()
	mixtures := smallPolymers(t, contact)
	var extensions [][]*sitegraph.Graph
	var matched [][]int // by pattern and mixture, the one extension that matches
	for _, pattern := range patterns {
		graphs, err := matureOver(refined(t, polymer+"%energy: 'e' "+pattern+" @ 1\n").Refinements[0], contact)
		check(t, err)
		extensions = append(extensions, graphs)
		matches := make([]int, len(mixtures))
		for m, mixture := range mixtures {
			matches[m] = matching(t, graphs, mixture)
		}
		matched = append(matched, matches)
	}
	for i := range patterns {
		for j := range patterns {
			got, want := map[[2]int]bool{}, map[[2]int]bool{}
			overlaps(extensions[i], extensions[j], generator, func(a, b int) { got[[2]int{a, b}] = true })
			for m := range mixtures {
				want[[2]int{matched[i][m], matched[j][m]}] = true
			}
			if !maps.Equal(got, want) {
				t.Errorf("%s and %s: got %v, want %v", patterns[i], patterns[j], got, want)
			}
		}
	}
}

func matching(t *testing.T, extensions []*sitegraph.Graph, mixture *sitegraph.Graph) int {
	for i, e := range extensions {
		for image := range sitegraph.Embeddings(e, mixture) {
			if image[0] == 0 && image[1] == 1 {
				return i
			}
		}
	}
	t.Fatalf("no extension matches %s", mixture)
	return -1
}

// smallPolymers lists the chains of up to eight agents, whole or cut in two. Agents 0 and 1
// are the free ends that the generator joins.
func smallPolymers(t *testing.T, contact *sitegraph.ContactGraph) (mixtures []*sitegraph.Graph) {
	const bare = "%agent: X(l, r)\n'b' X(r[.]), X(l[.]) <-> X(r[1]), X(l[1]) @ Arrhenius(0, 0)\n"
	generator := refined(t, bare).Refinements[0].Generator
	for n := 2; n <= 8; n++ {
		for cut := range n { // the bond to leave out, or 0 for none
			for states := range 1 << n {
				agents := make([]string, n)
				for a := range n {
					link := func(bond int) string {
						if bond == 0 || bond == n || bond == cut {
							return "."
						}
						return fmt.Sprint(bond)
					}
					agents[a] = fmt.Sprintf("X(l[%s], r[%s], s{%c})", link(a), link(a+1), "up"[states>>a&1])
				}
				g, err := sitegraph.Parse(contact, strings.Join(agents, ", "), nil)
				check(t, err)
				ends := []int{n - 1, 0}
				if strings.HasPrefix(generator.Left.String(), "X(l") {
					ends = []int{0, n - 1}
				}
				mixtures = append(mixtures, g.Select(append(ends, indexes(n - 1)[1:]...)))
			}
		}
	}
	return mixtures
}
