// Contact graphs, the types of site graphs (the paper's section 2.2, "The category of site
// graphs over C").

package sitegraph

import (
	"cmp"
	"iter"
	"slices"
	"sort"
	"strconv"
	"strings"
)

// AgentType numbers the agents of a contact graph in the order of their names.
type AgentType int32

// SiteType numbers the sites of a contact graph by agent type, then by name.
type SiteType int32

// State numbers the states of one site from 1, in the order of their names.
// Zero means that the state is not tested.
type State int16

// MaxStates is the most states that one site can have.
const MaxStates = 1<<15 - 1

// Signature declares an agent type.
type Signature struct {
	Name  string
	Sites []SiteSignature
}

// SiteSignature declares a site. Sites of one agent that share a name are
// interchangeable, and must list the same states.
type SiteSignature struct {
	Name   string
	States []string
}

// ContactGraph is the type of a site graph: which agents exist, which sites and
// states they have, and which sites can bind. Its numbering follows names, so
// the order of declarations never shows in a result.
type ContactGraph struct {
	agents []agentType
	sites  []siteType
}

type agentType struct {
	name       string
	first, end SiteType // its sites are first to end-1
}

type siteType struct {
	name       string
	label      string
	owner      AgentType
	first, end SiteType // the sites interchangeable with this one, itself included
	states     []string
	partners   []SiteType
}

// NewContactGraph returns a contact graph with no bond types. Agent names must
// be distinct.
func NewContactGraph(signatures []Signature) *ContactGraph {
	c := &ContactGraph{}
	byName := func(a, b Signature) int { return cmp.Compare(a.Name, b.Name) }
	for _, signature := range slices.SortedFunc(slices.Values(signatures), byName) {
		c.declare(signature)
	}
	return c
}

// declare appends an agent type and its sites.
func (c *ContactGraph) declare(signature Signature) {
	byName := func(a, b SiteSignature) int { return cmp.Compare(a.Name, b.Name) }
	sites := slices.SortedFunc(slices.Values(signature.Sites), byName)
	owner, first := AgentType(len(c.agents)), SiteType(len(c.sites))
	for len(sites) > 0 {
		copies := 1
		for copies < len(sites) && sites[copies].Name == sites[0].Name {
			copies++
		}
		c.declareSiblings(owner, sites[0], copies)
		sites = sites[copies:]
	}
	c.agents = append(c.agents, agentType{name: signature.Name, first: first, end: SiteType(len(c.sites))})
}

// declareSiblings appends interchangeable copies of a site.
func (c *ContactGraph) declareSiblings(owner AgentType, signature SiteSignature, copies int) {
	site := siteType{
		name:   signature.Name,
		label:  signature.Name,
		owner:  owner,
		first:  SiteType(len(c.sites)),
		end:    SiteType(len(c.sites) + copies),
		states: slices.Compact(slices.Sorted(slices.Values(signature.States))),
	}
	for i := range copies {
		if copies > 1 {
			site.label = signature.Name + "#" + strconv.Itoa(i+1)
		}
		c.sites = append(c.sites, site)
	}
}

// AddBond lets s bind t, and so each site interchangeable with either.
func (c *ContactGraph) AddBond(s, t SiteType) {
	add := func(from, to SiteType) {
		if i, found := slices.BinarySearch(c.sites[from].partners, to); !found {
			c.sites[from].partners = slices.Insert(c.sites[from].partners, i, to)
		}
	}
	for a := range c.Siblings(s) {
		for b := range c.Siblings(t) {
			add(a, b)
			add(b, a)
		}
	}
}

// AddBonds adds the type of each bond that is in after and not in before. That is the other
// side of a rule, or nil.
func (c *ContactGraph) AddBonds(before, after *Graph) {
	for a := range after.Len() {
		for s, site := range after.Sites(a) {
			if site.Link == Bond && (before == nil || !before.At(a, s).SameLink(site)) {
				c.AddBond(s, site.To)
			}
		}
	}
}

// NumAgentTypes returns the number of agent types.
func (c *ContactGraph) NumAgentTypes() int { return len(c.agents) }

// NumSiteTypes returns the number of site types, over all agent types.
func (c *ContactGraph) NumSiteTypes() int { return len(c.sites) }

// NumSites returns the number of sites of a.
func (c *ContactGraph) NumSites(a AgentType) int { return int(c.agents[a].end - c.agents[a].first) }

// NumSiblings returns the number of sites interchangeable with s, itself included.
func (c *ContactGraph) NumSiblings(s SiteType) int { return int(c.sites[s].end - c.sites[s].first) }

// AgentName returns the name of a.
func (c *ContactGraph) AgentName(a AgentType) string { return c.agents[a].name }

