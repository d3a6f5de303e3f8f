// Site graphs (the paper's section 2.1, "Site graphs and homomorphisms"), with states.

package sitegraph

import (
	"fmt"
	"iter"
	"slices"
)

// Link says what a graph knows of a site's bond. Each value says more than
// Untested, and each after Bound says more than the one before.
type Link uint16

// The links, with their spelling in Kappa.
const (
	Untested    Link = iota // x
	Free                    // x[.]
	Bound                   // x[_]
	BindingType             // x[y.B]
	Bond                    // x[1]
)

// Site is what a graph says of one site. The zero value says nothing.
type Site struct {
	Link  Link
	State State
	To    SiteType // the site at the other end of a BindingType or Bond, else 0
	Peer  int32    // the agent at the other end of a Bond, else 0
}

func (s Site) saysSomething() bool { return s.Link != Untested || s.State != 0 }

// SameLink reports whether s and t say the same of the link.
func (s Site) SameLink(t Site) bool { return s.Link == t.Link && s.To == t.To && s.Peer == t.Peer }

// IsFirstEnd reports whether s, which is site t of agent a, is the lesser end of a Bond, by
// site type and then by agent. Each bond has one such end.
func (s Site) IsFirstEnd(a int, t SiteType) bool {
	return s.Link == Bond && (t < s.To || t == s.To && a < int(s.Peer))
}

// Admits reports whether t passes every test of s, leaving aside which agent is
// behind a bond.
func (s Site) Admits(t Site) bool {
	if s.State != 0 && s.State != t.State {
		return false
	}
	switch s.Link {
	case Untested:
		return true
	case Free:
		return t.Link == Free
	case Bound:
		return t.Link >= Bound
	default:
		return t.Link >= BindingType && s.To == t.To
	}
}

// Meet returns what s and t say together, and whether they agree. It does not
// compare the agents behind two bonds.
func (s Site) Meet(t Site) (Site, bool) {
	if s.Link < t.Link {
		s, t = t, s
	}
	if s.State == 0 {
		s.State = t.State
	}
	return s, t.Admits(s)
}

// Graph is a site graph typed by a contact graph. Agents are numbered from 0.
//
// The two sides of a rule are graphs with the same agents. One that the rule
// makes or deletes is absent from the other side, and says nothing there.
type Graph struct {
	contact *ContactGraph
	agents  []agent
	sites   []Site // every site of every agent, in order
}

type agent struct {
	typ    AgentType
	base   int32 // site s is at sites[base+s]
	absent bool
}

// New returns an empty graph.
func New(contact *ContactGraph) *Graph { return &Graph{contact: contact} }

// Contact returns the contact graph that types g.
func (g *Graph) Contact() *ContactGraph { return g.contact }

// Len returns the number of agents, absent ones included.
func (g *Graph) Len() int { return len(g.agents) }

// Type returns the type of agent a.
func (g *Graph) Type(a int) AgentType { return g.agents[a].typ }

// Absent reports whether agent a only holds a place for the rule's other side.
func (g *Graph) Absent(a int) bool { return g.agents[a].absent }

// HasAbsent reports whether any agent is absent.
func (g *Graph) HasAbsent() bool {
	return slices.ContainsFunc(g.agents, func(a agent) bool { return a.absent })
}

// At returns site s of agent a, which must have it. The pointer is valid until the
// next Add. Use Bind and Unbind to keep both ends of a bond in step.
func (g *Graph) At(a int, s SiteType) *Site { return &g.sites[g.index(a, s)] }

// index returns the place in g.sites of site s of agent a.
func (g *Graph) index(a int, s SiteType) int32 { return g.agents[a].base + int32(s) }

// Sites yields the sites that agent a mentions, in order.
func (g *Graph) Sites(a int) iter.Seq2[SiteType, Site] {
	return func(yield func(SiteType, Site) bool) {
		first := g.contact.agents[g.agents[a].typ].first
		for i, site := range g.row(a) {
			if site.saysSomething() && !yield(first+SiteType(i), site) {
				return
			}
		}
	}
}

