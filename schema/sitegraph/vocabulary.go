package sitegraph

import (
	"strconv"
	"strings"
)

// Vocabulary returns a contact graph with the names in some stored graphs, and no bond
// types. It lets a few graphs be parsed without loading their model's contact graph, which
// may have thousands of agents.
func Vocabulary(texts ...string) *ContactGraph {
	d := declarations{}
	for _, text := range texts {
		for agent := range scanAgents(text) {
			if agent.name != "" {
				d.addAgent(agent.name)
			}
			for site := range scanSites(agent.sites) {
				if site.hasState {
					d.addSite(agent.name, site.label, site.state)
				} else {
					d.addSite(agent.name, site.label)
				}
				if site.link == BindingType {
					d.addSite(site.toAgent, site.to)
				}
			}
		}
	}
	return d.contactGraph()
}

// Union returns a contact graph with the names of all those given, and no bond types.
func Union(contacts ...*ContactGraph) *ContactGraph {
	d := declarations{}
	for _, c := range contacts {
		for a := range AgentType(c.NumAgentTypes()) {
			d.addAgent(c.AgentName(a))
			for s := range c.Sites(a) {
				d.addSite(c.AgentName(a), c.SiteLabel(s), c.States(s)...)
			}
		}
	}
	return d.contactGraph()
}

// declarations gathers sites, by the name of their agent and then by their own.
type declarations map[string]map[string]siteDeclaration

type siteDeclaration struct {
	copies int
	states []string // may repeat
}

func (d declarations) addAgent(name string) {
	if d[name] == nil {
		d[name] = map[string]siteDeclaration{}
	}
}

// addSite declares a site by its label. The label s#3 implies three sites called s, and
// s#1 at least two, as only repeated sites are numbered.
func (d declarations) addSite(agent, label string, states ...string) {
	d.addAgent(agent)
	name, suffix, repeated := strings.Cut(label, "#")
	copies := 1
	if repeated {
		number, _ := strconv.Atoi(suffix) // if it is none, parsing reports the label
		copies = max(number, 2)
	}
	site := d[agent][name]
	site.copies = max(site.copies, copies)
	site.states = append(site.states, states...)
	d[agent][name] = site
}

func (d declarations) contactGraph() *ContactGraph {
	signatures := make([]Signature, 0, len(d))
	for agent, sites := range d {
		signature := Signature{Name: agent}
		for name, site := range sites {
			for range site.copies {
				signature.Sites = append(signature.Sites, SiteSignature{Name: name, States: site.states})
			}
		}
		signatures = append(signatures, signature)
	}
	return NewContactGraph(signatures)
}
