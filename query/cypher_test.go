package query

import (
	"encoding/json"
	"regexp"
	"testing"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"

	"github.com/catalog/catalog/internal/cypher"
)

func (f *fixture) cypher(text string, p cypher.Parameters) (columns []string, rows [][]Value, err error) {
	err = f.Cypher(f.t.Context(), text, p, func(names []string) error {
		columns = names
		return nil
	}, collect(&rows))
	return columns, rows, err
}

func TestCypherOnlyReads(t *testing.T) {
	f := newFixture(t)
	f.db.Run(t, "CREATE (:Note {text: 'mine'})", nil)
	for text, reason := range map[string]string{
		"CREATE (:Note)": "writes",
		"MATCH (n) SET n.text = 'yours' RETURN n":         "writes",
		"MATCH (n) CALL (n) { DETACH DELETE n } RETURN 1": "writes",
		"CREATE INDEX notes FOR (n:Note) ON (n.text)":     "writes",
		"CALL db.createLabel('Other')":                    "writes",
		"CALL db.clearQueryCaches()":                      "calls db.clearQueryCaches",
		"CALL db.stats.clear('QUERIES')":                  "calls db.stats.clear",
		"CALL db.resampleOutdatedIndexes()":               "calls db.resampleOutdatedIndexes",
		// A plan does not show a subquery inside a list comprehension.
		"RETURN [x IN [1] | COUNT { CALL `db` /* . */ . resample\\u004futdatedIndexes() RETURN x }]": "calls db.resample",
		"RETURN [x IN [1] | COUNT { LOAD // and\n CSV FROM $f AS l RETURN l }]":                      "loads a file",
		"CREATE USER guest SET PASSWORD 'not-a-secret'":                                              "administers",
		"TERMINATE TRANSACTIONS 'neo4j-transaction-0'":                                               "administers",
		"LOAD CSV FROM 'file:///absent.csv' AS l RETURN l":                                           "loads a file",
		"RETURN COUNT { lOaD/**/csv FROM $f AS l RETURN l } AS n":                                    "loads a file",
	} {
		_, _, err := f.cypher(text, cypher.Parameters{"f": "file:///absent.csv"})
		wantError[*RefusedError](t, err, reason)
	}
	// The server refuses by itself too.
	err := f.read(t.Context(), func(r *reader) error { return r.each("CREATE (:Note)", nil, discard) })
	wantError[*neo4j.Neo4jError](t, err, "read access mode")
	nodes := f.db.Count(t, "MATCH (n) RETURN count(n)")
	untouched := f.db.Count(t, "MATCH (n {text: 'mine'}) RETURN count(n)")
	guests := f.db.Run(t, "SHOW USERS WHERE user = 'guest'", nil)
	if nodes != 1 || untouched != 1 || len(guests) != 0 {
		t.Error("the database has changed")
	}
	for _, text := range []string{
		"RETURN 'CREATE, LOAD CSV' // DELETE",
		"CALL db.labels()",
		"CALL dbms.components()",
		"RETURN date.truncate('year', date()), toUpper('A(x!1).B(y!1)')",
		"SHOW INDEXES",
		"CYPHER runtime=slotted RETURN 1;",
	} {
		if _, rows, err := f.cypher(text, nil); err != nil || len(rows) == 0 {
			t.Errorf("%s: %d rows, and the error %v", text, len(rows), err)
		}
	}
}

// The server has no plugin, so one of its own functions that is not allowed stands in for one.
func TestCypherFindsAFunctionHoweverItIsSpelt(t *testing.T) {
	f := newFixture(t)
	for _, call := range []string{
		"graph.byName", "GRAPH . byname", "`graph`.`byName`", "`graph.byName`", `gr\u0061ph.byName`,
		"graph /* a */ . // b\n byName",
	} {
		err := f.read(t.Context(), func(r *reader) error { return r.checkCalls("RETURN " + call + "('a')") })
		wantError[*RefusedError](t, err, "calls graph.byName")
	}
}

