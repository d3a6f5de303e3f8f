package refine

// This file grows a generator into its mature extensions (section 2.6 of the paper) by
// depth-first search, and reads off the balance of each (section 3.2). At each node
// the absorb-or-avoid policy gives a question, and the node has a child for each answer.
// On request the prefixes on the way are recorded, with what each reveals in words.

import (
	"slices"
	"strconv"
	"strings"

	"github.com/catalog/catalog/schema/sitegraph"
)

// grower walks the tree of extensions of one refinement. It holds one extension, which
// it changes on the way down and restores on the way up.
type grower struct {
	follower
	refinement *Refinement
	extension  sides
	answers    []answer // a stack that holds the answers to each question on the path

	grown orbitSet // only the first numbering of an extension is grown

	onMature func()          // called while extension is mature
	found    int             // the calls of onMature
	proceed  func() bool     // called wherever a branch ends; growth stops when it returns false
	prefixes *prefixRecorder // if not nil, it records the steps
	forks    []int           // if not nil, it counts the branches that each pattern adds
}

func newGrower(r *Refinement) *grower {
	return &grower{refinement: r, grown: newOrbitSet(r.Generator, r.anchors)}
}

// findMature sets r.Mature, and r.Steps if steps is true. It makes room for size
// extensions. It calls proceed at least after each one, and gives up if that returns false.
func (r *Refinement) findMature(size int, steps bool, proceed func() bool) (err error) {
	r.Mature = make([]Extension, 0, size)
	r.Steps = nil
	g := newGrower(r)
	g.proceed = func() bool { return err == nil && proceed() }
	if steps {
		g.prefixes = &prefixRecorder{refinement: r, extension: &g.extension, roots: g.grown.Roots}
	}
	counted := filter(identity(len(r.Patterns)), func(i int) bool { return r.Patterns[i].counted != nil })
	var scratch Balance
	g.onMature = func() {
		e := Extension{Left: g.keepMature()}
		scratch, err = r.appendCounted(scratch[:0], counted, g.extension)
		scratch = g.appendBalance(scratch)
		if len(scratch) > 0 {
			e.Balance = slices.Clone(scratch)
		}
		r.Mature = append(r.Mature, e)
	}
	if g.growAll() {
		slices.SortFunc(r.Mature, func(a, b Extension) int { return sitegraph.Compare(a.Left, b.Left) })
	}
	return err
}

// keepMature returns a copy of the current extension, in a numbering that does not depend on
// the order of the questions. It records that as a step, if steps are recorded.
func (g *grower) keepMature() *sitegraph.Graph {
	left := g.extension[leftSide]
	if g.prefixes == nil && !g.grown.renumbers() {
		return left.Rooted(len(g.grown.Roots)) // the same, and quicker
	}
	mature, order := g.grown.representative(left)
	if g.prefixes != nil {
		return g.prefixes.flushAs(mature, order)
	}
	return mature
}

// growAll visits each mature extension of the seeds, or of the generator if there are
// none. Like grow and split, it returns false if proceed stopped it.
func (g *grower) growAll() bool {
	generator := g.refinement.Generator
	roots := g.refinement.Seeds
	if roots == nil {
		roots = []*sitegraph.Graph{generator.Left}
	}
	for _, root := range roots {
		if g.prefixes != nil {
			g.prefixes.startAt(root)
		}
		g.extension = sides{root.Clone(), generator.Apply(root)}
		if !g.grow(0) {
			return false
		}
	}
	return true
}

// grow visits the mature extensions of the current one. The anchors before index from
// already have their verdicts.
func (g *grower) grow(from int) (more bool) {
	counted := len(g.counted)
	q, asker, asks := g.nextQuestion(g.refinement.anchors, from, g.extension)
	switch {
	case asks:
		more = g.split(q, asker)
	case g.isNew():
		g.found++
		g.onMature()
		more = g.proceed()
	default:
		more = g.proceed()
	}
	g.counted = g.counted[:counted]
	return more
}

// isNew records the current extension, and reports false if it is a renumbering of an earlier one.
func (g *grower) isNew() bool {
	left := g.extension[leftSide]
	if g.grown.renumbers() {
		g.effort += renumberingEffort * int64(left.Len())
	}
	return g.grown.add(left)
}

// split grows the current extension with each answer to q, which the anchor at index
// asker has asked.
func (g *grower) split(q Question, asker int) bool {
	start := len(g.answers)
	g.answers = g.extension.appendAnswersUpToSiblings(g.answers, q)
	defer func() { g.answers = g.answers[:start] }()
	end := len(g.answers)
	if end-start > 1 && !g.isNew() {
		return g.proceed()
	}
	if g.grown.renumbers() {
		slices.Reverse(g.answers[start:]) // the first numbering to be met is then mostly the canonical one
	}
	pattern := g.refinement.anchors[asker].pattern
	if g.forks != nil && pattern != noPattern {
		g.forks[pattern] += end - start - 1
	}
	found, steps := g.found, len(g.refinement.Steps)
	var before position
	if g.prefixes != nil {
		before = g.prefixes.beforeAnswers(pattern, end-start)
	}
	more := true
	for i := start; i < end && more; i++ {
		a := g.answers[i]
		undo := g.extension.reveal(q, a)
		if g.prefixes != nil {
			revealed := fact{question: q, answer: a, newAgent: int(a.Peer) == undo.agents}
			g.prefixes.afterAnswer(before, revealed, pattern)
		}
		more = g.grow(asker)
		g.extension.hide(q, a, undo)
	}
	if g.prefixes != nil && g.found == found {
		g.refinement.Steps = g.refinement.Steps[:steps] // they lead only to renumberings
	}
	return more
}

