// One numbering of the repeated sites that stands for all, found without listing the others.
//
// A breadth-first walk from the roots numbers the siblings of each agent in the order of their
// signatures. The signature of a bond to a tree that hangs from it spells out that tree (Aho,
// Hopcroft and Ullman, 1974), so siblings of one signature are interchangeable unless their bonds
// lie on rings. Only among those is there a search, for the greatest result. As in McKay's
// "Practical graph isomorphism" (1981), it skips a choice that an automorphism maps to an earlier one.

package sitegraph

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"math"
	"slices"
)

// Renumbering says what must stay in place when the repeated sites of a graph are renumbered.
// A binding type that names a repeated site stands for any of its siblings.
type Renumbering struct {
	// Roots are the agents that keep their identity. Those that no bond joins to them are left out.
	Roots []int
	// Pinned reports whether a site keeps its number.
	Pinned func(a int, s SiteType) bool
	// Labels, if not nil, has a text for each agent. Only agents of one label are alike.
	Labels []string
}

// Fixing returns the renumberings of the extensions of base that keep all of base in place.
func Fixing(base *Graph) Renumbering {
	roots := make([]int, base.Len())
	for a := range roots {
		roots[a] = a
	}
	pinned := func(a int, s SiteType) bool { return a < base.Len() && base.At(a, s).saysSomething() }
	return Renumbering{Roots: roots, Pinned: pinned}
}

// Canonical returns the one numbering that all the renumberings of g give. Its agents are the
// roots and then those of a walk from them, and order has the number in g of each.
func (r Renumbering) Canonical(g *Graph) (canonical *Graph, order []int) {
	n := r.sign(g).startNumbering()
	best := n.greatest()
	return best.graph, best.order
}

// signedGraph is a graph with a signature for each site, which no renumbering changes.
type signedGraph struct {
	Renumbering
	*Graph
	signatures [][]byte   // by index in sites
	hangs      []bool     // likewise: whether a tree hangs from the site's bond
	sorted     []SiteType // likewise: each set of siblings, by falling signature, with the pinned last
}

func (r Renumbering) sign(g *Graph) *signedGraph {
	x := &signedGraph{
		Renumbering: r,
		Graph:       g,
		signatures:  make([][]byte, len(g.sites)),
		hangs:       make([]bool, len(g.sites)),
		sorted:      make([]SiteType, len(g.sites)),
	}
	order := g.Walk(r.Roots...)
	buffer := make([]byte, 0, siteTextSize*len(g.sites))
	for _, a := range order {
		for s := range g.contact.Sites(g.Type(a)) {
			start := len(buffer)
			buffer = x.appendSite(buffer, a, s)
			x.signatures[g.index(a, s)] = slices.Clip(buffer[start:])
		}
	}
	// From the leaves inwards, each agent with one bond left hangs from that bond.
	agents := make([][]byte, g.Len())
	for i, a := range slices.Backward(order) {
		agents[a] = x.signAgent(a)
		if stems := x.inwardBonds(a); len(stems) == 1 && i >= len(r.Roots) {
			stem := g.At(a, stems[0])
			far := g.index(int(stem.Peer), stem.To)
			x.hangs[far] = true
			x.signatures[far] = slices.Concat(x.signatures[far], []byte{1}, agents[a])
		}
	}
	for _, a := range order {
		bonds := x.inwardBonds(a)
		for _, s := range bonds {
			if site := g.At(a, s); !x.keepsNumber(a, s) && !x.hangs[g.index(int(site.Peer), site.To)] {
				i := g.index(a, s)
				x.signatures[i] = slices.Concat(x.signatures[i], []byte{0}, agents[site.Peer])
			}
		}
		if len(bonds) > 1 {
			x.sortSiblings(a)
		}
	}
	return x
}

func (x *signedGraph) keepsNumber(a int, s SiteType) bool {
	return !x.contact.Repeated(s) || x.Pinned(a, s)
}

// role returns a number that two sites of like agents share if one can take the place of the other.
func (x *signedGraph) role(a int, s SiteType) uint32 {
	if x.keepsNumber(a, s) {
		return 2*uint32(s) + 1
	}
	return 2 * uint32(x.contact.FirstSibling(s))
}

// siteTextSize is the number of bytes that appendSite appends.
const siteTextSize = 13

