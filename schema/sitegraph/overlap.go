// Whether two graphs with repeated sites can match together, by backtracking. The sites of one
// are paired with those of the other, depth first along the bonds that both have. Siblings that
// are interchangeable are paired in one order only, so the search chooses how many and not which.

package sitegraph

import "slices"

// Overlaps reports each graph of gs and each of hs that, in some numbering of their repeated
// sites, agree wherever the walks from their roots meet. The Labels play no part.
func (r Renumbering) Overlaps(gs, hs []*Graph, report func(g, h int)) {
	seconds := make([]*signedGraph, len(hs))
	for j, h := range hs {
		seconds[j] = r.sign(h)
	}
	var p pairing
	for i, g := range gs {
		first := r.sign(g)
		for j, second := range seconds {
			if p.overlap(first, second) {
				report(i, j)
			}
		}
	}
}

// pairing is a partial one-to-one map from the agents and sites of one graph to those of another.
type pairing struct {
	first, second *signedGraph
	image         []int      // by agent of first, its agent of second, or -1
	agentTaken    []bool     // by agent of second
	siteImage     []SiteType // by index in the sites of first, or unnumbered
	siteTaken     []bool     // by index in the sites of second
}

// start empties the map.
func (p *pairing) start(first, second *signedGraph) {
	p.first, p.second = first, second
	p.image = filled(p.image, first.Len(), -1)
	p.agentTaken = filled(p.agentTaken, second.Len(), false)
	p.siteImage = filled(p.siteImage, len(first.sites), unnumbered)
	p.siteTaken = filled(p.siteTaken, len(second.sites), false)
}

func (p *pairing) overlap(first, second *signedGraph) bool {
	p.start(first, second)
	for _, a := range first.Roots {
		p.image[a] = a
		p.agentTaken[a] = true
	}
	return p.pairRoots(first.Roots)
}

// filled returns n copies of a value, in the array of list if they fit.
func filled[T int | bool | SiteType](list []T, n int, value T) []T {
	list = slices.Grow(list[:0], n)[:n]
	for i := range list {
		list[i] = value
	}
	return list
}

func (p *pairing) pairRoots(roots []int) bool {
	return len(roots) == 0 || p.pairSites(roots[0], 0, func() bool { return p.pairRoots(roots[1:]) })
}

// pairSites pairs the sites of agent a in sorted order, from the given index on. Like pairSite and
// pairPeers, it reports whether rest then succeeds too, and otherwise takes back what it paired.
func (p *pairing) pairSites(a, from int, rest func() bool) bool {
	g, h, b := p.first, p.second, p.image[a]
	if from == len(g.row(a)) {
		return rest()
	}
	s := g.sorted[g.start(a)+from]
	next := func() bool { return p.pairSites(a, from+1, rest) }
	if p.siteImage[g.index(a, s)] != unnumbered {
		return next()
	}
	candidates := h.sortedSiblings(b, s)
	if from > 0 {
		if previous := g.sorted[g.start(a)+from-1]; g.interchangeable(a, previous, s) {
			candidates = candidates[slices.Index(candidates, p.siteImage[g.index(a, previous)])+1:]
		}
	}
	tried := unnumbered
	for _, t := range candidates {
		if p.siteTaken[h.index(b, t)] || tried != unnumbered && h.interchangeable(b, tried, t) {
			continue
		}
		tried = t
		if p.pairSite(a, s, t, func() bool { return p.pairPeers(a, s, next) }) {
			return true
		}
	}
	return false
}

// interchangeable reports whether to exchange two sites, with what hangs from them, changes nothing.
func (x *signedGraph) interchangeable(a int, s, t SiteType) bool {
	return x.sameSignature(a, s, t) && !x.isInwardBond(a, s)
}

// pairSite pairs site s of agent a with site t of its image.
func (p *pairing) pairSite(a int, s, t SiteType, rest func() bool) bool {
	g, h, b := p.first, p.second, p.image[a]
	i, j := g.index(a, s), h.index(b, t)
	if p.siteImage[i] != unnumbered || p.siteTaken[j] {
		return p.siteImage[i] == t && rest()
	}
	one, other := g.sites[i], h.sites[j]
	one.To, other.To = g.contact.FirstSibling(one.To), h.contact.FirstSibling(other.To)
	if _, agree := one.Meet(other); !agree || g.role(a, s) != h.role(b, t) {
		return false
	}
	p.siteImage[i], p.siteTaken[j] = t, true
	if rest() {
		return true
	}
	p.siteImage[i], p.siteTaken[j] = unnumbered, false
	return false
}

// pairPeers pairs what lies behind site s of agent a with what lies behind its image, if both have a bond.
func (p *pairing) pairPeers(a int, s SiteType, rest func() bool) bool {
	one, other := p.first.At(a, s), p.second.At(p.image[a], p.siteImage[p.first.index(a, s)])
	if one.Link != Bond || other.Link != Bond {
		return rest()
	}
	peer, image := int(one.Peer), int(other.Peer)
	if p.image[peer] >= 0 || p.agentTaken[image] {
		return p.image[peer] == image && p.pairSite(peer, one.To, other.To, rest)
	}
	p.image[peer], p.agentTaken[image] = image, true
	if p.pairSite(peer, one.To, other.To, func() bool { return p.pairSites(peer, 0, rest) }) {
		return true
	}
	p.image[peer], p.agentTaken[image] = -1, false
	return false
}
