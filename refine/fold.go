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

func (r renumberer) pinned(a int, s sitegraph.SiteType) bool {
	link, state := r.g.changes(a, s)
	return link || state || slices.Contains(r.spectators, a)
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
