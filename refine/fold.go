package refine

import (
	"math"
	"slices"

	"github.com/catalog/catalog/schema/sitegraph"
)

// A generator with repeated sites is refined in one numbering of them. A rule in
// BNGL matches in every numbering, and fires once however many match. Its rules
// are exclusive if every sibling is asked the same questions, and extensions that
// differ only in their numbering are folded into one rule.

// renumberer lists the numberings of an extension that keep the generator's changes in place.
type renumberer struct {
	g          *Generator
	roots      []int
	spectators []int
}

func (g *Generator) renumberer() renumberer {
	spectators := g.spectators()
	return renumberer{g, append(g.active(), spectators...), spectators}
}

func (r renumberer) form(sides ...*sitegraph.Graph) string {
	return sides[0].Select(sides[0].Walk(r.roots...)).String()
}

func (r renumberer) variants(extension *sitegraph.Graph, limit int) ([][]*sitegraph.Graph, bool) {
	pinned := func(a int, s sitegraph.SiteType) bool {
		link, state := r.g.changes(a, s)
		return link || state || slices.Contains(r.spectators, a)
	}
	return sitegraph.Variants([]*sitegraph.Graph{extension}, pinned, r.form, limit)
}

// forms returns the form of each numbering of an extension.
func (r renumberer) forms(extension *sitegraph.Graph) []string {
	variants, _ := r.variants(extension, math.MaxInt)
	forms := make([]string, len(variants))
	for i, v := range variants {
		forms[i] = r.form(v...)
	}
	return forms
}

// guards returns the part of g that anchors may rely on. That is all of it, unless
// its context can lie on repeated sites in several ways. Then it is only what g
// changes, and there is a guard for each way: an anchor that counts for nothing,
// and asks the siblings what g says of one of them.
func (g *Generator) guards() (core sides, guards []anchor, err error) {
	if !g.Left.HasRepeatedSites() {
		return sides{g.Left, g.Right}, nil, nil
	}
	variants, ok := g.renumberer().variants(g.Left, maxVariants)
	if !ok {
		return core, nil, errVariants
	}
	if len(variants) == 1 {
		return sides{g.Left, g.Right}, nil, nil
	}
	core = sides{g.changed(g.Left), g.changed(g.Right)}
	var first []placed
	for _, a := range g.active() {
		first = append(first, placed{int32(a), int32(a)})
	}
	for _, v := range variants {
		guards = append(guards, newAnchor(v[0], core[0], first))
	}
	return core, guards, nil
}

// changed returns one side of g without its context.
func (g *Generator) changed(side *sitegraph.Graph) *sitegraph.Graph {
	h := side.Clone()
	for a := range h.Len() {
		for s, site := range side.Sites(a) {
			link, state := g.changes(a, s)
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

func (r *Refinement) hasRepeatedSites() bool {
	return slices.ContainsFunc(r.Mature, func(e Extension) bool { return e.Left.HasRepeatedSites() })
}

// fold returns one rule for each set of mature extensions that differ only in their
// numbering, or nil if none has a second numbering.
func (r *Refinement) fold() []Rule {
	if !r.hasRepeatedSites() {
		return nil
	}
	renumberer := r.Generator.renumberer()
	var rules []Rule
	ruleOf := map[string]int{}
	// From the last, so that the extension that stands for a set uses the first siblings.
	for i, e := range slices.Backward(r.Mature) {
		rule, found := ruleOf[renumberer.form(e.Left)]
		if !found {
			rule = len(rules)
			rules = append(rules, Rule{Left: e.Left, Balance: e.Balance, Images: 1})
			for _, form := range renumberer.forms(e.Left) {
				ruleOf[form] = rule
			}
		}
		rules[rule].Covers = append(rules[rule].Covers, int32(i))
	}
	if len(ruleOf) == len(rules) {
		return nil
	}
	return rules
}
