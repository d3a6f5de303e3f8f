package mixture

// This file holds BNGL's compartments, after Harris, Hogg and Faeder, "Compartmental
// rule-based modeling of biochemical systems" (2009). Volumes and surfaces alternate in a
// tree. A complex lies in one volume, or on one surface with molecules in the volumes beside it.
// That says where the reactants of a rule can meet, what it moves, and where its products must lie.

import (
	"slices"

	"github.com/catalog/catalog/schema/model"
)

// compartment is the number of one in its geometry, from 1.
type compartment int32

// anywhere is the compartment of an agent that has none, and of a pattern that tests none.
const anywhere compartment = 0

// geometry is the tree of a model's compartments. All its fields are by compartment.
type geometry struct {
	names      []string
	isSurface  []bool
	neighbours [][]compartment
}

// newGeometry takes compartments that each come after the one around them.
func newGeometry(declared []*model.Compartment) geometry {
	g := geometry{names: []string{""}, isSurface: []bool{false}, neighbours: make([][]compartment, len(declared)+1)}
	for _, d := range declared {
		inner := compartment(len(g.names))
		g.names = append(g.names, d.Name)
		g.isSurface = append(g.isSurface, d.Dimensions == 2)
		if outer := slices.Index(g.names, d.Outside); outer > 0 {
			g.neighbours[inner] = append(g.neighbours[inner], compartment(outer))
			g.neighbours[outer] = append(g.neighbours[outer], inner)
		}
	}
	return g
}

// HasCompartments reports whether the model declares any.
func (g *geometry) HasCompartments() bool { return len(g.names) > 1 }

// number returns the compartment with a name, or anywhere for "".
func (g *geometry) number(name string) (compartment, error) {
	c := slices.Index(g.names, name)
	if c < 0 {
		return anywhere, unknown("compartment " + name)
	}
	return compartment(c), nil
}

func (g *geometry) touch(a, b compartment) bool { return slices.Contains(g.neighbours[a], b) }

// holds reports whether a complex that lies in location can have a molecule in c.
func (g *geometry) holds(location, c compartment) bool {
	return c == location || g.isSurface[location] && g.touch(location, c)
}

// holderOf returns the one among some compartments that holds all, and whether there is one.
func (g *geometry) holderOf(list []compartment) (compartment, bool) {
	for _, location := range list {
		if !slices.ContainsFunc(list, func(c compartment) bool { return !g.holds(location, c) }) {
			return location, true
		}
	}
	return anywhere, false
}

// carried returns where an agent in c ends up when its complex moves from one compartment to
// another. Between two surfaces, what lies in the volume that parts them stays there, and
// what lies on the far side of one goes to the far side of the other.
func (g *geometry) carried(c, from, to compartment) compartment {
	if c == from {
		return to
	}
	if g.touch(to, c) {
		return c
	}
	for _, side := range g.neighbours[to] {
		if !g.touch(from, side) {
			return side
		}
	}
	return anywhere
}

// compartmentOfComplex returns that of the complex that holds agent a, going by those of its
// agents that have one. It reports false if they fit in none, or a bond spans a surface.
func (x *Mixture) compartmentOfComplex(a int) (compartment, bool) {
	var occupied []compartment
	for _, b := range x.members(a) {
		here := x.agents[b].compartment
		if here == anywhere {
			continue
		}
		occupied = append(occupied, here)
		for partner := range x.partners(b) {
			there := x.agents[partner].compartment
			if there != anywhere && there != here && !x.space.touch(here, there) {
				return anywhere, false
			}
		}
	}
	return x.space.holderOf(occupied)
}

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

// movesComplex reports whether a reactant is written again as a product in another compartment.
func (r *Rule) movesComplex(reactant []int) bool {
	prefixes := r.agents[reactant[0]].prefixes
	return prefixes[lhs] != anywhere && prefixes[rhs] != anywhere && prefixes[lhs] != prefixes[rhs] && r.isProduct(reactant)
}

// moveComplexes moves the complex of each such reactant.
func (r *Rule) moveComplexes(x, y *Mixture) {
	for _, reactant := range r.reactants {
		if !r.movesComplex(reactant) {
			continue
		}
		prefixes := r.agents[reactant[0]].prefixes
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
