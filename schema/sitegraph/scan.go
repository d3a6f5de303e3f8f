// The scanner of the text that [Graph.String] writes:
//
//	A(s#1[1], s#2[.], x{p}[y.B]), ., B(y[1], z[_])
//
// It knows the syntax and nothing of contact graphs, so that it serves both to parse a graph
// and to learn which names it uses. It allocates nothing.

package sitegraph

import (
	"iter"
	"strings"
)

// agentText is one agent of a text.
type agentText struct {
	// Text is the agent without its closing bracket, for messages.
	Text string
	// Absent is true for ".", which holds the place of an agent of the rule's other side.
	Absent bool
	// Malformed is true if a bracket is missing.
	Malformed bool
	Name      string
	sites     string
}

// textLink is the kind of thing that stands between square brackets.
type textLink uint8

// The links, with their spelling.
const (
	textUntested    textLink = iota // x
	textFree                        // x[.]
	textBound                       // x[_]
	textBindingType                 // x[y.B]
	textBond                        // x[1]
)

// siteText is one site of an agent.
type siteText struct {
	// Label is the site's name, followed by "#" and a number if it is repeated.
	Label    string
	HasState bool
	State    string
	Link     textLink
	// textBond is what the two ends of a Bond have in common.
	Bond string
	// PartnerSite and PartnerAgent are the label and the name in a BindingType.
	PartnerSite, PartnerAgent string
}

// scanAgents yields the agents of a text, in order.
func scanAgents(text string) iter.Seq[agentText] {
	return func(yield func(agentText) bool) {
		for rest := text; rest != ""; {
			agent, after := cutAgent(rest)
			if !yield(agent) {
				return
			}
			rest = strings.TrimPrefix(after, ", ")
		}
	}
}

func cutAgent(text string) (agent agentText, rest string) {
	if text[0] == '.' {
		return agentText{Text: ".", Absent: true}, text[1:]
	}
	part, rest, closed := strings.Cut(text, ")")
	name, sites, opened := strings.Cut(part, "(")
	return agentText{Text: part, Malformed: !opened || !closed, Name: name, sites: sites}, rest
}

// Sites yields the sites that a mentions, in order.
func (a agentText) Sites() iter.Seq[siteText] {
	return func(yield func(siteText) bool) {
		for text := range strings.SplitSeq(a.sites, ", ") {
			if text != "" && !yield(scanSite(text)) {
				return
			}
		}
	}
}

func scanSite(text string) siteText {
	var site siteText
	head, link, hasLink := strings.Cut(strings.TrimSuffix(text, "]"), "[")
	site.Label, site.State, site.HasState = strings.Cut(strings.TrimSuffix(head, "}"), "{")
	switch {
	case !hasLink:
		site.Link = textUntested
	case link == ".":
		site.Link = textFree
	case link == "_":
		site.Link = textBound
	case strings.Contains(link, "."):
		site.Link = textBindingType
		site.PartnerSite, site.PartnerAgent, _ = strings.Cut(link, ".")
	default:
		site.Link = textBond
		site.Bond = link
	}
	return site
}
