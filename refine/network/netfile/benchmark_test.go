package netfile_test

import (
	"io"
	"path/filepath"
	"testing"

	"github.com/catalog/catalog/internal/peers"
	"github.com/catalog/catalog/internal/testkit"
	"github.com/catalog/catalog/refine/network"
	"github.com/catalog/catalog/refine/network/netfile"
)

// BenchmarkGenerateAndWrite is for profiles. The benchmarks of the command time whole processes.
func BenchmarkGenerateAndWrite(b *testing.B) {
	names := []string{"energy-bngl/MARM1", "energy-bngl/MARM2", "plain-bngl/fceri_fyn", "plain-bngl/fceri_fyn_trimer"}
	for _, name := range names {
		b.Run(filepath.Base(name), func(b *testing.B) {
			m := testkit.Read(b, testkit.Text(b, filepath.Join(peers.Corpus(b), name+".bngl")))
			b.ReportAllocs()
			for b.Loop() {
				n, err := network.Generate(b.Context(), m, network.Options{})
				if err != nil {
					b.Fatal(err)
				}
				if err := netfile.WriteNet(io.Discard, n); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
