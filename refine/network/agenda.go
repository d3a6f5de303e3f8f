package network

import (
	"slices"

	"github.com/catalog/catalog/schema/sitegraph"
)

// agenda says which directions a round must look at. A cascade has as many rounds as rules, so
// it would take quadratic time to look at all of them in each.
//
// Each reactant waits for a species with one of its agent types: that which the fewest reactants have.
type agenda struct {
	directions []*direction
	waiting    [][]int // by agent type, places in directions
}

func newAgenda(directions []*direction, agentTypes int) agenda {
	uses := make([]int, agentTypes)
	for _, d := range directions {
		for _, r := range d.reactants {
			for _, a := range r.Agents() {
				uses[d.oriented.Left.Type(a)]++
			}
		}
	}
	waiting := make([][]int, agentTypes)
	for i, d := range directions {
		typeOf := d.oriented.Left.Type
		for _, r := range d.reactants {
			rarest := typeOf(slices.MinFunc(r.Agents(), func(a, b int) int { return uses[typeOf(a)] - uses[typeOf(b)] }))
			waiting[rarest] = append(waiting[rarest], i)
		}
	}
	return agenda{directions: directions, waiting: waiting}
}

// due returns, in order, the directions that some new species may be reactants of.
func (a agenda) due(found []*Species) []*direction {
	var places []int
	seen := map[sitegraph.AgentType]bool{}
	for _, s := range found {
		for _, agent := range s.complex.Agents {
			if !seen[agent.Type] {
				seen[agent.Type] = true
				places = append(places, a.waiting[agent.Type]...)
			}
		}
	}
	slices.Sort(places)
	var due []*direction
	for _, i := range slices.Compact(places) {
		due = append(due, a.directions[i])
	}
	return due
}
