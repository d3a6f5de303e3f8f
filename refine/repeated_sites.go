package refine

// This file counts repeated sites, such as the two sites s of R(s,s), where the rest of the
// package would tell them apart. BNGL has those, and the paper does not. Sites of one
// name on one agent are called siblings.
//
// A generator with repeated sites is refined in one numbering of them. A rule in BNGL
// matches in every numbering, and fires once however many match. So the rules are
// exclusive only if every sibling is asked the same questions,
// and if all the numberings of an extension become one rule.
//
// Guards see to the first. They are anchors that ask questions and count for nothing. Take
// R(s,s,x~0~1) and the generator R(s,x~0) <-> R(s,x~1). It tests the first s, but in BNGL
// either may be the free one. A guard asks whether the second is free too.
//
// The second takes two steps. Growth skips an extension that is a renumbering of an earlier one,
// as it would grow into renumberings of the same: n sites that can be free or bound then have
// n + 1 mature extensions, and not 2ⁿ. Those renumberings leave the generator in place. Folding
// then joins the mature extensions that differ in which siblings hold the generator's context.

import (
	"context"
	"fmt"
	"slices"

	"github.com/catalog/catalog/internal/rules"
	"github.com/catalog/catalog/schema/sitegraph"
)

// renumberer holds the renumberings of an extension that keep the changes of its rule in place.
type renumberer struct {
	sitegraph.Renumbering       // its roots are both of the following
	changed               []int // the agents that must stay in place
	spectators            []int // the agents of the rule that no bond joins to those
}

// newRenumberer returns the renumberer of a rule, given the agents and the sites that must stay in place.
func newRenumberer(left *sitegraph.Graph, changed []int, changes func(int, sitegraph.SiteType) bool) renumberer {
	reached := left.Walk(changed...)
	spectators := filter(identity(left.Len()), func(a int) bool { return !slices.Contains(reached, a) })
	pinned := func(a int, s sitegraph.SiteType) bool { return changes(a, s) || slices.Contains(spectators, a) }
	return renumberer{
		Renumbering: sitegraph.Renumbering{Roots: slices.Concat(changed, spectators), Pinned: pinned},
		changed:     changed,
		spectators:  spectators,
	}
}

func (g *Generator) renumberer() renumberer {
	return newRenumberer(g.Left, g.action().ChangedAgents(), g.action().ChangesSite)
}

// form returns a text for one numbering of an extension, whatever the order of its
// agents. It reads the first graph only, and is variadic for [sitegraph.Variants].
func (r renumberer) form(sides ...*sitegraph.Graph) string {
	left := sides[leftSide]
	return left.Select(left.Walk(r.Roots...)).String()
}

// numberings returns each numbering of an extension. It reports false if there are more than limit.
func (r renumberer) numberings(extension *sitegraph.Graph, limit int) ([]*sitegraph.Graph, bool) {
	variants, complete := sitegraph.Variants([]*sitegraph.Graph{extension}, r.Pinned, r.form, limit)
	return slices.Concat(variants...), complete
}

// renumbers reports whether an extension has a second numbering.
func (r renumberer) renumbers(extension *sitegraph.Graph) bool {
	_, single := r.numberings(extension, 1)
	return !single
}

// formSet is a set of canonical forms. It keeps only their hashes.
type formSet map[sitegraph.Key]bool

// add reports whether the form is new.
func (set formSet) add(form string) bool {
	key := sitegraph.Hash(form)
	known := set[key]
	set[key] = true
	return !known
}

// orbitSet holds extensions of a generator, up to the renumberings that leave it in place.
type orbitSet struct {
	sitegraph.Renumbering
	forms formSet // nil if no anchor asks about a repeated site, as no extension then comes twice
}

func newOrbitSet(g *Generator, anchors []anchor) orbitSet {
	set := orbitSet{Renumbering: sitegraph.Fixing(g.Left)}
	if slices.ContainsFunc(anchors, func(a anchor) bool { return a.graph.HasRepeatedSites() }) {
		set.forms = formSet{}
	}
	return set
}

// renumbers reports whether an extension can come in several numberings.
func (set orbitSet) renumbers() bool { return set.forms != nil }

// add reports whether an extension is new.
func (set orbitSet) add(extension *sitegraph.Graph) bool {
	if !set.renumbers() {
		return true
	}
	canonical, _ := set.Canonical(extension)
	return set.forms.add(rules.ExactForm(canonical))
}

// representative returns a copy of an extension that does not depend on the order of the
// questions, and the order that it has the agents in.
func (set orbitSet) representative(extension *sitegraph.Graph) (*sitegraph.Graph, []int) {
	if set.renumbers() {
		return set.Canonical(extension)
	}
	order := extension.Walk(set.Roots...)
	return extension.Select(order), order
}

func (r *Refinement) hasRepeatedSites() bool {
	return slices.ContainsFunc(r.Mature, func(e Extension) bool { return e.Left.HasRepeatedSites() })
}

