// This file builds random mixtures. Patterns are planted first, so that the mixture
// has the rare contexts in which a rule may be wrong, and the rest is left to chance.

package mixture

import (
	"math/rand/v2"

	"github.com/catalog/catalog/schema/sitegraph"
)

// Draft is a random mixture in the making. Its bonds obey the contact graph.
type Draft struct {
	*Mixture
	random   *rand.Rand
	planted  map[int32]bool      // the sites whose link a pattern gave, which Fill leaves alone
	prefixes map[int]compartment // by agent, the compartment that a pattern gave its complex
}

// NewDraft returns an empty draft. If s has compartments, its last step must be [Draft.Place].
func (s *Space) NewDraft(random *rand.Rand) *Draft {
	return &Draft{Mixture: s.NewMixture(), random: random, planted: map[int32]bool{}, prefixes: map[int]compartment{}}
}

// spawn adds an agent with free sites and random states, and returns its number.
func (d *Draft) spawn(t sitegraph.AgentType) int {
	a := d.create(t)
	for i := d.agents[a].first; i < d.agents[a].end; i++ {
		d.randomiseState(i)
	}
	return a
}

func (d *Draft) randomiseState(i int32) {
	states := d.contact.States(d.sites[i].typ)
	if len(states) > 0 {
		d.sites[i].state = sitegraph.State(1 + d.random.IntN(len(states)))
	}
}

func (d *Draft) chance(p float64) bool { return d.random.Float64() < p }

func (d *Draft) canBind(i int32) bool { return len(d.contact.Partners(d.sites[i].typ)) > 0 }

// vacant reports whether site i is free, and no pattern asked for that.
func (d *Draft) vacant(i int32) bool { return d.sites[i].link == none && !d.planted[i] }

// randomPartner returns a type of site that site i can bind.
func (d *Draft) randomPartner(i int32) sitegraph.SiteType {
	return Pick(d.random, d.contact.Partners(d.sites[i].typ))
}

// Pick returns a random element of a list that is not empty.
func Pick[T any](random *rand.Rand, list []T) T { return list[random.IntN(len(list))] }

// attach binds site i to a site of the type to. With the chance reuse it takes a vacant
// one, if there is one. Otherwise it takes one of a new agent, if mayGrow is set.
func (d *Draft) attach(i int32, to sitegraph.SiteType, reuse float64, mayGrow bool) {
	if d.chance(reuse) {
		for _, k := range d.random.Perm(len(d.sites)) {
			j := int32(k)
			if j != i && d.vacant(j) && d.class(j) == d.contact.FirstSibling(to) {
				d.bind(i, j)
				return
			}
		}
	}
	if mayGrow {
		partner := d.spawn(d.contact.Owner(to))
		d.bind(i, d.at(partner, to))
	}
}

// Fill binds, with the chance density, each free site that no pattern gave. With
// the chance reuse it looks for a partner among the agents that are there, which may
// close a ring. It adds at most extra agents.
func (d *Draft) Fill(density, reuse float64, extra int) {
	limit := len(d.agents) + extra
	// Each round takes the sites of the agents that the round before added.
	for first := 0; first < len(d.sites); {
		end := len(d.sites)
		for _, k := range d.random.Perm(end - first) {
			i := int32(first + k)
			if d.vacant(i) && d.canBind(i) && d.chance(density) {
				d.attach(i, d.randomPartner(i), reuse, len(d.agents) < limit)
			}
		}
		first = end
	}
}

// Mutate changes one link or state at random, so that a pattern may just miss.
func (d *Draft) Mutate() {
	if len(d.sites) == 0 {
		return
	}
	i := d.random.Int32N(int32(len(d.sites)))
	hasState := d.sites[i].state != 0
	if !d.canBind(i) || hasState && d.chance(0.5) {
		d.randomiseState(i)
		return
	}
	j := d.sites[i].link
	d.unbind(i)
	delete(d.planted, i)
	delete(d.planted, j)
	if j == none || d.chance(0.5) {
		d.attach(i, d.randomPartner(i), 0.5, true)
	}
}
