// This file holds BNGL's compartments, after Harris, Hogg and Faeder, "Compartmental
// rule-based modeling of biochemical systems" (2009). Volumes and surfaces alternate in a
// tree. A complex lies in one volume, or on one surface with molecules in the volumes beside it.

package mixture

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

// Located returns Graph with the compartment of each agent, or nil if x has no compartments.
func (x *Mixture) Located() *model.Pattern {
	if !x.space.HasCompartments() {
		return nil
	}
	located := &model.Pattern{Graph: x.Graph()}
	for _, ag := range x.agents {
		if !ag.deleted {
			located.Compartments = append(located.Compartments, x.space.names[ag.compartment])
		}
	}
	return located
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

// prefixTest asks that the complex of an agent of a template lie in a compartment.
type prefixTest struct {
	agent    int
	location compartment
}

// locate gives t the compartments of its two sides.
func (t *template) locate(s *Space, sides [2]model.Pattern) error {
	for side, written := range sides {
		for a := range t.agents {
			own, err := s.number(written.CompartmentOf(a))
			if err != nil {
				return err
			}
			t.agents[a].compartments[side] = own
		}
		for _, c := range written.Complexes {
			location, err := s.number(c.Compartment)
			if err != nil {
				return err
			}
			for _, a := range c.Agents {
				t.agents[a].prefixes[side] = location
			}
			if side == lhs && location != anywhere {
				t.prefixTests = append(t.prefixTests, prefixTest{agent: c.Agents[0], location: location})
			}
		}
	}
	return nil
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
