package refine_test

import (
	"io"
	"path/filepath"
	"testing"

	"github.com/catalog/catalog/internal/peers"
	"github.com/catalog/catalog/internal/testkit"
	"github.com/catalog/catalog/schema/bngl"
	"github.com/catalog/catalog/schema/kappa"
)

// BenchmarkFamilies reads, refines, ranks and writes each family. It is for profiling.
func BenchmarkFamilies(b *testing.B) {
	for _, family := range []struct{ name, text string }{
		{name: "scaffold14", text: testkit.Scaffold(14)},
		{name: "chain60", text: testkit.Chain(60)},
		{name: "cascade1000", text: testkit.Cascade(1000)},
	} {
		b.Run(family.name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				plan := refineText(b, family.text)
				if _, _, err := plan.Rank(b.Context()); err != nil {
					b.Fatal(err)
				}
				if err := kappa.WriteRefined(io.Discard, plan.Model, plan.EmbeddingRules); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

// BenchmarkMARM1 does the same for a published BNGL model.
func BenchmarkMARM1(b *testing.B) {
	text := testkit.Text(b, filepath.Join(peers.Corpus(b), "energy-bngl", "MARM1.bngl"))
	b.ReportAllocs()
	for b.Loop() {
		plan := refineText(b, text)
		if _, _, err := plan.Rank(b.Context()); err != nil {
			b.Fatal(err)
		}
		plain, err := plan.Plain(b.Context())
		if err == nil {
			err = bngl.Write(io.Discard, plain)
		}
		if err != nil {
			b.Fatal(err)
		}
	}
}
