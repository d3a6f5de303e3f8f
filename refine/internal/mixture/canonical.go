package mixture

// This file draws mixtures, patterns and rules as coloured graphs, whose canonical forms and
// automorphisms labelling.go finds. BioNetGen's symmetry factor comes from the orbit-stabiliser
// theorem: the orbit of the reaction centre has the size of the group over that of its stabiliser.

import (
	"encoding/binary"
	"math"
	"slices"
	"strings"

	"github.com/catalog/catalog/schema/sitegraph"
)

// Form returns a text that isomorphic mixtures share and no others do, and the
// number of automorphisms of x. Sites of one name are interchangeable.
func (x *Mixture) Form() (form string, automorphisms float64) { return x.formFixing(0) }

// formFixing is Form for the isomorphisms that fix each of the first n agents.
func (x *Mixture) formFixing(n int) (form string, automorphisms float64) {
	// Each complex is a graph. Agents and bound sites are vertices. Free sites only colour their agent.
	complexes := make([]graph, len(x.agents))
	vertexOf := make([]int, len(x.sites))
	automorphisms = 1
	var free []uint64
	for a, ag := range x.agents {
		if ag.deleted {
			continue
		}
		g := append(complexes[x.complexOf(a)], newVertex("", none))
		v := len(g) - 1
		free = free[:0]
		for i := ag.first; i < ag.end; i++ {
			colour := uint64(x.sites[i].state)<<32 | uint64(x.class(i))
			if x.sites[i].link == none {
				free = append(free, colour)
				continue
			}
			vertexOf[i] = len(g)
			g = append(g, newVertex(encode(nil, colour), v))
		}
		slices.Sort(free)
		for i, colour := range free {
			// The graph does not show that k equal free sites can be permuted, in k! ways.
			automorphisms *= float64(1 + i - slices.Index(free, colour))
		}
		identity := min(a, n) // the agents that are not fixed share one
		g[v].colour = encode(free, uint64(ag.typ), uint64(identity), uint64(ag.compartment))
		complexes[x.complexOf(a)] = g
	}
	for i, s := range x.sites {
		if s.link != none {
			complexes[x.complexOf(int(s.owner))][vertexOf[i]].next[partnerEdge] = vertexOf[s.link]
		}
	}
	var forms []string
	copies := map[string]float64{} // by form, the complexes so far that have it
	for _, g := range complexes {
		if g != nil {
			form, count := canonicalForm(g)
			forms = append(forms, form)
			copies[form]++
			automorphisms *= count * copies[form] // k isomorphic complexes can be permuted too
		}
	}
	slices.Sort(forms)
	return strings.Join(forms, ""), automorphisms
}

// Change returns a text that tells apart the mixtures y that rewrites make of x,
// with the agents of x keeping their identity. It is empty if nothing changed.
func (x *Mixture) Change(y *Mixture) string {
	if len(y.agents) > len(x.agents) {
		form, _ := y.formFixing(len(x.agents)) // new agents have no identity yet
		return "+" + form
	}
	const (
		agentDeleted = iota
		agentMoved
		siteChanged
	)
	changes := make([]uint64, 0, 16)
	for a, ag := range y.agents {
		if ag.deleted != x.agents[a].deleted {
			changes = append(changes, agentDeleted, uint64(a))
		}
		if ag.deleted {
			continue
		}
		if ag.compartment != x.agents[a].compartment {
			changes = append(changes, agentMoved, uint64(a), uint64(ag.compartment))
		}
		for i := ag.first; i < ag.end; i++ {
			s := y.sites[i]
			if s != x.sites[i] {
				changes = append(changes, siteChanged, uint64(i), uint64(s.link+1), uint64(s.state))
			}
		}
	}
	return encode(changes)
}

// encode returns a text that only one sequence of numbers has: here list, and then more.
func encode(list []uint64, more ...uint64) string {
	text := make([]byte, 0, 64)
	for _, n := range list {
		text = binary.AppendUvarint(text, n)
	}
	for _, n := range more {
		text = binary.AppendUvarint(text, n)
	}
	return string(text)
}

// The first number in the colour of a vertex of a pattern.
const (
	agentVertex = iota
	siteVertex
)

