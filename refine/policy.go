package refine

import (
	"iter"
	"math"

	"github.com/catalog/catalog/schema/sitegraph"
)

// Policy is a growth policy: it says what an extension of a generator must still
// reveal. Whatever it asks, the mature extensions are exclusive and exhaustive.
type Policy interface {
	// Ask returns a question that is open in the extension, or false if the
	// extension is mature. It must not keep or change the extension.
	Ask(g *Generator, extension *sitegraph.Graph) (Question, bool)
}

// Grow yields the extensions of g that are mature by a policy. It panics if the
// policy asks a question that is not open.
func Grow(g *Generator, policy Policy) iter.Seq[*sitegraph.Graph] {
	return func(yield func(*sitegraph.Graph) bool) {
		x := sides{g.Left.Clone(), g.Right.Clone()}
		var grow func() bool
		grow = func() bool {
			q, asks := policy.Ask(g, x[0])
			if !asks {
				return yield(x[0].Rooted(g.Left.Len()))
			}
			if !q.Open(x[0]) {
				panic("refine: the policy asked a question that " + x[0].String() + " has answered")
			}
			for _, a := range x.answers(nil, q) {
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

// AbsorbOrAvoid is the policy that Refine follows. It asks until each way to lay
// one of its patterns over a change lies wholly in the extension or contradicts it.
type AbsorbOrAvoid []*Pattern

// Ask implements Policy.
func (patterns AbsorbOrAvoid) Ask(g *Generator, extension *sitegraph.Graph) (Question, bool) {
	x := sides{extension, g.Apply(extension)}
	var f follower
	unbounded := allowance(math.MaxInt)
	for _, pattern := range patterns {
		for _, a := range g.anchors(pattern, sides{g.Left, g.Right}, &unbounded) {
			if q, verdict := f.follow(&a, x[a.side]); verdict == asking {
				return q, true
			}
		}
	}
	return Question{}, false
}

// Ground is the policy that asks everything, so that its extensions are whole
// complexes. Those may be infinitely many, so it stops asking who is behind a bond
// once an extension has MaxAgents agents.
type Ground struct {
	MaxAgents int
}

// Ask implements Policy.
func (p Ground) Ask(_ *Generator, extension *sitegraph.Graph) (Question, bool) {
	if q, open := firstOpen(extension, AskLink, AskState); open || extension.Len() >= p.MaxAgents {
		return q, open
	}
	return firstOpen(extension, AskAgent)
}

// Cut reports whether the bound stopped a mature extension short of whole complexes.
func (Ground) Cut(extension *sitegraph.Graph) bool {
	_, open := firstOpen(extension, AskAgent)
	return open
}

func firstOpen(extension *sitegraph.Graph, topics ...Topic) (Question, bool) {
	for a := range extension.Len() {
		for s := range extension.Contact().Sites(extension.Type(a)) {
			for _, topic := range topics {
				if q := (Question{a, s, topic}); q.Open(extension) {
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
