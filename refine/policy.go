package refine

// This file is growth policies in general, with the ground policy and unions, as in section
// 2.6 of the paper. The policy that Refine follows is in absorb_or_avoid.go.
//
// An extension grows by a question about a site, and its answers. In the paper a policy requests
// a whole site. Here its link, its state and the agent behind its bond are asked for separately.

import (
	"iter"

	"github.com/catalog/catalog/schema/sitegraph"
)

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

// appendAnswersUpToSiblings is appendAnswers with one binding type for all the siblings of a
// partner, and one way to bind a new agent. The answers are exhaustive up to renumbering.
func (x sides) appendAnswersUpToSiblings(list []answer, q Question) []answer {
	g := x[leftSide]
	switch q.Topic {
	case AskLink:
		return g.LinkCasesUpToSiblings(list, q.Agent, q.Site)
	case AskState:
		return g.StateCases(list, q.Agent, q.Site)
	}
	return g.PeerCasesUpToSiblings(list, q.Agent, q.Site)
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

// Policy is a growth policy: it says what an extension of a generator must still
// reveal. Whatever it asks, the mature extensions are exclusive and exhaustive.
type Policy interface {
	// Ask returns a question that is open in the extension, or false if the
	// extension is mature. It must not keep or change the extension.
	Ask(g *Generator, extension *sitegraph.Graph) (Question, bool)
}

// Grow yields the extensions of g that are mature by a policy. It panics if the
// policy asks a question that is not open. Unlike [Compute] it has no limit of its own:
// stop ranging to stop it.
//
// With [AbsorbOrAvoid], alone or in unions, it yields one numbering of the repeated sites for
// all, as Compute does. Any other policy might tell siblings apart, and gets each numbering.
func Grow(g *Generator, policy Policy) iter.Seq[*sitegraph.Graph] {
	return func(yield func(*sitegraph.Graph) bool) {
		policy := withAnchorsLaid(policy, g)
		x := sides{g.Left.Clone(), g.Right.Clone()}
		left := x[leftSide]
		appendAnswers, grown := x.appendAnswers, newOrbitSet(g, nil)
		if anchors, only := anchorsOf(policy); only {
			appendAnswers, grown = x.appendAnswersUpToSiblings, newOrbitSet(g, anchors)
		}
		var grow func() bool
		grow = func() bool {
			if !grown.add(left) {
				return true
			}
			q, asks := policy.Ask(g, left)
			if !asks {
				mature, _ := grown.representative(left)
				return yield(mature)
			}
			if !q.Open(left) {
				panic("refine: the policy asked a question that " + left.String() + " has answered")
			}
			for _, a := range appendAnswers(nil, q) {
				undo := x.reveal(q, a)
				if !grow() {
					return false
				}
				x.hide(q, a, undo)
			}
			return true
		}
		grow()
	}
}

// anchorsOf returns the anchors of a result of withAnchorsLaid, if those are all that asks in it.
func anchorsOf(policy Policy) (anchors []anchor, only bool) {
	switch policy := policy.(type) {
	case anchoredPolicy:
		return policy, true
	case Union:
		for _, member := range policy {
			more, only := anchorsOf(member)
			if !only {
				return nil, false
			}
			anchors = append(anchors, more...)
		}
		return anchors, true
	}
	return nil, false
}

// withAnchorsLaid returns a policy that asks the same of g, and that does not lay the
// anchors of an AbsorbOrAvoid again for each question.
func withAnchorsLaid(policy Policy, g *Generator) Policy {
	switch policy := policy.(type) {
	case AbsorbOrAvoid:
		return policy.anchorOn(g)
	case Union:
		members := make(Union, len(policy))
		for i, member := range policy {
			members[i] = withAnchorsLaid(member, g)
		}
		return members
	}
	return policy
}

// Ground is the policy that asks everything, so that its extensions are whole
// complexes. Those may be infinitely many, so it stops asking who is behind a bond
// once an extension has MaxAgents agents.
type Ground struct {
	MaxAgents int
}

// Ask implements Policy.
func (p Ground) Ask(_ *Generator, extension *sitegraph.Graph) (Question, bool) {
	if q, ok := firstOpen(extension, AskLink, AskState); ok {
		return q, true
	}
	if extension.Len() >= p.MaxAgents {
		return Question{}, false
	}
	return firstOpen(extension, AskAgent)
}

// Cut reports whether the bound stopped a mature extension short of whole complexes.
func (Ground) Cut(extension *sitegraph.Graph) bool {
	_, open := firstOpen(extension, AskAgent)
	return open
}

// firstOpen returns the first question on one of the topics that the extension leaves open.
func firstOpen(extension *sitegraph.Graph, topics ...Topic) (Question, bool) {
	for a := range extension.Len() {
		for s := range extension.Contact().Sites(extension.Type(a)) {
			for _, topic := range topics {
				q := Question{Agent: a, Site: s, Topic: topic}
				if q.Open(extension) {
					return q, true
				}
			}
		}
	}
	return Question{}, false
}

// Union is the policy that asks all that any of its members does.
type Union []Policy

// Ask implements Policy.
func (policies Union) Ask(g *Generator, extension *sitegraph.Graph) (Question, bool) {
	for _, policy := range policies {
		if q, asks := policy.Ask(g, extension); asks {
			return q, true
		}
	}
	return Question{}, false
}
