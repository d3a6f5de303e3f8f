package species

import "github.com/catalog/catalog/schema/sitegraph"

// None is the partner of a free site.
const None = -1

// Layout says where the sites of each agent type lie in a Complex.
type Layout struct {
	contact *sitegraph.ContactGraph
	blanks  [][]Site // by agent type, its sites, free and without states
	offsets []int32  // by site type, its place among the sites of its agent
	repeats []int32  // by site type, the number of its siblings, itself included
}

// NewLayout returns the layout of the agents of a contact graph.
func NewLayout(contact *sitegraph.ContactGraph) *Layout {
	l := &Layout{contact: contact, blanks: make([][]Site, contact.NumAgentTypes())}
	for s := range sitegraph.SiteType(contact.NumSiteTypes()) {
		t := contact.Owner(s)
		l.offsets = append(l.offsets, int32(len(l.blanks[t])))
		l.repeats = append(l.repeats, int32(contact.NumSiblings(s)))
		l.blanks[t] = append(l.blanks[t], Site{Partner: None, Name: contact.FirstSibling(s)})
	}
	return l
}

// Offset returns the place of site s among the sites of its agent.
func (l *Layout) Offset(s sitegraph.SiteType) int32 { return l.offsets[s] }

// Complex is a set of agents with all their sites. While a rule is applied it may hold
// several connected components.
type Complex struct {
	Agents []Agent
	Sites  []Site
}

// Agent is one agent of a Complex. Its sites are Sites[First:End].
type Agent struct {
	Type        sitegraph.AgentType
	Compartment int32
	First, End  int32
}

// Site is one site of a Complex.
type Site struct {
	Partner int32              // the site at the other end of its bond, or None
	Owner   int32              // its agent
	Name    sitegraph.SiteType // the first of its siblings
	State   sitegraph.State
}

// Reset empties c and keeps its memory.
func (c *Complex) Reset() {
	c.Agents = c.Agents[:0]
	c.Sites = c.Sites[:0]
}

// SitesOf returns the sites of agent a. The slice is part of c.
func (c *Complex) SitesOf(a int32) []Site { return c.Sites[c.Agents[a].First:c.Agents[a].End] }

// Add appends an agent whose sites are free and have no state, and returns its number.
func (c *Complex) Add(layout *Layout, t sitegraph.AgentType, compartment int32) int32 {
	a := int32(len(c.Agents))
	first := int32(len(c.Sites))
	for _, site := range layout.blanks[t] {
		site.Owner = a
		c.Sites = append(c.Sites, site)
	}
	c.Agents = append(c.Agents, Agent{Type: t, Compartment: compartment, First: first, End: int32(len(c.Sites))})
	return a
}

// Append adds a copy of other after the agents and sites of c.
func (c *Complex) Append(other *Complex) {
	agents, sites := int32(len(c.Agents)), int32(len(c.Sites))
	c.Agents = append(c.Agents, other.Agents...)
	c.Sites = append(c.Sites, other.Sites...)
	if agents == 0 {
		return
	}
	for a := int(agents); a < len(c.Agents); a++ {
		c.Agents[a].First += sites
		c.Agents[a].End += sites
	}
	for s := int(sites); s < len(c.Sites); s++ {
		site := &c.Sites[s]
		site.Owner += agents
		if site.Partner != None {
			site.Partner += sites
		}
	}
}

// Bind joins two free sites.
func (c *Complex) Bind(s, t int32) {
	c.Sites[s].Partner = t
	c.Sites[t].Partner = s
}

// Unbind frees site s, and its partner if it has one.
func (c *Complex) Unbind(s int32) {
	if partner := c.Sites[s].Partner; partner != None {
		c.Sites[partner].Partner = None
		c.Sites[s].Partner = None
	}
}

// Component appends to list the agents that bonds reach from root, root first, and
// marks them in seen. It does not pass through an agent that is already marked.
func (c *Complex) Component(list []int32, root int32, seen []bool) []int32 {
	next := len(list)
	seen[root] = true
	list = append(list, root)
	for ; next < len(list); next++ {
		for _, site := range c.SitesOf(list[next]) {
			if site.Partner == None {
				continue
			}
			if peer := c.Sites[site.Partner].Owner; !seen[peer] {
				seen[peer] = true
				list = append(list, peer)
			}
		}
	}
	return list
}

// Mask sums up which agent types c has, for [Pattern.MayMatch].
func (c *Complex) Mask() uint64 {
	var mask uint64
	for _, agent := range c.Agents {
		mask |= typeBit(agent.Type)
	}
	return mask
}

func typeBit(t sitegraph.AgentType) uint64 { return 1 << (t % 64) }

// FromGraph returns g as a Complex, with the same numbers for its agents. A site without
// a bond is free. The compartments are by agent, and may be nil.
func (l *Layout) FromGraph(g *sitegraph.Graph, compartments []int32) *Complex {
	c := &Complex{}
	for a := range g.Len() {
		c.Add(l, g.Type(a), compartmentOf(compartments, a))
	}
	for a := range g.Len() {
		for s, site := range g.Sites(a) {
			own := &c.Sites[c.Agents[a].First+l.Offset(s)]
			own.State = site.State
			if site.Link == sitegraph.Bond {
				own.Partner = c.Agents[site.Peer].First + l.Offset(site.To)
			}
		}
	}
	return c
}

func compartmentOf(compartments []int32, a int) int32 {
	if compartments == nil {
		return 0
	}
	return compartments[a]
}

// Graph returns c as a site graph that gives every link and state.
func (l *Layout) Graph(c *Complex) *sitegraph.Graph {
	g := sitegraph.New(l.contact)
	g.Grow(len(c.Agents), len(c.Sites))
	for _, agent := range c.Agents {
		g.Add(agent.Type)
	}
	for s, site := range c.Sites {
		written := g.At(int(site.Owner), c.siteType(int32(s)))
		*written = sitegraph.Site{Link: sitegraph.Free, State: site.State}
		if site.Partner != None {
			written.Link = sitegraph.Bond
			written.To = c.siteType(site.Partner)
			written.Peer = c.Sites[site.Partner].Owner
		}
	}
	return g
}

// siteType returns which of its siblings site s is.
func (c *Complex) siteType(s int32) sitegraph.SiteType {
	first := c.Agents[c.Sites[s].Owner].First
	return c.Sites[first].Name + sitegraph.SiteType(s-first)
}