// appendSite appends what a site says, but for the agent behind it. Siblings then sort as in Compare.
func (x *signedGraph) appendSite(text []byte, a int, s SiteType) []byte {
	site := x.At(a, s)
	var farRole uint32
	var farState State
	switch site.Link {
	case BindingType:
		farRole = 2 * uint32(x.contact.FirstSibling(site.To))
	case Bond:
		farRole = x.role(int(site.Peer), site.To)
		farState = x.At(int(site.Peer), site.To).State
	}
	text = binary.BigEndian.AppendUint32(text, ^x.role(a, s))
	text = binary.BigEndian.AppendUint16(text, uint16(site.State))
	text = append(text, byte(site.Link))
	text = binary.BigEndian.AppendUint32(text, farRole)
	return binary.BigEndian.AppendUint16(text, uint16(farState))
}

// signAgent returns the label of an agent, and the signatures that its sites have so far.
func (x *signedGraph) signAgent(a int) []byte {
	text := make([]byte, 0, siteTextSize*len(x.row(a))+1)
	if x.Labels != nil {
		text = append(text, x.Labels[a]...)
	}
	text = append(text, 0)
	for _, s := range x.sortSiblings(a) {
		text = append(text, x.signatures[x.index(a, s)]...)
	}
	return text
}

// sortSiblings sets and returns the part of sorted that belongs to agent a.
func (x *signedGraph) sortSiblings(a int) []SiteType {
	sites := slices.AppendSeq(x.sorted[x.start(a):x.start(a)], x.contact.Sites(x.Type(a)))
	slices.SortStableFunc(sites, func(s, t SiteType) int {
		return bytes.Compare(x.signatures[x.index(a, t)], x.signatures[x.index(a, s)])
	})
	return sites
}

// sortedSiblings returns the siblings of site s of agent a, in the order of sorted.
func (x *signedGraph) sortedSiblings(a int, s SiteType) []SiteType {
	first := x.index(a, x.contact.FirstSibling(s))
	return x.sorted[first : int(first)+x.contact.NumSiblings(s)]
}

// inwardBonds lists the sites of an agent that have a bond from which no tree is known to hang.
func (x *signedGraph) inwardBonds(a int) []SiteType {
	var sites []SiteType
	for s := range x.Sites(a) {
		if x.isInwardBond(a, s) {
			sites = append(sites, s)
		}
	}
	return sites
}

func (x *signedGraph) isInwardBond(a int, s SiteType) bool {
	return x.At(a, s).Link == Bond && !x.hangs[x.index(a, s)]
}

func (x *signedGraph) sameSignature(a int, s, t SiteType) bool {
	return bytes.Equal(x.signatures[x.index(a, s)], x.signatures[x.index(a, t)])
}

// unnumbered stands for a site that a numbering has not reached.
const unnumbered SiteType = -1

// numbering is a walk that has numbered some of the sites.
type numbering struct {
	*signedGraph
	order    []int
	place    []int      // by agent, its index in order, or math.MaxInt
	numberOf []SiteType // by index in sites, the site's new number
	siteAt   []SiteType // the inverse
	at       int        // the walk is at this agent of order,
	done     SiteType   // and has passed so many of its numbers
}

func (x *signedGraph) startNumbering() *numbering {
	n := &numbering{
		signedGraph: x,
		order:       append(make([]int, 0, x.Len()), x.Roots...),
		place:       slices.Repeat([]int{math.MaxInt}, x.Len()),
		numberOf:    slices.Repeat([]SiteType{unnumbered}, len(x.sites)),
		siteAt:      slices.Repeat([]SiteType{unnumbered}, len(x.sites)),
	}
	for i, a := range x.Roots {
		n.place[a] = i
	}
	for a := range x.Len() {
		for s := range x.contact.Sites(x.Type(a)) {
			if x.keepsNumber(a, s) {
				n.give(a, s, s)
			}
		}
	}
	return n
}

// give gives site s of agent a its new number.
func (n *numbering) give(a int, s, number SiteType) {
	n.numberOf[n.index(a, s)] = number
	n.siteAt[n.index(a, number)] = s
}

// current returns the agent that the walk is at, and the number that it must pass next.
func (n *numbering) current() (a int, number SiteType) {
	a = n.order[n.at]
	return a, n.contact.agents[n.Type(a)].first + n.done
}

// advance walks on until several sites could have the next number, and returns those. It
// returns nil once all are numbered.
func (n *numbering) advance() []SiteType {
	for n.at < len(n.order) {
		a, number := n.current()
		if int(n.done) == len(n.row(a)) {
			n.at++
			n.done = 0
			continue
		}
		if s := n.siteAt[n.index(a, number)]; s != unnumbered {
			n.pass(s)
			continue
		}
		choices := n.choices(a, number)
		if len(choices) > 1 {
			return choices
		}
		n.pass(choices[0])
	}
	return nil
}

