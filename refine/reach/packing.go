package reach

// This file chooses which attributes are related, a choice that abstract interpretation
// calls packing. To relate them all would cost as much as the reaction network. A small
// agent gets one table of its views, a large one a table for each two attributes, and a
// bond type a table for each attribute of one end with each of the other.

import (
	"cmp"

	"github.com/catalog/catalog/schema/sitegraph"
)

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
	via   sitegraph.SiteType // the class of the site of the bond, or noBond
	// shared is true if the attribute is on that site, or on the other column's.
	shared bool
}

// noBond is the via of a column in a pack within one agent.
const noBond sitegraph.SiteType = -1

func (r role) less(q role) bool {
	order := cmp.Or(cmp.Compare(r.class, q.class), cmp.Compare(r.via, q.via))
	return order < 0 || order == 0 && !r.shared && q.shared
}

// pairTables holds the tables of two columns, by their roles in order.
type pairTables map[[2]role]*table

// pack returns the pack of the columns p and q, whose roles are r and s.
func (tables pairTables) pack(p, q column, r, s role) pack {
	if s.less(r) {
		p, q = q, p
		r, s = s, r
	}
	t := tables[[2]role{r, s}]
	if t == nil {
		t = &table{}
		if r == s {
			t.symmetries = [][]int{{1, 0}}
		}
		tables[[2]role{r, s}] = t
	}
	return pack{table: t, columns: []column{p, q}}
}

func newPacking(c alphabet) packing {
	k := packing{within: make([][]pack, c.NumAgentTypes()), across: map[bond][]pack{}}
	tables := pairTables{}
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
	limit := affordableCost(bonds, cost)
	for _, b := range bonds {
		if cost(b) <= limit {
			k.across[b] = packsAcross(c, b, varying[c.Owner(b[0])], varying[c.Owner(b[1])], tables)
		}
	}
	return k
}

// affordableCost returns the most packs that one bond type may have. It halves
// maxBondPacks until the bond types within it have no more than maxTotalPacks together.
func affordableCost(bonds []bond, cost func(bond) int) int {
	for limit := maxBondPacks; ; limit /= 2 {
		total := 0
		for _, b := range bonds {
			if cost(b) <= limit {
				total += cost(b)
			}
		}
		if total <= maxTotalPacks {
			return limit
		}
	}
}

// packsWithin relates the varying attributes of one agent type.
func packsWithin(c alphabet, attributes []attribute, tables pairTables) []pack {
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
			pRole := role{class: c.class(p), via: noBond, shared: shared}
			qRole := role{class: c.class(q), via: noBond, shared: shared}
			packs = append(packs, tables.pack(column{attribute: p}, column{attribute: q}, pRole, qRole))
		}
	}
	return packs
}

// viewPack relates all the attributes of an agent, so that each row is a view. To swap
// two sibling sites is a symmetry of its table.
func viewPack(c alphabet, attributes []attribute) pack {
	k := pack{table: &table{}}
	place := map[attribute]int{}
	for i, p := range attributes {
		k.columns = append(k.columns, column{attribute: p})
		place[p] = i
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

// packsAcross relates each attribute on the near end of a bond to each on the far end,
// except the two links that are the bond itself.
func packsAcross(c alphabet, b bond, near, far []attribute, tables pairTables) []pack {
	var packs []pack
	for _, p := range near {
		for _, q := range far {
			if p == linkOf(b[0]) || q == linkOf(b[1]) {
				continue
			}
			pRole := role{class: c.class(p), via: c.FirstSibling(b[0]), shared: p.site() == b[0]}
			qRole := role{class: c.class(q), via: c.FirstSibling(b[1]), shared: q.site() == b[1]}
			packs = append(packs, tables.pack(column{end: 0, attribute: p}, column{end: 1, attribute: q}, pRole, qRole))
		}
	}
	return packs
}
