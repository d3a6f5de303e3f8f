package store

import (
	"cmp"
	"context"
	"slices"

	"github.com/catalog/catalog/schema/sitegraph"
)

// A branch is a stored PREFIX_OF edge, in the tree of one refinement.
type branch struct {
	tree              int // among the refinements asked for
	depth             int
	parent, child     sitegraph.Key
	revealed, askedBy string
}

// trees returns the branches of the refinements, tree by tree, with parents before their
// children. Of a tree that is partly written or removed, it returns all that there is.
func (t *turn) trees(ctx context.Context, refinements []sitegraph.Key) ([]branch, error) {
	if len(refinements) == 0 {
		return nil, nil
	}
	var branches []branch
	err := t.each(ctx, `
		UNWIND range(0, size($keys) - 1) AS i
		WITH i, $keys[i] AS key`+seek("r", "key")+`
		MATCH (r)-[:OF]->(:CatalogNode)-[:IDENTITY]->(root:CatalogNode)
		MATCH (root)-[steps:PREFIX_OF WHERE key IN steps.refinements]->+(child)
		WITH i, size(steps) AS depth, last(steps) AS step, child
		RETURN i, depth, startNode(step).key, child.key, step.revealed, step.askedBy`,
		params{"keys": refinements}, func(r row) error {
			branches = append(branches, branch{r.number(0), r.number(1), r.key(2), r.key(3), r.text(4), r.text(5)})
			return nil
		})
	slices.SortFunc(branches, func(a, b branch) int { return cmp.Or(a.tree-b.tree, a.depth-b.depth) })
	return branches, err
}
