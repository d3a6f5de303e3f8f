package sitegraph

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
func Variants(sides []*Graph, pinned func(a int, s SiteType) bool, form func(sides ...*Graph) string, limit int) ([][]*Graph, bool) {
	variants := [][]*Graph{sides}
	seen := map[string]bool{form(sides...): true}
	contact := sides[0].contact
	try := func(from []*Graph, change func(*Graph)) {
		next := make([]*Graph, len(from))
		for i, g := range from {
			next[i] = g.Clone()
			change(next[i])
		}
		if text := form(next...); !seen[text] {
			seen[text] = true
			variants = append(variants, next)
		}
	}
	movable := func(a int, s SiteType) bool { return pinned == nil || !pinned(a, s) }
	for i := 0; i < len(variants); i++ {
		if len(variants) > limit {
			return variants[:limit], false
		}
		from := variants[i]
		for a := range from[0].Len() {
			for s := range contact.Sites(from[0].Type(a)) {
				for t := range contact.Siblings(s) {
					if t > s && movable(a, s) && movable(a, t) && differ(from, a, s, t) {
						try(from, func(g *Graph) { g.Swap(a, s, t) })
					}
				}
				if site := from[0].At(a, s); site.Link == BindingType && contact.Repeated(site.To) {
					for t := range contact.Siblings(site.To) {
						try(from, func(g *Graph) {
							if p := g.At(a, s); p.Link == BindingType {
								p.To = t
							}
						})
					}
				}
			}
		}
	}
	return variants, true
}

func differ(sides []*Graph, a int, s, t SiteType) bool {
	for _, g := range sides {
		if *g.At(a, s) != *g.At(a, t) {
			return true
		}
	}
	return false
}
