// This file collects garbage: the shared nodes that no version needs, which a removal or an
// unfinished write leaves. The method is reference counting, with edges as the references.
// The graph of references has no cycle, so nodes are visited kind by kind, those that refer
// before those that are referred to, and a node goes when no edge leads to it.
//
// A refinement is the exception, as it may be too large for one stage. It is taken apart from
// the leaves of its tree up, and its own node goes last. A collection that is cut short thus
// leaves only what the next can find.

package store

import (
	"context"
	"slices"

	"github.com/catalog/catalog/internal/cypher"
	"github.com/catalog/catalog/schema"
	"github.com/catalog/catalog/schema/sitegraph"
)

// edgesPerNode is an estimate of the edges that go with each node, to size the stages.
const edgesPerNode = 5

// sharedKinds lists the shared nodes outside refinements, each with the edges that keep it
// alive. A kind comes after all that refer to it.
var sharedKinds = []struct {
	label  schema.Label
	keptBy []schema.Relationship
}{
	{label: schema.KineticRule, keptBy: []schema.Relationship{schema.Keeps}},
	{label: schema.Pattern, keptBy: []schema.Relationship{schema.Weighs, schema.Observes, schema.Anchors}},
	{label: schema.Source, keptBy: []schema.Relationship{schema.ReadFrom}},
	{label: schema.ContactGraph, keptBy: []schema.Relationship{schema.TypedBy}},
	{label: schema.AgentType, keptBy: []schema.Relationship{schema.HasAgent}},
	{label: schema.SiteType, keptBy: []schema.Relationship{schema.HasSite}},
}

// A collector is one run of collectGarbage.
type collector struct {
	*lease
	inStage     int // nodes dealt with in the current stage
	done, total int // nodes, for reports of progress
}

// collectGarbage removes all that no version needs. It may commit stages, and leaves the last open.
func (l *lease) collectGarbage(ctx context.Context) error {
	c := &collector{lease: l}
	hasModels, err := l.hasModels(ctx)
	if err != nil {
		return err
	}
	if !hasModels {
		return c.deleteEverything(ctx)
	}
	unused, err := l.unreferenced(ctx, schema.Refinement, schema.Uses)
	if err != nil {
		return err
	}
	if err := c.deleteRefinements(ctx, unused); err != nil {
		return err
	}
	for _, kind := range sharedKinds {
		keys, err := l.unreferenced(ctx, kind.label, kind.keptBy...)
		if err != nil {
			return err
		}
		if err := l.deleteNodes(ctx, kind.label, keys); err != nil {
			return err
		}
	}
	return nil
}

func (l *lease) hasModels(ctx context.Context) (bool, error) {
	rows, err := l.all(ctx, statement("any_model"), params{"prefix": schema.Ref{}.ModelKey()})
	return len(rows) > 0, err
}

// unreferenced returns the keys of the nodes of a label that no edge of the types leads to.
func (l *lease) unreferenced(
	ctx context.Context, label schema.Label, types ...schema.Relationship,
) ([]sitegraph.Key, error) {
	text := fill(statement("unreferenced"), "label", string(label))
	return l.keys(ctx, fill(text, "types", anyOf(types...)), nil)
}

// deleteEverything removes every shared node, whatever state a restore left it in. Rules and
// extensions go first, so that no node takes a great many edges with it.
func (c *collector) deleteEverything(ctx context.Context) error {
	for _, kind := range slices.Backward(schema.Nodes()) {
		if kind.Label == schema.Catalogue {
			continue
		}
		if err := c.deleteLabelled(ctx, kind.Label); err != nil {
			return err
		}
	}
	return nil
}

// deleteLabelled removes all the nodes of one label.
func (c *collector) deleteLabelled(ctx context.Context, label schema.Label) error {
	keys, err := c.keys(ctx, fill(statement("labelled"), "label", string(label)), nil)
	if err != nil {
		return err
	}
	c.total += len(keys)
	return inStages(ctx, c, keys, func(ctx context.Context, chunk []sitegraph.Key) error {
		return c.deleteNodes(ctx, label, chunk)
	})
}

// inStages does work on the items chunk by chunk, and begins a new stage whenever one is full.
func inStages[T any](ctx context.Context, c *collector, items []T, work func(context.Context, []T) error) error {
	size := max(c.stageSize/edgesPerNode, 1)
	for chunk := range slices.Chunk(items, size) {
		if c.inStage >= size {
			if err := c.nextStage(ctx); err != nil {
				return err
			}
			c.inStage = 0
			c.progress.report(Clearing, c.done, c.total)
		}
		if err := work(ctx, chunk); err != nil {
			return err
		}
		c.inStage += len(chunk)
		c.done += len(chunk)
	}
	return nil
}

