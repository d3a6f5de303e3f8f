package mixture

import (
	"math/rand/v2"
	"slices"

	"github.com/catalog/catalog/schema/sitegraph"
)

// Draft is a random mixture in the making. Its bonds obey the contact graph.
type Draft struct {
	*Mixture
	random  *rand.Rand
	settled map[int32]bool // sites whose link a pattern gave
}

// NewDraft returns an empty draft.
func NewDraft(contact *sitegraph.ContactGraph, random *rand.Rand) *Draft {
	return &Draft{New(contact), random, map[int32]bool{}}
}

// Spawn adds an agent with free sites and random states, and returns its number.
func (d *Draft) Spawn(t sitegraph.AgentType) int {
	a := d.create(t)
	for i := d.agents[a].first; i < d.agents[a].end; i++ {
		d.shuffleState(i)
	}
	return a
}

func (d *Draft) shuffleState(i int32) {
	if n := len(d.contact.States(d.sites[i].typ)); n > 0 {
		d.sites[i].state = sitegraph.State(1 + d.random.IntN(n))
	}
}

func (d *Draft) chance(p float64) bool { return d.random.Float64() < p }

// Plant makes p, which must be Possible, match. With the chance overlap, each of
// its agents is one that is there already, whose links and states then give way.
func (d *Draft) Plant(p *Pattern, overlap float64) {
	agentOf, taken := slices.Repeat([]int{none}, len(p.members)), map[int32]bool{}
	place := func(member int) {
		if agentOf[member] != none {
			return
		}
		for _, a := range d.random.Perm(len(d.agents)) {
			if d.agents[a].typ == p.members[member].typ && !slices.Contains(agentOf, a) && d.chance(overlap) {
				agentOf[member] = a
				return
			}
		}
		agentOf[member] = d.Spawn(p.members[member].typ)
	}
	settle := func(q *port, i int32) int32 {
		if i == none {
			place(q.member)
			for i == none || taken[i] {
				i = d.at(agentOf[q.member], q.class) + d.random.Int32N(q.siblings)
			}
		}
		if taken[i] = true; q.tests[0].state != 0 {
			d.sites[i].state = q.tests[0].state
		}
		d.settled[i] = d.settled[i] || q.tests[0].link != sitegraph.Untested
		return i
	}
	var loose []func() // bonds to agents that p does not name
	for _, c := range p.choices {
		if c.root != none {
			place(c.root)
			continue
		}
		t := &p.ports[c.port].tests[0]
		i := settle(&p.ports[c.port], none)
		switch t.link {
		case sitegraph.Free:
			d.unbind(i)
		case sitegraph.Bond:
			far, j := &p.ports[t.peer], d.sites[i].link
			if j != none && d.class(j) == t.to && agentOf[far.member] == none && !slices.Contains(agentOf, int(d.sites[j].owner)) {
				agentOf[far.member] = int(d.sites[j].owner)
			} else {
				j = none
			}
			d.bind(i, settle(far, j))
		case sitegraph.Bound, sitegraph.BindingType:
			loose = append(loose, func() {
				if to := t.to; !d.passes(i, t) {
					if t.link == sitegraph.Bound {
						to = d.anyPartner(i)
					}
					d.attach(i, to, overlap, true)
				}
			})
		}
	}
	for _, attach := range loose {
		attach()
	}
}

func (d *Draft) anyPartner(i int32) sitegraph.SiteType {
	partners := d.contact.Partners(d.sites[i].typ)
	return partners[d.random.IntN(len(partners))]
}

// attach binds site i to a site of the type to: with the chance closing to a free
// one that is there, and else to a new agent if grow allows.
func (d *Draft) attach(i int32, to sitegraph.SiteType, closing float64, grow bool) {
	if d.chance(closing) {
		for _, k := range d.random.Perm(len(d.sites)) {
			if j := int32(k); j != i && d.sites[j].link == none && !d.settled[j] && d.class(j) == d.contact.FirstSibling(to) {
				d.bind(i, j)
				return
			}
		}
	}
	if grow {
		d.bind(i, d.at(d.Spawn(d.contact.Owner(to)), to))
	}
}

// Fill binds, with the chance density, each free site that no pattern gave. With
// the chance closing it looks for a partner among the agents that are there. It
// adds at most extra agents.
func (d *Draft) Fill(density, closing float64, extra int) {
	limit := len(d.agents) + extra
	for done := 0; done < len(d.sites); {
		first, n := done, len(d.sites)-done
		done += n
		for _, k := range d.random.Perm(n) {
			if i := int32(first + k); d.sites[i].link == none && !d.settled[i] && len(d.contact.Partners(d.sites[i].typ)) > 0 && d.chance(density) {
				d.attach(i, d.anyPartner(i), closing, len(d.agents) < limit)
			}
		}
	}
}

// Mutate changes one link or state at random, so that a pattern may just miss.
func (d *Draft) Mutate() {
	if len(d.sites) == 0 {
		return
	}
	i := d.random.Int32N(int32(len(d.sites)))
	if len(d.contact.Partners(d.sites[i].typ)) == 0 || d.sites[i].state != 0 && d.chance(0.5) {
		d.shuffleState(i)
		return
	}
	j := d.sites[i].link
	d.unbind(i)
	d.settled[i], d.settled[j] = false, false
	if j == none || d.chance(0.5) {
		d.attach(i, d.anyPartner(i), 0.5, true)
	}
}