// foldNumberings returns one rule for each set of mature extensions that differ only in
// their numbering. It reports false if no extension has a second numbering.
func (r *Refinement) foldNumberings(ctx context.Context) (folds []Rule, folded bool) {
	if !r.hasRepeatedSites() {
		return nil, false
	}
	renumberer := r.Generator.renumberer()
	foldOf := map[string]int{} // by canonical numbering
	// Going backwards, the extension that stands for a set is the one on the first siblings.
	for i, e := range slices.Backward(r.Mature) {
		if ctx.Err() != nil {
			return nil, true
		}
		folded = folded || renumberer.renumbers(e.Left)
		canonical, _ := renumberer.Canonical(e.Left)
		form := rules.ExactForm(canonical)
		at, found := foldOf[form]
		if !found {
			at = len(folds)
			foldOf[form] = at
			folds = append(folds, Rule{Left: e.Left, Balance: e.Balance, Images: 1})
		}
		folds[at].Covers = append(folds[at].Covers, int32(i))
	}
	return folds, folded
}

// guards returns base, the part of g that anchors may rely on. That is all of it, unless
// its context can lie on repeated sites in several ways. Then it is only what g changes,
// and there is a guard for each way, which asks the siblings what g says of one of them.
func (g *Generator) guards(budget *planningBudget) (base sides, guards []anchor) {
	renumberer := g.renumberer()
	variants := budget.variants([]*sitegraph.Graph{g.Left}, renumberer.Pinned, renumberer.form)
	if len(variants) == 1 {
		return sides{g.Left, g.Right}, nil
	}
	base = sides{g.withoutContext(g.Left), g.withoutContext(g.Right)}
	var first []placement
	for _, a := range renumberer.changed {
		first = append(first, placement{pattern: int32(a), agent: int32(a)})
	}
	for _, v := range variants {
		guards = append(guards, newAnchor(v[0], base[leftSide], first))
	}
	return base, withRingGuards(guards, base, budget)
}

// withoutContext returns one side of g with only the links and states that g changes.
func (g *Generator) withoutContext(side *sitegraph.Graph) *sitegraph.Graph {
	h := side.Clone()
	for a := range h.Len() {
		for s, site := range side.Sites(a) {
			link, state := g.action().Changes(a, s)
			if !link {
				site = sitegraph.Site{State: site.State}
			}
			if !state {
				site.State = 0
			}
			*h.At(a, s) = site
		}
	}
	return h
}

// withRingGuards adds to the anchors of one pattern a guard for each ring that they
// close through repeated sites.
//
// An anchor gives up when a binding type names the wrong sibling, and leaves that
// case to another numbering of the pattern. But no numbering has two bonds end on
// one sibling of one agent, so a ring would ask who is behind them in some
// numberings only. A guard has the ring opened, with an agent for each bond.
func withRingGuards(anchors []anchor, base sides, budget *planningBudget) []anchor {
	seen := map[string]bool{}
	result := anchors
	for _, a := range anchors {
		for _, exits := range a.exits {
			if !closesRing(exits) || !a.graph.HasRepeatedSites() {
				continue
			}
			// Only the agents that openRing adds are renumbered.
			pinned := func(agent int, _ sitegraph.SiteType) bool { return agent < a.graph.Len() }
			for _, v := range budget.variants([]*sitegraph.Graph{openRing(a.graph, exits)}, pinned, rules.ExactForm) {
				key := fmt.Sprint(a.side, a.first, v[0])
				if seen[key] || !budget.spendOnAnchor(v[0]) {
					continue
				}
				seen[key] = true
				guard := newAnchor(v[0], base[a.side], a.first)
				guard.side = a.side
				guard.earlier = a.first // each embedding has these, so the guard counts none
				result = append(result, guard)
			}
		}
	}
	return result
}

// closesRing reports whether the bonds out of a layer meet, or lead back into it.
func closesRing(exits []exit) bool {
	for i, e := range exits {
		leadsBack := slices.ContainsFunc(exits, func(other exit) bool { return other.from == e.to })
		meets := slices.ContainsFunc(exits[:i], func(other exit) bool { return other.to == e.to })
		if leadsBack || meets {
			return true
		}
	}
	return false
}

// openRing returns a pattern in which each of the exits leads to a copy of its agent
// that has no other partner written. What lay beyond them can no longer be reached.
func openRing(pattern *sitegraph.Graph, exits []exit) *sitegraph.Graph {
	h := pattern.Clone()
	for _, e := range exits {
		copied := h.Add(pattern.Type(int(e.to)))
		for s, site := range pattern.Sites(int(e.to)) {
			*h.At(copied, s) = sitegraph.Site{Link: min(site.Link, sitegraph.Bound), State: site.State}
		}
		h.Bind(int(e.from), e.site, copied, pattern.At(int(e.from), e.site).To)
	}
	return h
}
