//go:build linux

package main

import (
	"testing"

	"github.com/catalog/catalog/internal/testkit"
)

func BenchmarkInferKinases(b *testing.B) {
	program := buildCatalog(b)
	reportScaling(b, 100, 1000, func(n int) []string {
		return []string{program, "infer", saveModel(b, "kinases.bngl", testkit.Kinases(n)), "-o", "energy.bngl"}
	})
}
