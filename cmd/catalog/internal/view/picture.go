package view

import (
	"fmt"

	"github.com/catalog/catalog/schema/sitegraph"
)

// Bounds on a picture, which keep the time to lay it out to seconds.
const (
	maxAgents = 4000
	maxBonds  = 6000
	maxSites  = 200 // of one agent
)

// TooLargeError reports a graph that no picture could show.
type TooLargeError struct {
	What         string
	Count, Limit int
}

func (e *TooLargeError) Error() string {
	return fmt.Sprintf("too large to draw: %d %s, and the limit is %d", e.Count, e.What, e.Limit)
}

// role says why an agent, a site or a bond is in a picture, and so how it is drawn.
type role uint8

const (
	plain    role = iota // part of a pattern, or of the generator
	context              // added to the generator by refinement
	changed              // changed by the rule
	revealed             // added by the last step of a lineage
	absent               // an agent that only the rule's other side has
	added                // only in the later of two contact graphs
	removed              // only in the earlier
)

// Picture is one graph, or the two sides of a rule in one layout.
type Picture struct {
	agents     []*agent
	bonds      []*bond
	colours    map[string]string // by the name of an agent type
	sides      int               // how many are shown: 1 or 2
	reversible bool
	size       vec // of one side
}

// agent is the disc of an agent. Its shapes and those of its sites are relative to its
// centre. Here and below, an array of two has one entry for each side of a rule.
type agent struct {
	name   string
	labels []label // from the top
	roles  [2]role
	sites  []*site

	// The layout sets the rest.
	centre      vec
	radius      float64   // of the disc
	outerRadius float64   // of the bounding circle, which holds all the shapes
	shapes      []capsule // the disc, and the shapes of the sites
}

// label is one line of text on the disc of an agent.
type label struct {
	kind  labelKind
	texts [2]string
}

type labelKind uint8

const (
	nameLabel     labelKind = iota // the name, or a part of a long one
	ordinalLabel                   // such as "2nd"
	complexLabel                   // the compartment of its complex
	moleculeLabel                  // its own compartment
)

// width is the room that the label takes, on whichever side needs more.
func (l label) width() float64 {
	if l.kind == nameLabel || l.kind == ordinalLabel {
		return textWidth(l.texts[0], nameSize)
	}
	return max(textWidth(l.texts[0], siteSize), textWidth(l.texts[1], siteSize)) + 2*tagPadding
}

// site is the pill of a site, with what hangs from it.
type site struct {
	agent     *agent
	siteType  sitegraph.SiteType
	name      string
	views     [2]siteView
	peers     []*site // the other sites that it is bound to, on either side
	selfBinds bool    // in a contact graph, it can bind a site of its own type

	// The layout sets the rest.
	angle         float64 // of its place on the rim
	pill          capsule
	stateWidth    float64    // of the part of the pill that holds the state
	exit          vec        // where a link leaves the pill
	partnerLabels [2]capsule // for binding types
	shapes        []capsule  // all that bonds and other shapes must avoid
}

// siteView is what one side says of a site.
type siteView struct {
	link         sitegraph.Link
	state        string
	partner      string // the text of a binding type, as in x.B
	partnerAgent string // the agent type in that text
	role         role   // of the pill's outline
	linkRole     role
	stateRole    role
}

// bond joins two sites, on one side or on both.
type bond struct {
	from, to *site
	shown    [2]bool
	role     role
	path     []vec // a polyline from one exit to the other, which the layout sets
}

func (p *Picture) addAgent(name string) *agent {
	a := &agent{name: name}
	for _, line := range wrapName(name) {
		a.labels = append(a.labels, label{kind: nameLabel, texts: [2]string{line, line}})
	}
	p.agents = append(p.agents, a)
	return a
}

func (a *agent) addSite(name string, siteType sitegraph.SiteType) *site {
	s := &site{agent: a, siteType: siteType, name: shortenName(name)}
	a.sites = append(a.sites, s)
	return s
}

// addBond adds a bond that is not yet shown on either side.
func (p *Picture) addBond(from, to *site, r role) *bond {
	b := &bond{from: from, to: to, role: r}
	from.peers = append(from.peers, to)
	to.peers = append(to.peers, from)
	p.bonds = append(p.bonds, b)
	return b
}

// finish lays out p and returns it, unless it is too large.
func (p *Picture) finish() (*Picture, error) {
	sites := 0
	for _, a := range p.agents {
		sites = max(sites, len(a.sites))
	}
	switch {
	case len(p.agents) > maxAgents:
		return nil, &TooLargeError{What: "agents", Count: len(p.agents), Limit: maxAgents}
	case len(p.bonds) > maxBonds:
		return nil, &TooLargeError{What: "bonds", Count: len(p.bonds), Limit: maxBonds}
	case sites > maxSites:
		return nil, &TooLargeError{What: "sites on one agent", Count: sites, Limit: maxSites}
	}
	p.layOut()
	return p, nil
}
