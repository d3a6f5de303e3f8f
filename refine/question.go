package refine

// This file is the one step by which an extension grows: a question about a site, and
// its answers. In section 2.6 of the paper a growth policy requests a whole site. Here
// its link, its state and the agent behind its bond are asked for separately.

import "github.com/catalog/catalog/schema/sitegraph"

// Topic is what a question asks of a site.
type Topic uint8

// The topics, with the answers that each can have.
const (
	AskLink  Topic = iota // free, or a binding type of the contact graph
	AskState              // a state of the site
	AskAgent              // behind a binding type: a new agent, or one that can take the bond
)

// Question asks an extension to reveal one more thing about a site.
type Question struct {
	Agent int
	Site  sitegraph.SiteType
	Topic Topic
}

// Open reports whether q is a question that the extension has not answered.
func (q Question) Open(extension *sitegraph.Graph) bool {
	if extension.Absent(q.Agent) {
		return false
	}
	site := extension.At(q.Agent, q.Site)
	switch q.Topic {
	case AskLink:
		return linkOpen(site)
	case AskState:
		return site.State == 0 && len(extension.Contact().States(q.Site)) > 0
	}
	return site.Link == sitegraph.BindingType
}

// linkOpen reports whether a site is neither known to be free nor has a binding type.
func linkOpen(site *sitegraph.Site) bool {
	return site.Link == sitegraph.Untested || site.Link == sitegraph.Bound
}

// sides is an extension in growth: its left and right sides, changed in place. A
// site with an open question is the same on both.
type sides [2]*sitegraph.Graph

// The indices of sides.
const (
	leftSide  = 0
	rightSide = 1
)

// answer is one way to close a question. It holds only what it adds to the site, and a
// Bond to an agent beyond the last is to a new one. See [sitegraph.Graph.Reveal].
type answer = sitegraph.Site

// appendAnswers appends each answer to the open question q. They are exclusive and exhaustive.
func (x sides) appendAnswers(list []answer, q Question) []answer {
	g := x[leftSide]
	switch q.Topic {
	case AskLink:
		return g.LinkCases(list, q.Agent, q.Site)
	case AskState:
		return g.StateCases(list, q.Agent, q.Site)
	}
	return g.PeerCases(list, q.Agent, q.Site)
}

// undo holds what reveal overwrote.
type undo struct {
	agents int               // how many there were
	site   [2]sitegraph.Site // by side, the site that was asked
	far    [2]sitegraph.Site // by side, the other end of a bond to an existing agent
}

// reveal adds an answer to both sides, and returns what hide needs to take it back.
func (x sides) reveal(q Question, a answer) undo {
	u := undo{agents: x[leftSide].Len()}
	for i, g := range x {
		u.site[i] = *g.At(q.Agent, q.Site)
		if q.Topic == AskAgent && int(a.Peer) < u.agents {
			u.far[i] = *g.At(int(a.Peer), a.To)
		}
		g.Reveal(q.Agent, q.Site, a)
	}
	return u
}

// hide takes back the last answer that was revealed.
func (x sides) hide(q Question, a answer, u undo) {
	for i, g := range x {
		*g.At(q.Agent, q.Site) = u.site[i]
		if q.Topic == AskAgent && int(a.Peer) < u.agents {
			*g.At(int(a.Peer), a.To) = u.far[i]
		}
		g.Truncate(u.agents)
	}
}
