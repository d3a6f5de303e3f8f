package species

import (
	"slices"

	"github.com/catalog/catalog/internal/graphs"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// Pattern is a site graph prepared for matching. Each of its agents and sites has a slot
// in the image of a match. The agents take the first slots, in the order of their Source.
type Pattern struct {
	agents []int
	sites  []graphs.Port
	steps  []step
	mask   uint64
}

// Source says what a Pattern is made from.
type Source struct {
	Graph *sitegraph.Graph
	// Agents are those of Graph that the pattern has. No bond may lead out of them.
	Agents []int
	// Compartments gives one for each agent of Graph, or 0 for any. It may be nil.
	Compartments []int32
	// Untested lists sites that need an image although Graph says nothing of them.
	Untested []graphs.Port
}

// SourceOf returns the source that has all of a pattern, with its compartments as [Number] gives them.
func SourceOf(pattern model.Pattern, declared []string) Source {
	source := Source{Graph: pattern.Graph}
	for a := range pattern.Len() {
		source.Agents = append(source.Agents, a)
		source.Compartments = append(source.Compartments, Number(pattern.CompartmentOf(a), declared))
	}
	return source
}

// Number returns that of a compartment: its place among those declared, from 1, or 0 for "".
func Number(compartment string, declared []string) int32 {
	if compartment == "" {
		return 0
	}
	return int32(1 + slices.Index(declared, compartment))
}

// step extends a partial match: by the root of a connected component, by a site, or by
// both ends of a bond and perhaps the agent at its far end.
type step struct {
	kind       stepKind
	agent      agentTest // the root, or the agent behind the bond
	near, far  siteTest
	nearAgent  int32 // the slot of the agent that has the near site
	reachesNew bool  // the agent behind the bond has no image yet
}

type stepKind uint8

const (
	placeRoot stepKind = iota
	placeSite
	placeBond
)

type agentTest struct {
	slot        int32
	typ         sitegraph.AgentType
	compartment int32
}

type siteTest struct {
	slot           int32
	offset, repeat int32 // the siblings' place in their agent, and their number
	link           sitegraph.Link
	to             sitegraph.SiteType // the first sibling of a binding type
	state          sitegraph.State
}

// Compile prepares a pattern. Its steps follow a breadth-first walk of each component.
func (l *Layout) Compile(source Source) *Pattern {
	c := compiler{layout: l, source: source, pattern: &Pattern{agents: source.Agents}}
	for _, root := range source.Agents {
		c.pattern.mask |= typeBit(source.Graph.Type(root))
		if slices.Contains(c.reached, root) {
			continue
		}
		next := len(c.reached)
		c.reached = append(c.reached, root)
		c.add(step{kind: placeRoot, agent: c.agentTest(root)})
		for ; next < len(c.reached); next++ {
			c.addSites(c.reached[next])
		}
	}
	return c.pattern
}

type compiler struct {
	layout  *Layout
	source  Source
	pattern *Pattern
	reached []int
}

func (c *compiler) add(s step) { c.pattern.steps = append(c.pattern.steps, s) }

// addSites adds the steps for the sites of agent a. Those that leave no choice come
// first, so that a match fails before it branches.
func (c *compiler) addSites(a int) {
	g := c.source.Graph
	var certain, bonds, repeated []graphs.Port
	for s := range g.Contact().Sites(g.Type(a)) {
		port := graphs.Port{Agent: a, Site: s}
		switch site := *g.At(a, s); {
		case site == sitegraph.Site{} && !slices.Contains(c.source.Untested, port):
		case site.Link == sitegraph.Bond:
			bonds = append(bonds, port)
		case g.Contact().Repeated(s):
			repeated = append(repeated, port)
		default:
			certain = append(certain, port)
		}
	}
	for _, port := range slices.Concat(certain, bonds, repeated) {
		if !slices.Contains(c.pattern.sites, port) {
			c.add(c.siteStep(port))
		}
	}
}

func (c *compiler) siteStep(port graphs.Port) step {
	s := step{kind: placeSite, nearAgent: c.pattern.AgentSlot(port.Agent), near: c.siteTest(port)}
	site := c.source.Graph.At(port.Agent, port.Site)
	if site.Link != sitegraph.Bond {
		return s
	}
	peer := int(site.Peer)
	s.kind = placeBond
	s.far = c.siteTest(graphs.Port{Agent: peer, Site: site.To})
	s.agent = c.agentTest(peer)
	s.reachesNew = !slices.Contains(c.reached, peer)
	if s.reachesNew {
		c.reached = append(c.reached, peer)
	}
	return s
}

func (c *compiler) agentTest(a int) agentTest {
	return agentTest{
		slot:        c.pattern.AgentSlot(a),
		typ:         c.source.Graph.Type(a),
		compartment: compartmentOf(c.source.Compartments, a),
	}
}

// siteTest gives a site the next slot.
func (c *compiler) siteTest(port graphs.Port) siteTest {
	contact := c.layout.contact
	site := c.source.Graph.At(port.Agent, port.Site)
	name := contact.FirstSibling(port.Site)
	test := siteTest{
		slot:   int32(c.pattern.slots()),
		offset: c.layout.Offset(name),
		repeat: c.layout.repeats[name],
		link:   site.Link,
		state:  site.State,
	}
	if site.Link >= sitegraph.BindingType {
		test.to = contact.FirstSibling(site.To)
	}
	c.pattern.sites = append(c.pattern.sites, port)
	return test
}

// slots returns the length of the image of a match.
func (p *Pattern) slots() int { return len(p.agents) + len(p.sites) }

// Agents returns the agents of the pattern's graph, by slot. The caller must not change it.
func (p *Pattern) Agents() []int { return p.agents }

// AgentSlot returns the slot of agent a of the pattern's graph, which it must have.
func (p *Pattern) AgentSlot(a int) int32 { return int32(slices.Index(p.agents, a)) }

// SiteSlot returns the slot of a site, which the pattern must have.
func (p *Pattern) SiteSlot(port graphs.Port) int32 {
	return int32(len(p.agents) + slices.Index(p.sites, port))
}

// MayMatch reports false if a complex with this [Complex.Mask] lacks an agent type of p.
func (p *Pattern) MayMatch(mask uint64) bool { return p.mask&^mask == 0 }
