package sitegraph

import (
	"fmt"
	"maps"
	"slices"
)

// TextError reports a text that is not the String of a graph of the contact graph.
type TextError struct {
	Text string // all of it
	Part string // the first part that does not fit
}

func (e *TextError) Error() string {
	return fmt.Sprintf("site graph %q does not fit its contact graph at %q", e.Text, e.Part)
}

// Parse is the inverse of String, for stored graphs; it is not a reader of
// Kappa. An absent agent takes its type from the same place in like, which may
// be nil if there is none.
func Parse(contact *ContactGraph, text string, like *Graph) (*Graph, error) {
	p := parser{graph: New(contact), like: like, open: map[string]port{}}
	for agent := range scanAgents(text) {
		if !p.addAgent(agent) {
			return nil, &TextError{Text: text, Part: agent.Text}
		}
	}
	if len(p.open) > 0 {
		label := slices.Min(slices.Collect(maps.Keys(p.open)))
		return nil, &TextError{Text: text, Part: "[" + label + "]"}
	}
	return p.graph, nil
}

// port is one site of one agent.
type port struct {
	agent int
	site  SiteType
}

// parser builds a graph from scanned agents. Its methods report whether the contact graph
// has each name that they meet.
type parser struct {
	graph *Graph
	like  *Graph
	open  map[string]port // the bonds of which one end has been seen, by label
}

func (p *parser) addAgent(agent agentText) bool {
	if agent.Absent {
		if p.like == nil || p.graph.Len() >= p.like.Len() {
			return false
		}
		p.graph.AddAbsent(p.like.Type(p.graph.Len()))
		return true
	}
	t, known := p.graph.contact.Agent(agent.Name)
	if !known || agent.Malformed {
		return false
	}
	a := p.graph.Add(t)
	for site := range agent.Sites() {
		if !p.addSite(a, site) {
			return false
		}
	}
	return true
}

func (p *parser) addSite(a int, text siteText) bool {
	contact := p.graph.contact
	s, known := contact.Site(p.graph.Type(a), text.Label)
	if !known {
		return false
	}
	site := p.graph.At(a, s)
	if text.HasState {
		site.State, known = contact.State(s, text.State)
		if !known {
			return false
		}
	}
	switch text.Link {
	case textFree:
		site.Link = Free
	case textBound:
		site.Link = Bound
	case textBindingType:
		owner, found := contact.Agent(text.PartnerAgent)
		if !found {
			return false
		}
		site.Link = BindingType
		site.To, known = contact.Site(owner, text.PartnerSite)
	case textBond:
		p.addBondEnd(text.Bond, port{agent: a, site: s})
	}
	return known
}

func (p *parser) addBondEnd(label string, end port) {
	other, seen := p.open[label]
	if !seen {
		p.open[label] = end
		return
	}
	p.graph.Bind(end.agent, end.site, other.agent, other.site)
	delete(p.open, label)
}
