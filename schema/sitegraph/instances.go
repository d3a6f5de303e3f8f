// The instances of a pattern with repeated sites, counted without listing them. This is the search
// of overlap.go, in which each choice has a weight: the number of choices that it stands for.

package sitegraph

import (
	"math/big"
	"slices"
)

// EmbeddingsUpToSiblings returns the number of one-to-one maps from the agents and the tested sites
// of a connected pattern to those of target that pass its tests. A repeated site may go to any of its
// siblings. The search starts from agent root of the pattern, and is quickest if its type is rare.
func EmbeddingsUpToSiblings(pattern, target *Graph, root int) *big.Int {
	rootedAt := func(a int) Renumbering {
		return Renumbering{Roots: []int{a}, Pinned: func(int, SiteType) bool { return false }}
	}
	c := siblingCounter{total: new(big.Int)}
	first := rootedAt(root).sign(pattern)
	for b := range target.Len() {
		if target.Absent(b) || target.Type(b) != pattern.Type(root) {
			continue
		}
		c.start(first, rootedAt(b).sign(target))
		c.image[root], c.agentTaken[b] = b, true
		c.mapSites(root, 0, big.NewInt(1), func(weight *big.Int) { c.total.Add(c.total, weight) })
	}
	return c.total
}

// siblingCounter pairs a pattern, the first graph, with a target.
type siblingCounter struct {
	pairing
	total *big.Int
}

// mapSites maps the sites of agent a in sorted order, from the given index on. It calls rest for each
// way, with the weight so far.
func (c *siblingCounter) mapSites(a, from int, weight *big.Int, rest func(*big.Int)) {
	g, h, b := c.first, c.second, c.image[a]
	sites := g.sorted[g.start(a) : g.start(a)+len(g.row(a))]
	for from < len(sites) && (!g.At(a, sites[from]).saysSomething() || c.siteImage[g.index(a, sites[from])] != unnumbered) {
		from++
	}
	if from == len(sites) {
		rest(weight)
		return
	}
	s := sites[from]
	// The run is the images of the sites before s that are interchangeable with it. They come in order.
	var run []SiteType
	for i := from - 1; i >= 0 && g.interchangeable(a, sites[i], s); i-- {
		run = append(run, c.siteImage[g.index(a, sites[i])])
	}
	candidates := h.sortedSiblings(b, s)
	if len(run) > 0 {
		candidates = candidates[slices.Index(candidates, run[0])+1:]
	}
	for len(candidates) > 0 {
		t, class := candidates[0], 1
		for class < len(candidates) && h.interchangeable(b, t, candidates[class]) {
			class++
		}
		open := slices.DeleteFunc(slices.Clone(candidates[:class]), func(u SiteType) bool { return c.siteTaken[h.index(b, u)] })
		candidates = candidates[class:]
		if len(open) == 0 {
			continue
		}
		// Any open site of the class would do. And the run could come in any order, which makes a
		// multinomial coefficient, of which this is the next factor.
		alike := 1
		for alike <= len(run) && h.interchangeable(b, t, run[alike-1]) {
			alike++
		}
		next := new(big.Int).Mul(weight, big.NewInt(int64(len(open)*(len(run)+1))))
		next.Quo(next, big.NewInt(int64(alike)))
		c.mapSite(a, s, open[0], func() {
			c.mapPeer(a, s, next, func(weight *big.Int) { c.mapSites(a, from+1, weight, rest) })
		})
	}
}

// mapSite calls rest with site s of agent a mapped to site t of its image, if that passes the test.
func (c *siblingCounter) mapSite(a int, s, t SiteType, rest func()) {
	test, site := *c.first.At(a, s), *c.second.At(c.image[a], t)
	test.To, site.To = c.first.contact.FirstSibling(test.To), c.first.contact.FirstSibling(site.To)
	if test.Admits(site) && test.Link <= site.Link {
		c.pairSite(a, s, t, func() bool {
			rest()
			return false
		})
	}
}

// mapPeer maps what lies behind site s of agent a, if it has a bond.
func (c *siblingCounter) mapPeer(a int, s SiteType, weight *big.Int, rest func(*big.Int)) {
	test, site := c.first.At(a, s), c.second.At(c.image[a], c.siteImage[c.first.index(a, s)])
	peer, image := int(test.Peer), int(site.Peer)
	switch {
	case test.Link != Bond:
		rest(weight)
	case c.image[peer] == image:
		c.mapSite(peer, test.To, site.To, func() { rest(weight) })
	case c.image[peer] < 0 && !c.agentTaken[image]:
		c.image[peer], c.agentTaken[image] = image, true
		c.mapSite(peer, test.To, site.To, func() { c.mapSites(peer, 0, weight, rest) })
		c.image[peer], c.agentTaken[image] = -1, false
	}
}
