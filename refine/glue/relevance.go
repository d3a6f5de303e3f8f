// Relevant gluings (the paper's section 3.1, "Consumption and production of patterns"): those
// in whose overlap a generator changes something.

package glue

import (
	"slices"

	"github.com/catalog/catalog/internal/graphs"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

// role is a side of a generator as one of the two patterns of a gluing.
type role struct {
	side
	place int // 0 if it is the first pattern, 1 if it is the second
}

// markRelevant adds a generator to each gluing of first and second that is relevant to it.
func markRelevant(list []gluing, first, second *sitegraph.Graph, generator *model.Rule) error {
	both := sides(generator)
	var roles []role
	for place, pattern := range []*sitegraph.Graph{first, second} {
		for _, d := range both {
			if renumbered, same := d.as(pattern); same {
				roles = append(roles, role{side: renumbered, place: place})
			}
		}
	}
	for i, g := range list {
		relevant, err := isRelevant(g, roles, both)
		if err != nil {
			return err
		}
		if relevant {
			list[i].Relevant = append(list[i].Relevant, generator)
		}
	}
	return nil
}

// isRelevant reports whether a generator changes the overlap of g: in one of its roles in g,
// or, if it has none, wherever either of its sides can be glued to g.
func isRelevant(g gluing, roles []role, both [2]side) (bool, error) {
	if len(g.Shared) == 0 {
		return false, nil
	}
	if len(roles) > 0 {
		return slices.ContainsFunc(roles, func(r role) bool { return r.changesOverlap(g, g) }), nil
	}
	for _, d := range both {
		firings, err := minimalGluings(g.Graph, d.graph)
		if err != nil {
			return false, err
		}
		r := role{side: d, place: 1}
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
		if r.deletes(pair[r.place]) && g.shares(pair[0]) {
			return true
		}
	}
	for second, first := range firing.sites {
		pair := [2]graphs.Port{first, second}
		if r.affects(pair[r.place], *g.common.At(first.Agent, first.Site)) {
			return true
		}
	}
	return false
}
