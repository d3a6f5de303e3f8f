package sitegraph

import (
	"fmt"
	"iter"
	"maps"
	"slices"
	"strings"
)

// This file reads the text that [Graph.String] writes:
//
//	A(s#1[1], s#2[.], x{p}[y.B]), ., B(y[1], z[_])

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
// be nil if there is none. The error is a [*TextError].
func Parse(contact *ContactGraph, text string, like *Graph) (*Graph, error) {
	return parseWith(contact, text, func(a int) string {
		if like == nil || a >= like.Len() {
			return ""
		}
		return like.contact.AgentName(like.Type(a))
	})
}

// ParseSides parses the two sides of a stored rule. An agent that is absent from one takes
// its type from the other. The error is a [*TextError].
func ParseSides(contact *ContactGraph, leftText, rightText string) (left, right *Graph, err error) {
	rightAgents := slices.Collect(scanAgents(rightText))
	left, err = parseWith(contact, leftText, func(a int) string {
		if a >= len(rightAgents) {
			return ""
		}
		return rightAgents[a].name
	})
	if err != nil {
		return nil, nil, err
	}
	right, err = Parse(contact, rightText, left)
	return left, right, err
}

// Retype returns g as a graph of another contact graph, which must have each name that g
// uses. The error is a [*TextError].
func Retype(g *Graph, contact *ContactGraph) (*Graph, error) { return Parse(contact, g.String(), g) }

// parseWith asks absentName for the type of each absent agent.
func parseWith(contact *ContactGraph, text string, absentName func(a int) string) (*Graph, error) {
	g := New(contact)
	open := map[string]Site{} // by label, the link to the one end of a bond that has been seen
	for agent := range scanAgents(text) {
		absent := agent.text == "."
		if absent {
			agent.name = absentName(g.Len())
		}
		t, fits := contact.Agent(agent.name)
		if fits {
			a := g.Add(t)
			g.agents[a].absent = absent
			for site := range scanSites(agent.sites) {
				fits = fits && g.setSite(a, site, open)
			}
		}
		if !fits {
			return nil, &TextError{Text: text, Part: agent.text}
		}
	}
	if len(open) > 0 {
		label := slices.Min(slices.Collect(maps.Keys(open)))
		return nil, &TextError{Text: text, Part: "[" + label + "]"}
	}
	return g, nil
}

// setSite writes a site of agent a, and reports whether the contact graph has each of its names.
func (g *Graph) setSite(a int, text siteText, open map[string]Site) bool {
	s, known := g.contact.Site(g.Type(a), text.label)
	if !known {
		return false
	}
	site := g.At(a, s)
	site.Link = text.link
	switch text.link {
	case BindingType:
		owner, found := g.contact.Agent(text.toAgent)
		if !found {
			return false
		}
		site.To, known = g.contact.Site(owner, text.to)
	case Bond:
		if first, seen := open[text.to]; seen {
			g.Bind(a, s, int(first.Peer), first.To)
			delete(open, text.to)
		} else {
			open[text.to] = Site{Link: Bond, To: s, Peer: int32(a)}
		}
	}
	if known && text.hasState {
		site.State, known = g.contact.State(s, text.state)
	}
	return known
}

// agentText is one agent of a text. It has no name if it is absent, or if a bracket is missing.
type agentText struct {
	text        string // all of it but the closing bracket; "." if it is absent
	name, sites string
}

// scanAgents yields the agents of a text, in order. It allocates nothing, and nor does scanSites.
func scanAgents(text string) iter.Seq[agentText] {
	return func(yield func(agentText) bool) {
		for rest := text; rest != ""; rest = strings.TrimPrefix(rest, ", ") {
			agent, after := agentText{text: "."}, rest[1:]
			if rest[0] != '.' {
				var closed bool
				agent.text, after, closed = strings.Cut(rest, ")")
				if name, sites, opened := strings.Cut(agent.text, "("); opened && closed {
					agent.name, agent.sites = name, sites
				}
			}
			if !yield(agent) {
				return
			}
			rest = after
		}
	}
}

// siteText is one site of an agent.
type siteText struct {
	label, state string
	hasState     bool
	link         Link
	to, toAgent  string // the number of a Bond, or the site and the agent of a BindingType
}

// scanSites yields the sites between the brackets of an agent, in order.
func scanSites(sites string) iter.Seq[siteText] {
	return func(yield func(siteText) bool) {
		for text := range strings.SplitSeq(sites, ", ") {
			if text != "" && !yield(scanSite(text)) {
				return
			}
		}
	}
}

func scanSite(text string) (site siteText) {
	head, link, hasLink := strings.Cut(strings.TrimSuffix(text, "]"), "[")
	site.label, site.state, site.hasState = strings.Cut(strings.TrimSuffix(head, "}"), "{")
	switch {
	case !hasLink:
	case link == ".":
		site.link = Free
	case link == "_":
		site.link = Bound
	case strings.Contains(link, "."):
		site.link = BindingType
		site.to, site.toAgent, _ = strings.Cut(link, ".")
	default:
		site.link, site.to = Bond, link
	}
	return site
}