// CheckLinks names a link of g that its contact graph does not allow, if there is one. Such a
// graph matches no mixture of the model.
func (g *Graph) CheckLinks() error {
	c := g.contact
	for a := range g.agents {
		for s, site := range g.Sites(a) {
			if site.Link == Bound && len(c.Partners(s)) == 0 {
				return fmt.Errorf("nothing binds %s", c.Describe(s))
			}
			if site.Link >= BindingType && !c.CanBind(s, site.To) {
				return fmt.Errorf("nothing binds %s to %s", c.Describe(s), c.Describe(site.To))
			}
		}
	}
	return nil
}

// start returns where the sites of agent a begin.
func (g *Graph) start(a int) int {
	return int(g.agents[a].base) + int(g.contact.agents[g.agents[a].typ].first)
}

// row returns all the sites of agent a, mentioned or not. They are not copies.
func (g *Graph) row(a int) []Site {
	ag := g.agents[a]
	t := &g.contact.agents[ag.typ]
	return g.sites[ag.base+int32(t.first) : ag.base+int32(t.end)]
}

// Add appends an agent that mentions no site, and returns its number.
func (g *Graph) Add(t AgentType) int {
	info := &g.contact.agents[t]
	g.agents = append(g.agents, agent{typ: t, base: int32(len(g.sites)) - int32(info.first)})
	g.sites = append(g.sites, make([]Site, info.end-info.first)...)
	return len(g.agents) - 1
}

// Grow makes room for so many more agents and sites.
func (g *Graph) Grow(agents, sites int) {
	g.agents = slices.Grow(g.agents, agents)
	g.sites = slices.Grow(g.sites, sites)
}

// AddAbsent appends an absent agent, and returns its number.
func (g *Graph) AddAbsent(t AgentType) int {
	a := g.Add(t)
	g.agents[a].absent = true
	return a
}

// Truncate drops the agents from n on. No other agent may keep a bond to them.
func (g *Graph) Truncate(n int) {
	if n < len(g.agents) {
		g.sites = g.sites[:g.start(n)]
		g.agents = g.agents[:n]
	}
}

// Bind joins site s of agent a to site t of agent b.
func (g *Graph) Bind(a int, s SiteType, b int, t SiteType) {
	p, q := g.At(a, s), g.At(b, t)
	p.Link, p.To, p.Peer = Bond, t, int32(b)
	q.Link, q.To, q.Peer = Bond, s, int32(a)
}

// Unbind frees site s of agent a, and the other end if it has a Bond.
func (g *Graph) Unbind(a int, s SiteType) {
	p := g.At(a, s)
	if p.Link == Bond {
		q := g.At(int(p.Peer), p.To)
		*q = Site{Link: Free, State: q.State}
	}
	*p = Site{Link: Free, State: p.State}
}

// zeroed returns n zero values, in buffer if they fit. Hot paths pass an array on their
// stack, so that small graphs cost no allocation.
func zeroed[T bool | int32](buffer []T, n int) []T {
	if n > len(buffer) {
		return make([]T, n)
	}
	clear(buffer[:n])
	return buffer[:n]
}

// Apply rewrites g in place by the rule from left to right (the paper's section 2.4, "Rules"),
// and returns g. That must be an extension of left whose first agents are those of left. Only
// the links and states that differ between the two sides are written, so the rule must have no
// side effects on g.
func (g *Graph) Apply(left, right *Graph) *Graph {
	for a := range left.agents {
		g.agents[a].absent = right.agents[a].absent
		after, row := right.row(a), g.row(a)
		for i, before := range left.row(a) {
			if !before.SameLink(after[i]) {
				row[i].Link, row[i].To, row[i].Peer = after[i].Link, after[i].To, after[i].Peer
			}
			if before.State != after[i].State {
				row[i].State = after[i].State
			}
		}
	}
	return g
}
