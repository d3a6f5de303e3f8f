package mixture

import (
	"iter"
	"slices"

	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// none is the index of no agent and of no site.
const none = -1

// Space is what the mixtures, patterns and rules of one model have in common.
type Space struct {
	geometry
	contact  *sitegraph.ContactGraph
	notation model.Notation
}

// NewSpace returns the space of a model's contact graph, notation and compartments.
func NewSpace(m *model.Model) *Space {
	return &Space{geometry: newGeometry(m.Compartments()), contact: m.Contact, notation: m.Notation}
}

// Mixture is a set of agents with every link and state given. A rewrite keeps the
// numbers of agents and sites, and leaves a gap for an agent that it deletes.
type Mixture struct {
	contact *sitegraph.ContactGraph
	space   *Space
	agents  []agent
	sites   []site
	// complexes caches complexOf for each agent. A change to agents or bonds sets it to nil.
	complexes []int
}

type agent struct {
	typ         sitegraph.AgentType
	first, end  int32 // its range in Mixture.sites
	compartment compartment
	deleted     bool
}

type site struct {
	typ   sitegraph.SiteType
	owner int32 // an index in Mixture.agents
	link  int32 // the site that it is bound to, or none
	state sitegraph.State
}

// NewMixture returns a mixture of one copy of each species.
func (s *Space) NewMixture(species ...model.Pattern) *Mixture {
	x := &Mixture{contact: s.contact, space: s}
	for _, p := range species {
		x.Add(p)
	}
	return x
}

// Add adds a copy of a species, which has the contact graph and compartments of the mixture's space.
// A site for which it gives no bond is free, and one for which it gives no state has its first.
func (x *Mixture) Add(species model.Pattern) {
	base := len(x.agents)
	for a := range species.Len() {
		x.create(species.Type(a))
		name := species.CompartmentOf(a)
		if name == "" && len(species.Complexes) > 0 {
			name = species.Complexes[0].Compartment
		}
		x.agents[base+a].compartment, _ = x.space.number(name)
	}
	for a := range species.Len() {
		for s, given := range species.Sites(a) {
			i := x.at(base+a, s)
			if given.State != 0 {
				x.sites[i].state = given.State
			}
			if given.Link == sitegraph.Bond {
				x.sites[i].link = x.at(base+int(given.Peer), given.To)
			}
		}
	}
}

// create adds an agent whose sites are free and in their first states, and returns its number.
func (x *Mixture) create(t sitegraph.AgentType) int {
	a, first := len(x.agents), int32(len(x.sites))
	for s := range x.contact.Sites(t) {
		created := site{typ: s, owner: int32(a), link: none}
		if len(x.contact.States(s)) > 0 {
			created.state = 1
		}
		x.sites = append(x.sites, created)
	}
	x.agents = append(x.agents, agent{typ: t, first: first, end: int32(len(x.sites))})
	x.complexes = nil
	return a
}

// at returns the index of the site of agent a that has type s.
func (x *Mixture) at(a int, s sitegraph.SiteType) int32 {
	first := x.agents[a].first
	return first + int32(s-x.sites[first].typ)
}

// class returns the site type that stands for site i and its siblings: the sites of
// its agent that have the same name, which BNGL does not tell apart.
func (x *Mixture) class(i int32) sitegraph.SiteType { return x.contact.FirstSibling(x.sites[i].typ) }

// unbind frees site i and its partner, if it has one.
func (x *Mixture) unbind(i int32) {
	j := x.sites[i].link
	if j == none {
		return
	}
	x.sites[i].link = none
	x.sites[j].link = none
	x.complexes = nil
}

// bind joins two sites, and frees their former partners.
func (x *Mixture) bind(i, j int32) {
	x.unbind(i)
	x.unbind(j)
	x.sites[i].link = j
	x.sites[j].link = i
	x.complexes = nil
}

// delete leaves a gap in place of agent a, and frees its partners.
func (x *Mixture) delete(a int) {
	x.agents[a].deleted = true
	for i := x.agents[a].first; i < x.agents[a].end; i++ {
		x.unbind(i)
	}
}

func (x *Mixture) clone() *Mixture {
	return &Mixture{contact: x.contact, space: x.space, agents: slices.Clone(x.agents), sites: slices.Clone(x.sites)}
}

// complexOf names the complex that holds agent a, by its first agent.
func (x *Mixture) complexOf(a int) int {
	if x.complexes == nil {
		x.complexes = slices.Repeat([]int{none}, len(x.agents))
		for root := range x.agents {
			x.floodFill(root, root)
		}
	}
	return x.complexes[a]
}

// floodFill puts agent a and all that is bound to it in the complex of root, unless
// they have a complex already.
func (x *Mixture) floodFill(a, root int) {
	if x.complexes[a] != none {
		return
	}
	x.complexes[a] = root
	for b := range x.partners(a) {
		x.floodFill(b, root)
	}
}

// partners yields the agent behind each bond of agent a.
func (x *Mixture) partners(a int) iter.Seq[int] {
	return func(yield func(int) bool) {
		for _, s := range x.sites[x.agents[a].first:x.agents[a].end] {
			if s.link != none && !yield(int(x.sites[s.link].owner)) {
				return
			}
		}
	}
}

// members returns the agents of the complex that holds agent a.
func (x *Mixture) members(a int) []int {
	var members []int
	for b := range x.agents {
		if x.complexOf(b) == x.complexOf(a) {
			members = append(members, b)
		}
	}
	return members
}

// deleteComplex deletes each agent of the complex that holds agent a.
func (x *Mixture) deleteComplex(a int) {
	for _, b := range x.members(a) {
		x.delete(b)
	}
}

// Size returns the numbers of agents and of bonds.
func (x *Mixture) Size() (agents, bonds int) {
	for _, a := range x.agents {
		if !a.deleted {
			agents++
		}
	}
	for i, s := range x.sites {
		if s.link > int32(i) {
			bonds++
		}
	}
	return agents, bonds
}

// Len returns the number of agents.
func (x *Mixture) Len() int {
	agents, _ := x.Size()
	return agents
}

// Graph returns x as a site graph, without gaps.
func (x *Mixture) Graph() *sitegraph.Graph {
	g := sitegraph.New(x.contact)
	number := make([]int, len(x.agents)) // of each agent in g
	for a, ag := range x.agents {
		if !ag.deleted {
			number[a] = g.Add(ag.typ)
		}
	}
	for _, s := range x.sites {
		if x.agents[s.owner].deleted {
			continue
		}
		given := sitegraph.Site{Link: sitegraph.Free, State: s.state}
		if s.link != none {
			partner := x.sites[s.link]
			given.Link = sitegraph.Bond
			given.To = partner.typ
			given.Peer = int32(number[partner.owner])
		}
		*g.At(number[s.owner], s.typ) = given
	}
	return g
}

// Located returns Graph with the compartment of each agent, if the model has any.
func (x *Mixture) Located() *model.Pattern {
	located := &model.Pattern{Graph: x.Graph()}
	for _, ag := range x.agents {
		if !ag.deleted && x.space.HasCompartments() {
			located.Compartments = append(located.Compartments, x.space.names[ag.compartment])
		}
	}
	return located
}

// Compact returns x without gaps: x itself if it has none, and else a copy.
func (x *Mixture) Compact() *Mixture {
	if !slices.ContainsFunc(x.agents, func(a agent) bool { return a.deleted }) {
		return x
	}
	return x.space.NewMixture(*x.Located())
}

// WithoutEachComplex yields x without each of its complexes in turn. It needs a mixture
// without gaps, and yields such.
func (x *Mixture) WithoutEachComplex(yield func(*Mixture) bool) {
	for a := range x.agents {
		if x.complexOf(a) != a {
			continue
		}
		if !yield(x.edited(func(y *Mixture) { y.deleteComplex(a) })) {
			return
		}
	}
}

// Simpler yields the candidates for shrinking a counterexample: x without a complex, without an
// agent, without a bond, or with one site in its first state. It needs a mixture without gaps, and yields such.
func (x *Mixture) Simpler(yield func(*Mixture) bool) {
	for y := range x.WithoutEachComplex {
		if !yield(y) {
			return
		}
	}
	for a := range x.agents {
		if !yield(x.edited(func(y *Mixture) { y.delete(a) })) {
			return
		}
	}
	for i, s := range x.sites {
		startsBond := s.link > int32(i)
		if startsBond && !yield(x.edited(func(y *Mixture) { y.unbind(s.link) })) {
			return
		}
		if s.state > 1 && !yield(x.edited(func(y *Mixture) { y.sites[i].state = 1 })) {
			return
		}
	}
}

// edited returns a copy of x with an edit made, and without gaps.
func (x *Mixture) edited(edit func(y *Mixture)) *Mixture {
	y := x.clone()
	edit(y)
	return y.Compact()
}
