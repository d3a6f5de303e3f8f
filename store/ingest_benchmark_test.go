package store_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/catalog/catalog/internal/neo4jtest"
	"github.com/catalog/catalog/internal/testkit"
)

func timed(work func()) float64 {
	start := time.Now()
	work()
	return time.Since(start).Seconds()
}

// compare runs a round once to warm the server, then reports the median of each figure.
func compare(b *testing.B, round func() map[string]float64) {
	round()
	figures := map[string][]float64{}
	for b.Loop() {
		for unit, figure := range round() {
			figures[unit] = append(figures[unit], figure)
		}
	}
	for unit, list := range figures {
		b.ReportMetric(testkit.Median(list), unit)
	}
	b.ReportMetric(0, "ns/op")
}

// bare creates nodes that have only an indexed key, and edges that have nothing, in
// transactions of 5,000.
func bare(b *testing.B, db *neo4jtest.Database, nodes, edges int) {
	keys := make([]string, nodes)
	for i := range keys {
		keys[i] = fmt.Sprintf("%016x%016x", uint64(i)*0x9e3779b97f4a7c15, i)
	}
	for chunk := range slices.Chunk(keys, 5000) {
		db.Run(b, "UNWIND $keys AS key CREATE (:CatalogNode {key: key})", map[string]any{"keys": chunk})
	}
	pairs := make([][]string, edges)
	for i := range pairs {
		from := i * nodes / edges
		pairs[i] = []string{keys[from], keys[(from+1+i%7)%nodes]}
	}
	for chunk := range slices.Chunk(pairs, 5000) {
		db.Run(b, `UNWIND $pairs AS pair MATCH (a:CatalogNode {key: pair[0]}) MATCH (b:CatalogNode {key: pair[1]})
			CREATE (a)-[:BARE]->(b)`, map[string]any{"pairs": chunk})
	}
}

// The first ingest of scaffold 12, from its text, beside a bare write of a graph as large.
func BenchmarkFirstIngest(b *testing.B) {
	text := testkit.Scaffold(12)
	compare(b, func() map[string]float64 {
		db, c := empty(b)
		first := timed(func() { ingest(b, c, "scaffold", text) })
		nodes, edges := db.Count(b, "MATCH (n) RETURN count(n)"), db.Count(b, "MATCH ()-[e]->() RETURN count(e)")
		neo4jtest.Empty(b)
		floor := timed(func() { bare(b, db, nodes, edges) })
		return map[string]float64{
			"ingest-s": first, "bare-s": floor, "ingest/bare": first / floor,
			"nodes": float64(nodes), "edges": float64(edges),
		}
	})
}

// The ingest of cascade 1,000 after one new pattern, beside its first ingest.
func BenchmarkNextIngest(b *testing.B) {
	text := testkit.Cascade(1000)
	edited := strings.Replace(text, "%energy: 'on500'", "%energy: 'new' P500(c{on}, u[.], d[.]) @ 1\n%energy: 'on500'", 1)
	compare(b, func() map[string]float64 {
		_, c := empty(b)
		first := timed(func() { ingest(b, c, "cascade", text) })
		next := timed(func() {
			if r := ingest(b, c, "cascade", edited); r.Resumed != 3 || r.Computed != 0 {
				b.Fatalf("%d resumed, %d computed", r.Resumed, r.Computed)
			}
		})
		return map[string]float64{"first-s": first, "next-s": next, "next/first": next / first}
	})
}
