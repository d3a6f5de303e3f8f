package refine

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/catalog/catalog/schema/sitegraph"
)

// planningBudget is the work that NewPlan may still do. Planning comes before any extension is
// counted, so the limit on extensions cannot bound it. A step that the budget cannot pay for
// gives a partial result and leaves an error for check. So does each step once ctx is done.
type planningBudget struct {
	ctx         context.Context
	work        int // in units of about 10 ns
	maxVariants int // the ways to number the repeated sites of one pattern or generator
	err         error
}

// anchorPrice is the work charged for each agent of an anchor's pattern. It stands for
// the memory that the anchor takes.
const anchorPrice = 100

var (
	errVariants = errors.New("there are too many ways to number its repeated sites, or those of the patterns on it")
	errAnchors  = errors.New("there are too many ways to lay patterns on it")
)

func newPlanningBudget(ctx context.Context) *planningBudget {
	return &planningBudget{ctx: ctx, work: 200_000_000, maxVariants: 5000}
}

// check returns the first failure since it was last called.
func (b *planningBudget) check() error {
	err := cmp.Or(b.err, b.ctx.Err())
	b.err = nil
	return err
}

// spendOnAnchor charges for laying a pattern once, and reports whether that was within
// the budget.
func (b *planningBudget) spendOnAnchor(pattern *sitegraph.Graph) bool {
	b.work -= anchorPrice * pattern.Len()
	if b.work < 0 {
		b.err = cmp.Or(b.err, errAnchors)
	}
	b.err = cmp.Or(b.err, b.ctx.Err())
	return b.err == nil
}

// variants is [sitegraph.Variants], charged to the budget.
func (b *planningBudget) variants(
	sides []*sitegraph.Graph,
	pinned func(int, sitegraph.SiteType) bool,
	form func(...*sitegraph.Graph) string,
) [][]*sitegraph.Graph {
	if b.err != nil || !slices.ContainsFunc(sides, (*sitegraph.Graph).HasRepeatedSites) {
		return [][]*sitegraph.Graph{sides}
	}
	price := variantPrice(sides)
	var variants [][]*sitegraph.Graph
	for variant := range sitegraph.AllVariants(sides, pinned, form) {
		if b.work < price || len(variants) == b.maxVariants {
			b.err = errVariants
		}
		b.err = cmp.Or(b.err, b.ctx.Err())
		if b.err != nil {
			return [][]*sitegraph.Graph{sides}
		}
		b.work -= price
		variants = append(variants, variant)
	}
	return variants
}

// variantPrice estimates the work of finding one variant of a graph or a rule: each
// swap of two sibling sites is tried, and each result is put in canonical form.
func variantPrice(sides []*sitegraph.Graph) int {
	first, last := sides[0], sides[len(sides)-1]
	contact := first.Contact()
	size, swaps := 20, 1
	for a := range first.Len() {
		for s := range contact.Sites(first.Type(a)) {
			size++
			if *first.At(a, s) != (sitegraph.Site{}) || *last.At(a, s) != (sitegraph.Site{}) {
				swaps += contact.NumSiblings(s)
			}
		}
	}
	return swaps * size * first.Len() * len(sides) / 8
}
