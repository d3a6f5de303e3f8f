//go:build linux

package main

import (
	"testing"

	"github.com/catalog/catalog/internal/testkit"
)

// reportScaling runs a command at two sizes, and reports how many times the processor time and
// the memory of the small one the large one takes. The command gives the arguments for a size,
// the program first.
func reportScaling(b *testing.B, small, large int, command func(size int) []string) {
	b.Helper()
	few, many := &process{args: command(small)}, &process{args: command(large)}
	for b.Loop() {
		runInTurn(b, 5, few, many)
	}
	b.ReportMetric(many.processorSeconds*1000, "large-ms")
	b.ReportMetric(many.processorSeconds/few.processorSeconds, "time-ratio")
	b.ReportMetric(many.megabytes/few.megabytes, "memory-ratio")
}

func BenchmarkNetworkKinases(b *testing.B) {
	program := buildCatalog(b)
	reportScaling(b, 100, 1000, func(n int) []string {
		return []string{program, "network", saveModel(b, "kinases.bngl", testkit.Kinases(n)), "-o", "model.net"}
	})
}

func BenchmarkNetworkIdenticalSites(b *testing.B) {
	program := buildCatalog(b)
	reportScaling(b, 20, 40, func(n int) []string {
		return []string{program, "network", saveModel(b, "mwc.bngl", testkit.MWC(n)), "-o", "model.net"}
	})
}

func BenchmarkFunctions(b *testing.B) {
	program := buildCatalog(b)
	for _, command := range []string{"refine", "network", "infer", "report"} {
		b.Run(command, func(b *testing.B) {
			reportScaling(b, 200, 2000, func(n int) []string {
				return []string{program, command, saveModel(b, "functions.bngl", testkit.Functions(n)), "-o", "result"}
			})
		})
	}
}
