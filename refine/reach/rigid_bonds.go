package reach

// This file holds the one kind of fact that is not local. A bond type is rigid if such
// a bond is only ever made together with both its agents, as in an initial ring that no
// rule closes. Agents joined by rigid bonds were therefore made together, in that shape,
// and still have each link and state that no step changes. So each component of the rigid
// bonds of a graph must embed in something that a step makes. That is checked by
// backtracking, which has choices only among repeated sites.

import (
	"slices"

	"github.com/catalog/catalog/internal/graphs"
	"github.com/catalog/catalog/schema/sitegraph"
)

// maxSearchSteps bounds the search for one component. Past it, that is taken to embed.
const maxSearchSteps = 1 << 16

// rigidBonds records what the steps that may fire make and change.
type rigidBonds struct {
	contact alphabet
	made    map[sitegraph.AgentType][]madeAgent
	// formed holds the bond types that are not rigid, by the classes of their sites.
	formed  map[bond]bool
	changed []bool // by class of attribute, whether it changes on an existing agent
}

// madeAgent is an agent that a step makes, on the right side of that step.
type madeAgent struct {
	graph *sitegraph.Graph
	agent int
}

func newRigidBonds(c alphabet) rigidBonds {
	return rigidBonds{
		contact: c,
		made:    map[sitegraph.AgentType][]madeAgent{},
		formed:  map[bond]bool{},
		changed: make([]bool, c.numAttributes()),
	}
}

// class returns the bond type that stands for all those between siblings of s and t.
func (r rigidBonds) class(s, t sitegraph.SiteType) bond {
	return bond{r.contact.FirstSibling(s), r.contact.FirstSibling(t)}
}

// record takes note of a step that may fire.
func (r rigidBonds) record(s *step) {
	for i, writes := range s.writes {
		if s.left.Absent(i) {
			t := s.left.Type(i)
			r.made[t] = append(r.made[t], madeAgent{graph: s.right, agent: i})
			continue
		}
		for p := range writes.attributes {
			if *writes.at(p) == 0 {
				continue
			}
			r.changed[r.contact.class(p)] = true
			after := s.right.At(i, p.site())
			if p.isLink() && after.Link == sitegraph.Bond {
				r.formed[r.class(p.site(), after.To)] = true
				r.formed[r.class(after.To, p.site())] = true
			}
		}
	}
}

// allow reports whether each component of the rigid bonds of g may have been made so.
func (r rigidBonds) allow(g *sitegraph.Graph) bool {
	reached := make([]bool, g.Len())
	for root := range g.Len() {
		if reached[root] || g.Absent(root) {
			continue
		}
		bonds := r.bondsFrom(g, root, reached)
		if len(bonds) == 0 {
			continue
		}
		search := embeddingSearch{rigidBonds: r, source: g, image: slices.Repeat([]int{unplaced}, g.Len())}
		embedsAt := func(made madeAgent) bool {
			search.target = made.graph
			return search.place(root, made.agent, bonds)
		}
		if !slices.ContainsFunc(r.made[g.Type(root)], embedsAt) {
			return false
		}
	}
	return true
}

// bondsFrom lists the ends of the rigid bonds of g that are connected to root, breadth first, so that
// each is on root or on an agent that an earlier one reaches. It marks their agents in reached.
func (r rigidBonds) bondsFrom(g *sitegraph.Graph, root int, reached []bool) []graphs.Port {
	var bonds []graphs.Port
	reached[root] = true
	queue := []int{root}
	for i := 0; i < len(queue); i++ {
		a := queue[i]
		for s, site := range g.Sites(a) {
			if site.Link != sitegraph.Bond || r.formed[r.class(s, site.To)] {
				continue
			}
			bonds = append(bonds, graphs.Port{Agent: a, Site: s})
			if !reached[site.Peer] {
				reached[site.Peer] = true
				queue = append(queue, int(site.Peer))
			}
		}
	}
	return bonds
}

// unplaced is the image of an agent that the search has not reached.
const unplaced = -1

// embeddingSearch looks for the rigid bonds of source in target.
type embeddingSearch struct {
	rigidBonds
	source, target *sitegraph.Graph
	image          []int // by agent of source
	steps          int
}

// place reports whether agent i of source can lie on agent j of target, with all of
// bonds embedded too.
func (e *embeddingSearch) place(i, j int, bonds []graphs.Port) bool {
	e.steps++
	if e.steps > maxSearchSteps {
		return true
	}
	if e.image[i] != unplaced {
		return e.image[i] == j && e.follow(bonds)
	}
	if slices.Contains(e.image, j) || !e.agrees(i, j) {
		return false
	}
	e.image[i] = j
	found := e.follow(bonds)
	e.image[i] = unplaced
	return found
}

// follow reports whether all of bonds can be embedded. The agent of the first must be placed.
func (e *embeddingSearch) follow(bonds []graphs.Port) bool {
	if len(bonds) == 0 {
		return true
	}
	from := bonds[0]
	want := e.source.At(from.Agent, from.Site)
	for s := range e.contact.Siblings(from.Site) {
		have := e.target.At(e.image[from.Agent], s)
		if have.Link != sitegraph.Bond || e.class(s, have.To) != e.class(s, want.To) {
			continue
		}
		if e.place(int(want.Peer), int(have.Peer), bonds[1:]) {
			return true
		}
	}
	return false
}

// agrees reports whether agent j of target passes the tests of agent i of source on the
// links and states that never change.
func (e *embeddingSearch) agrees(i, j int) bool {
	for s, site := range e.source.Sites(i) {
		for _, p := range [2]attribute{linkOf(s), stateOf(s)} {
			if e.changed[e.contact.class(p)] {
				continue
			}
			var initial values
			for t := range e.contact.Siblings(s) {
				initial |= e.contact.admitted(p, *e.target.At(j, t))
			}
			if initial&e.contact.admitted(p, site) == 0 {
				return false
			}
		}
	}
	return true
}
