// BNGL's repeated sites, which the paper does not have. A graph that mentions them stands for
// its orbit under the permutations of siblings. The orbit is found breadth first, by
// exchanging two siblings at a time.

package sitegraph

import "slices"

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
	o := orbit{
		pinned:   pinned,
		form:     form,
		variants: [][]*Graph{sides},
		seen:     map[string]bool{form(sides...): true},
	}
	for i := 0; i < len(o.variants); i++ {
		if len(o.variants) > limit {
			return o.variants[:limit], false
		}
		from := o.variants[i]
		for a := range from[0].Len() {
			for s := range from[0].contact.Sites(from[0].Type(a)) {
				o.addSwaps(from, a, s)
				o.addBindingTypes(from, a, s)
			}
		}
	}
	return o.variants, true
}

// orbit holds the variants found so far.
type orbit struct {
	pinned   func(a int, s SiteType) bool
	form     func(sides ...*Graph) string
	variants [][]*Graph
	seen     map[string]bool // their forms
}

// addSwaps adds the variants that exchange site s of agent a with a later sibling.
func (o *orbit) addSwaps(from []*Graph, a int, s SiteType) {
	for t := range from[0].contact.Siblings(s) {
		if t > s && o.movable(a, s) && o.movable(a, t) && differ(from, a, s, t) {
			o.add(from, func(g *Graph) { g.Swap(a, s, t) })
		}
	}
}

// addBindingTypes adds the variants in which a binding type on site s of agent a names
// another sibling.
func (o *orbit) addBindingTypes(from []*Graph, a int, s SiteType) {
	contact, site := from[0].contact, from[0].At(a, s)
	if site.Link != BindingType || !contact.Repeated(site.To) {
		return
	}
	for t := range contact.Siblings(site.To) {
		o.add(from, func(g *Graph) {
			if g.At(a, s).Link == BindingType {
				g.At(a, s).To = t
			}
		})
	}
}

// add adds what change makes of a copy of each side, unless that is known.
func (o *orbit) add(from []*Graph, change func(*Graph)) {
	next := make([]*Graph, len(from))
	for i, g := range from {
		next[i] = g.Clone()
		change(next[i])
	}
	form := o.form(next...)
	if !o.seen[form] {
		o.seen[form] = true
		o.variants = append(o.variants, next)
	}
}

func (o *orbit) movable(a int, s SiteType) bool { return o.pinned == nil || !o.pinned(a, s) }

// differ reports whether any side says different things of sites s and t of agent a.
func differ(sides []*Graph, a int, s, t SiteType) bool {
	return slices.ContainsFunc(sides, func(g *Graph) bool { return *g.At(a, s) != *g.At(a, t) })
}