// deleteRefinements removes refinements, with the rules, extensions and generators that no
// other refinement shares.
func (c *collector) deleteRefinements(ctx context.Context, refinements []sitegraph.Key) error {
	if len(refinements) == 0 {
		return nil
	}
	rules, extensions, err := c.readReferences(ctx, refinements)
	if err != nil {
		return err
	}
	c.total = len(rules) + len(extensions)
	if err := inStages(ctx, c, rules, c.releaseRules); err != nil {
		return err
	}
	if err := inStages(ctx, c, extensions, c.releaseExtensions); err != nil {
		return err
	}
	if err := c.deleteNodes(ctx, schema.Refinement, refinements); err != nil {
		return err
	}
	generators, err := c.unreferenced(ctx, schema.Generator, schema.Of)
	if err != nil {
		return err
	}
	roots, err := c.keys(ctx, statement("identity_extensions"), params{"keys": generators})
	if err != nil {
		return err
	}
	if err := c.deleteNodes(ctx, schema.Extension, roots); err != nil {
		return err
	}
	return c.deleteNodes(ctx, schema.Generator, generators)
}

// A reference says that a refinement has a node: a rule or an extension.
type reference struct {
	refinement, node sitegraph.Key
}

// readReferences lists the rules and extensions of the refinements, children before their parents.
func (c *collector) readReferences(
	ctx context.Context, refinements []sitegraph.Key,
) (rules, extensions []reference, err error) {
	trees, err := c.readTrees(ctx, refinements)
	if err != nil {
		return nil, nil, err
	}
	for _, refinement := range slices.Backward(refinements) {
		for _, edge := range slices.Backward(trees[refinement]) {
			extensions = append(extensions, reference{refinement: refinement, node: edge.child})
		}
	}
	err = c.each(ctx, statement("roots_and_rules"), params{"keys": refinements}, func(row cypher.Row) error {
		refinement := row.Key("refinement")
		extensions = append(extensions, reference{refinement: refinement, node: row.Key("root")})
		for _, rule := range row.Keys("rules") {
			rules = append(rules, reference{refinement: refinement, node: rule})
		}
		return nil
	})
	return rules, extensions, err
}

// releaseRules drops references to rules, and deletes the rules that no refinement yields any more.
func (c *collector) releaseRules(ctx context.Context, references []reference) error {
	drops := []string{
		fill(statement("release", "release_edge"), "type", string(schema.Yields)),
		fill(statement("release", "release_shared_edges"), "edge", "-[e:COVERS]->"),
	}
	return c.release(ctx, references, drops, schema.Rule, schema.Yields)
}

// releaseExtensions drops references to extensions, and deletes those that are in no tree any more.
func (c *collector) releaseExtensions(ctx context.Context, references []reference) error {
	drops := []string{
		fill(statement("release", "release_edge"), "type", string(schema.Mature)),
		fill(statement("release", "release_shared_edges"), "edge", "<-[e:PREFIX_OF]-"),
		statement("release", "release_balance"),
	}
	return c.release(ctx, references, drops, schema.Extension, schema.PrefixOf, schema.Identity)
}

// release runs the statements that drop the references. It then deletes those of their nodes,
// which have the label, that no edge of the types keptBy leads to.
func (c *collector) release(
	ctx context.Context, references []reference, drops []string, label schema.Label, keptBy ...schema.Relationship,
) error {
	list := make([]params, len(references))
	for i, r := range references {
		list[i] = params{"refinement": r.refinement, "node": r.node}
	}
	p := params{"references": list}
	for _, drop := range drops {
		if err := c.run(ctx, drop, p); err != nil {
			return err
		}
	}
	keys, err := c.keys(ctx, fill(statement("release", "release_unreferenced"), "types", anyOf(keptBy...)), p)
	if err != nil {
		return err
	}
	return c.deleteNodes(ctx, label, keys)
}

// deleteNodes takes nodes of one label out of the catalogue. Deleting a node that a user has
// linked to would delete the user's edge too, so such a node stays in the database, and only
// loses the catalogue's labels and edges.
func (l *lease) deleteNodes(ctx context.Context, label schema.Label, keys []sitegraph.Key) error {
	if len(keys) == 0 {
		return nil
	}
	linked, err := l.keys(ctx, withOwnEdges(statement("delete_nodes")), params{"keys": keys})
	if err != nil || len(linked) == 0 {
		return err
	}
	if err := l.run(ctx, withOwnEdges(statement("delete_own_edges")), params{"keys": linked}); err != nil {
		return err
	}
	return l.run(ctx, fill(statement("remove_labels"), "label", string(label)), params{"keys": linked})
}