// appendBalance appends the balance of the current extension, which must be mature: for
// each pattern, what is absorbed on the right side less what is absorbed on the left.
func (g *grower) appendBalance(terms Balance) Balance {
	// The anchors come by pattern, and within a pattern by variant.
	rest := g.counted
	for len(rest) > 0 {
		pattern := rest[0].pattern
		var count int32
		for len(rest) > 0 && rest[0].pattern == pattern {
			v := rest[0].variant
			var embeddings int32
			for len(rest) > 0 && rest[0].graph == v.graph {
				if rest[0].side == rightSide {
					embeddings++
				} else {
					embeddings--
				}
				rest = rest[1:]
			}
			count += embeddings / v.embeddingsPerCount
		}
		if count != 0 {
			terms = append(terms, Term{Pattern: int32(pattern), Count: count})
		}
	}
	terms.sort()
	return terms
}

// prefixRecorder records the steps of a grower. An answer that was the only one
// possible joins the step before it, if the same pattern asked.
type prefixRecorder struct {
	refinement *Refinement
	extension  *sides // the grower's
	roots      []int  // the generator's agents
	at         position
}

// position is the last recorded step, and what has been revealed since.
type position struct {
	step    int
	pending []fact
	askedBy int // the pattern that asked for the pending facts
}

// fact is a question with its answer.
type fact struct {
	question Question
	answer   answer
	newAgent bool // for AskAgent, whether the agent behind the bond is new
}

// startAt records the generator or a seed as a step with no parent.
func (p *prefixRecorder) startAt(root *sitegraph.Graph) {
	r := p.refinement
	p.at = position{step: len(r.Steps)}
	r.Steps = append(r.Steps, Step{Left: root, Parent: -1, AskedBy: noPattern})
}

// beforeAnswers must be called when a pattern asks a question that has the given number
// of answers. It returns the position to pass to afterAnswer for each of them.
func (p *prefixRecorder) beforeAnswers(pattern, answers int) position {
	if answers != 1 || pattern != p.at.askedBy {
		p.flush()
	}
	return p.at
}

// afterAnswer must be called once an answer is revealed.
func (p *prefixRecorder) afterAnswer(before position, f fact, pattern int) {
	pending := append(slices.Clip(before.pending), f)
	p.at = position{step: before.step, pending: pending, askedBy: pattern}
}

// flush records the current extension as a step, unless it is one.
func (p *prefixRecorder) flush() {
	if len(p.at.pending) > 0 {
		g := p.extension[leftSide]
		order := g.Walk(p.roots...)
		p.flushAs(g.Select(order), order)
	}
}

// flushAs is flush, given the left side to record and the order that it has the agents in.
// It returns the left side of the step.
func (p *prefixRecorder) flushAs(left *sitegraph.Graph, order []int) *sitegraph.Graph {
	r := p.refinement
	if len(p.at.pending) > 0 {
		words := make([]string, len(p.at.pending))
		for i, f := range p.at.pending {
			words[i] = f.describe(p.extension[leftSide], order)
		}
		r.Steps = append(r.Steps, Step{
			Left:     left,
			Parent:   p.at.step,
			Revealed: strings.Join(words, "; "),
			AskedBy:  p.at.askedBy,
		})
		p.at = position{step: len(r.Steps) - 1}
	}
	return r.Steps[p.at.step].Left
}

// describe puts a fact about g in words, for a reader who sees its agents in the given order.
func (f fact) describe(g *sitegraph.Graph, order []int) string {
	contact := g.Contact()
	q, a := f.question, f.answer
	subject := describeAgent(g, order, q.Agent) + "." + contact.SiteName(q.Site)
	switch {
	case q.Topic == AskState:
		return subject + " is " + contact.StateName(q.Site, a.State)
	case a.Link == sitegraph.Free:
		return subject + " is free"
	case a.Link == sitegraph.BindingType:
		return subject + " is bound to some " + contact.AgentName(contact.Owner(a.To)) + "." + contact.SiteName(a.To)
	case f.newAgent:
		return subject + " leads to a new " + contact.AgentName(contact.Owner(a.To))
	}
	return subject + " leads back to " + describeAgent(g, order, int(a.Peer))
}

// describeAgent names agent a as "A", or as "2nd A" if g has several of its type.
func describeAgent(g *sitegraph.Graph, order []int, a int) string {
	place, alike := 0, 0
	for _, b := range order {
		if g.Type(b) != g.Type(a) {
			continue
		}
		alike++
		if b == a {
			place = alike
		}
	}
	name := g.Contact().AgentName(g.Type(a))
	if alike == 1 {
		return name
	}
	return Ordinal(place) + " " + name
}

// Ordinal writes n as "1st", "2nd" and so on, which is how the steps of a lineage tell like agents apart.
func Ordinal(n int) string {
	units, tens := n%10, n/10%10
	suffix := "th"
	if tens != 1 && units >= 1 && units <= 3 {
		suffix = [...]string{"st", "nd", "rd"}[units-1]
	}
	return strconv.Itoa(n) + suffix
}
