// Relevant gluings (the paper's section 3.1, "Consumption and production of patterns"): those
// in whose overlap a generator changes something.

package glue

import (
	"slices"

	"github.com/catalog/catalog/internal/graphs"
	"github.com/catalog/catalog/internal/rules"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// role is a side of a generator as one of the two patterns of a gluing.
type role struct {
	graphs.Action     // numbered as that pattern is
	place         int // 0 if it is the first pattern, 1 if it is the second
}

// isRelevant reports whether a generator changes the overlap of g: in one of its roles in g,
// or, if it has none, wherever either of its sides can be glued to g.
func isRelevant(g gluing, roles []role, both [2]graphs.Action) (bool, error) {
	if len(g.Shared) == 0 {
		return false, nil
	}
	if len(roles) > 0 {
		return slices.ContainsFunc(roles, func(r role) bool { return r.changesOverlap(g, g) }), nil
	}
	for _, d := range both {
		firings, err := minimalGluings(g.Graph, d.Left)
		if err != nil {
			return false, err
		}
		r := role{Action: d, place: 1}
		if slices.ContainsFunc(firings, func(firing gluing) bool { return r.changesOverlap(firing, g) }) {
			return true, nil
		}
	}
	return false, nil
}

// changesOverlap reports whether the side, placed as firing says, changes the overlap of g.
// The first pattern of firing must be that of g, or all of g.Graph.
func (r role) changesOverlap(firing, g gluing) bool {
	for _, pair := range firing.Shared {
		if r.Deletes(pair[r.place]) && g.shares(pair[0]) {
			return true
		}
	}
	for second, first := range firing.sites {
		own := [2]graphs.Port{first, second}[r.place]
		if r.Affects(own.Agent, own.Site, *g.common.At(first.Agent, first.Site)) {
			return true
		}
	}
	return false
}

// Side returns the left side of a generator as a pattern, which is without the agents that
// the generator makes. For the right side, pass [model.Rule.Reversed].
func Side(generator *model.Rule) *sitegraph.Graph { return sides(generator)[0].Left }

// HasSide reports whether a pattern is either side of a generator, up to the order of its
// agents and of its repeated sites.
func HasSide(generator *model.Rule, pattern *sitegraph.Graph) bool {
	return len(rolesOf(generator, pattern)) > 0
}

// sides returns the action of each direction of a generator on the pattern that it matches.
func sides(generator *model.Rule) (both [2]graphs.Action) {
	for i, direction := range []*model.Rule{generator, generator.Reversed()} {
		matched := slices.Sorted(slices.Values(slices.Concat(direction.Left.Components()...)))
		both[i] = graphs.ActionOf(direction.Left.Select(matched), direction.Right.Select(matched))
	}
	return both
}

// rolesOf returns a role for each side of a generator that is isomorphic to one of the patterns.
func rolesOf(generator *model.Rule, patterns ...*sitegraph.Graph) []role {
	var roles []role
	for _, side := range sides(generator) {
		variants, _ := sitegraph.Variants([]*sitegraph.Graph{side.Left, side.Right}, nil, rules.ExactForm, maxNumberings)
		for place, pattern := range patterns {
			form := sitegraph.CanonicalForm(pattern)
			i := slices.IndexFunc(variants, func(v []*sitegraph.Graph) bool {
				return sitegraph.CanonicalForm(v[0]) == form
			})
			if i < 0 {
				continue
			}
			order := make([]int, pattern.Len()) // by agent of the pattern, that of the side
			ours := sitegraph.CanonicalOrder(variants[i][0])
			for rank, a := range sitegraph.CanonicalOrder(pattern) {
				order[a] = ours[rank]
			}
			roles = append(roles, role{Action: graphs.ActionOf(pattern, variants[i][1].Select(order)), place: place})
		}
	}
	return roles
}
