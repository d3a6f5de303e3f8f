package species

// Matching by backtracking along a pattern's steps. Site graphs are rigid: once a root is placed,
// the only choices left are among repeated sites. Those are counted, not listed. Sites that a
// symmetry of the complex exchanges form a class, of which the first stands for all, and twin
// tests of the pattern take their sites in one order. So k twins on a class of n sites are one
// match, which stands for n!/(k!(n−k)!) sets of sites. The roots of later components have classes too.

import (
	"math"
	"slices"

	"github.com/catalog/catalog/schema/sitegraph"
)

// Matcher finds the matches of patterns in complexes. The zero value is ready for use,
// by one goroutine at a time.
type Matcher struct {
	Interrupt

	pattern *Pattern
	target  *Complex
	root    int32
	// visit gets each match. If it is nil, the search counts them until it has enough.
	visit         func(image []int32, places float64) bool
	count, enough float64

	image     []int32
	usedAgent []bool
	usedSite  []bool

	// ways is the number of partial matches that the present one stands for, and places is what
	// that was at the end of the core.
	ways, places float64
	choices      []choice // those of each run of twins that is under way, end to end
	chosen       []int32  // by step, its place in choices
	mirror       Mirror
}

// choice is a site or a root that a step may take. Those of a class are listed together.
type choice struct {
	image int32
	// rank is its place in its class, from 1, and rest counts those of the class from it on.
	rank, rest int32
}

// Places calls visit with a match for each place of the centre of p in c, up to symmetries of c,
// and with the number of places that it stands for. While visit returns true, it also gets
// the other matches at that place, up to symmetries. See [Pattern.Focus].
//
// A match gives the agent or site of c for each slot of p. The slice is reused: copy it to keep it.
func (m *Matcher) Places(p *Pattern, c *Complex, visit func(image []int32, places float64) bool) {
	m.visit = visit
	m.search(p, c, None)
}

// Count returns the number of matches in c of p, which must not be focused. Unless root is None,
// only the matches count that put the first agent of p on it.
func (m *Matcher) Count(p *Pattern, c *Complex, root int32) float64 {
	m.visit, m.count, m.enough = nil, 0, math.Inf(1)
	m.search(p, c, root)
	if m.count == 0 {
		return 0 // p.times may be infinite
	}
	return m.count * p.times / p.over
}

// Matches reports whether p has a match in c.
func (m *Matcher) Matches(p *Pattern, c *Complex) bool {
	m.visit, m.count, m.enough = nil, 0, 1
	m.search(p, c, None)
	return m.count > 0
}

func (m *Matcher) search(p *Pattern, c *Complex, root int32) {
	if len(p.agents) > len(c.Agents) {
		return
	}
	m.pattern = p
	m.target = c
	m.root = root
	m.ways = 1
	m.image = resized(m.image, p.Slots())
	m.chosen = resized(m.chosen, len(p.steps))
	// A search unmarks all that it marks, so these stay false between searches.
	m.usedAgent = resized(m.usedAgent, len(c.Agents))
	m.usedSite = resized(m.usedSite, len(c.Sites))
	m.extend(0)
}

// resized returns a slice of length n, in the memory of list if that is large enough.
func resized[T bool | int32 | uint64](list []T, n int) []T { return slices.Grow(list[:0], n)[:n] }

// extend tries each way to take the steps from i on, and reports whether to go on.
func (m *Matcher) extend(i int) bool {
	if i != m.pattern.core {
		return m.take(i)
	}
	m.places = m.ways
	m.take(i)
	return true
}

func (m *Matcher) take(i int) bool {
	if i == len(m.pattern.steps) {
		return m.found()
	}
	s := &m.pattern.steps[i]
	switch {
	case i == 0:
		return m.chooseFirstRoot()
	case s.near.repeat == 1:
		site := m.target.Agents[m.image[s.nearAgent]].First + s.near.offset
		return !m.admits(&s.near, site) || m.placeSite(i, site)
	case s.follows:
		return m.choose(i, m.chosen[i-1]+1)
	}
	start := len(m.choices)
	m.listChoices(s)
	more := m.choose(i, int32(start))
	m.choices = m.choices[:start]
	return more
}

// found takes a whole match, and reports whether to go on.
func (m *Matcher) found() bool {
	if m.visit != nil {
		return m.visit(m.image, m.places)
	}
	m.count += m.ways
	return m.count < m.enough
}

// chooseFirstRoot tries the first step on each agent, or on the one that the caller gave.
func (m *Matcher) chooseFirstRoot() bool {
	first, end := int32(0), int32(len(m.target.Agents))
	if m.root != None {
		first, end = m.root, m.root+1
	}
	typ, more := m.pattern.steps[0].agent.typ, !m.interrupted()
	for a := first; more && a < end; a++ {
		more = m.target.Agents[a].Type != typ || m.placeAgent(0, a)
	}
	return more
}

// listChoices appends the agents or the sites that a step may take, class by class.
func (m *Matcher) listChoices(s *step) {
	start := len(m.choices)
	if s.kind == placeRoot {
		for a, agent := range m.target.Agents {
			if agent.Type == s.agent.typ && !m.usedAgent[a] {
				m.choices = append(m.choices, choice{image: int32(a)})
			}
		}
	} else {
		first := m.target.Agents[m.image[s.nearAgent]].First + s.near.offset
		for site := first; site < first+s.near.repeat; site++ {
			if m.admits(&s.near, site) {
				m.choices = append(m.choices, choice{image: site})
			}
		}
	}
	for rest := m.choices[start:]; len(rest) > 0; {
		rest = rest[m.gatherClass(s, rest):]
	}
}

// gatherClass moves the choices that are like the first to the front, and returns their number.
func (m *Matcher) gatherClass(s *step, choices []choice) int {
	size := 1
	for j := 1; j < len(choices); j++ {
		if other := choices[j]; s.anySite || m.areAlike(s, choices[0].image, other.image) {
			copy(choices[size+1:j+1], choices[size:j])
			choices[size] = other
			size++
		}
	}
	for j := range size {
		choices[j].rank, choices[j].rest = int32(j+1), int32(size-j)
	}
	return size
}

// areAlike reports whether a symmetry exchanges two choices and keeps the partial match. Twins take
// several sites of a class at once, so they need each exchange to be independent of the others.
func (m *Matcher) areAlike(s *step, x, y int32) bool {
	if s.kind == placeRoot {
		return m.mirror.exchangesAgents(m.target, x, y) && m.mirror.Keeps(m.usedAgent, m.usedSite)
	}
	if m.target.Sites[x].Partner == None {
		return m.target.Sites[x] == m.target.Sites[y]
	}
	return m.mirror.Exchanges(m.target, x, y) && m.mirror.Keeps(m.usedAgent, m.usedSite) &&
		(s.twins == 1 || m.mirror.IsTransposition())
}

// choose tries step i on the choice at place next, and on the first of each later class.
func (m *Matcher) choose(i int, next int32) bool {
	s, ways, more := &m.pattern.steps[i], m.ways, !m.interrupted()
	last := int32(len(m.choices)) - s.twins
	for j := next; more && j <= last; j += m.choices[j].rest {
		c := m.choices[j]
		m.chosen[i] = j
		m.ways = ways * float64(c.rest) / float64(c.rank)
		if s.kind == placeRoot {
			more = m.placeAgent(i, c.image)
		} else {
			more = m.usedSite[c.image] || m.placeSite(i, c.image)
		}
	}
	m.ways = ways
	return more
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
	m.image[s.nearSlot] = site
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
	m.image[s.farSlot] = far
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
