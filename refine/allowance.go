package refine

import (
	"errors"

	"github.com/catalog/catalog/schema/sitegraph"
)

// allowance is the work that planning may still do, in units of about 10 ns. Planning
// comes before any extension is counted, so it needs a bound of its own.
type allowance int

const (
	fullAllowance allowance = 200_000_000
	// anchorPrice is charged for each agent of an anchor's pattern, which takes memory.
	anchorPrice = 100
	// maxVariants bounds the ways to number the repeated sites of a pattern or a generator.
	maxVariants = 5000
)

var (
	errVariants = errors.New("there are too many ways to number its repeated sites, or those of the patterns on it")
	errAnchors  = errors.New("there are too many ways to lay patterns on it")
)

func newAllowance() *allowance {
	a := fullAllowance
	return &a
}

// variants is sitegraph.Variants within the allowance.
func (a *allowance) variants(sides []*sitegraph.Graph, pinned func(int, sitegraph.SiteType) bool, form func(...*sitegraph.Graph) string) ([][]*sitegraph.Graph, error) {
	g, size, swaps := sides[0], 20, 1
	contact := g.Contact()
	for b := range g.Len() {
		for s := range contact.Sites(g.Type(b)) {
			size++
			if site := g.At(b, s); *site != (sitegraph.Site{}) || *sides[len(sides)-1].At(b, s) != (sitegraph.Site{}) {
				for range contact.Siblings(s) {
					swaps++
				}
			}
		}
	}
	price := allowance(swaps * size * g.Len() * len(sides) / 8)
	variants, ok := sitegraph.Variants(sides, pinned, form, int(max(min(*a/price, maxVariants), 0)))
	if *a -= price * allowance(len(variants)); !ok {
		return nil, errVariants
	}
	return variants, nil
}

// anchor charges for laying a pattern once, and reports whether that was within the allowance.
func (a *allowance) anchor(pattern *sitegraph.Graph) bool {
	*a -= allowance(anchorPrice * pattern.Len())
	return *a >= 0
}
