package refine

// This file folds extensions that differ only in the numbering of repeated sites, such
// as the two sites s of R(s,s). BNGL has those, and the paper does not. Sites of one
// name on one agent are called siblings.
//
// A generator with repeated sites is refined in one numbering of them. A rule in BNGL
// matches in every numbering, and fires once however many match. So the rules are
// exclusive only if every sibling is asked the same questions (guard.go sees to that),
// and if all the numberings of an extension become one rule.

import (
	"math"
	"slices"

	"github.com/catalog/catalog/schema/sitegraph"
)

// renumberer lists the numberings of an extension that keep the generator's changes in place.
type renumberer struct {
	generator  *Generator
	roots      []int // the agents from which a form is walked
	spectators []int
}

func (g *Generator) renumberer() renumberer {
	spectators := g.spectators()
	roots := append(g.action().ChangedAgents(), spectators...)
	return renumberer{generator: g, roots: roots, spectators: spectators}
}

// form returns a text for one numbering of an extension, whatever the order of its
// agents. It reads the first graph only, and is variadic for [sitegraph.Variants].
func (r renumberer) form(sides ...*sitegraph.Graph) string {
	left := sides[leftSide]
	return left.Select(left.Walk(r.roots...)).String()
}

// pinned reports whether a site must keep its number.
func (r renumberer) pinned(a int, s sitegraph.SiteType) bool {
	return r.generator.action().ChangesSite(a, s) || slices.Contains(r.spectators, a)
}

// forms returns the form of each numbering of an extension.
func (r renumberer) forms(extension *sitegraph.Graph) []string {
	variants, _ := sitegraph.Variants([]*sitegraph.Graph{extension}, r.pinned, r.form, math.MaxInt)
	forms := make([]string, len(variants))
	for i, v := range variants {
		forms[i] = r.form(v...)
	}
	return forms
}

func (r *Refinement) hasRepeatedSites() bool {
	return slices.ContainsFunc(r.Mature, func(e Extension) bool { return e.Left.HasRepeatedSites() })
}

// foldNumberings returns one rule for each set of mature extensions that differ only in
// their numbering. It reports false if no extension has a second numbering.
func (r *Refinement) foldNumberings() ([]Rule, bool) {
	if !r.hasRepeatedSites() {
		return nil, false
	}
	renumberer := r.Generator.renumberer()
	var rules []Rule
	ruleOf := map[string]int{} // by form
	// Going backwards, the extension that stands for a set is the one on the first siblings.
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
		return nil, false
	}
	return rules, true
}
