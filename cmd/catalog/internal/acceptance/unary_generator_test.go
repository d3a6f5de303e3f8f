package acceptance

import (
	"math"
	"strings"
	"testing"

	"github.com/catalog/catalog/internal/peers"
	"github.com/catalog/catalog/internal/testkit"
	generator "github.com/catalog/catalog/refine/network"
	"github.com/catalog/catalog/refine/network/netfile"
	"github.com/catalog/catalog/schema/kappa"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/translate"
)

// openChains has a cost for a ring of two, so that growth finds extensions that {0} must drop.
const openChains = `%agent: A(l, r)
%energy: 'bond' A(r[1]), A(l[1]) @ 7
%energy: 'ring' A(l[2], r[1]), A(l[1], r[2]) @ -9
'grow' A(r[.]), A(l[.]) <-> A(r[1]), A(l[1]) @ Arrhenius(0.5, 3) {0}
%init: 3000 A()
%obs: 'bonds' |A(r[_])|
%obs: 'rings' |A(l[2], r[1]), A(l[1], r[2])|
`

func TestChainsWithAUnaryRateOfZeroNeverCloseInKaSim(t *testing.T) {
	plot, err := peers.RunKaSim(t, textOf(t, testkit.Plain(t, testkit.Read(t, openChains))), 1, 12, 0.5)
	if err != nil {
		t.Fatal(err)
	}
	// At equilibrium, bonds = K·(n − bonds)².
	k, n := math.Exp(-7), 3000.0
	want := n - (math.Sqrt(1+4*k*n)-1)/(2*k)
	mean := average(plot.Column(t, "bonds")[8:])
	if !(math.Abs(mean-want) < 25) {
		t.Errorf("got %g bonds, want %g", mean, want)
	}
	for _, rings := range plot.Column(t, "rings") {
		if rings > 0 {
			t.Fatalf("got %g rings", rings)
		}
	}
}

func TestAUnaryRateOfZeroGivesTheNetworkOfAPlusSign(t *testing.T) {
	networkOf := func(m *model.Model) *netFile {
		n, err := generator.Generate(t.Context(), m, generator.Options{MaxAgents: 4, Truncate: true})
		if err != nil {
			t.Fatal(err)
		}
		n.Observables = nil
		var file strings.Builder
		if err := netfile.WriteNet(&file, n); err != nil {
			t.Fatal(err)
		}
		return readNetFile(file.String())
	}
	want := networkOf(testkit.Read(t, testkit.Block("species", "A(l,r) 3000")+
		testkit.Block("energy patterns", "A(r!1).A(l!1) 7")+
		testkit.Block("reaction rules", "A(r) + A(l) <-> A(r!1).A(l!1) Arrhenius(0.5, 3)")))
	source := testkit.Read(t, openChains)
	plain := testkit.Plain(t, source)
	translated, err := translate.To(plain, model.BNGL)
	if err != nil {
		t.Fatal(err)
	}
	for name, m := range map[string]*model.Model{"source": source, "plain": plain, "translated": translated} {
		if found := want.differences(networkOf(m)); len(found) > 0 {
			t.Errorf("%s: %q", name, found)
		}
	}
}

func TestAUnaryRateThatWouldBreakBalanceIsRefused(t *testing.T) {
	for text, want := range map[string]string{
		openChains + "%init: 1 A(l[1], r[1])\n":                           "may lie on a ring",
		openChains + "A(l[.], r[.]) -> A(l[1], r[1]) @ 1\n":               "may lie on a ring",
		openChains + "%mod: [T] > 1 do $ADD 1 A(l[1], r[1]);\n":           "may lie on a ring",
		openChains + "A(l[./1], r[./1]) @ Arrhenius(0.5, 0) {0}\n":        "keeps two reactants apart",
		openChains + "A(l[./1]), A(r[./1]) @ Arrhenius(0.5, 0) {2}\n":     "no unary rate but {0}",
		openChains + "A(l[./1]), A(r[./1]) @ Arrhenius(0.5, 0) {0 : 3}\n": "no unary rate but {0}",
	} {
		source, err := model.ReadSource("model.ka", strings.NewReader(text))
		if err == nil {
			_, err = kappa.Read(source)
		}
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q for\n%s", err, want, text)
		}
	}
}
