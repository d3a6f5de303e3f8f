package syntax

import (
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// Signatures gathers agent types from declarations or from patterns. It keeps agents, sites and
// states in the order of their first mention. Each method adds what is new, and reports whether it was.
type Signatures struct {
	Agents []*AgentType
	byName map[string]*AgentType
}

// AgentType is one of some [Signatures].
type AgentType struct {
	model.Agent
	sites  map[numbered]int  // the index in Sites, by the name and the rank among siblings
	states map[numbered]bool // by the name and the index of the site
}

type numbered struct {
	name   string
	number int
}

// NewSignatures returns an empty set of signatures.
func NewSignatures() *Signatures { return &Signatures{byName: map[string]*AgentType{}} }

// Agent returns the agent type called name, which is mentioned at pos.
func (s *Signatures) Agent(name string, pos model.Pos) (t *AgentType, added bool) {
	if t = s.byName[name]; t != nil {
		return t, false
	}
	t = &AgentType{sites: map[numbered]int{}, states: map[numbered]bool{}}
	t.Name, t.Pos = name, pos
	s.byName[name] = t
	s.Agents = append(s.Agents, t)
	return t, true
}

// Site returns the index in Sites of a site. Those of one name are siblings, counted from 0.
func (t *AgentType) Site(name string, sibling int) (index int, added bool) {
	key := numbered{name: name, number: sibling}
	if index, known := t.sites[key]; known {
		return index, false
	}
	t.sites[key] = len(t.Sites)
	t.Sites = append(t.Sites, sitegraph.SiteSignature{Name: name})
	return len(t.Sites) - 1, true
}

// State gives a state to the site at an index. An empty state is none.
func (t *AgentType) State(site int, state string) (added bool) {
	key := numbered{name: state, number: site}
	if state == "" || t.states[key] {
		return false
	}
	t.states[key] = true
	t.Sites[site].States = append(t.Sites[site].States, state)
	return true
}

// ContactOf returns the contact graph of some agent types, with no bond types yet.
func ContactOf(agents []*model.Agent) *sitegraph.ContactGraph {
	signatures := make([]sitegraph.Signature, len(agents))
	for i, agent := range agents {
		signatures[i] = agent.Signature
	}
	return sitegraph.NewContactGraph(signatures)
}

// AgentNames lists the agent types of a contact graph.
func AgentNames(contact *sitegraph.ContactGraph) (names []string) {
	for t := range sitegraph.AgentType(contact.NumAgentTypes()) {
		names = append(names, contact.AgentName(t))
	}
	return names
}

// SiteNames lists the sites of an agent type.
func SiteNames(contact *sitegraph.ContactGraph, t sitegraph.AgentType) (names []string) {
	for s := range contact.Sites(t) {
		names = append(names, contact.SiteName(s))
	}
	return names
}
