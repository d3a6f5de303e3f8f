package refine

// This file is the absorb-or-avoid growth policy, section 3.3 of the paper.
//
// The paper requests the sites that appear in any relevant minimal gluing of a pattern
// with a prefix of the extension. Here those gluings are never built. Each pattern is
// laid on the generator once (anchor.go), and each such anchor is then followed
// outwards, a layer at a time. It asks for the sites that the pattern mentions, until
// the extension holds the whole pattern (absorbs it) or contradicts it (avoids it).
// An extension is mature when no anchor has a question.
//
// Refine and the AbsorbOrAvoid policy both get their anchors from layAnchors and their
// questions from nextQuestion, so they find the same mature extensions.

import (
	"context"
	"math"
	"slices"

	"github.com/catalog/catalog/schema/sitegraph"
)

// AbsorbOrAvoid is the policy that Refine follows. It asks until each way to lay
// one of its patterns over a change lies wholly in the extension or contradicts it.
// Where the generator tests one of several repeated sites, it asks the others too.
type AbsorbOrAvoid []*Pattern

// Ask implements Policy.
func (patterns AbsorbOrAvoid) Ask(g *Generator, extension *sitegraph.Graph) (Question, bool) {
	return patterns.anchorOn(g).Ask(g, extension)
}

// anchoredPolicy is AbsorbOrAvoid with its patterns laid on one generator.
type anchoredPolicy []anchor

func (patterns AbsorbOrAvoid) anchorOn(g *Generator) anchoredPolicy {
	unlimited := &planningBudget{ctx: context.Background(), work: math.MaxInt, maxVariants: math.MaxInt}
	anchors, _, _ := g.layAnchors(patterns, unlimited)
	return anchors
}

// Ask implements Policy, for the generator on which the anchors were laid.
func (anchors anchoredPolicy) Ask(g *Generator, extension *sitegraph.Graph) (Question, bool) {
	var f follower
	q, _, asks := f.nextQuestion(anchors, 0, sides{extension, g.Apply(extension)})
	return q, asks
}

// verdict is where an anchor stands on an extension.
type verdict uint8

const (
	asking   verdict = iota // the extension must reveal more
	avoided                 // the extension contradicts the pattern
	absorbed                // the extension holds the whole pattern
)

// unplaced is the image of an agent of a pattern that has not been reached.
const unplaced = -1

// follower follows anchors through extensions. The zero value is ready to use. It is
// not safe for concurrent use.
type follower struct {
	// counted lists the absorbed anchors that enter the balance. nextQuestion appends
	// to it, and a caller that backtracks must truncate it.
	counted []*anchor
	effort  int64 // the agents visited so far

	// Scratch space for follow.
	run   int64   // numbers the calls
	image []int32 // by agent of the pattern, the agent of the extension under it
	taken []int64 // by agent of the extension, the last run that placed an agent on it
	layer []placement
}

// nextQuestion follows the anchors from index from on, and returns the question and
// the index of the first that asks one. A verdict also holds in every further
// extension, so once the question is answered the caller may resume at that index.
func (f *follower) nextQuestion(anchors []anchor, from int, x sides) (q Question, asker int, asks bool) {
	for i := from; i < len(anchors); i++ {
		a := &anchors[i]
		q, verdict := f.follow(a, x[a.side])
		if verdict == asking {
			return q, i, true
		}
		if verdict == absorbed && f.counts(a) {
			f.counted = append(f.counted, a)
		}
	}
	return Question{}, 0, false
}

// follow returns the anchor's verdict on one side of an extension, and its next
// question if that verdict is asking.
//
// A layer that clashes with the earlier ones is asked nothing: a bond that should close
// among those has led elsewhere, or one that should lead on has led back. Any other layer
// is asked all its questions, even if one answer already contradicts the pattern, so that
// the mature extensions do not depend on the order of the sites. As in the paper's
// triangles, that includes two agents where the pattern has one.
func (f *follower) follow(a *anchor, g *sitegraph.Graph) (Question, verdict) {
	if a.counted {
		if q, asks := f.followCounted(a.graph, g, a.first[0], [2]sitegraph.SiteType{noSite, noSite}, nil); asks {
			return q, asking
		}
		return Question{}, avoided // its instances are counted apart
	}
	f.start(a, g)
	layer := a.first
	for depth := 0; ; depth++ {
		f.effort += int64(len(layer))
		if slices.ContainsFunc(layer, f.clashes) {
			return Question{}, avoided
		}
		contradicted := false
		for _, p := range layer {
			if !f.place(p) {
				contradicted = true
			}
			for _, t := range a.tests[p.pattern] {
				site := g.At(int(p.agent), t.at)
				if t.want.Link != sitegraph.Untested && linkOpen(site) {
					return Question{Agent: int(p.agent), Site: t.at, Topic: AskLink}, asking
				}
				if t.want.State != 0 && site.State == 0 {
					return Question{Agent: int(p.agent), Site: t.at, Topic: AskState}, asking
				}
				if !contradicted && !t.admits(*site, g.Contact()) {
					contradicted = true
				}
			}
		}
		if contradicted {
			return Question{}, avoided
		}
		if depth == len(a.exits) {
			return Question{}, absorbed
		}
		f.layer = f.layer[:0]
		for _, e := range a.exits[depth] {
			from := int(f.image[e.from])
			site := g.At(from, e.site)
			if site.Link != sitegraph.Bond {
				return Question{Agent: from, Site: e.site, Topic: AskAgent}, asking
			}
			f.layer = append(f.layer, placement{pattern: e.to, agent: site.Peer})
		}
		layer = f.layer
	}
}

// admits reports whether a site passes the test. A binding type stands for any sibling of the
// site that it names, until the agent behind it is revealed.
func (t siteTest) admits(site sitegraph.Site, contact *sitegraph.ContactGraph) bool {
	if site.Link == sitegraph.BindingType && contact.FirstSibling(site.To) == contact.FirstSibling(t.want.To) {
		site.To = t.want.To
	}
	return t.want.Admits(site)
}

// start clears the scratch space for a new run.
func (f *follower) start(a *anchor, g *sitegraph.Graph) {
	f.run++
	f.image = f.image[:0]
	for range a.tests {
		f.image = append(f.image, unplaced)
	}
	f.effort += int64(len(a.tests) / 8)
	for len(f.taken) < g.Len() {
		f.taken = append(f.taken, 0)
	}
}

// place records p, and reports whether the map of agents is still one to one.
func (f *follower) place(p placement) bool {
	fits := !f.clashes(p)
	f.image[p.pattern] = p.agent
	f.taken[p.agent] = f.run
	return fits
}

// clashes reports whether either agent of p is already placed with another.
func (f *follower) clashes(p placement) bool {
	if f.image[p.pattern] == p.agent {
		return false
	}
	return f.image[p.pattern] != unplaced || f.taken[p.agent] == f.run
}

// counts reports whether the embedding that follow has just absorbed is this anchor's
// to count. An embedding over several changed agents is absorbed by an anchor on each.
func (f *follower) counts(a *anchor) bool {
	for _, p := range a.earlier {
		if f.image[p.pattern] == p.agent {
			return false
		}
	}
	return a.pattern != noPattern
}