func TestCypherSaysWhatAnOldCatalogueLacks(t *testing.T) {
	f := newFixture(t)
	f.ingest("decay", "%agent: A()\nA() -> . @ 1\n")
	const text = "MATCH (k:KineticRule) RETURN k"
	if _, rows, err := f.cypher(text, nil); err != nil || len(rows) != 1 {
		t.Errorf("%d rows, and the error %v", len(rows), err)
	}
	f.db.ToFormatOne(t)
	_, _, err := f.cypher(text, nil)
	wantError[*StatementError](t, err, "catalog db migrate")
}

func TestCypherErrorsPointAtTheUsersText(t *testing.T) {
	f := newFixture(t)
	for text, words := range map[string]string{
		"RETURN 1,\n  nobody": "(line 2, column 3)",
		"RETURN 1; RETURN 2":  "one statement",
		" ":                   "empty",
		"RETURN $x":           "parameter",
	} {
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
		{expression: "null", text: "null", json: "null"},
		{expression: "$text", text: `a "b"`, json: `"a \"b\""`},
		{
			expression: "[1, 2.5, true, 'x', {b: null, a: []}]",
			text:       `[1, 2.5, true, "x", {a: [], b: null}]`,
			json:       `[1,2.5,true,"x",{"a":[],"b":null}]`,
		},
		{expression: "[0.0 / 0.0, -1.0 / 0.0]", text: "[NaN, -Infinity]", json: `["NaN","-Infinity"]`},
		{expression: "$bytes", text: "01ff", json: `"01ff"`},
		{
			expression: "datetime('2026-01-02T03:04:05.5+01:00')",
			text:       "2026-01-02T03:04:05.5+01:00",
			json:       `"2026-01-02T03:04:05.5+01:00"`,
		},
		{expression: "date('2026-01-02')", text: "2026-01-02", json: `"2026-01-02"`},
		{expression: "localtime('03:04:05')", text: "03:04:05", json: `"03:04:05"`},
		{expression: "duration('P1DT2S')", text: "P0M1DT2S", json: `"P0M1DT2S"`},
		{expression: "point({x: 1, y: 2})", text: "point({srid: 7203, x: 1, y: 2})", json: `{"srid":7203,"x":1,"y":2}`},
		{expression: "a", text: "(:A:B {n: 1})", json: `{"elementId":ID,"labels":["A","B"],"properties":{"n":1}}`},
		{
			expression: "r",
			text:       "[:R {w: 0.5}]",
			json:       `{"elementId":ID,"end":ID,"properties":{"w":0.5},"start":ID,"type":"R"}`,
		},
		{
			expression: "p",
			text:       "(:A:B {n: 1})-[:R {w: 0.5}]->()<-[:S]-(:C)",
			json: `{"nodes":[{"elementId":ID,"labels":["A","B"],"properties":{"n":1}},` +
				`{"elementId":ID,"labels":[],"properties":{}},{"elementId":ID,"labels":["C"],"properties":{}}],` +
				`"relationships":[{"elementId":ID,"end":ID,"properties":{"w":0.5},"start":ID,"type":"R"},` +
				`{"elementId":ID,"end":ID,"properties":{},"start":ID,"type":"S"}]}`,
		},
	} {
		values := cypher.Parameters{"text": `a "b"`, "bytes": []byte{1, 255}}
		_, rows, err := f.cypher("MATCH p = (a:A)-[r]->()<--(:C) RETURN "+c.expression, values)
		check(t, err)
		encoded, err := json.Marshal(rows[0][0])
		check(t, err)
		text := rows[0][0].String()
		masked := ids.ReplaceAllString(string(encoded), "ID")
		if text != c.text || masked != c.json {
			t.Errorf("%s is %s and %s, want %s and %s", c.expression, text, masked, c.text, c.json)
		}
	}
}
