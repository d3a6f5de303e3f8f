//go:build linux

package main

import (
	"fmt"
	"testing"

	"github.com/catalog/catalog/internal/neo4jtest"
	"github.com/catalog/catalog/internal/testkit"
)

// Each run stores its model in an empty catalogue. Only the wall clock sees the server's share.
func BenchmarkIngestKinases(b *testing.B) {
	program := buildCatalog(b)
	ingest := func(n int) *process {
		p := &process{args: []string{program, "ingest", saveModel(b, fmt.Sprint("kinases", n, ".bngl"), testkit.Kinases(n))}}
		p.env = neo4jtest.Empty(b).Env()
		runInTurn(b, 1, p)
		return p
	}
	ingest(1000) // warms the server
	var processor, wall, memory []float64
	for b.Loop() {
		few, many := ingest(100), ingest(1000)
		processor = append(processor, many.processorSeconds/few.processorSeconds)
		wall = append(wall, many.seconds/few.seconds)
		memory = append(memory, many.megabytes/few.megabytes)
	}
	b.ReportMetric(testkit.Median(processor), "time-ratio")
	b.ReportMetric(testkit.Median(wall), "wall-ratio")
	b.ReportMetric(testkit.Median(memory), "memory-ratio")
}
