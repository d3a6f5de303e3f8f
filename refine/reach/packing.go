package reach

// This file is the relational part of the abstract domain: tables that list the combinations of
// values that a few attributes may have together. To relate them all would cost as much as the
// reaction network, and abstract interpretation calls the choice of which to relate packing. A small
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
		t = &table{seen: map[string]bool{}}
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
	k := pack{table: &table{seen: map[string]bool{}}}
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

// This file is the relational part of the abstract domain: tables that list the
// combinations of values that a few attributes may have together.

// table holds the combinations of values that some attributes take together.
type table struct {
	rows []string // one byte for each column
	seen map[string]bool
	// symmetries are the permutations of columns that keep a row possible.
	symmetries [][]int
}

// add adds a row with its symmetric images, and reports whether it is new.
func (t *table) add(row []byte) bool {
	if t.seen[string(row)] {
		return false
	}
	text := string(row)
	t.seen[text] = true
	t.rows = append(t.rows, text)
	for _, symmetry := range t.symmetries {
		image := make([]byte, len(row))
		for i, from := range symmetry {
			image[i] = text[from]
		}
		t.add(image)
	}
	return true
}

// fill adds each row that is made from row by giving each column from i on a value of
// its set. A column whose set is empty keeps its value. It overwrites row, and reports
// whether any row is new.
func (t *table) fill(row []byte, sets []values, i int) bool {
	for i < len(sets) && sets[i] == 0 {
		i++
	}
	if i == len(sets) {
		return t.add(row)
	}
	grew := false
	for value := range sets[i].each {
		row[i] = value
		if t.fill(row, sets, i+1) {
			grew = true
		}
	}
	return grew
}

// pack says which attributes are the columns of a table. They lie on one agent,
// or on the two ends of a bond.
type pack struct {
	*table
	columns []column
}

type column struct {
	end       int // 0, or 1 for the far end of a bond
	attribute attribute
}

// ends holds a profile for each agent of a pack.
type ends [2]profile

// read appends the set that e has for each column, or otherwise where its profile is zero.
func (k pack) read(e ends, otherwise values, sets []values) []values {
	for _, c := range k.columns {
		set := otherwise
		if e[c.end].sets != nil {
			set = *e[c.end].at(c.attribute)
		}
		sets = append(sets, set)
	}
	return sets
}

// allows reports whether each value of row is in the set of its column.
func allows(sets []values, row string) bool {
	for i, set := range sets {
		if !set.has(row[i]) {
			return false
		}
	}
	return true
}

// narrow removes from e the values that no row supports. It reports whether any
// row is left, and whether e changed.
func (k pack) narrow(e ends) (possible, changed bool) {
	var buffer, support [maxColumns]values
	sets := k.read(e, anything, buffer[:0])
	for _, row := range k.rows {
		if allows(sets, row) {
			possible = true
			for i := range sets {
				support[i] |= 1 << row[i]
			}
		}
	}
	for i, c := range k.columns {
		set := e[c.end].at(c.attribute)
		if *set&^support[i] != 0 {
			*set &= support[i]
			changed = true
		}
	}
	return possible, changed
}

// insert adds each row that e allows, and reports whether one is new.
func (k pack) insert(e ends) bool {
	return k.fill(make([]byte, len(k.columns)), k.read(e, 0, nil), 0)
}

// update adds what writes makes of each row that before allows, and reports
// whether one is new.
func (k pack) update(before, writes ends) bool {
	var writtenBuffer, beforeBuffer [maxColumns]values
	written := k.read(writes, 0, writtenBuffer[:0])
	if writtenBuffer == [maxColumns]values{} {
		return false // no column is written
	}
	sets := k.read(before, anything, beforeBuffer[:0])
	grew := false
	for _, row := range k.rows {
		if allows(sets, row) && k.fill([]byte(row), written, 0) {
			grew = true
		}
	}
	return grew
}
