package kappa_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/catalog/catalog/internal/peers"
	"github.com/catalog/catalog/internal/testkit"
	"github.com/catalog/catalog/schema/kappa"
)

// What is written declares its agents, so it must start where KaSim starts the original, which does not.
func TestAnInferredDefaultStateIsThatOfKaSim(t *testing.T) {
	const made = "%init: 10 A()\n%obs: 't' [T]\n%obs: 'u' |A(x{u})|\n%obs: 'p' |A(x{p})|\n"
	start := func(text string) []float64 {
		plot, err := peers.RunKaSim(t, text, 1, 1, 1)
		if err != nil {
			t.Fatalf("%s: %v", text, err)
		}
		return []float64{plot.Column(t, "u")[0], plot.Column(t, "p")[0]}
	}
	for _, text := range []string{
		"A(x{u}) <-> A(x{p}) @ 1, 1\n",
		"A(x{u}) -> A(x{p}) @ 1\nA(x{p}) -> A(x{u}) @ 1\n",
		"A(x{p/u}) @ 1\nA(x{u/p}) @ 1\n",
		"A(x{u}) <-> A(x{p}) @ 1, 1\n%init: 1 A(x{u})\n",
		"%mod: [T] > 5 do $ADD 1 A(x{p});\nA(x{u}) -> A(x{p}) @ 1\n%init: 1 A(x{u})\n",
		"%init: 1 A(x[.])\nA(x{u/p}) @ 1\n",
	} {
		var written strings.Builder
		if err := kappa.Write(&written, testkit.Read(t, text+made)); err != nil {
			t.Fatal(err)
		}
		if got, want := start(written.String()), start(text+made); !slices.Equal(got, want) {
			t.Errorf("%sstarts with %v in u and p, and in KaSim with %v", text, got, want)
		}
	}
}