// choices returns the unnumbered siblings that come first. Of interchangeable ones it returns one.
func (n *numbering) choices(a int, number SiteType) []SiteType {
	siblings := n.sortedSiblings(a, number)
	isOpen := func(s SiteType) bool { return n.numberOf[n.index(a, s)] == unnumbered }
	siblings = siblings[slices.IndexFunc(siblings, isOpen):]
	if !n.isInwardBond(a, siblings[0]) {
		return siblings[:1]
	}
	var choices []SiteType
	latest := -1 // the place of the agent behind them
	for _, s := range siblings {
		if !isOpen(s) || !n.sameSignature(a, s, siblings[0]) {
			continue
		}
		place := n.place[n.At(a, s).Peer]
		if place > latest {
			choices, latest = nil, place
		}
		if place == latest {
			choices = append(choices, s)
		}
	}
	// Like agents that have all their rings through a, and are not yet met, are interchangeable too.
	if latest == math.MaxInt && !slices.ContainsFunc(choices, func(s SiteType) bool { return n.leadsOn(a, s) }) {
		return choices[:1]
	}
	return choices
}

// leadsOn reports whether the agent behind site s of agent a has an inward bond to an agent other than a.
func (x *signedGraph) leadsOn(a int, s SiteType) bool {
	peer := int(x.At(a, s).Peer)
	for t, site := range x.Sites(peer) {
		if x.isInwardBond(peer, t) && int(site.Peer) != a {
			return true
		}
	}
	return false
}

// pass gives site s the current number, and crosses its bond. The far end takes the last number left.
func (n *numbering) pass(s SiteType) {
	a, number := n.current()
	n.give(a, s, number)
	n.done++
	site := n.At(a, s)
	if site.Link != Bond {
		return
	}
	peer := int(site.Peer)
	if n.place[peer] == math.MaxInt {
		n.place[peer] = len(n.order)
		n.order = append(n.order, peer)
	}
	if n.numberOf[n.index(peer, site.To)] == unnumbered {
		last := n.contact.LastSibling(site.To)
		for n.siteAt[n.index(peer, last)] != unnumbered {
			last--
		}
		n.give(peer, site.To, last)
	}
}

// after returns a copy of n that has passed site s.
func (n *numbering) after(s SiteType) *numbering {
	next := *n
	next.order = slices.Clone(n.order)
	next.place = slices.Clone(n.place)
	next.numberOf = slices.Clone(n.numberOf)
	next.siteAt = slices.Clone(n.siteAt)
	next.pass(s)
	return &next
}

// numbered is the result of a finished numbering.
type numbered struct {
	graph  *Graph
	order  []int
	labels []string
}

func compareNumbered(p, q numbered) int {
	return cmp.Or(Compare(p.graph, q.graph), slices.Compare(p.labels, q.labels))
}

// first finishes n by the first of each choice.
func (n *numbering) first() numbered {
	for choices := n.advance(); choices != nil; choices = n.advance() {
		n.pass(choices[0])
	}
	result := numbered{order: n.order}
	g := n.Clone()
	for _, a := range n.order {
		if n.Labels != nil {
			result.labels = append(result.labels, n.Labels[a])
		}
		for s := range n.contact.Sites(n.Type(a)) {
			site := *n.At(a, s)
			switch site.Link {
			case BindingType:
				site.To = n.contact.LastSibling(site.To)
			case Bond:
				site.To = n.numberOf[n.index(int(site.Peer), site.To)]
			}
			*g.At(a, n.numberOf[n.index(a, s)]) = site
		}
	}
	result.graph = g.Select(n.order)
	return result
}

// greatest returns the greatest of the ways to finish n.
func (n *numbering) greatest() numbered {
	choices := n.advance()
	if choices == nil {
		return n.first()
	}
	var samples, results []numbered
	for _, s := range choices {
		// Two choices that can lead to one result are automorphic, and so lead to all the same.
		sample := n.after(s).first()
		if !slices.ContainsFunc(samples, func(earlier numbered) bool { return compareNumbered(earlier, sample) == 0 }) {
			samples = append(samples, sample)
			results = append(results, n.after(s).greatest())
		}
	}
	return slices.MaxFunc(results, compareNumbered)
}
