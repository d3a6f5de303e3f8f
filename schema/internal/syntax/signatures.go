package syntax

import (
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// Signatures gathers agent types from declarations or from patterns. It keeps agents, sites and
// states in the order of their first mention. Each method adds what is new, and reports whether it was.
type Signatures struct {
	Agents []*model.Agent
	byName map[string]*model.Agent
	sites  map[mention]int // the index in the agent's Sites
	states map[mention]bool
}

// mention names a site, or a state of one.
type mention struct {
	agent       *model.Agent
	site, state string
	sibling     int
}

// NewSignatures returns an empty set of signatures.
func NewSignatures() *Signatures {
	return &Signatures{byName: map[string]*model.Agent{}, sites: map[mention]int{}, states: map[mention]bool{}}
}

// Agent returns the agent type called name, which is mentioned at pos.
func (s *Signatures) Agent(name string, pos model.Pos) (agent *model.Agent, added bool) {
	if agent = s.byName[name]; agent != nil {
		return agent, false
	}
	agent = &model.Agent{Statement: model.Statement{Pos: pos}, Signature: sitegraph.Signature{Name: name}}
	s.byName[name] = agent
	s.Agents = append(s.Agents, agent)
	return agent, true
}

// Site returns the index in agent.Sites of a site. Those of one name are siblings, counted from 0.
func (s *Signatures) Site(agent *model.Agent, name string, sibling int) (index int, added bool) {
	key := mention{agent: agent, site: name, sibling: sibling}
	if index, known := s.sites[key]; known {
		return index, false
	}
	s.sites[key] = len(agent.Sites)
	agent.Sites = append(agent.Sites, sitegraph.SiteSignature{Name: name})
	return len(agent.Sites) - 1, true
}

// State gives a state to the first site that has a name. An empty state is none.
func (s *Signatures) State(agent *model.Agent, site, state string) (added bool) {
	key := mention{agent: agent, site: site, state: state}
	if state == "" || s.states[key] {
		return false
	}
	s.states[key] = true
	i, _ := s.Site(agent, site, 0)
	agent.Sites[i].States = append(agent.Sites[i].States, state)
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
