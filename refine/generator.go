package refine

import (
	"context"
	"fmt"
	"slices"

	"github.com/catalog/catalog/internal/graphs"
	"github.com/catalog/catalog/schema/sitegraph"
)

// maxSymmetries bounds the symmetries that compression looks at. A generator with
// more keeps its mirror images apart.
const maxSymmetries = 48

// Generator is a reversible rule, without a name or a rate.
type Generator struct {
	Key         sitegraph.Key
	Left, Right *sitegraph.Graph // in canonical form
}

// NewGenerator returns the generator that rewrites left to right. Its agents are in
// canonical order, and the list gives the number that each has in left and right.
func NewGenerator(left, right *sitegraph.Graph) (*Generator, []int, error) {
	return newGenerator(left, right, newPlanningBudget(context.Background()))
}

func newGenerator(left, right *sitegraph.Graph, budget *planningBudget) (*Generator, []int, error) {
	// The greatest numbering of the repeated sites is the canonical one.
	var best *Generator
	var bestOrder []int
	for _, rule := range budget.variants(withoutVacuousLinks(left, right), nil, sitegraph.CanonicalForm) {
		order := sitegraph.CanonicalOrder(rule...)
		g := &Generator{Left: rule[leftSide].Select(order), Right: rule[rightSide].Select(order)}
		if best == nil || slices.CompareFunc(g.sides(), best.sides(), sitegraph.Compare) > 0 {
			best, bestOrder = g, order
		}
	}
	best.Key = best.hash()
	return best, bestOrder, budget.check()
}

// hash returns the key of g. It covers how often each repeated site occurs, which the
// text of the sides does not show.
func (g *Generator) hash() sitegraph.Key {
	parts := []string{"generator", g.Left.String(), g.Right.String()}
	contact := g.Left.Contact()
	for a := range g.Left.Len() {
		for s := range g.Left.Sites(a) {
			if contact.Repeated(s) {
				parts = append(parts, fmt.Sprint(contact.NumSiblings(s), " siblings"))
			}
		}
	}
	return sitegraph.Hash(parts...)
}

// Apply returns the right side of the extension whose left side is given.
func (g *Generator) Apply(extension *sitegraph.Graph) *sitegraph.Graph {
	return extension.Clone().Apply(g.Left, g.Right)
}

// ExtensionKey identifies an extension of g.
func (g *Generator) ExtensionKey(extension *sitegraph.Graph) sitegraph.Key {
	return sitegraph.Hash("extension", string(g.Key), extension.String())
}

func (g *Generator) sides() []*sitegraph.Graph { return []*sitegraph.Graph{g.Left, g.Right} }

// action says what g changes.
func (g *Generator) action() graphs.Action { return graphs.ActionOf(g.Left, g.Right) }

// symmetries returns the automorphisms of g other than the identity: the orders of its
// agents in which it is the same rule. It finds them by backtracking, and returns none
// if there are more than maxSymmetries.
func (g *Generator) symmetries() [][]int {
	n := g.Left.Len()
	unchanged := identity(n)
	// fits reports whether the agents in order form the same rule as the first so many of g.
	fits := func(order []int) bool {
		first := unchanged[:len(order)]
		differs := func(side *sitegraph.Graph) bool {
			return sitegraph.Compare(side.Select(order), side.Select(first)) != 0
		}
		return slices.Equal(order, first) || !slices.ContainsFunc(g.sides(), differs)
	}
	var found [][]int
	var extend func(order []int)
	extend = func(order []int) {
		if len(order) == n {
			found = append(found, slices.Clone(order))
			return
		}
		for a := 0; a < n && len(found) <= maxSymmetries; a++ {
			if g.Left.Type(a) != g.Left.Type(len(order)) || slices.Contains(order, a) {
				continue
			}
			longer := append(order, a)
			if fits(longer) {
				extend(longer)
			}
		}
	}
	extend(make([]int, 0, n))
	if len(found) > maxSymmetries {
		return nil
	}
	return found[1:] // the identity comes first
}
