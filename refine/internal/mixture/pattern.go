// This file plans the search of match.go: a breadth-first walk of each connected
// component of a pattern, with symmetry breaking among interchangeable sites.

package mixture

import (
	"math/rand/v2"
	"slices"

	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// Pattern is a site graph that is ready to be matched.
type Pattern struct {
	*template
	steps []step
	roots []int // an agent of each connected component
	// multiplicity is the number of matches that each one found stands for, as the
	// search tries interchangeable sites in one order only.
	multiplicity float64

	// The state of a search. The images are the match so far, or none.
	agentImage []int
	siteImage  []int32
	random     *rand.Rand // if set, it picks where the search for each root starts
	stopped    bool       // set it to end the search
}

// step is one level of the search. It places either a root, or a site and what is
// behind its bond. The other field is none.
type step struct {
	root, site int
	// after is an earlier site that is interchangeable with this one, or none. This
	// one takes the later image of the two.
	after int
}

// NewPattern makes a pattern ready for the mixtures of s. Its own contact graph need only share
// their names, and it is an error if it does not.
func (s *Space) NewPattern(written model.Pattern) (*Pattern, error) {
	return s.compile(written, written)
}

// compile returns the left side of a rule as a pattern, whose template has both sides.
func (s *Space) compile(left, right model.Pattern) (*Pattern, error) {
	t, err := newTemplate(s.contact, left.Graph, right.Graph)
	if err != nil {
		return nil, err
	}
	if err := t.locate(s, [2]model.Pattern{left, right}); err != nil {
		return nil, err
	}
	return newPattern(t), nil
}

// newPattern plans the search for the left side of t.
func newPattern(t *template) *Pattern {
	p := &Pattern{
		template:     t,
		multiplicity: 1,
		agentImage:   slices.Repeat([]int{none}, len(t.agents)),
		siteImage:    slices.Repeat([]int32{none}, len(t.sites)),
	}
	reached := make([]bool, len(t.agents))
	for {
		root, found := t.nextRoot(reached)
		if !found {
			return p
		}
		p.planComponent(root, reached)
	}
}

// nextRoot returns the agent of the left side that mentions most sites, among those
// not yet reached. A search that starts there fails soonest.
func (t *template) nextRoot(reached []bool) (root int, found bool) {
	for a, ag := range t.agents {
		if reached[a] || ag.created() {
			continue
		}
		if !found || ag.numSites() > t.agents[root].numSites() {
			root, found = a, true
		}
	}
	return root, found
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
func (t *template) interchangeable(i, j int) bool {
	first, second := &t.sites[i], &t.sites[j]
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
	return t.isLeaf(u.peer) && t.isLeaf(v.peer) && t.sites[u.peer].tests[lhs].state == t.sites[v.peer].tests[lhs].state
}

// isLeaf reports whether site i is unchanged, and all that is said of its agent.
func (t *template) isLeaf(i int) bool {
	s := &t.sites[i]
	ag := t.agents[s.agent]
	return ag.numSites() == 1 && s.unchanged() && ag.compartments == [2]compartment{}
}

// Possible reports whether the contact graph allows each link that p asks for.
func (p *Pattern) Possible() bool {
	for _, s := range p.sites {
		test := s.tests[lhs]
		if test.link == sitegraph.Bound && len(p.contact.Partners(s.typ)) == 0 {
			return false
		}
		if test.link >= sitegraph.BindingType && !p.contact.CanBind(s.typ, test.to) {
			return false
		}
	}
	return true
}

// Types returns the type of each agent of p.
func (p *Pattern) Types() []sitegraph.AgentType {
	var types []sitegraph.AgentType
	for _, ag := range p.agents {
		if !ag.created() {
			types = append(types, ag.typ)
		}
	}
	return types
}
