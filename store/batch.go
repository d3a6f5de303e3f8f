package store

import (
	"slices"
	"strings"

	"github.com/catalog/catalog/internal/cypher"
	"github.com/catalog/catalog/schema"
	"github.com/catalog/catalog/schema/sitegraph"
)

// defaultStageSize is about how many nodes and edges one transaction writes. It keeps
// the server's need of memory the same for a model of any size.
const defaultStageSize = 5000

// textPerEntity is how many bytes of text count as one node or edge in the size of a stage.
const textPerEntity = 200

// A batch gathers nodes and edges, and writes them with create.cypher. Edges refer to
// nodes by their index in a list, so that the server looks each node up only once.
type batch struct {
	*lease
	nodes   []any                         // to create, each as [label, properties]
	old     []string                      // keys of the stored nodes that edges refer to
	indexes map[sitegraph.Key]int         // from 0 up into nodes, and from -1 down into old
	edges   []any                         // to create, each as [from, to, type, properties]
	merges  map[schema.Relationship][]any // edges that may be stored, each as [from key, to key, properties]
	effects map[schema.Relationship][]any // likewise, from kinetic rules
	size    int                           // in nodes and edges
}

func newBatch(l *lease) *batch {
	return &batch{
		lease:   l,
		indexes: map[sitegraph.Key]int{},
		merges:  map[schema.Relationship][]any{},
		effects: map[schema.Relationship][]any{},
	}
}

// addNode adds a node that is not stored. It keeps properties, and puts the key in it.
func (b *batch) addNode(label schema.Label, key sitegraph.Key, properties params) {
	for _, value := range properties {
		if text, ok := value.(string); ok {
			b.size += len(text) / textPerEntity
		}
	}
	properties["key"] = string(key)
	b.indexes[key] = len(b.nodes)
	b.nodes = append(b.nodes, []any{string(label), properties})
	b.size++
}

// addEdge adds an edge that is not stored, between nodes that are stored or were added.
func (b *batch) addEdge(from sitegraph.Key, kind schema.Relationship, to sitegraph.Key, properties params) {
	b.edges = append(b.edges, []any{b.index(from), b.index(to), string(kind), properties})
	b.size++
}

// mergeEdge adds an edge between two stored nodes, unless it is stored too. If it is, the
// property "refinements" is appended to the stored one. It is slower than addEdge.
func (b *batch) mergeEdge(from sitegraph.Key, kind schema.Relationship, to sitegraph.Key, properties params) {
	b.merges[kind] = append(b.merges[kind], []any{string(from), string(to), properties})
	b.size++
}

// mergeEffect is mergeEdge for an edge from a kinetic rule, whose list is "versions".
func (b *batch) mergeEffect(from sitegraph.Key, kind schema.Relationship, to sitegraph.Key, properties params) {
	b.effects[kind] = append(b.effects[kind], []any{string(from), string(to), properties})
	b.size++
}

// index returns the number by which edges refer to a node. A node that was not added to
// this batch is taken to be stored.
func (b *batch) index(key sitegraph.Key) int {
	index, known := b.indexes[key]
	if !known {
		b.old = append(b.old, string(key))
		index = -len(b.old)
		b.indexes[key] = index
	}
	return index
}

// commitIfFull writes a full batch, commits the stage and reports how far the writing has come.
func (b *batch) commitIfFull(done, total int) {
	if b.size >= b.stageSize {
		b.flush()
		b.nextStage()
		b.report(Writing, done, total)
	}
}

// flushIfFull keeps statements small where a stage cannot end.
func (b *batch) flushIfFull() {
	if b.size >= b.stageSize {
		b.flush()
	}
}

// flush writes the batch in the current stage, and empties it.
func (b *batch) flush() {
	if len(b.nodes)+len(b.edges) > 0 {
		written := b.row(statement("create"), params{"old": b.old, "nodes": b.nodes, "edges": b.edges})
		if written == nil {
			b.fail(cypher.ErrDamaged)
		}
	}
	for _, kind := range schema.Edges() {
		edges := b.merges[kind.Relationship]
		if slices.Contains(kind.From, schema.KineticRule) {
			edges = b.effects[kind.Relationship]
		}
		if len(edges) > 0 && b.row(mergeStatement(kind), params{"edges": edges}).Int("merged") < len(edges) {
			b.fail(cypher.ErrDamaged)
		}
	}
	*b = *newBatch(b.lease)
}

// mergeStatement fills merge_edges.cypher for one kind of edge. Two edges are the same if
// they agree in every property but "refinements" or "versions", which lists those that share the edge.
func mergeStatement(kind schema.EdgeKind) string {
	var identity []string
	update := ""
	for _, p := range kind.Properties {
		if p.Name == "refinements" || p.Name == "versions" {
			update = fill("SET e.{{list}} = coalesce(e.{{list}}, []) + edge[2].{{list}}", "list", p.Name)
		} else {
			identity = append(identity, p.Name+": edge[2]."+p.Name)
		}
	}
	text := fill(statement("merge_edges"), "type", string(kind.Relationship))
	text = fill(text, "identity", strings.Join(identity, ", "))
	return fill(text, "update", update)
}
