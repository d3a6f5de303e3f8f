// This file applies what a BNGL rule says of compartments: where its reactants can meet,
// what it moves, and where its products must lie.

package mixture

import "slices"

// moves reports whether a rule takes the agent itself to another compartment.
func (a patternAgent) moves() bool {
	to := a.compartments[rhs]
	return !a.created() && !a.deleted() && to != anywhere && to != a.compartments[lhs]
}

// meetingPlace returns where the reactants of the current match react, and whether they can.
// Unlike the molecules of one complex, they cannot lie on both sides of a surface.
func (r *Rule) meetingPlace(x *Mixture) (compartment, bool) {
	if len(r.reactants) == 0 {
		return anywhere, true
	}
	var occupied []compartment
	for _, reactant := range r.reactants {
		location, _ := x.compartmentOfComplex(r.agentImage[reactant[0]])
		if !slices.Contains(occupied, location) {
			occupied = append(occupied, location)
		}
	}
	if len(occupied) > 2 {
		return anywhere, false
	}
	return x.space.holderOf(occupied)
}

// relocate gives y, the result of r at the current match in x, its compartments. Image has
// the agent of y for each of r. It reports false if the rule cannot fire there.
func (r *Rule) relocate(x, y *Mixture, image []int) bool {
	if !x.space.HasCompartments() {
		return true
	}
	place, canMeet := r.meetingPlace(x)
	if !canMeet {
		return false
	}
	r.moveComplexes(x, y)
	for a, ag := range r.agents {
		if ag.created() || ag.moves() {
			y.agents[image[a]].compartment = ag.compartments[rhs]
		}
		if ag.moves() && r.movesConnected {
			r.moveConnected(x, y, a)
		}
	}
	for _, product := range r.products {
		if !y.settle(image[product[0]], r.agents[product[0]].prefixes[rhs], place) {
			return false
		}
	}
	return true
}

// moveComplexes moves each reactant that is written again as a product in another compartment.
func (r *Rule) moveComplexes(x, y *Mixture) {
	for _, reactant := range r.reactants {
		prefixes := r.agents[reactant[0]].prefixes
		if prefixes[lhs] == anywhere || prefixes[rhs] == anywhere || prefixes[lhs] == prefixes[rhs] || !r.isProduct(reactant) {
			continue
		}
		for _, b := range x.members(r.agentImage[reactant[0]]) {
			y.agents[b].compartment = x.space.carried(x.agents[b].compartment, prefixes[lhs], prefixes[rhs])
		}
	}
}

// isProduct reports whether some product has exactly the agents of a reactant.
func (r *Rule) isProduct(reactant []int) bool {
	sorted := slices.Sorted(slices.Values(reactant))
	return slices.ContainsFunc(r.products, func(product []int) bool {
		return slices.Equal(slices.Sorted(slices.Values(product)), sorted)
	})
}

// moveConnected takes along with agent a of r what is joined to it within its compartment,
// but for the agents that r names.
func (r *Rule) moveConnected(x, y *Mixture, a int) {
	from := x.agents[r.agentImage[a]].compartment
	reached := []int{r.agentImage[a]}
	for i := 0; i < len(reached); i++ {
		if !slices.Contains(r.agentImage, reached[i]) {
			y.agents[reached[i]].compartment = r.agents[a].compartments[rhs]
		}
		for b := range x.partners(reached[i]) {
			if x.agents[b].compartment == from && !slices.Contains(reached, b) {
				reached = append(reached, b)
			}
		}
	}
}

// settle places the new agents in the complex of agent a: in the written compartment of that
// product, or else with the rest of it, or else at the place of the reaction. It reports
// whether the complex then has a compartment, and the written one if there is one.
func (x *Mixture) settle(a int, written, place compartment) bool {
	if location, found := x.compartmentOfComplex(a); found {
		place = location
	}
	if written != anywhere {
		place = written
	}
	for _, b := range x.members(a) {
		if x.agents[b].compartment == anywhere {
			x.agents[b].compartment = place
		}
	}
	location, found := x.compartmentOfComplex(a)
	return found && (written == anywhere || location == written)
}
