package refine

import (
	"fmt"
	"slices"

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

// NewGenerator returns the generator that rewrites left to right, and for each of
// its agents the number that it has in those.
func NewGenerator(left, right *sitegraph.Graph) (*Generator, []int, error) {
	return newGenerator(left, right, newAllowance())
}

func newGenerator(left, right *sitegraph.Graph, work *allowance) (*Generator, []int, error) {
	variants := [][]*sitegraph.Graph{withoutIdleLinks(left, right)}
	if left.HasRepeatedSites() || right.HasRepeatedSites() {
		var err error
		if variants, err = work.variants(variants[0], nil, sitegraph.CanonicalForm); err != nil {
			return nil, nil, err
		}
	}
	var best *Generator
	var order []int
	for _, v := range variants {
		o := sitegraph.CanonicalOrder(v...)
		g := &Generator{Left: v[0].Select(o), Right: v[1].Select(o)}
		if best == nil || slices.CompareFunc(g.sides(), best.sides(), sitegraph.Compare) > 0 {
			best, order = g, o
		}
	}
	parts := []string{"generator", best.Left.String(), best.Right.String()}
	contact := left.Contact()
	for a := range best.Left.Len() {
		for s := range best.Left.Sites(a) {
			if contact.Repeated(s) {
				parts = append(parts, fmt.Sprint(len(slices.Collect(contact.Siblings(s))), " siblings"))
			}
		}
	}
	best.Key = sitegraph.Hash(parts...)
	return best, order, nil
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

// replaces reports whether g makes or deletes agent a.
func (g *Generator) replaces(a int) bool { return g.Left.Absent(a) || g.Right.Absent(a) }

// changes reports whether g changes the link and the state of a site. An agent
// beyond those of g is never changed.
func (g *Generator) changes(a int, s sitegraph.SiteType) (link, state bool) {
	if a >= g.Left.Len() {
		return false, false
	}
	before, after := g.Left.At(a, s), g.Right.At(a, s)
	return !before.SameLink(*after), before.State != after.State
}

// active returns the agents that g changes.
func (g *Generator) active() []int {
	var agents []int
	for a := range g.Left.Len() {
		changed := g.replaces(a)
		for s := range g.Left.Sites(a) {
			link, state := g.changes(a, s)
			changed = changed || link || state
		}
		if changed {
			agents = append(agents, a)
		}
	}
	return agents
}

// spectators returns the agents of g that no bond joins to one that it changes.
func (g *Generator) spectators() []int {
	reached := g.Left.Walk(g.active()...)
	return slices.DeleteFunc(identity(g.Left.Len()), func(a int) bool { return slices.Contains(reached, a) })
}

// symmetries returns the orders of the agents, other than their own, in which g is
// the same rule.
func (g *Generator) symmetries() [][]int {
	n := g.Left.Len()
	same := identity(n)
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
			next := append(order, a)
			differs := func(side *sitegraph.Graph) bool {
				return sitegraph.Compare(side.Select(next), side.Select(same[:len(next)])) != 0
			}
			if slices.Equal(next, same[:len(next)]) || !slices.ContainsFunc(g.sides(), differs) {
				extend(next)
			}
		}
	}
	extend(make([]int, 0, n))
	if len(found) > maxSymmetries {
		return nil
	}
	return found[1:]
}

func identity(n int) []int {
	order := make([]int, n)
	for i := range order {
		order[i] = i
	}
	return order
}
