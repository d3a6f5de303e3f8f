package refine_test

import (
	"io"
	"testing"

	"github.com/catalog/catalog/internal/families"
	"github.com/catalog/catalog/schema/kappa"
)

// BenchmarkFamilies reads, refines, ranks and writes each family. It is for profiling.
func BenchmarkFamilies(b *testing.B) {
	for _, family := range []struct{ name, text string }{
		{"scaffold14", families.Scaffold(14)}, {"chain60", families.Chain(60)}, {"cascade1000", families.Cascade(1000)},
	} {
		b.Run(family.name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				plan := refineText(b, family.text)
				plan.Rank()
				if err := kappa.WriteRefined(io.Discard, plan.Model, plan.EmbeddingRules); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
