package species

import "slices"

// Mirror looks for symmetries that exchange two branches of a complex, such as two like ligands
// of one scaffold. It walks both in step and never goes back on a choice, so it may miss a
// symmetry, which only costs its callers time. The zero value is ready for use.
type Mirror struct {
	complex *Complex
	// agents and sites give the image of each that the walk has met, plus one.
	agents, sites []int32
	// metAgents and metSites have one of each pair that the walk has met.
	metAgents, metSites []int32
}

// Exchanges reports whether it finds an automorphism of c that exchanges two sites of one agent.
// That is then what the methods below describe.
func (m *Mirror) Exchanges(c *Complex, s, t int32) bool {
	m.reset(c)
	return m.pairSites(s, t) && m.pairTheRest()
}

// exchangesAgents is Exchanges for two agents.
func (m *Mirror) exchangesAgents(c *Complex, a, b int32) bool {
	m.reset(c)
	return m.pairAgents(a, b) && m.pairTheRest()
}

// pairTheRest follows the bonds of each pair of agents that is exchanged.
func (m *Mirror) pairTheRest() bool {
	for next := 0; next < len(m.metAgents); next++ {
		a := m.metAgents[next]
		if b := m.agents[a] - 1; a != b && !m.pairOtherSites(a, b) {
			return false
		}
	}
	return true
}

// Image returns the agent to which the automorphism takes a.
func (m *Mirror) Image(a int32) int32 {
	if m.agents[a] == 0 {
		return a
	}
	return m.agents[a] - 1
}

// movesAgent reports whether the automorphism moves an agent that passes a test.
func (m *Mirror) movesAgent(test func(a int32) bool) bool {
	return slices.ContainsFunc(m.metAgents, func(a int32) bool {
		b := m.agents[a] - 1
		return a != b && (test(a) || test(b))
	})
}

// Keeps reports whether the automorphism leaves in place the agents and the sites that are marked.
func (m *Mirror) Keeps(agents, sites []bool) bool {
	isMarked := func(s int32) bool { return sites[s] || sites[m.sites[s]-1] }
	return !slices.ContainsFunc(m.metSites, isMarked) && !m.movesAgent(func(a int32) bool { return agents[a] })
}

// IsTransposition reports whether the two sites are the only ones of their agent that move.
func (m *Mirror) IsTransposition() bool {
	owner := m.metAgents[0]
	return !slices.ContainsFunc(m.metSites[1:], func(s int32) bool { return m.complex.Sites[s].Owner == owner })
}

func (m *Mirror) reset(c *Complex) {
	for _, a := range m.metAgents {
		m.agents[m.agents[a]-1], m.agents[a] = 0, 0
	}
	for _, s := range m.metSites {
		m.sites[m.sites[s]-1], m.sites[s] = 0, 0
	}
	m.complex = c
	m.agents, m.sites = resized(m.agents, len(c.Agents)), resized(m.sites, len(c.Sites))
	m.metAgents, m.metSites = m.metAgents[:0], m.metSites[:0]
}

// pairSites exchanges two sites, with their agents and their partners, if they fit.
func (m *Mirror) pairSites(s, t int32) bool {
	if m.sites[s] != 0 || m.sites[t] != 0 {
		return m.sites[s] == t+1
	}
	x, y := &m.complex.Sites[s], &m.complex.Sites[t]
	if !m.lookAlike(x, y) {
		return false
	}
	m.sites[s], m.sites[t] = t+1, s+1
	m.metSites = append(m.metSites, s)
	return m.pairAgents(x.Owner, y.Owner) && (x.Partner == None || m.pairSites(x.Partner, y.Partner))
}

func (m *Mirror) lookAlike(x, y *Site) bool {
	if label(x) != label(y) || (x.Partner == None) != (y.Partner == None) {
		return false
	}
	return x.Partner == None || label(&m.complex.Sites[x.Partner]) == label(&m.complex.Sites[y.Partner])
}

// pairAgents exchanges two agents, if they fit. Where the branches meet, the two are one.
func (m *Mirror) pairAgents(a, b int32) bool {
	if m.agents[a] != 0 || m.agents[b] != 0 {
		return m.agents[a] == b+1
	}
	x, y := &m.complex.Agents[a], &m.complex.Agents[b]
	m.agents[a], m.agents[b] = b+1, a+1
	m.metAgents = append(m.metAgents, a)
	return x.Type == y.Type && x.Compartment == y.Compartment && x.End-x.First == y.End-y.First
}

// pairOtherSites gives each site of agent a that has no image the first of b that looks like it.
func (m *Mirror) pairOtherSites(a, b int32) bool {
	c := m.complex
	for s := c.Agents[a].First; s < c.Agents[a].End; s++ {
		for t := c.Agents[b].First; m.sites[s] == 0; t++ {
			if t == c.Agents[b].End {
				return false
			}
			if m.sites[t] == 0 && m.lookAlike(&c.Sites[s], &c.Sites[t]) && !m.pairSites(s, t) {
				return false
			}
		}
	}
	return true
}
