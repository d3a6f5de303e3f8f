// Inclusion and exclusion over minimal gluings (the paper's section 2.3, "Multi-sums").

package rules

import (
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// Count returns the expression for the number of matches of g in the mixture.
func Count(g *sitegraph.Graph) *model.Expr {
	return &model.Expr{Op: model.Count, Pattern: &model.Pattern{Graph: g}}
}

// CountDisjoint returns the number of embeddings of the pattern that has first and rest
// side by side. Each pair of an embedding of first and one of rest factors through exactly
// one minimal gluing, so the pairs that share no agent are all the pairs, less the
// embeddings of the other gluings.
//
// It calls count for first, for rest and for each of those gluings, in that order. Each has
// fewer components than the pattern, so count may call CountDisjoint in turn. The result
// grows exponentially with the agents: the caller must bound them.
func CountDisjoint(first, rest *sitegraph.Graph, count func(*sitegraph.Graph) *model.Expr) *model.Expr {
	terms := []*model.Expr{model.Product(count(first), count(rest))}
	for _, gluing := range sitegraph.Gluings(first, rest)[1:] {
		terms = append(terms, model.Negate(count(gluing.Graph)))
	}
	return model.Sum(terms...)
}
