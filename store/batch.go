package store

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/catalog/catalog/schema"
	"github.com/catalog/catalog/schema/sitegraph"
)

// defaultStageSize is about how many nodes and edges one transaction writes. It keeps
// the server's need of memory the same for a model of any size.
const defaultStageSize = 5000

// textPerEntity is how many bytes of text weigh as much as a node or an edge.
const textPerEntity = 200

var errDamaged = errors.New("the catalogue lacks a node that another refers to: was it edited by hand? Nothing visible was changed")

// A batch gathers nodes and edges, and writes them in one statement. Edges refer to
// nodes by their place in a list, so the server finds each node once.
type batch struct {
	t      *turn
	nodes  []any                 // to make: label, properties
	old    []string              // keys of the stored nodes that edges refer to
	places map[sitegraph.Key]int // from 0 in nodes, from -1 down in old
	edges  []any                 // to make: from, to, type, properties
	merges map[schema.Relationship][]any
	weight int
}

func newBatch(t *turn) *batch {
	return &batch{t: t, places: map[sitegraph.Key]int{}, merges: map[schema.Relationship][]any{}}
}

// node adds a node that is not stored. It keeps and changes the properties.
func (b *batch) node(label schema.Label, key sitegraph.Key, properties params) {
	for _, value := range properties {
		if text, ok := value.(string); ok {
			b.weight += len(text) / textPerEntity
		}
	}
	properties["key"] = string(key)
	b.places[key] = len(b.nodes)
	b.nodes = append(b.nodes, []any{string(label), properties})
	b.weight++
}

// edge adds an edge that is not stored, between nodes that are stored or were added.
func (b *batch) edge(from sitegraph.Key, kind schema.Relationship, to sitegraph.Key, properties params) {
	b.edges = append(b.edges, []any{b.place(from), b.place(to), string(kind), properties})
	b.weight++
}

// link is edge, for an edge that may be stored already if both its ends were. Such an
// edge gains the "refinements" given.
func (b *batch) link(endsStored bool, from sitegraph.Key, kind schema.Relationship, to sitegraph.Key, properties params) {
	if !endsStored {
		b.edge(from, kind, to, properties)
		return
	}
	b.merges[kind] = append(b.merges[kind], []any{string(from), string(to), properties})
	b.weight++
}

func (b *batch) place(key sitegraph.Key) int {
	place, known := b.places[key]
	if !known {
		b.old = append(b.old, string(key))
		place = -len(b.old)
		b.places[key] = place
	}
	return place
}

func (b *batch) full() bool { return b.weight >= b.t.stageSize }

// stage writes the batch and commits it as a stage.
func (b *batch) stage(ctx context.Context) error {
	if err := b.flush(ctx); err != nil {
		return err
	}
	return b.t.stage(ctx)
}

var createStatement = `
	CALL () {
		UNWIND range(0, size($old) - 1) AS i` + seek("n", "$old[i]") + `
		WITH n ORDER BY i DESC
		RETURN collect(n) AS old
	}
	WITH old WHERE size(old) = size($old)
	CALL () {
		UNWIND range(0, size($nodes) - 1) AS i
		CREATE (n:CatalogNode:$($nodes[i][0])) SET n += $nodes[i][1]
		WITH n ORDER BY i
		RETURN collect(n) AS new
	}
	WITH new + old AS nodes
	CALL (nodes) {
		UNWIND $edges AS edge
		WITH nodes[edge[0]] AS a, nodes[edge[1]] AS b, edge
		CREATE (a)-[e:$(edge[2])]->(b) SET e += edge[3]
	}
	RETURN true`

// flush writes the batch in the current stage, and empties it.
func (b *batch) flush(ctx context.Context) error {
	if len(b.nodes)+len(b.edges) > 0 {
		rows, err := b.t.rows(ctx, createStatement, params{"old": b.old, "nodes": b.nodes, "edges": b.edges})
		if err != nil {
			return err
		}
		if len(rows) == 0 {
			return errDamaged
		}
	}
	for _, kind := range schema.Edges() {
		if edges := b.merges[kind.Relationship]; len(edges) > 0 {
			rows, err := b.t.rows(ctx, mergeStatement(kind), params{"edges": edges})
			if err != nil {
				return err
			}
			if rows[0].number(0) < len(edges) {
				return errDamaged
			}
		}
	}
	*b = *newBatch(b.t)
	return nil
}

func mergeStatement(kind schema.EdgeKind) string {
	var identity []string
	gain := ""
	for _, p := range kind.Properties {
		if p.Name == "refinements" {
			gain = "SET e.refinements = coalesce(e.refinements, []) + edge[2].refinements"
		} else {
			identity = append(identity, p.Name+": edge[2]."+p.Name)
		}
	}
	return fmt.Sprintf(`
		UNWIND $edges AS edge`+seek("a", "edge[0]")+seek("b", "edge[1]")+`
		MERGE (a)-[e:%s {%s}]->(b) %s
		RETURN count(*)`, kind.Relationship, strings.Join(identity, ", "), gain)
}

// keySet is a set of keys.
type keySet map[sitegraph.Key]bool

// stored adds to found those of the keys that a node has.
func (t *turn) stored(ctx context.Context, keys []sitegraph.Key, found keySet) error {
	for chunk := range slices.Chunk(keys, defaultStageSize) {
		list, err := t.column(ctx, "UNWIND $keys AS key"+seek("n", "key")+"RETURN key", params{"keys": chunk})
		if err != nil {
			return err
		}
		for _, key := range list {
			found[sitegraph.Key(key)] = true
		}
	}
	return nil
}