// SiteName returns the name of s, which its siblings share.
func (c *ContactGraph) SiteName(s SiteType) string { return c.sites[s].name }

// SiteLabel returns a name that no other site of the agent has: the name of s,
// followed by "#1", "#2" and so on if it is repeated.
func (c *ContactGraph) SiteLabel(s SiteType) string { return c.sites[s].label }

// FullName names s with its agent, as in "A.x".
func (c *ContactGraph) FullName(s SiteType) string {
	return c.AgentName(c.Owner(s)) + "." + c.SiteName(s)
}

// Describe names s for a message, as in "site x of A".
func (c *ContactGraph) Describe(s SiteType) string {
	return "site " + c.SiteName(s) + " of " + c.AgentName(c.Owner(s))
}

// StateName returns the name of a state of s, which must not be zero.
func (c *ContactGraph) StateName(s SiteType, state State) string { return c.sites[s].states[state-1] }

// Owner returns the agent type that has s.
func (c *ContactGraph) Owner(s SiteType) AgentType { return c.sites[s].owner }

// States returns the names of the states of s; State i is at i-1. The caller
// must not change the slice.
func (c *ContactGraph) States(s SiteType) []string { return c.sites[s].states }

// Partners returns the sites that s can bind, in order. The caller must not
// change the slice.
func (c *ContactGraph) Partners(s SiteType) []SiteType { return c.sites[s].partners }

// CanBind reports whether s and t make a bond type.
func (c *ContactGraph) CanBind(s, t SiteType) bool {
	_, found := slices.BinarySearch(c.sites[s].partners, t)
	return found
}

// Sites yields the sites of a, in order.
func (c *ContactGraph) Sites(a AgentType) iter.Seq[SiteType] {
	return span(c.agents[a].first, c.agents[a].end)
}

// Siblings yields the sites interchangeable with s, itself included, in order.
func (c *ContactGraph) Siblings(s SiteType) iter.Seq[SiteType] {
	return span(c.sites[s].first, c.sites[s].end)
}

// FirstSibling returns the site that stands for all those interchangeable with s.
func (c *ContactGraph) FirstSibling(s SiteType) SiteType { return c.sites[s].first }

// LastSibling returns the last of the sites interchangeable with s.
func (c *ContactGraph) LastSibling(s SiteType) SiteType { return c.sites[s].end - 1 }

// Repeated reports whether another site is interchangeable with s.
func (c *ContactGraph) Repeated(s SiteType) bool { return c.NumSiblings(s) > 1 }

func span(first, end SiteType) iter.Seq[SiteType] {
	return func(yield func(SiteType) bool) {
		for s := first; s < end; s++ {
			if !yield(s) {
				return
			}
		}
	}
}

// Agent finds an agent type by name.
func (c *ContactGraph) Agent(name string) (AgentType, bool) {
	byName := func(a agentType, name string) int { return cmp.Compare(a.name, name) }
	i, found := slices.BinarySearchFunc(c.agents, name, byName)
	return AgentType(i), found
}

// Site finds a site of a by its label, or the first that has the name.
func (c *ContactGraph) Site(a AgentType, label string) (SiteType, bool) {
	name, _, _ := strings.Cut(label, "#")
	first, end := c.agents[a].first, c.agents[a].end
	skipped := sort.Search(int(end-first), func(i int) bool { return c.sites[first+SiteType(i)].name >= name })
	for s := first + SiteType(skipped); s < end && c.sites[s].name == name; s++ {
		if label == name || label == c.sites[s].label {
			return s, true
		}
	}
	return 0, false
}

// State finds a state of s by name.
func (c *ContactGraph) State(s SiteType, name string) (State, bool) {
	i, found := slices.BinarySearch(c.sites[s].states, name)
	if !found {
		return 0, false
	}
	return State(i + 1), true
}

// Key identifies the contact graph by its names and bond types. It hashes a text such as
// A(x{p u }[y.B ])B(y{}[x.A ]), which catalogues depend on and must never change.
func (c *ContactGraph) Key() Key {
	var text []byte
	for a := range AgentType(len(c.agents)) {
		text = append(text, c.agents[a].name...)
		text = append(text, '(')
		for s := range c.Sites(a) {
			text = c.appendDeclaration(text, s)
		}
		text = append(text, ')')
	}
	return Hash("contact", string(text))
}

func (c *ContactGraph) appendDeclaration(text []byte, s SiteType) []byte {
	text = append(text, c.sites[s].label...)
	text = append(text, '{')
	for _, state := range c.sites[s].states {
		text = append(text, state...)
		text = append(text, ' ')
	}
	text = append(text, "}["...)
	for _, t := range c.sites[s].partners {
		text = c.appendBindingType(text, t)
		text = append(text, ' ')
	}
	return append(text, ']')
}
