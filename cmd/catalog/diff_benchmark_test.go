//go:build linux

package main

import (
	"strings"
	"testing"

	"github.com/catalog/catalog/internal/testkit"
)

// Every target gets another cost, so the answer grows with the model.
func BenchmarkDiffTargets(b *testing.B) {
	program := buildCatalog(b)
	reportScaling(b, 100, 1000, func(n int) []string {
		before := testkit.Targets(n)
		after := strings.ReplaceAll(before, "I(k!1) -1", "I(k!1) -2")
		return []string{program, "diff", saveModel(b, "before.bngl", before), saveModel(b, "after.bngl", after), "--all"}
	})
}
