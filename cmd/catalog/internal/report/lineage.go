package report

import (
	"slices"
	"strings"

	"github.com/catalog/catalog/cmd/catalog/internal/web"
	"github.com/catalog/catalog/internal/graphs"
	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/schema/sitegraph"
)

// step is one question on the way from a generator to a rule, with its answer.
type step struct {
	Revealed string
	AskedBy  string // an energy pattern, or empty if the generator asked
}

// lineages finds the steps that lead to the rules of one generator.
type lineages struct {
	use    refine.Use
	names  map[*refine.Pattern]string
	stepOf map[string]int // by the text of its extension
}

func newLineages(use refine.Use, names map[*refine.Pattern]string) *lineages {
	l := &lineages{use: use, names: names, stepOf: map[string]int{}}
	for i, step := range use.Refinement.Steps {
		l.stepOf[step.Left.String()] = i
	}
	return l
}

// of returns the steps to one of the mature extensions that a rule joins. Each step has a
// numbering of its own, so they are worded anew: "2nd A" is then the rule's second A throughout.
func (l *lineages) of(row web.ContextRow) []step {
	r := l.use.Refinement
	mature, frame := l.extensionOf(row)
	var path []step
	for at := r.Steps[l.stepOf[mature.String()]]; at.Parent >= 0; at = r.Steps[at.Parent] {
		clauses := web.Clauses(l.inFrame(at.Left, frame), l.inFrame(r.Steps[at.Parent].Left, frame))
		s := step{Revealed: strings.Join(clauses, "; ")}
		if at.AskedBy >= 0 {
			s.AskedBy = l.names[r.Patterns[at.AskedBy]]
		}
		path = append(path, s)
	}
	slices.Reverse(path)
	return path
}

// extensionOf chooses a mature extension of a rule, and not a mirror image of one if it can. The
// frame is that extension with the rule's agents first, in the rule's order.
func (l *lineages) extensionOf(row web.ContextRow) (mature, frame *sitegraph.Graph) {
	r := l.use.Refinement
	for _, covered := range row.Rule.Covers {
		mature = r.Mature[covered].Left
		left, _ := l.use.Sides(mature)
		walk, agrees := l.align(row.Left, left)
		if !agrees {
			continue
		}
		var order []int
		for a := range row.Left.Len() {
			if b, joined := walk.Image(a); joined {
				order = append(order, b)
			}
		}
		for b := range left.Len() {
			if !slices.Contains(order, b) {
				order = append(order, b)
			}
		}
		return mature, left.Select(order)
	}
	mature = r.Mature[row.Rule.Covers[0]].Left
	frame, _ = l.use.Sides(mature)
	return mature, frame
}

// inFrame returns a graph with the agents of frame, which says only what a step towards it does.
func (l *lineages) inFrame(extension, frame *sitegraph.Graph) *sitegraph.Graph {
	left, _ := l.use.Sides(extension)
	walk, _ := l.align(left, frame) // an extension never contradicts its ancestors
	g := sitegraph.New(frame.Contact())
	for b := range frame.Len() {
		g.Add(frame.Type(b))
	}
	for _, pair := range walk.Pairs() {
		for s, site := range left.Sites(int(pair.First)) {
			if site.Link == sitegraph.Bond {
				peer, _ := walk.Image(int(site.Peer))
				site.Peer = int32(peer)
			}
			*g.At(int(pair.Second), s) = site
		}
	}
	return g
}

// align lays two extensions over each other at the generator's agents.
func (l *lineages) align(first, second *sitegraph.Graph) (walk *graphs.Alignment, agrees bool) {
	walk = &graphs.Alignment{}
	walk.Start(first, second)
	for a := range l.use.Rule.Left.Len() {
		walk.Join(a, a)
	}
	return walk, walk.Run()
}
