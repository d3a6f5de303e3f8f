// BNGL's repeated sites, which the paper does not have. A graph that mentions them stands for
// its orbit under the permutations of siblings. The orbit is found breadth first, by
// exchanging two siblings at a time.

package sitegraph

import (
	"iter"
	"slices"
)

// Swap exchanges the interchangeable sites s and t of agent a.
func (g *Graph) Swap(a int, s, t SiteType) {
	p, q := g.At(a, s), g.At(a, t)
	*p, *q = *q, *p
	if p.Link == Bond && int(p.Peer) == a && p.To == s {
		p.To, q.To = t, s // they are bound to each other
		return
	}
	if p.Link == Bond {
		g.At(int(p.Peer), p.To).To = s
	}
	if q.Link == Bond {
		g.At(int(q.Peer), q.To).To = t
	}
}

// HasRepeatedSites reports whether g mentions a site that has siblings, on one
// of its agents or in a binding type.
func (g *Graph) HasRepeatedSites() bool {
	for a := range g.agents {
		for s, site := range g.Sites(a) {
			if g.contact.Repeated(s) || site.Link == BindingType && g.contact.Repeated(site.To) {
				return true
			}
		}
	}
	return false
}

// Variants lists the ways to renumber the interchangeable sites of one graph, or
// of both sides of a rule at once, starting with sides itself. Sites that pinned
// reports stay put; it may be nil. Variants of equal form are listed once. The
// result is false, and the list cut short, if there are more than limit.
func Variants(
	sides []*Graph, pinned func(a int, s SiteType) bool, form func(sides ...*Graph) string, limit int,
) ([][]*Graph, bool) {
	var variants [][]*Graph
	for variant := range AllVariants(sides, pinned, form) {
		if len(variants) == limit {
			return variants, false
		}
		variants = append(variants, variant)
	}
	return variants, true
}

// AllVariants yields what [Variants] lists, for a caller that may stop at any time.
func AllVariants(
	sides []*Graph, pinned func(a int, s SiteType) bool, form func(sides ...*Graph) string,
) iter.Seq[[]*Graph] {
	return func(yield func([]*Graph) bool) {
		if !yield(sides) {
			return
		}
		variants, seen := [][]*Graph{sides}, map[string]bool{form(sides...): true}
		for i := 0; i < len(variants); i++ {
			for _, renumber := range renumberings(variants[i], pinned) {
				next := make([]*Graph, len(sides))
				for side, g := range variants[i] {
					next[side] = g.Clone()
					renumber(next[side])
				}
				key := form(next...)
				if seen[key] {
					continue
				}
				seen[key] = true
				variants = append(variants, next)
				if !yield(next) {
					return
				}
			}
		}
	}
}

// renumberings lists the steps from one variant to the next, each to be taken on every side: to
// exchange two siblings that differ, or to make a binding type name another sibling.
func renumberings(sides []*Graph, pinned func(a int, s SiteType) bool) []func(*Graph) {
	var steps []func(*Graph)
	first, contact := sides[0], sides[0].contact
	for a := range first.Len() {
		for s := range contact.Sites(first.Type(a)) {
			for t := range contact.Siblings(s) {
				differ := func(g *Graph) bool { return *g.At(a, s) != *g.At(a, t) }
				if t > s && (pinned == nil || !pinned(a, s) && !pinned(a, t)) && slices.ContainsFunc(sides, differ) {
					steps = append(steps, func(g *Graph) { g.Swap(a, s, t) })
				}
			}
			site := first.At(a, s)
			if site.Link != BindingType || !contact.Repeated(site.To) {
				continue
			}
			for t := range contact.Siblings(site.To) {
				steps = append(steps, func(g *Graph) {
					if g.At(a, s).Link == BindingType {
						g.At(a, s).To = t
					}
				})
			}
		}
	}
	return steps
}
