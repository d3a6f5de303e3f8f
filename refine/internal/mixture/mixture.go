package mixture

import (
	"slices"

	"github.com/catalog/catalog/schema/sitegraph"
)

const none = -1

// Mixture is a set of agents with every link and state given. A rewrite keeps the
// numbers of agents and sites, and leaves a gap for an agent that it deletes.
type Mixture struct {
	contact   *sitegraph.ContactGraph
	agents    []agent
	sites     []site
	complexes []int // of each agent, once asked for
}

type agent struct {
	typ        sitegraph.AgentType
	first, end int32 // in sites
	deleted    bool
}

type site struct {
	typ   sitegraph.SiteType
	owner int32
	link  int32 // another site, or none
	state sitegraph.State
}

// New returns an empty mixture.
func New(contact *sitegraph.ContactGraph) *Mixture { return &Mixture{contact: contact} }

// Add adds a copy of g, which has the mixture's contact graph. A site for which g
// gives no bond is free, and one for which it gives no state has its first.
func (x *Mixture) Add(g *sitegraph.Graph) {
	base := len(x.agents)
	for a := range g.Len() {
		x.create(g.Type(a))
	}
	for a := range g.Len() {
		for s, given := range g.Sites(a) {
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

func (x *Mixture) create(t sitegraph.AgentType) int {
	a, first := len(x.agents), int32(len(x.sites))
	for s := range x.contact.Sites(t) {
		x.sites = append(x.sites, site{s, int32(a), none, sitegraph.State(min(1, len(x.contact.States(s))))})
	}
	x.agents, x.complexes = append(x.agents, agent{typ: t, first: first, end: int32(len(x.sites))}), nil
	return a
}

func (x *Mixture) at(a int, s sitegraph.SiteType) int32 {
	first := x.agents[a].first
	return first + int32(s-x.sites[first].typ)
}

// class returns the site type that stands for site i and its siblings.
func (x *Mixture) class(i int32) sitegraph.SiteType { return x.contact.FirstSibling(x.sites[i].typ) }

func (x *Mixture) unbind(i int32) {
	if j := x.sites[i].link; j != none {
		x.sites[i].link, x.sites[j].link, x.complexes = none, none, nil
	}
}

func (x *Mixture) bind(i, j int32) {
	x.unbind(i)
	x.unbind(j)
	x.sites[i].link, x.sites[j].link, x.complexes = j, i, nil
}

func (x *Mixture) delete(a int) {
	x.agents[a].deleted = true
	for i := x.agents[a].first; i < x.agents[a].end; i++ {
		x.unbind(i)
	}
}

func (x *Mixture) clone() *Mixture {
	return &Mixture{contact: x.contact, agents: slices.Clone(x.agents), sites: slices.Clone(x.sites)}
}

// complex returns the first agent of the complex that holds agent a.
func (x *Mixture) complex(a int) int {
	if x.complexes == nil {
		x.complexes = slices.Repeat([]int{none}, len(x.agents))
		for root := range x.agents {
			x.flood(root, root)
		}
	}
	return x.complexes[a]
}

func (x *Mixture) flood(a, root int) {
	if x.complexes[a] != none {
		return
	}
	x.complexes[a] = root
	for _, s := range x.sites[x.agents[a].first:x.agents[a].end] {
		if s.link != none {
			x.flood(int(x.sites[s.link].owner), root)
		}
	}
}

func (x *Mixture) deleteComplex(a int) {
	root, complexes := x.complex(a), x.complexes
	for b := range complexes {
		if complexes[b] == root {
			x.delete(b)
		}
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

// Graph returns x as a site graph, without gaps.
func (x *Mixture) Graph() *sitegraph.Graph {
	g, place := sitegraph.New(x.contact), make([]int, len(x.agents))
	for a, ag := range x.agents {
		if !ag.deleted {
			place[a] = g.Add(ag.typ)
		}
	}
	for _, s := range x.sites {
		if x.agents[s.owner].deleted {
			continue
		}
		given := sitegraph.Site{Link: sitegraph.Free, State: s.state}
		if s.link != none {
			given.Link, given.To, given.Peer = sitegraph.Bond, x.sites[s.link].typ, int32(place[x.sites[s.link].owner])
		}
		*g.At(place[s.owner], s.typ) = given
	}
	return g
}

// Compact returns x without gaps.
func (x *Mixture) Compact() *Mixture {
	if !slices.ContainsFunc(x.agents, func(a agent) bool { return a.deleted }) {
		return x
	}
	y := New(x.contact)
	y.Add(x.Graph())
	return y
}
