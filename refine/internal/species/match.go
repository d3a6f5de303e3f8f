package species

// Matching by backtracking along a pattern's steps. Site graphs are rigid: once a root
// is placed, the only choices left are among repeated sites.

import (
	"slices"

	"github.com/catalog/catalog/schema/sitegraph"
)

// Matcher finds the matches of patterns in complexes. The zero value is ready for use,
// by one goroutine at a time.
type Matcher struct {
	pattern   *Pattern
	target    *Complex
	root      int32
	visit     func(image []int32) bool
	image     []int32
	usedAgent []bool
	usedSite  []bool
}

// Each calls visit with each match of p in c, until it returns false. A match gives the
// agent or site of c for each slot of p. The slice is reused: copy it to keep it. Unless root
// is None, only the matches count that put the first agent of p on it.
func (m *Matcher) Each(p *Pattern, c *Complex, root int32, visit func(image []int32) bool) {
	if len(p.agents) > len(c.Agents) {
		return
	}
	m.pattern = p
	m.target = c
	m.root = root
	m.visit = visit
	m.image = resized(m.image, p.slots())
	// A search unmarks all that it marks, so these stay false between searches.
	m.usedAgent = resized(m.usedAgent, len(c.Agents))
	m.usedSite = resized(m.usedSite, len(c.Sites))
	m.extend(0)
}

// Count returns the number of matches that Each finds.
func (m *Matcher) Count(p *Pattern, c *Complex, root int32) int {
	count := 0
	m.Each(p, c, root, func([]int32) bool {
		count++
		return true
	})
	return count
}

// Matches reports whether p has a match in c.
func (m *Matcher) Matches(p *Pattern, c *Complex) bool {
	found := false
	m.Each(p, c, None, func([]int32) bool {
		found = true
		return false
	})
	return found
}

// resized returns a slice of length n, in the memory of list if that is large enough.
func resized[T bool | int32 | uint64](list []T, n int) []T { return slices.Grow(list[:0], n)[:n] }

// extend tries each way to take the steps from i on, and reports whether to go on.
func (m *Matcher) extend(i int) bool {
	if i == len(m.pattern.steps) {
		return m.visit(m.image)
	}
	s := &m.pattern.steps[i]
	if s.kind == placeRoot {
		for a := range int32(len(m.target.Agents)) {
			allowed := i > 0 || m.root == None || a == m.root
			if allowed && !m.placeAgent(i, a) {
				return false
			}
		}
		return true
	}
	first := m.target.Agents[m.image[s.nearAgent]].First + s.near.offset
	for site := first; site < first+s.near.repeat; site++ {
		if m.admits(&s.near, site) && !m.placeSite(i, site) {
			return false
		}
	}
	return true
}

// placeAgent puts the agent of step i on agent a, if it fits, and takes the later steps.
func (m *Matcher) placeAgent(i int, a int32) bool {
	test, agent := &m.pattern.steps[i].agent, &m.target.Agents[a]
	if agent.Type != test.typ || m.usedAgent[a] || test.compartment != 0 && test.compartment != agent.Compartment {
		return true
	}
	m.image[test.slot] = a
	m.usedAgent[a] = true
	more := m.extend(i + 1)
	m.usedAgent[a] = false
	return more
}

// placeSite puts the near site of step i on a site that admits it, and takes the later steps.
func (m *Matcher) placeSite(i int, site int32) bool {
	s := &m.pattern.steps[i]
	m.image[s.near.slot] = site
	m.usedSite[site] = true
	var more bool
	if s.kind == placeBond {
		more = m.crossBond(i, m.target.Sites[site].Partner)
	} else {
		more = m.extend(i + 1)
	}
	m.usedSite[site] = false
	return more
}

// crossBond puts the far site of step i on far, if it fits, and takes the later steps.
func (m *Matcher) crossBond(i int, far int32) bool {
	s := &m.pattern.steps[i]
	peer := m.target.Sites[far].Owner
	if !m.admits(&s.far, far) || !s.reachesNew && m.image[s.agent.slot] != peer {
		return true
	}
	m.image[s.far.slot] = far
	m.usedSite[far] = true
	var more bool
	if s.reachesNew {
		more = m.placeAgent(i, peer)
	} else {
		more = m.extend(i + 1)
	}
	m.usedSite[far] = false
	return more
}

func (m *Matcher) admits(test *siteTest, s int32) bool {
	site := &m.target.Sites[s]
	if m.usedSite[s] || test.state != 0 && test.state != site.State {
		return false
	}
	switch test.link {
	case sitegraph.Untested:
		return true
	case sitegraph.Free:
		return site.Partner == None
	case sitegraph.Bound:
		return site.Partner != None
	}
	return site.Partner != None && m.target.Sites[site.Partner].Name == test.to
}
