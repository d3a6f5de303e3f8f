// This file makes the indexes of a catalogue, in a database that may have others. Neo4j allows one
// index of each shape and one of each name, so catalog goes by the shape.

package store

import (
	"fmt"

	"github.com/catalog/catalog/internal/cypher"
	"github.com/catalog/catalog/schema"
)

// showIndex gives the index that has a shape, and whether a constraint owns it.
const showIndex = `SHOW RANGE INDEXES YIELD name, entityType, labelsOrTypes, properties, owningConstraint
WHERE (entityType = 'RELATIONSHIP') = $onEdges AND labelsOrTypes = [$label] AND properties = [$property]
RETURN name, owningConstraint IS NOT NULL AS unique`

// provideIndex makes an index unless the database has one of its shape, and waits until that can be used.
func (l *lease) provideIndex(index schema.Index) {
	found := l.findIndex(index)
	// Another writer's constraint does not own its index until it is complete.
	if found == nil || found.Text("name") == index.Name {
		l.runAlone(createIndex(index, index.Name), nil)
		found = l.findIndex(index)
	}
	if found == nil { // something else has the name, so the server chooses one
		l.runAlone(createIndex(index, ""), nil)
		found = l.findIndex(index)
	}
	name, on := found.Text("name"), index.Label+"."+index.Property
	switch {
	case index.Unique && !found.Bool("unique"):
		l.fail(fmt.Errorf("the index %q is on %s, and keeps catalog from making that unique: "+
			"drop it, and catalog will make a constraint with an index of the same shape", name, on))
	case !index.Unique && found.Bool("unique"):
		l.fail(fmt.Errorf("the constraint %q makes %s unique, and a catalogue repeats its values: "+
			"drop it, or give catalog a database of its own", name, on))
	}
	l.runAlone("CALL db.awaitIndex($name)", params{"name": name})
}

// findIndex returns the row of showIndex for the shape of an index, or nil.
func (l *lease) findIndex(index schema.Index) cypher.Row {
	shape := params{"onEdges": index.OnEdges, "label": index.Label, "property": index.Property}
	records := l.runAlone(showIndex, shape)
	if len(records) == 0 {
		return nil
	}
	return records[0].AsMap()
}

// createIndex returns a statement that does nothing if the name, which may be empty, or the shape is taken.
func createIndex(index schema.Index, name string) string {
	pattern := fmt.Sprintf("(x:%s)", index.Label)
	if index.OnEdges {
		pattern = fmt.Sprintf("()-[x:%s]-()", index.Label)
	}
	if index.Unique {
		return fmt.Sprintf("CREATE CONSTRAINT %s IF NOT EXISTS FOR %s REQUIRE x.%s IS UNIQUE", name, pattern, index.Property)
	}
	return fmt.Sprintf("CREATE INDEX %s IF NOT EXISTS FOR %s ON (x.%s)", name, pattern, index.Property)
}
