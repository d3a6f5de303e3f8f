package mixture

import (
	"math/rand/v2"
	"slices"

	"github.com/catalog/catalog/schema/sitegraph"
)

// Pattern is a site graph that is ready to be matched.
type Pattern struct {
	*shape
	choices []choice
	roots   []int   // a member of each connected component
	twins   float64 // the matches that each one found stands for

	agentOf []int   // the match so far, by member
	siteOf  []int32 // and by port
	// random, if set, says where the search for each root starts.
	random *rand.Rand
	done   bool // ends the search
}

// choice places a root, or a port and what is behind its bond.
type choice struct {
	root, port int // one is none
	// after is an earlier port that nothing tells from this one, or none. The two
	// are tried in one order only.
	after int
}

// NewPattern returns the pattern of g for mixtures of a contact graph, which need
// only share its names. The error is a *NameError.
func NewPattern(contact *sitegraph.ContactGraph, g *sitegraph.Graph) (*Pattern, error) {
	h, err := newShape(contact, g, g)
	if err != nil {
		return nil, err
	}
	return newPattern(h), nil
}

// newPattern plans the search for the left side of h.
func newPattern(h *shape) *Pattern {
	p := &Pattern{shape: h, twins: 1, agentOf: slices.Repeat([]int{none}, len(h.members)), siteOf: slices.Repeat([]int32{none}, len(h.ports))}
	reached, planned := make([]bool, len(h.members)), make([]bool, len(h.ports))
	for {
		root := none // the agent that says most fails soonest
		for a, m := range h.members {
			if !reached[a] && !m.absent[0] && (root == none || m.end-m.first > h.members[root].end-h.members[root].first) {
				root = a
			}
		}
		if root == none {
			return p
		}
		reached[root], p.roots, p.choices = true, append(p.roots, root), append(p.choices, choice{root, none, none})
		for queue := []int{root}; len(queue) > 0; queue = queue[1:] {
			var own []int
			for i := h.members[queue[0]].first; i < h.members[queue[0]].end; i++ {
				if planned[i] {
					continue
				}
				p.plan(i, own)
				own = append(own, i)
				if t := h.ports[i].tests[0]; t.link == sitegraph.Bond {
					planned[t.peer] = true
					if b := h.ports[t.peer].member; !reached[b] {
						reached[b], queue = true, append(queue, b)
					}
				}
			}
		}
	}
}

// plan adds the choice of port i, given those already chosen on its agent.
func (p *Pattern) plan(i int, earlier []int) {
	c, alike := choice{none, i, none}, 1.0
	for _, j := range earlier {
		if p.alike(i, j) {
			c.after = j
			alike++
		}
	}
	p.choices, p.twins = append(p.choices, c), p.twins*alike
}

// alike reports whether two ports stay as they are and ask the same, of the site
// alone or of a neighbour that says nothing else.
func (h *shape) alike(i, j int) bool {
	p, q := &h.ports[i], &h.ports[j]
	s, t := p.tests[0], q.tests[0]
	if p.class != q.class || s != p.tests[1] || t != q.tests[1] || s.link != t.link || s.state != t.state || s.to != t.to {
		return false
	}
	if s.link != sitegraph.Bond {
		return true
	}
	leaf := func(k int) bool {
		m := h.members[h.ports[k].member]
		return m.end-m.first == 1 && h.ports[k].tests[0] == h.ports[k].tests[1]
	}
	return leaf(s.peer) && leaf(t.peer) && h.ports[s.peer].tests[0].state == h.ports[t.peer].tests[0].state
}

// Count returns the number of matches in x. Agents map one to one, and so do the
// sites of one name.
func (p *Pattern) Count(x *Mixture) float64 {
	n := 0.0
	p.match(x, p.choices, func() { n++ })
	return n * p.twins
}

// match calls found for each way to make the choices, with the match in p.
func (p *Pattern) match(x *Mixture, choices []choice, found func()) {
	if len(choices) == 0 {
		found()
		return
	}
	c := choices[0]
	if c.root != none {
		a := 0
		if p.random != nil && len(x.agents) > 0 {
			a = p.random.IntN(len(x.agents))
		}
		for left := len(x.agents); left > 0 && !p.done; left, a = left-1, a+1 {
			if a == len(x.agents) {
				a = 0
			}
			if ag := &x.agents[a]; ag.typ == p.members[c.root].typ && !ag.deleted && !slices.Contains(p.agentOf, a) {
				p.agentOf[c.root] = a
				p.match(x, choices[1:], found)
				p.agentOf[c.root] = none
			}
		}
		return
	}
	q := &p.ports[c.port]
	first := x.at(p.agentOf[q.member], q.class)
	for i := first; i < first+q.siblings; i++ {
		if c.after != none && i < p.siteOf[c.after] || !p.fits(x, q, i) {
			continue
		}
		if p.siteOf[c.port] = i; q.tests[0].link == sitegraph.Bond {
			p.cross(x, q.tests[0].peer, x.sites[i].link, choices[1:], found)
		} else {
			p.match(x, choices[1:], found)
		}
		p.siteOf[c.port] = none
	}
}

func (p *Pattern) fits(x *Mixture, q *port, i int32) bool {
	m := &p.members[q.member]
	return x.passes(i, &q.tests[0]) && (q.siblings == 1 || !slices.Contains(p.siteOf[m.first:m.end], i))
}

// cross lays the port at the far end of a bond on site i, and goes on.
func (p *Pattern) cross(x *Mixture, far int, i int32, choices []choice, found func()) {
	q, a := &p.ports[far], int(x.sites[i].owner)
	known := p.agentOf[q.member]
	if known != a && (known != none || slices.Contains(p.agentOf, a)) || !p.fits(x, q, i) {
		return
	}
	p.agentOf[q.member], p.siteOf[far] = a, i
	p.match(x, choices, found)
	p.agentOf[q.member], p.siteOf[far] = known, none
}

// Possible reports whether the contact graph allows each link that p asks for.
func (p *Pattern) Possible() bool {
	return !slices.ContainsFunc(p.ports, func(q port) bool {
		t := q.tests[0]
		return t.link == sitegraph.Bound && len(p.contact.Partners(q.site)) == 0 || t.link >= sitegraph.BindingType && !p.contact.CanBind(q.site, t.to)
	})
}

// Types returns the type of each agent of p.
func (p *Pattern) Types() []sitegraph.AgentType {
	var types []sitegraph.AgentType
	for _, m := range p.members {
		if !m.absent[0] {
			types = append(types, m.typ)
		}
	}
	return types
}