// colouredGraph returns a vertex for each agent of p, and then one for each site. A
// test that a site is bound, to no matter what, is drawn as the link boundAs.
func (p *Pattern) colouredGraph(boundAs sitegraph.Link) graph {
	var g graph
	for _, ag := range p.agents {
		var fate uint64 // 0 for an agent that is kept
		if ag.created() {
			fate = 1
		} else if ag.deleted() {
			fate = 2
		}
		colour := encode(nil, agentVertex, uint64(ag.typ), fate, uint64(ag.compartments[lhs]), uint64(ag.compartments[rhs]))
		g = append(g, newVertex(colour, none))
	}
	for _, s := range p.sites {
		v := newVertex("", s.agent)
		colour := []uint64{siteVertex, uint64(s.class)}
		for side, test := range s.tests {
			if test.link == sitegraph.Bound {
				test.link = boundAs
			}
			colour = append(colour, uint64(test.link), uint64(test.state), uint64(test.to))
			if test.link == sitegraph.Bond {
				v.next[partnerEdge+side] = len(p.agents) + test.peer
			}
		}
		v.colour = encode(colour)
		g = append(g, v)
	}
	return g
}

// Automorphisms returns the number of symmetries of p.
func (p *Pattern) Automorphisms() float64 {
	_, n := canonicalForm(p.colouredGraph(sitegraph.Bound))
	return n
}

// Form returns a text that two rules share if they differ only in the order of
// their agents and of their interchangeable sites.
func (r *Rule) Form() string {
	g := r.colouredGraph(sitegraph.Bound)
	for a, ag := range r.agents { // the compartments of complexes, to which symmetries are blind
		g[a].colour += encode(nil, uint64(ag.prefixes[lhs]), uint64(ag.prefixes[rhs]))
	}
	form, _ := canonicalForm(g)
	return form
}

// orbitOfCentre counts the places to which the symmetries of r move its reaction centre.
func (r *Rule) orbitOfCentre() float64 {
	g := r.colouredGraph(sitegraph.Untested) // BioNetGen takes !+ for !? here
	// A vertex with a colour of its own is fixed by every automorphism.
	fix := func(v int) { g[v].colour += encode(nil, uint64(v)) }
	for a, ag := range r.agents {
		if ag.created() {
			// BioNetGen permutes neither what a rule makes, nor the sites of that.
			fix(a)
			for i := ag.first; i < ag.end; i++ {
				fix(len(r.agents) + i)
			}
		}
	}

	centre, whole, context := r.centre()
	_, group := canonicalForm(g)
	for _, v := range centre {
		fix(v)
	}
	return math.Round(group / g.keepingInPlace(whole) * g.orderings(context))
}

// centre returns the vertices of the reaction centre, the reactants that are in it as a
// whole, as r deletes or moves their complexes, and those that r only tests.
func (r *Rule) centre() (vertices []int, whole, context [][]int) {
	hasCentre := make([]bool, len(r.agents))
	for i, s := range r.sites {
		if r.inCentre(i) {
			vertices = append(vertices, len(r.agents)+i)
			hasCentre[s.agent] = true
		}
	}
	for k, reactant := range r.reactants {
		for _, a := range reactant {
			if r.agentInCentre(k, a) {
				vertices = append(vertices, a)
				hasCentre[a] = true
			}
		}
		if r.deletesComplex[k] || r.movesComplex(reactant) {
			whole = append(whole, reactant)
		} else if !slices.ContainsFunc(reactant, func(a int) bool { return hasCentre[a] }) {
			context = append(context, reactant)
		}
	}
	return vertices, whole, context
}

// keepingInPlace counts the automorphisms that keep each of some reactants in place. BioNetGen's are
// blind to the plus signs, and it asks only that one agent of each reactant stays within it. Where
// its random choice of those agents matters, this makes the one that the most automorphisms pass.
func (g graph) keepingInPlace(reactants [][]int) float64 {
	// The choices that have one form are the images of each, and each is reached by as many
	// automorphisms as fix it.
	passing := map[string]float64{}
	most := 0.0
	var choose func(k int)
	choose = func(k int) {
		if k == len(reactants) {
			form, fixing := canonicalForm(g)
			passing[form] += fixing
			most = max(most, passing[form])
			return
		}
		for _, a := range reactants[k] {
			colour := g[a].colour
			g[a].colour += "chosen" + encode(nil, uint64(k))
			choose(k + 1)
			g[a].colour = colour
		}
	}
	choose(0)
	return most
}

// orderings counts the ways in which automorphisms permute some reactants. A new vertex stands for each.
func (g graph) orderings(reactants [][]int) float64 {
	joined := slices.Clone(g)
	for _, reactant := range reactants {
		for _, a := range reactant {
			joined[a].next[ownerEdge] = len(joined)
		}
		joined = append(joined, newVertex("", none))
	}
	_, group := canonicalForm(joined)
	for v := len(g); v < len(joined); v++ {
		joined[v].colour = "fixed" + encode(nil, uint64(v))
	}
	_, stabiliser := canonicalForm(joined)
	return group / stabiliser
}
