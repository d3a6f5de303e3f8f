package translate

import (
	"math/big"

	"github.com/catalog/catalog/internal/rules"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// maxDisconnectedAgents bounds a disconnected pattern, whose overlaps are all written out.
const maxDisconnectedAgents = 6

// count returns the target's expression for the number of matches of a pattern.
func (t *translator) count(g *sitegraph.Graph) (*model.Expr, error) {
	switch {
	case !possible(g):
		return model.Num(0), nil
	case t.toKappa():
		return t.kappaCount(g)
	default:
		return t.bnglCount(g)
	}
}

// bnglCount counts as Kappa does, by embeddings, with the patterns that BNGL can observe:
// connected ones with no binding types.
func (t *translator) bnglCount(g *sitegraph.Graph) (*model.Expr, error) {
	cases, err := withoutBindingTypes(g)
	if err != nil {
		return nil, err
	}
	terms := make([]*model.Expr, len(cases))
	for i, c := range cases {
		if len(c.Components()) > 1 && c.Len() > maxDisconnectedAgents {
			return nil, unsupported("the count of so large a disconnected pattern", "Count its parts separately.")
		}
		terms[i] = t.countByComponents(c)
	}
	return model.Sum(terms...), nil
}

// renamedCount returns the count of g under the target's names.
func (t *translator) renamedCount(g *sitegraph.Graph) *model.Expr {
	return rules.Count(t.renaming.pattern(model.Pattern{Graph: g}).Graph)
}

// countByComponents returns the number of embeddings of g, in counts of connected patterns.
func (t *translator) countByComponents(g *sitegraph.Graph) *model.Expr {
	components := g.Components()
	switch len(components) {
	case 0:
		return model.Num(1)
	case 1:
		return t.renamedCount(g)
	}
	first := g.Select(components[0])
	rest := g.Select(agentsExcept(g, components[0]))
	return rules.CountDisjoint(first, rest, t.countByComponents)
}

// kappaCount counts as a BNGL observable does: once for each way to assign the pattern's
// repeated sites to those of a molecule.
func (t *translator) kappaCount(g *sitegraph.Graph) (*model.Expr, error) {
	if len(g.Components()) != 1 {
		return nil, unsupported(
			"the count of molecules that share a complex with no bond written",
			"Write the bonds that join them.")
	}
	numberings, ok := sitegraph.Variants([]*sitegraph.Graph{g}, nil, rules.ExactForm, maxCases)
	if !ok {
		return nil, errTooManyCases
	}
	// Each numbering stands for equally many assignments.
	weight := new(big.Rat).SetFrac(countAssignments(g), big.NewInt(int64(len(numberings))))
	cases := make([]weightedRule, len(numberings))
	for i, numbering := range numberings {
		cases[i] = weightedRule{Rule: newRule(numbering[0], numbering[0]), weight: weight}
	}
	var terms []*model.Expr
	for _, c := range mergeIsomorphic(cases) {
		terms = append(terms, c.scale(t.renamedCount(c.Left.Graph)))
	}
	return model.Sum(terms...), nil
}

// countAssignments returns the number of ways to give each site that g mentions a sibling of its own.
func countAssignments(g *sitegraph.Graph) *big.Int {
	contact := g.Contact()
	total := big.NewInt(1)
	for a := range g.Len() {
		taken := map[sitegraph.SiteType]int{} // by first sibling
		for s := range g.Sites(a) {
			first := contact.FirstSibling(s)
			total.Mul(total, big.NewInt(int64(contact.NumSiblings(s)-taken[first])))
			taken[first]++
		}
	}
	return total
}
