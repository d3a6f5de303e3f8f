package translate

import (
	"math/big"
	"slices"

	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// maxDisconnectedAgents bounds a disconnected pattern, whose overlaps are all written out.
const maxDisconnectedAgents = 6

func countOf(g *sitegraph.Graph) *model.Expr {
	return &model.Expr{Op: model.Count, Pattern: &model.Pattern{Graph: g}}
}

// count returns the target's expression for the number of matches of a pattern.
func (t *translator) count(p model.Pattern) (*model.Expr, *obstacle) {
	switch {
	case !possible(p.Graph):
		return model.Num(0), nil
	case t.toKappa():
		return t.assignments(p.Graph)
	}
	cases := untyped(p.Graph)
	if len(cases) > maxCases {
		return nil, tooManyCases
	}
	terms := make([]*model.Expr, len(cases))
	for i, g := range cases {
		if len(g.Components()) > 1 && g.Len() > maxDisconnectedAgents {
			return nil, &obstacle{"the count of so large a disconnected pattern", "Count its parts separately."}
		}
		terms[i] = t.embeddings(g)
	}
	return model.Sum(terms...), nil
}

func (t *translator) renamedCount(g *sitegraph.Graph) *model.Expr {
	return countOf(t.renaming.pattern(model.Pattern{Graph: g}).Graph)
}

// embeddings counts those of g by connected patterns: the pairs of a match of its first
// component and one of the rest, less the pairs that overlap.
func (t *translator) embeddings(g *sitegraph.Graph) *model.Expr {
	components := g.Components()
	switch len(components) {
	case 0:
		return model.Num(1)
	case 1:
		return t.renamedCount(g)
	}
	head, tail := g.Select(components[0]), g.Select(others(g, components[0]))
	total := model.Product(t.embeddings(head), t.embeddings(tail))
	for _, shared := range sitegraph.Gluings(head, tail)[1:] {
		total = model.Apply(model.Sub, total, t.embeddings(shared.Graph))
	}
	return total
}

// assignments counts as a BNGL observable does: once for each way to give the
// pattern's repeated sites to those of a molecule.
func (t *translator) assignments(g *sitegraph.Graph) (*model.Expr, *obstacle) {
	if len(g.Components()) != 1 {
		return nil, &obstacle{"the count of molecules that share a complex with no bond written", "Write the bonds that join them."}
	}
	variants, ok := sitegraph.Variants([]*sitegraph.Graph{g}, nil, labelled, maxCases)
	if !ok {
		return nil, tooManyCases
	}
	// Each variant stands for equally many assignments.
	each, cases := big.NewRat(1, int64(len(variants))), make([]share, len(variants))
	each.Mul(each, arrangements(g))
	for i, v := range variants {
		cases[i] = share{Rule: ruleOf(v[0], v[0]), weight: each}
	}
	var terms []*model.Expr
	for _, c := range merge(cases) {
		terms = append(terms, scale(t.renamedCount(c.Left.Graph), c.weight))
	}
	return model.Sum(terms...), nil
}

// arrangements returns the number of ways to give each site that g mentions a sibling of its own.
func arrangements(g *sitegraph.Graph) *big.Rat {
	contact, total := g.Contact(), big.NewRat(1, 1)
	for a := range g.Len() {
		placed := map[sitegraph.SiteType]int{}
		for s := range g.Sites(a) {
			total.Mul(total, big.NewRat(int64(len(slices.Collect(contact.Siblings(s)))-placed[contact.FirstSibling(s)]), 1))
			placed[contact.FirstSibling(s)]++
		}
	}
	return total
}
