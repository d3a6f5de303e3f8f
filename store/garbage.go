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
	"slices"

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
func (l *lease) collectGarbage() {
	c := &collector{lease: l}
	if !l.hasModels() {
		c.deleteEverything()
		return
	}
	c.deleteRefinements(l.unreferenced(schema.Refinement, schema.Uses))
	for _, kind := range sharedKinds {
		l.deleteNodes(kind.label, l.unreferenced(kind.label, kind.keptBy...))
	}
}

func (l *lease) hasModels() bool {
	return l.row(statement("any_model"), params{"prefix": schema.Ref{}.ModelKey()}) != nil
}

// unreferenced returns the keys of the nodes of a label that no edge of the types leads to.
func (l *lease) unreferenced(label schema.Label, types ...schema.Relationship) []sitegraph.Key {
	text := fill(statement("unreferenced"), "label", string(label))
	return l.keys(fill(text, "types", anyOf(types...)), nil)
}

// deleteEverything removes every shared node, whatever state a restore left it in. Rules and
// extensions go first, so that no node takes a great many edges with it.
func (c *collector) deleteEverything() {
	for _, kind := range slices.Backward(schema.Nodes()) {
		if kind.Label != schema.Catalogue {
			c.deleteLabelled(kind.Label)
		}
	}
}

// deleteLabelled removes all the nodes of one label.
func (c *collector) deleteLabelled(label schema.Label) {
	keys := c.keys(fill(statement("labelled"), "label", string(label)), nil)
	c.total += len(keys)
	inStages(c, keys, func(chunk []sitegraph.Key) { c.deleteNodes(label, chunk) })
}

// inStages does work on the items chunk by chunk, and begins a new stage whenever one is full.
func inStages[T any](c *collector, items []T, work func([]T)) {
	size := max(c.stageSize/edgesPerNode, 1)
	for chunk := range slices.Chunk(items, size) {
		if c.inStage >= size {
			c.nextStage()
			c.inStage = 0
			c.report(Clearing, c.done, c.total)
		}
		work(chunk)
		c.inStage += len(chunk)
		c.done += len(chunk)
	}
}

// deleteRefinements removes refinements, with the rules, extensions and generators that no
// other refinement shares.
func (c *collector) deleteRefinements(refinements []sitegraph.Key) {
	if len(refinements) == 0 {
		return
	}
	rules, extensions := c.readReferences(refinements)
	c.total = len(rules) + len(extensions)
	inStages(c, rules, c.releaseRules)
	inStages(c, extensions, c.releaseExtensions)
	c.deleteNodes(schema.Refinement, refinements)
	generators := c.unreferenced(schema.Generator, schema.Of)
	c.deleteNodes(schema.Extension, c.keys(statement("identity_extensions"), params{"keys": generators}))
	c.deleteNodes(schema.Generator, generators)
}

// A reference says that a refinement has a node: a rule or an extension.
type reference struct {
	refinement, node sitegraph.Key
}

// readReferences lists the rules and extensions of the refinements, children before their parents.
func (l *lease) readReferences(refinements []sitegraph.Key) (rules, extensions []reference) {
	trees := l.readTrees(refinements)
	for _, refinement := range slices.Backward(refinements) {
		for _, edge := range slices.Backward(trees[refinement]) {
			extensions = append(extensions, reference{refinement: refinement, node: edge.child})
		}
	}
	for _, row := range l.run(statement("roots_and_rules"), params{"keys": refinements}) {
		refinement := row.Key("refinement")
		extensions = append(extensions, reference{refinement: refinement, node: row.Key("root")})
		for _, rule := range row.Keys("rules") {
			rules = append(rules, reference{refinement: refinement, node: rule})
		}
	}
	return rules, extensions
}

// releaseRules drops references to rules, and deletes the rules that no refinement yields any more.
func (l *lease) releaseRules(references []reference) {
	p := referenceParams(references)
	l.run(fill(statement("release", "release_edge"), "type", string(schema.Yields)), p)
	l.run(fill(statement("release", "release_shared_edges"), "edge", "-[e:COVERS]->"), p)
	unused := fill(statement("release", "release_unreferenced"), "types", anyOf(schema.Yields))
	l.deleteNodes(schema.Rule, l.keys(unused, p))
}

// releaseExtensions drops references to extensions, and deletes those that are in no tree any more.
func (l *lease) releaseExtensions(references []reference) {
	p := referenceParams(references)
	l.run(fill(statement("release", "release_edge"), "type", string(schema.Mature)), p)
	l.run(fill(statement("release", "release_shared_edges"), "edge", "<-[e:PREFIX_OF]-"), p)
	l.run(statement("release", "release_balance"), p)
	unused := fill(statement("release", "release_unreferenced"), "types", anyOf(schema.PrefixOf, schema.Identity))
	l.deleteNodes(schema.Extension, l.keys(unused, p))
}

// referenceParams returns the parameters of release.cypher.
func referenceParams(references []reference) params {
	list := make([]params, len(references))
	for i, r := range references {
		list[i] = params{"refinement": r.refinement, "node": r.node}
	}
	return params{"references": list}
}

// deleteNodes takes nodes of one label out of the catalogue. Deleting a node that a user has
// linked to would delete the user's edge too, so such a node stays in the database, and only
// loses the catalogue's labels and edges.
func (l *lease) deleteNodes(label schema.Label, keys []sitegraph.Key) {
	if len(keys) == 0 {
		return
	}
	if linked := l.keys(withOwnEdges(statement("delete_nodes")), params{"keys": keys}); len(linked) > 0 {
		l.run(withOwnEdges(statement("delete_own_edges")), params{"keys": linked})
		l.run(fill(statement("remove_labels"), "label", string(label)), params{"keys": linked})
	}
}
