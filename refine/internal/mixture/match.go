package mixture

// This file finds the embeddings of a pattern in a mixture (section 2.1 of the paper). It plans a
// breadth-first walk of each connected component, with symmetry breaking among interchangeable
// sites, and backtracks over the steps of that. It does not rely on rigidity: it tries each agent
// for a root, and each sibling for a site.

import (
	"slices"

	"github.com/catalog/catalog/schema/sitegraph"
)

// step is one level of the search. It places either a root, or a site and what is
// behind its bond. The other field is none.
type step struct {
	root, site int
	// after is an earlier site that is interchangeable with this one, or none. This
	// one takes the later image of the two.
	after int
}

// plan sets the steps of the search. The root of each component is the agent that mentions most
// sites, since a search that starts there fails soonest.
func (p *Pattern) plan() {
	p.multiplicity = 1
	p.agentImage = slices.Repeat([]int{none}, len(p.agents))
	p.siteImage = slices.Repeat([]int32{none}, len(p.sites))
	var order []int
	for a := range p.agents {
		order = append(order, a)
	}
	slices.SortStableFunc(order, func(a, b int) int { return p.agents[b].numSites() - p.agents[a].numSites() })
	reached := make([]bool, len(p.agents))
	for _, a := range order {
		if !reached[a] && !p.agents[a].created() {
			p.planComponent(a, reached)
		}
	}
}

// planComponent adds the steps for the connected component of root, and marks its
// agents as reached.
func (p *Pattern) planComponent(root int, reached []bool) {
	reached[root] = true
	p.roots = append(p.roots, root)
	p.steps = append(p.steps, step{root: root, site: none, after: none})

	placedByBond := make([]bool, len(p.sites)) // these need no step of their own
	for queue := []int{root}; len(queue) > 0; queue = queue[1:] {
		ag := p.agents[queue[0]]
		var planned []int
		for i := ag.first; i < ag.end; i++ {
			if placedByBond[i] {
				continue
			}
			p.planSite(i, planned)
			planned = append(planned, i)

			test := p.sites[i].tests[lhs]
			if test.link != sitegraph.Bond {
				continue
			}
			placedByBond[test.peer] = true
			neighbour := p.sites[test.peer].agent
			if !reached[neighbour] {
				reached[neighbour] = true
				queue = append(queue, neighbour)
			}
		}
	}
}

// planSite adds the step for site i, given the sites of its agent that have earlier steps.
func (p *Pattern) planSite(i int, earlier []int) {
	next := step{root: none, site: i, after: none}
	rank := 1 // of i among the sites that are interchangeable with it
	for _, j := range earlier {
		if p.interchangeable(i, j) {
			next.after = j
			rank++
		}
	}
	p.steps = append(p.steps, next)
	p.multiplicity *= float64(rank)
}

// interchangeable reports whether two sites of one agent are unchanged and ask the
// same, of the site alone or of a neighbour that says nothing else.
func (p *Pattern) interchangeable(i, j int) bool {
	first, second := &p.sites[i], &p.sites[j]
	if first.class != second.class || !first.unchanged() || !second.unchanged() {
		return false
	}
	u, v := first.tests[lhs], second.tests[lhs]
	if u.link != v.link || u.state != v.state || u.to != v.to {
		return false
	}
	if u.link != sitegraph.Bond {
		return true
	}
	return p.isLeaf(u.peer) && p.isLeaf(v.peer) && p.sites[u.peer].tests[lhs].state == p.sites[v.peer].tests[lhs].state
}

// isLeaf reports whether site i is unchanged, and all that is said of its agent.
func (p *Pattern) isLeaf(i int) bool {
	s := &p.sites[i]
	ag := p.agents[s.agent]
	return ag.numSites() == 1 && s.unchanged() && ag.compartments == [2]compartment{}
}

// Count returns the number of matches in x. Agents map one to one, and so do the
// sites of one name.
func (p *Pattern) Count(x *Mixture) float64 {
	n := 0.0
	p.match(x, p.steps, func() { n++ })
	return n * p.multiplicity
}

