// This file gives the agents of a draft their compartments, by rejection sampling.

package mixture

import (
	"slices"

	"github.com/catalog/catalog/schema/sitegraph"
)

// placeTries is the number of random placings that one complex gets.
const placeTries = 24

// Range has the compartments in which each type of agent may lie.
type Range map[sitegraph.AgentType][]compartment

func (r Range) add(t sitegraph.AgentType, c compartment) (isNew bool) {
	if c == anywhere || slices.Contains(r[t], c) {
		return false
	}
	r[t] = append(r[t], c)
	return true
}

// Include adds the compartment of each agent of x, and reports whether any was new.
func (r Range) Include(x *Mixture) (grew bool) {
	for _, ag := range x.agents {
		if !ag.deleted && r.add(ag.typ, ag.compartment) {
			grew = true
		}
	}
	return grew
}

// Complete gives each type that has no compartment those in which some rules put it, or
// if they put it in none, all of s. It reports whether there was such a type.
func (r Range) Complete(s *Space, rules []*Rule) (grew bool) {
	written := Range{}
	for _, rule := range rules {
		for _, ag := range rule.agents {
			if ag.created() || ag.moves() {
				written.add(ag.typ, ag.compartments[rhs])
			}
			if ag.created() && ag.compartments[rhs] == anywhere {
				written.add(ag.typ, ag.prefixes[rhs])
			}
		}
	}
	for t := range sitegraph.AgentType(s.contact.NumAgentTypes()) {
		if r[t] != nil {
			continue
		}
		grew = true
		r[t] = written[t]
		if r[t] != nil {
			continue
		}
		for c := 1; c < len(s.names); c++ {
			r.add(t, compartment(c))
		}
	}
	return grew
}

// Place returns the draft with each agent in a compartment of its range, and in the one that
// a planted pattern gave it. It leaves out the complexes for which it finds no such place.
func (d *Draft) Place(allowed Range) *Mixture {
	if !d.space.HasCompartments() {
		return d.Mixture
	}
	var last compartment // of the complex before, which the next may then meet
	var unplaced []int
	for a := range d.agents {
		if d.complexOf(a) != a {
			continue
		}
		location, placed := d.placeComplex(d.members(a), allowed, last)
		if placed {
			last = location
		} else {
			unplaced = append(unplaced, a)
		}
	}
	for _, a := range unplaced {
		d.deleteComplex(a)
	}
	return d.Compact()
}

// placeComplex places the agents of one complex, often near a compartment. It returns the
// compartment of the complex, and whether it found one.
func (d *Draft) placeComplex(members []int, allowed Range, near compartment) (compartment, bool) {
	choices := make([][]compartment, len(members))
	var wanted compartment
	for i, a := range members {
		given := d.agents[a].compartment
		choices[i] = keep(allowed[d.agents[a].typ], func(c compartment) bool { return given == anywhere || c == given })
		if len(choices[i]) == 0 {
			return anywhere, false
		}
		if d.prefixes[a] != anywhere {
			wanted = d.prefixes[a]
		}
	}
	for try := range placeTries {
		target := Pick(d.random, Pick(d.random, choices))
		if wanted != anywhere {
			target = wanted
		} else if try == 0 && near != anywhere && d.chance(0.6) {
			target = near
		}
		for i, a := range members {
			fitting := keep(choices[i], func(c compartment) bool { return d.space.holds(target, c) })
			if len(fitting) == 0 {
				fitting = choices[i]
			}
			d.agents[a].compartment = Pick(d.random, fitting)
		}
		location, found := d.compartmentOfComplex(members[0])
		if found && (wanted == anywhere || location == wanted) {
			return location, true
		}
	}
	return anywhere, false
}

// keep returns a new list of the compartments that pass a test.
func keep(list []compartment, test func(compartment) bool) []compartment {
	return slices.DeleteFunc(slices.Clone(list), func(c compartment) bool { return !test(c) })
}
