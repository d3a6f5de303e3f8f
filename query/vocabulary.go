package query

import (
	"strconv"
	"strings"

	"github.com/catalog/catalog/schema/sitegraph"
)

// agentsOf splits the text of a stored graph into its agents, without their closing brackets.
func agentsOf(text string) []string {
	var agents []string
	for text != "" {
		agent, rest := ".", text[1:]
		if text[0] != '.' {
			agent, rest, _ = strings.Cut(text, ")")
		}
		agents, text = append(agents, agent), strings.TrimPrefix(rest, ", ")
	}
	return agents
}

// vocabulary returns a contact graph with the names in some stored graphs. It spares a
// short answer the reading of a version's own, which may have thousands of agents.
func vocabulary(texts ...string) *sitegraph.ContactGraph {
	d := declarations{}
	for _, text := range texts {
		for _, agent := range agentsOf(text) {
			name, sites, present := strings.Cut(agent, "(")
			if !present {
				continue
			}
			d.agent(name)
			for site := range strings.SplitSeq(sites, ", ") {
				site, link, _ := strings.Cut(strings.TrimSuffix(site, "]"), "[")
				label, state, _ := strings.Cut(strings.TrimSuffix(site, "}"), "{")
				if label != "" {
					d.site(name, label, state)
				}
				if partner, owner, _ := strings.Cut(link, "."); owner != "" {
					d.site(owner, partner, "")
				}
			}
		}
	}
	return d.contactGraph()
}

// declarations gathers the sites of each agent, by name.
type declarations map[string]map[string]siteDeclaration

type siteDeclaration struct {
	copies int
	states []string
}

func (d declarations) agent(name string) {
	if d[name] == nil {
		d[name] = map[string]siteDeclaration{}
	}
}

// site declares a site by its label, and one of its states unless that is empty.
func (d declarations) site(agent, label, state string) {
	d.agent(agent)
	name, number, repeated := strings.Cut(label, "#")
	s := d[agent][name]
	s.copies = max(s.copies, 1)
	if repeated {
		n, _ := strconv.Atoi(number)
		s.copies = max(s.copies, n, 2)
	}
	if state != "" {
		s.states = append(s.states, state)
	}
	d[agent][name] = s
}

// contactGraph returns a contact graph without bond types.
func (d declarations) contactGraph() *sitegraph.ContactGraph {
	signatures := make([]sitegraph.Signature, 0, len(d))
	for agent, sites := range d {
		signature := sitegraph.Signature{Name: agent}
		for name, s := range sites {
			for range s.copies {
				signature.Sites = append(signature.Sites, sitegraph.SiteSignature{Name: name, States: s.states})
			}
		}
		signatures = append(signatures, signature)
	}
	return sitegraph.NewContactGraph(signatures)
}