// match calls found for each way to take the steps. During that call, p.agentImage
// and p.siteImage hold the match.
func (p *Pattern) match(x *Mixture, steps []step, found func()) {
	switch {
	case len(steps) == 0:
		if p.isInPlace(x) {
			found()
		}
	case steps[0].root != none:
		p.matchRoot(x, steps[0].root, steps[1:], found)
	default:
		p.matchSite(x, steps[0], steps[1:], found)
	}
}

// matchRoot tries each unused agent of the right type as the image of root.
func (p *Pattern) matchRoot(x *Mixture, root int, rest []step, found func()) {
	start := 0
	if p.random != nil && len(x.agents) > 0 {
		start = p.random.IntN(len(x.agents))
	}
	for k := 0; k < len(x.agents) && !p.stopped; k++ {
		a := (start + k) % len(x.agents)
		candidate := &x.agents[a]
		if candidate.typ != p.agents[root].typ || candidate.deleted || slices.Contains(p.agentImage, a) {
			continue
		}
		p.agentImage[root] = a
		p.match(x, rest, found)
		p.agentImage[root] = none
	}
}

// matchSite tries each sibling as the image of a site whose agent has its image.
func (p *Pattern) matchSite(x *Mixture, current step, rest []step, found func()) {
	s := &p.sites[current.site]
	first := x.at(p.agentImage[s.agent], s.class)
	for i := first; i < first+s.siblings; i++ {
		outOfOrder := current.after != none && i < p.siteImage[current.after]
		if outOfOrder || !p.fits(x, s, i) {
			continue
		}
		p.siteImage[current.site] = i
		if s.tests[lhs].link == sitegraph.Bond {
			p.matchPartner(x, s.tests[lhs].peer, x.sites[i].link, rest, found)
		} else {
			p.match(x, rest, found)
		}
		p.siteImage[current.site] = none
	}
}

// matchPartner tries site i of x as the image of the site at the far end of a bond.
func (p *Pattern) matchPartner(x *Mixture, far int, i int32, rest []step, found func()) {
	s := &p.sites[far]
	owner := int(x.sites[i].owner)
	previous := p.agentImage[s.agent]
	available := previous == owner || previous == none && !slices.Contains(p.agentImage, owner)
	if !available || !p.fits(x, s, i) {
		return
	}
	p.agentImage[s.agent] = owner
	p.siteImage[far] = i
	p.match(x, rest, found)
	p.agentImage[s.agent] = previous
	p.siteImage[far] = none
}

// fits reports whether site i of x passes the test of s, and is the image of no sibling of s.
func (p *Pattern) fits(x *Mixture, s *patternSite, i int32) bool {
	if !x.passes(i, &s.tests[lhs]) {
		return false
	}
	ag := &p.agents[s.agent]
	return s.siblings == 1 || !slices.Contains(p.siteImage[ag.first:ag.end], i)
}

// passes reports whether site i of x passes t, whichever agent is behind its bond.
func (x *Mixture) passes(i int32, t *siteTest) bool {
	s := &x.sites[i]
	if t.state != 0 && t.state != s.state {
		return false
	}
	switch t.link {
	case sitegraph.Untested:
		return true
	case sitegraph.Free:
		return s.link == none
	case sitegraph.Bound:
		return s.link != none
	default:
		return s.link != none && x.class(s.link) == t.to
	}
}

// isInPlace reports whether the current match has the compartments that p asks for.
func (p *Pattern) isInPlace(x *Mixture) bool {
	if !x.space.HasCompartments() {
		return true
	}
	for a, ag := range p.agents {
		wanted := ag.compartments[lhs]
		if wanted != anywhere && x.agents[p.agentImage[a]].compartment != wanted {
			return false
		}
	}
	for _, test := range p.prefixTests {
		if location, _ := x.compartmentOfComplex(p.agentImage[test.agent]); location != test.location {
			return false
		}
	}
	return true
}
