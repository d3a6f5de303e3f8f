package species

import (
	"slices"

	"github.com/catalog/catalog/schema/sitegraph"
)

// Index lists complexes by what they have, so that a pattern is tried only on the few that may
// match it. They are numbered from 0, in the order in which they are added.
type Index struct {
	all      []int32
	byType   [][]int32
	withFree [][]int32 // by the name of the site
}

// NewIndex returns an index of no complex.
func (l *Layout) NewIndex() *Index {
	return &Index{byType: make([][]int32, len(l.blanks)), withFree: make([][]int32, len(l.offsets))}
}

// Add gives a complex the next number.
func (x *Index) Add(c *Complex) {
	number := int32(len(x.all))
	note := func(list *[]int32) {
		if n := len(*list); n == 0 || (*list)[n-1] != number {
			*list = append(*list, number)
		}
	}
	note(&x.all)
	for _, agent := range c.Agents {
		note(&x.byType[agent.Type])
	}
	for _, site := range c.Sites {
		if site.Partner == None {
			note(&x.withFree[site.Name])
		}
	}
}

// Candidates returns, in order, some of the numbers from first on, among them those of all the
// complexes that match p. The caller must not change the slice.
func (x *Index) Candidates(p *Pattern, first int) []int32 {
	shortest := x.all
	consider := func(list []int32) {
		if len(list) < len(shortest) {
			shortest = list
		}
	}
	for _, agent := range p.shape.Agents {
		consider(x.byType[agent.Type])
	}
	for _, test := range p.tests {
		if test.link == sitegraph.Free {
			consider(x.withFree[test.name])
		}
	}
	start, _ := slices.BinarySearch(shortest, int32(first))
	return shortest[start:]
}
