package store

import (
	"context"

	"github.com/catalog/catalog/schema"
)

// ownEdges is the type of every edge that a catalogue has, as a Cypher expression.
var ownEdges = func() string {
	var kinds []schema.Relationship
	for _, kind := range schema.Edges() {
		kinds = append(kinds, kind.Relationship)
	}
	return anyOf(kinds)
}()

// discard takes nodes out of the catalogue. Deleting one that a user has linked to would
// delete the link too, so that one only loses its labels and the catalogue's edges.
func (t *turn) discard(ctx context.Context, label schema.Label, keys []string) error {
	if len(keys) == 0 {
		return nil
	}
	linked, err := t.column(ctx, `
		UNWIND $keys AS key`+seek("n", "key")+`
		WITH key, n, EXISTS { (n)-[e]-(other) WHERE NOT (other:CatalogNode AND e:`+ownEdges+`) } AS linked
		CALL (n, linked) { WITH n WHERE NOT linked DETACH DELETE n }
		WITH key WHERE linked RETURN key`, params{"keys": keys})
	if err != nil || len(linked) == 0 {
		return err
	}
	each := "UNWIND $keys AS key" + seek("n", "key")
	if err := t.run(ctx, each+"MATCH (n)-[e:"+ownEdges+"]-(:CatalogNode) DELETE e", params{"keys": linked}); err != nil {
		return err
	}
	return t.run(ctx, each+"REMOVE n:CatalogNode:"+string(label), params{"keys": linked})
}
