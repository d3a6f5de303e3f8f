package network

import (
	"slices"

	"github.com/catalog/catalog/refine/internal/species"
)

// rewriter applies directions to matches. It is scratch space for one goroutine.
type rewriter struct {
	direction *direction
	matches   []match // one for each reactant
	// mixture holds a copy of each reactant, and then the agents that the rule makes.
	mixture species.Complex
	// firstAgent and firstSite say where each of those begins.
	firstAgent, firstSite []int32
	// seen marks the agents that are deleted, or already in a component.
	seen       []bool
	members    []int32   // the agents of all components
	components [][]int32 // slices of members
}

// find returns which of the complexes in the mixture has a place, and its index there.
func (r *rewriter) find(p place) (owner int, index int32) {
	if p.reactant == newlyMade {
		return len(r.matches), p.slot
	}
	return p.reactant, r.matches[p.reactant].image[p.slot]
}

func (r *rewriter) agent(p place) int32 {
	owner, index := r.find(p)
	return r.firstAgent[owner] + index
}

func (r *rewriter) site(p place) int32 {
	owner, index := r.find(p)
	return r.firstSite[owner] + index
}

// rewrite applies the direction to its matches, and splits the result into components, in
// the order of the product patterns. It reports false if they do not fit those patterns.
func (r *rewriter) rewrite(all []*Species) bool {
	d := r.direction
	r.mixture.Reset()
	r.firstAgent, r.firstSite = r.firstAgent[:0], r.firstSite[:0]
	for _, m := range r.matches {
		r.add(all[m.species].complex)
	}
	r.add(d.made)
	r.seen = append(r.seen[:0], make([]bool, len(r.mixture.Agents))...)

	for _, edit := range d.states {
		r.mixture.Sites[r.site(edit.site)].State = edit.state
	}
	r.move(all)
	for _, site := range d.unbound {
		r.mixture.Unbind(r.site(site))
	}
	for _, ends := range d.bound {
		r.mixture.Bind(r.site(ends[0]), r.site(ends[1]))
	}
	for _, agent := range d.deleted {
		r.delete(r.agent(agent))
	}
	for _, reactant := range d.consumed {
		for a := r.firstAgent[reactant]; a < r.firstAgent[reactant+1]; a++ {
			r.delete(a)
		}
	}
	return r.split()
}

func (r *rewriter) add(c *species.Complex) {
	r.firstAgent = append(r.firstAgent, int32(len(r.mixture.Agents)))
	r.firstSite = append(r.firstSite, int32(len(r.mixture.Sites)))
	r.mixture.Append(c)
}

func (r *rewriter) delete(a int32) {
	r.seen[a] = true
	for s := r.mixture.Agents[a].First; s < r.mixture.Agents[a].End; s++ {
		r.mixture.Unbind(s)
	}
}

// move changes the compartments of whole reactants, and then those of single agents.
func (r *rewriter) move(all []*Species) {
	for _, edit := range r.direction.transports {
		for a := r.firstAgent[edit.reactant]; a < r.firstAgent[edit.reactant+1]; a++ {
			agent := &r.mixture.Agents[a]
			agent.Compartment = edit.destinations[agent.Compartment]
		}
	}
	for _, edit := range r.direction.moves {
		r.mixture.Agents[r.agent(edit.agent)].Compartment = edit.to
		if !r.direction.moveConnected {
			continue
		}
		reactant, moved := r.find(edit.agent)
		m := r.matches[reactant]
		named := m.image[:len(r.direction.reactants[reactant].Agents())]
		for _, a := range connectedWithinCompartment(all[m.species].complex, moved) {
			if !slices.Contains(named, a) {
				r.mixture.Agents[r.firstAgent[reactant]+a].Compartment = edit.to
			}
		}
	}
}

// connectedWithinCompartment returns the agents that bonds reach from root without
// leaving its compartment.
func connectedWithinCompartment(c *species.Complex, root int32) []int32 {
	elsewhere := make([]bool, len(c.Agents))
	for a, agent := range c.Agents {
		elsewhere[a] = agent.Compartment != c.Agents[root].Compartment
	}
	return c.Component(nil, root, elsewhere)
}

func (r *rewriter) split() bool {
	r.members = slices.Grow(r.members[:0], len(r.seen))
	r.components = r.components[:0]
	for _, p := range r.direction.products {
		if r.seen[r.agent(p.agents[0])] {
			return false
		}
		component := r.addComponent(r.agent(p.agents[0]))
		for _, other := range p.agents[1:] {
			if !slices.Contains(component, r.agent(other)) {
				return false
			}
		}
	}
	for a := range r.seen {
		if r.seen[a] {
			continue
		}
		if !r.direction.allowsFragments {
			return false
		}
		r.addComponent(int32(a))
	}
	return true
}

func (r *rewriter) addComponent(root int32) []int32 {
	start := len(r.members)
	r.members = r.mixture.Component(r.members, root, r.seen)
	r.components = append(r.components, r.members[start:])
	return r.members[start:]
}
