package acceptance

import (
	"math"
	"slices"
	"testing"

	"github.com/catalog/catalog/internal/peers"
	"github.com/catalog/catalog/internal/testkit"
	"github.com/catalog/catalog/refine/simulate"
)

// largeCounts has what Kappa counts otherwise than BNGL: symmetric rules and observables, a
// deletion with a side effect, and a unary rate.
var largeCounts = map[string]string{
	"energies": `
%agent: A(d, y{u, p})
%energy: 'dimer' A(d[1]), A(d[1]) @ 3
%energy: 'both' A(d[1], y{p}), A(d[1], y{p}) @ -0.6
'pair' A(d[.]), A(d[.]) <-> A(d[1]), A(d[1]) @ Arrhenius(0.5, 6)
'flip' A(y{u}) <-> A(y{p}) @ Arrhenius(0.3, 0)
%init: 20000 A()
%obs: 'dimers' |A(d[1]), A(d[1])|
%obs: 'P' |A(y{p})|
`,
	"kinetics": `
%agent: A(b)
%agent: B(a, c{u, p})
'bind' A(b[.]), B(a[.]) <-> A(b[1]), B(a[1]) @ 1e-4, 0.3
'mark' A(), B(c{u}) -> A(), B(c{p}) @ 2e-5 {1.5}
'decay' A() -> . @ 0.4
'make' . -> A() @ 2e3 + 0.1 * |B(c{p})|
%init: 20000 A()
%init: 20000 B()
%obs: 'bound' |B(a[_])|
%obs: 'marked' |B(c{p})|
%obs: 'A' |A()|
`,
}

func TestAKappaModelsODEsMatchKaSimsMeanAtLargeCounts(t *testing.T) {
	const until, points, seeds = 2, 4, 3
	for name, text := range largeCounts {
		t.Run(name, func(t *testing.T) {
			m := testkit.Read(t, text)
			course := runOnNetwork(t, m, simulate.Options{Time: until, Points: points})
			plain := textOf(t, testkit.Plain(t, m))
			var plots []peers.Plot
			for seed := range seeds {
				plot, err := peers.RunKaSim(t, plain, seed+1, until, float64(until)/points)
				if err != nil {
					t.Fatal(err)
				}
				plots = append(plots, plot)
			}
			for i, observable := range course.Names {
				for sample, got := range course.Values[i] {
					mean := 0.0
					for _, plot := range plots {
						mean += plot.Rows[sample][slices.Index(plot.Names, observable)] / seeds
					}
					// A count varies by about its square root, and one of pairs by √2 times that.
					if math.Abs(got-mean) > 4*math.Sqrt(2*mean/seeds) {
						t.Errorf("at sample %d, %s is %.1f by the ODEs and %.1f in KaSim", sample, observable, got, mean)
					}
				}
			}
		})
	}
}
