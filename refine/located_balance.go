package refine

// This file finds how an extension changes the count of a located pattern, or else the first
// thing that the extension must reveal for that.
//
// An embedding can appear or vanish in two ways:
//
//  1. It covers something that the rule changes, as in section 3.1 of the paper.
//
//  2. It is carried: it lies anywhere in a complex that changes its compartment, by transport
//     or by binding to a surface. The complex is then revealed as far as it could hold one.
//
// Any other embedding is there both before and after. So the change is the number of these
// on the right side, less that on the left.

import (
	"slices"

	"github.com/catalog/catalog/internal/graphs"
	"github.com/catalog/catalog/schema/sitegraph"
)

// change returns that in the count of a located pattern.
func (x *locatedExtension) change(pattern *Pattern) int32 {
	if !x.canOccur(pattern) {
		return 0
	}
	carried := x.carriedAgents(pattern)
	var change int32
	for _, v := range pattern.variants {
		before := x.countEmbeddings(v.graph, pattern.location, leftSide, carried)
		after := x.countEmbeddings(v.graph, pattern.location, rightSide, carried)
		change += int32(after-before) / v.embeddingsPerCount
	}
	return change
}

// canOccur reports false if some molecule of a pattern never lies where the pattern needs it.
func (l *localisation) canOccur(pattern *Pattern) bool {
	where := pattern.location
	for a, written := range where.ofAgents {
		suits := func(c string) bool {
			return (written == "" || c == written) && (where.ofComplex == "" || l.Holds(where.ofComplex, c))
		}
		if !slices.ContainsFunc(l.compartmentsFor(pattern.variants[0].graph.Type(a)), suits) {
			return false
		}
	}
	return true
}

// carriedAgents lists those that change compartment with their complex, in a way that a pattern
// can tell. It asks for all that is joined to them and could be the pattern's first agent.
func (x *locatedExtension) carriedAgents(pattern *Pattern) []int {
	root := pattern.variants[0].graph.Type(0)
	var carried []int
	for a := range x.left.Len() {
		leadsToRoot := slices.Contains(x.typesInComplex(x.left.Graph, a), root)
		if x.action.CreatesOrDeletes(a) || !leadsToRoot || !x.carries(a, pattern.location) {
			continue
		}
		carried = append(carried, a)
		for _, site := range graphs.OpenSites(x.left.Graph, a) {
			if slices.Contains(x.behind[site], root) {
				x.ask(askPartner, a, site)
			}
		}
	}
	return carried
}

// carries reports whether the rule can take what is joined to agent a into a location, or out of it.
func (x *locatedExtension) carries(a int, where *location) bool {
	reactant := x.reactantOf(a)
	for from, to := range x.transports[reactant] {
		if where.tellsApart(from, to) {
			return true
		}
	}
	moved := filter(x.left.Complexes[reactant].Agents, x.moves)
	for _, b := range moved {
		if movesConnected(x.rule) && where.tellsApart(x.rule.Left.CompartmentOf(b), x.rule.Right.CompartmentOf(b)) {
			return true
		}
	}
	stays := x.transports[reactant] == nil && len(moved) == 0 && x.productOf(reactant) >= 0
	if where.ofComplex == "" || stays {
		return false
	}
	return (x.locateComplex(leftSide, a) == where.ofComplex) != (x.locateComplex(rightSide, a) == where.ofComplex)
}

// countEmbeddings counts those of a pattern in one side that cover a change, or have their
// first agent on a carried one.
func (x *locatedExtension) countEmbeddings(pattern *sitegraph.Graph, where *location, side int, carried []int) int {
	g := x.side(side).Graph
	found := map[int]bool{} // by the image of the first agent, which fixes the rest
	var walk sitegraph.Alignment
	for a := range g.Len() {
		for b := range pattern.Len() {
			if x.question != nil || g.Absent(a) || g.Type(a) != pattern.Type(b) {
				continue
			}
			coversChange := x.action.Touches(a, pattern, b) || x.moves(a) && where.ofAgents[b] != ""
			isCarried := b == 0 && slices.Contains(carried, a)
			if !coversChange && !isCarried {
				continue
			}
			walk.Start(pattern, g)
			walk.Join(b, a)
			if walk.Run() && x.liesAt(where, side, walk.Pairs()) {
				x.askUntested(pattern, g, walk.Pairs())
				image, _ := walk.Image(0)
				found[image] = true
			}
		}
	}
	return len(found)
}

// liesAt reports whether the images of a pattern's agents lie where it asks.
func (x *locatedExtension) liesAt(where *location, side int, pairs []sitegraph.Pair) bool {
	if where.ofComplex != "" && x.locateComplex(side, int(pairs[0].Second)) != where.ofComplex {
		return false
	}
	for _, pair := range pairs {
		if want := where.ofAgents[pair.First]; want != "" && x.locateMolecule(side, int(pair.Second)) != want {
			return false
		}
	}
	return true
}

// askUntested asks for what a pattern tests of its images in g, and g does not say.
func (x *locatedExtension) askUntested(pattern, g *sitegraph.Graph, pairs []sitegraph.Pair) {
	for _, pair := range pairs {
		a := int(pair.Second)
		for s, want := range pattern.Sites(int(pair.First)) {
			switch site := g.At(a, s); {
			case want.State != 0 && site.State == 0:
				x.ask(askState, a, s)
			case want.Link == sitegraph.Bond && site.Link != sitegraph.Bond:
				x.ask(askPartner, a, s)
			case want.Link != sitegraph.Untested && site.Link == sitegraph.Untested:
				x.ask(askBound, a, s)
			}
		}
	}
}
