package reach

import "github.com/catalog/catalog/schema/sitegraph"

// The bounds on what is related. Past one, the analysis knows less and stays sound.
const (
	maxColumns    = 10
	maxViews      = 1 << maxColumns // of one agent, for a table of all its attributes
	maxPaired     = 64              // attributes of one agent, for a table of each two
	maxBondPacks  = 1024            // across one bond type
	maxTotalPacks = 1 << 18         // across all bond types
)

// bond is a bond type, seen from its first site.
type bond [2]sitegraph.SiteType

// packing chooses the attributes to relate. Packs that differ by a renumbering of
// interchangeable sites share a table, so each fact holds in every numbering.
type packing struct {
	within [][]pack        // by agent type
	across map[bond][]pack // end 0 has the first site
}

// role is a column up to the renumbering of sites.
type role struct {
	class attribute
	via   sitegraph.SiteType // the class of the site of the bond, or -1 within an agent
	// shared is true if the attribute is on that site, or on the other column's.
	shared bool
}

func (r role) less(q role) bool {
	if r.class != q.class {
		return r.class < q.class
	}
	return r.via < q.via || r.via == q.via && !r.shared && q.shared
}

// pairs holds the tables of two columns.
type pairs map[[2]role]*table

func (tables pairs) pack(p, q column, r, s role) pack {
	if s.less(r) {
		p, q, r, s = q, p, s, r
	}
	t := tables[[2]role{r, s}]
	if t == nil {
		t = &table{}
		if r == s {
			t.symmetries = [][]int{{1, 0}}
		}
		tables[[2]role{r, s}] = t
	}
	return pack{t, []column{p, q}}
}

func newPacking(c alphabet) packing {
	k := packing{make([][]pack, c.NumAgentTypes()), map[bond][]pack{}}
	tables := pairs{}
	varying := make([][]attribute, c.NumAgentTypes())
	for t := range varying {
		varying[t] = c.varying(sitegraph.AgentType(t))
		k.within[t] = packsWithin(c, varying[t], tables)
	}
	var bonds []bond
	for s := range sitegraph.SiteType(c.NumSiteTypes()) {
		for _, t := range c.Partners(s) {
			bonds = append(bonds, bond{s, t})
		}
	}
	cost := func(b bond) int { return len(varying[c.Owner(b[0])]) * len(varying[c.Owner(b[1])]) }
	limit := 2 * maxBondPacks
	for total := maxTotalPacks + 1; total > maxTotalPacks; {
		limit, total = limit/2, 0
		for _, b := range bonds {
			if cost(b) <= limit {
				total += cost(b)
			}
		}
	}
	for _, b := range bonds {
		if cost(b) <= limit {
			k.across[b] = packsAcross(c, b, varying[c.Owner(b[0])], varying[c.Owner(b[1])], tables)
		}
	}
	return k
}

func packsWithin(c alphabet, attributes []attribute, tables pairs) []pack {
	if len(attributes) < 2 || len(attributes) > maxPaired {
		return nil
	}
	views := 1
	for _, p := range attributes {
		views = min(views*c.size(p), maxViews+1)
	}
	if views <= maxViews {
		return []pack{viewPack(c, attributes)}
	}
	var packs []pack
	for i, p := range attributes {
		for _, q := range attributes[:i] {
			shared := p.site() == q.site()
			packs = append(packs, tables.pack(column{0, p}, column{0, q}, role{c.class(p), -1, shared}, role{c.class(q), -1, shared}))
		}
	}
	return packs
}

// viewPack relates all the attributes of an agent.
func viewPack(c alphabet, attributes []attribute) pack {
	k := pack{table: &table{}}
	place := map[attribute]int{}
	for i, p := range attributes {
		k.columns, place[p] = append(k.columns, column{0, p}), i
	}
	for s := range c.Sites(c.Owner(attributes[0].site())) {
		first := c.FirstSibling(s)
		if first == s {
			continue
		}
		swap := make([]int, len(attributes))
		for i, p := range attributes {
			switch p.site() {
			case s:
				p = p.on(first)
			case first:
				p = p.on(s)
			}
			swap[i] = place[p]
		}
		k.symmetries = append(k.symmetries, swap)
	}
	return k
}

func packsAcross(c alphabet, b bond, near, far []attribute, tables pairs) []pack {
	var packs []pack
	for _, p := range near {
		for _, q := range far {
			if p != linkOf(b[0]) && q != linkOf(b[1]) {
				packs = append(packs, tables.pack(column{0, p}, column{1, q},
					role{c.class(p), c.FirstSibling(b[0]), p.site() == b[0]},
					role{c.class(q), c.FirstSibling(b[1]), q.site() == b[1]}))
			}
		}
	}
	return packs
}
