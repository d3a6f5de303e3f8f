package query

import (
	"encoding/json"
	"regexp"
	"testing"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"
)

func (f *fixture) cypher(text string, p parameters) (columns []string, rows [][]Value, err error) {
	err = f.Cypher(f.t.Context(), text, p, func(names []string) error {
		columns = names
		return nil
	}, Collect(&rows))
	return columns, rows, err
}

func TestCypherOnlyReads(t *testing.T) {
	f := newFixture(t)
	f.db.Run(t, "CREATE (:Note {text: 'mine'})", nil)
	for text, reason := range map[string]string{
		"CREATE (:Note)": "writes",
		"MATCH (n) SET n.text = 'yours' RETURN n":                 "writes",
		"MATCH (n) CALL (n) { DETACH DELETE n } RETURN 1":         "writes",
		"CREATE INDEX notes FOR (n:Note) ON (n.text)":             "writes",
		"CALL db.createLabel('Other')":                            "writes",
		"CALL db.clearQueryCaches()":                              "calls db.clearQueryCaches",
		"CALL db.stats.clear('QUERIES')":                          "calls db.stats.clear",
		"CREATE USER guest SET PASSWORD 'not-a-secret'":           "administers",
		"TERMINATE TRANSACTIONS 'neo4j-transaction-0'":            "administers",
		"LOAD CSV FROM 'file:///absent.csv' AS l RETURN l":        "loads a file",
		"RETURN COUNT { lOaD/**/csv FROM $f AS l RETURN l } AS n": "loads a file",
	} {
		_, _, err := f.cypher(text, parameters{"f": "file:///absent.csv"})
		wantError[*RefusedError](t, err, reason)
	}
	// The server refuses by itself too.
	err := f.read(t.Context(), func(r *reader) error { return r.each("CREATE (:Note)", nil, discard) })
	wantError[*neo4j.Neo4jError](t, err, "read access mode")
	if f.db.Count(t, "MATCH (n) RETURN count(n)") != 1 || f.db.Count(t, "MATCH (n {text: 'mine'}) RETURN count(n)") != 1 || len(f.db.Run(t, "SHOW USERS WHERE user = 'guest'", nil)) != 0 {
		t.Error("the database has changed")
	}
	for _, text := range []string{"RETURN 'CREATE, LOAD CSV' // DELETE", "CALL db.labels()", "CALL dbms.components()", "SHOW INDEXES", "CYPHER runtime=slotted RETURN 1;"} {
		if _, rows, err := f.cypher(text, nil); err != nil || len(rows) == 0 {
			t.Errorf("%s: %d rows, and the error %v", text, len(rows), err)
		}
	}
}

func TestCypherErrorsPointAtTheUsersText(t *testing.T) {
	f := newFixture(t)
	for text, words := range map[string]string{"RETURN 1,\n  nobody": "(line 2, column 3)", "RETURN 1; RETURN 2": "one statement", " ": "empty", "RETURN $x": "parameter"} {
		_, _, err := f.cypher(text, nil)
		wantError[*StatementError](t, err, words)
	}
	if columns, _, err := f.cypher("UNWIND [0] AS n RETURN 1 / n", nil); err == nil || columns != nil {
		t.Errorf("dividing by zero gave the columns %q and the error %v", columns, err)
	}
}

func TestValues(t *testing.T) {
	f := newFixture(t)
	f.db.Run(t, "CREATE (:B:A {n: 1})-[:R {w: 0.5}]->()<-[:S]-(:C)", nil)
	ids := regexp.MustCompile(`"\d+:[-0-9a-f]{36}:\d+"`)
	for _, c := range []struct{ expression, text, json string }{
		{"null", "null", "null"},
		{"$text", `a "b"`, `"a \"b\""`},
		{"[1, 2.5, true, 'x', {b: null, a: []}]", `[1, 2.5, true, "x", {a: [], b: null}]`, `[1,2.5,true,"x",{"a":[],"b":null}]`},
		{"[0.0 / 0.0, -1.0 / 0.0]", "[NaN, -Infinity]", `["NaN","-Infinity"]`},
		{"$bytes", "01ff", `"01ff"`},
		{"datetime('2026-01-02T03:04:05.5+01:00')", "2026-01-02T03:04:05.5+01:00", `"2026-01-02T03:04:05.5+01:00"`},
		{"date('2026-01-02')", "2026-01-02", `"2026-01-02"`},
		{"localtime('03:04:05')", "03:04:05", `"03:04:05"`},
		{"duration('P1DT2S')", "P0M1DT2S", `"P0M1DT2S"`},
		{"point({x: 1, y: 2})", "point({srid: 7203, x: 1, y: 2})", `{"srid":7203,"x":1,"y":2}`},
		{"a", "(:A:B {n: 1})", `{"elementId":ID,"labels":["A","B"],"properties":{"n":1}}`},
		{"r", "[:R {w: 0.5}]", `{"elementId":ID,"end":ID,"properties":{"w":0.5},"start":ID,"type":"R"}`},
		{"p", "(:A:B {n: 1})-[:R {w: 0.5}]->()<-[:S]-(:C)", `{"nodes":[{"elementId":ID,"labels":["A","B"],"properties":{"n":1}},` +
			`{"elementId":ID,"labels":[],"properties":{}},{"elementId":ID,"labels":["C"],"properties":{}}],"relationships":[` +
			`{"elementId":ID,"end":ID,"properties":{"w":0.5},"start":ID,"type":"R"},{"elementId":ID,"end":ID,"properties":{},"start":ID,"type":"S"}]}`},
	} {
		_, rows, err := f.cypher("MATCH p = (a:A)-[r]->()<--(:C) RETURN "+c.expression, parameters{"text": `a "b"`, "bytes": []byte{1, 255}})
		check(t, err)
		encoded, err := json.Marshal(rows[0][0])
		check(t, err)
		if text, encoded := rows[0][0].String(), ids.ReplaceAllString(string(encoded), "ID"); text != c.text || encoded != c.json {
			t.Errorf("%s is %s and %s, want %s and %s", c.expression, text, encoded, c.text, c.json)
		}
	}
}
