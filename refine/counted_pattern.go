package refine

// This file refines against a pattern that names too many of the repeated sites for its numberings
// to be listed, as 10 of 40 do. Such a counted pattern has one anchor for all its numberings.
//
// The anchor asks each sibling all that the pattern tests of any, and goes on behind each sibling that
// could hold a bond of the pattern. So a mature extension decides each instance that covers a change.
// Any other instance is on both sides, and the balance is the count on the right less that on the left.

import (
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/catalog/catalog/schema/sitegraph"
)

// countedPattern is what a Pattern has in place of variants.
type countedPattern struct {
	graph         *sitegraph.Graph // counting starts from its first agent
	automorphisms *big.Int         // with those that exchange siblings
}

// newCountedPattern returns the pattern of a connected graph, or nil unless that surely has more
// numberings than limit.
func newCountedPattern(g *sitegraph.Graph, limit int) *Pattern {
	placements := placementsOnSiblings(g)
	if placements.Cmp(big.NewInt(int64(limit))) <= 0 {
		return nil
	}
	var canonical *sitegraph.Graph
	for _, root := range rarestAgents(g, identity(g.Len())) {
		r := sitegraph.Renumbering{Roots: []int{root}, Pinned: func(int, sitegraph.SiteType) bool { return false }}
		if h, _ := r.Canonical(g); canonical == nil || sitegraph.Compare(h, canonical) > 0 {
			canonical = h
		}
	}
	automorphisms := sitegraph.EmbeddingsUpToSiblings(canonical, canonical, 0)
	if placements.Quo(placements, automorphisms).Cmp(big.NewInt(int64(limit))) <= 0 {
		return nil
	}
	parts := []string{"counted pattern", canonical.String()}
	for a := range canonical.Len() {
		for s := range canonical.Sites(a) {
			parts = append(parts, fmt.Sprint(g.Contact().NumSiblings(s), " siblings"))
		}
	}
	return &Pattern{
		Key:           sitegraph.Hash(parts...),
		Graph:         canonical,
		Automorphisms: 1,
		counted:       &countedPattern{graph: canonical, automorphisms: automorphisms},
	}
}

// placementsOnSiblings returns the number of ways to give each site that g mentions a sibling of its own.
func placementsOnSiblings(g *sitegraph.Graph) *big.Int {
	ways := big.NewInt(1)
	for a := range g.Len() {
		taken := map[sitegraph.SiteType]int{}
		for s := range g.Sites(a) {
			first := g.Contact().FirstSibling(s)
			ways.Mul(ways, big.NewInt(int64(g.Contact().NumSiblings(s)-taken[first])))
			taken[first]++
		}
	}
	return ways
}

// appendCounted appends to the balance of a mature extension the terms of the counted patterns
// with the given indices. It fails if a count does not fit in a Term.
func (r *Refinement) appendCounted(terms Balance, patterns []int, x sides) (Balance, error) {
	for _, i := range patterns {
		p := r.Patterns[i].counted
		change := sitegraph.EmbeddingsUpToSiblings(p.graph, x[rightSide], 0)
		change.Sub(change, sitegraph.EmbeddingsUpToSiblings(p.graph, x[leftSide], 0))
		change.Quo(change, p.automorphisms)
		if change.CmpAbs(big.NewInt(math.MaxInt32)) > 0 {
			return nil, fmt.Errorf("generator %q changes the count of energy pattern %q by over %d at once: "+
				"name fewer of its repeated sites, or all of them", r.generatorName, r.Patterns[i].name, math.MaxInt32)
		}
		if change.Sign() != 0 {
			terms = append(terms, Term{Pattern: int32(i), Count: int32(change.Int64())})
		}
	}
	return terms, nil
}

// layCounted lays each agent of a counted pattern on each agent of base where it could cover a change.
func (g *Generator) layCounted(p *countedPattern, base sides, budget *planningBudget) []anchor {
	var anchors []anchor
	for side, graph := range base {
		for a := range graph.Len() {
			for b := range p.graph.Len() {
				if g.mayCoverChange(p.graph, b, graph, a) && budget.spendOnAnchor(p.graph) {
					first := []placement{{pattern: int32(b), agent: int32(a)}}
					anchors = append(anchors, anchor{side: side, variant: variant{graph: p.graph}, first: first, counted: true})
				}
			}
		}
	}
	return anchors
}

// mayCoverChange reports whether agent b of a pattern, in some numbering, may lie on agent a of one
// side of g and cover a change.
func (g *Generator) mayCoverChange(pattern *sitegraph.Graph, b int, side *sitegraph.Graph, a int) bool {
	if side.Absent(a) || side.Type(a) != pattern.Type(b) {
		return false
	}
	covers := g.action().CreatesOrDeletes(a)
	for s, test := range pattern.Sites(b) {
		if !side.Contact().Repeated(s) && plainlyDiffer(test, *side.At(a, s)) {
			return false
		}
		for t := range side.Contact().Siblings(s) {
			covers = covers || g.action().Affects(a, t, test)
		}
	}
	return covers
}

// plainlyDiffer reports whether two sites disagree on the state, or on being bound.
func plainlyDiffer(s, t sitegraph.Site) bool {
	plain := func(s sitegraph.Site) sitegraph.Site {
		return sitegraph.Site{Link: min(s.Link, sitegraph.Bound), State: s.State}
	}
	_, agree := plain(s).Meet(plain(t))
	return !agree
}

// followCounted returns the next question that a counted pattern asks of g, from a placement on.
// The path has the agents of the pattern that led there, and entrance has the site by which it came
// in, in the pattern and in g.
func (f *follower) followCounted(
	pattern, g *sitegraph.Graph, at placement, entrance [2]sitegraph.SiteType, path []int32,
) (Question, bool) {
	f.effort++
	a, contact := int(at.agent), g.Contact()
	var ways []exit // from a site of a, by a bond of the pattern
	var entrances []sitegraph.SiteType
	satisfiable := true
	for s, test := range pattern.Sites(int(at.pattern)) {
		admitted := false
		for t := range contact.Siblings(s) {
			if (s == entrance[0]) != (t == entrance[1]) {
				continue
			}
			site := *g.At(a, t)
			if test.Link != sitegraph.Untested && linkOpen(&site) {
				return Question{Agent: a, Site: t, Topic: AskLink}, true
			}
			if test.State != 0 && site.State == 0 {
				return Question{Agent: a, Site: t, Topic: AskState}, true
			}
			site.Link = min(site.Link, sitegraph.BindingType)
			if !(siteTest{want: test}).admits(site, contact) {
				continue
			}
			admitted = true
			if test.Link == sitegraph.Bond && s != entrance[0] {
				ways = append(ways, exit{to: test.Peer, site: t})
				entrances = append(entrances, test.To)
			}
		}
		satisfiable = satisfiable && admitted
	}
	if !satisfiable {
		return Question{}, false
	}
	path = append(slices.Clip(path), at.pattern)
	for i, way := range ways {
		site := g.At(a, way.site)
		if site.Link != sitegraph.Bond {
			return Question{Agent: a, Site: way.site, Topic: AskAgent}, true
		}
		if slices.Contains(path, way.to) {
			continue
		}
		next := placement{pattern: way.to, agent: site.Peer}
		if q, asks := f.followCounted(pattern, g, next, [2]sitegraph.SiteType{entrances[i], site.To}, path); asks {
			return q, true
		}
	}
	return Question{}, false
}
