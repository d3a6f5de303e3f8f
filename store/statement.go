package store

import (
	"embed"
	"slices"
	"strings"

	"github.com/catalog/catalog/internal/cypher"
	"github.com/catalog/catalog/schema"
	"github.com/catalog/catalog/schema/sitegraph"
)

// files holds the statements.
//
//go:embed cypher/*.cypher
var files embed.FS

type params = cypher.Parameters

// seekHint follows each match of a node by its key. Without it, a plan made while the
// catalogue was small may scan all nodes for each row, and is kept for a while as it grows.
const seekHint = "USING INDEX SEEK"

// statement returns the named files of the folder cypher, joined.
func statement(names ...string) string {
	text := cypher.Load(files, names...)
	if strings.Contains(text, seekHint) {
		// The plan suits a graph of any size, and planning again costs more than a small write.
		return "CYPHER replan=skip " + text
	}
	return text
}

// fill puts text in place of {{name}} in a statement. It is for the schema's labels and
// relationship types, which must be in the text for the planner to use them. What a user
// wrote goes in a parameter, never here.
func fill(statement, name, text string) string {
	return strings.ReplaceAll(statement, "{{"+name+"}}", text)
}

// anyOf returns the Cypher expression that matches an edge of any of the types.
func anyOf(types ...schema.Relationship) string {
	names := make([]string, len(types))
	for i, t := range types {
		names[i] = string(t)
	}
	return strings.Join(names, "|")
}

// withOwnEdges fills {{ownEdges}} with the types of all the edges that a catalogue has.
func withOwnEdges(statement string) string {
	var types []schema.Relationship
	for _, kind := range schema.Edges() {
		if !slices.Contains(types, kind.Relationship) {
			types = append(types, kind.Relationship)
		}
	}
	return fill(statement, "ownEdges", anyOf(types...))
}

// each runs a statement in the current stage, and visits its rows as they arrive. Once the lease
// has failed it runs nothing, and so do the methods below.
func (l *lease) each(statement string, p params, visit func(cypher.Row) error) {
	if l.err == nil {
		l.fail(cypher.Each(l.ctx, l.tx, statement, p, visit))
	}
}

// run returns the rows of a statement, or none if it fails.
func (l *lease) run(statement string, p params) (rows []cypher.Row) {
	if l.err == nil {
		rows, l.err = cypher.All(l.ctx, l.tx, statement, p)
	}
	return rows
}

// row returns the first row of a statement. If there is none it returns nil, whose columns are all zero.
func (l *lease) row(statement string, p params) cypher.Row {
	if rows := l.run(statement, p); len(rows) > 0 {
		return rows[0]
	}
	return nil
}

// keys returns the column "key" of a statement.
func (l *lease) keys(statement string, p params) (keys []sitegraph.Key) {
	l.each(statement, p, func(row cypher.Row) error {
		keys = append(keys, row.Key("key"))
		return nil
	})
	return keys
}
