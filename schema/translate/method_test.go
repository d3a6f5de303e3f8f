package translate_test

import (
	"math"
	"path/filepath"
	"strings"
	"testing"

	"github.com/catalog/catalog/internal/peers"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/translate"
)

const decay = "%agent: A(d, z{u, p})\nA() -> . @ 0.1\n"

// boundEnzyme has a dimer of E that acts on any A, and so on the one that it holds.
const boundEnzyme = "%agent: E(d, a)\n%init: 1 E(d[1], a[2]), E(d[1]), A(d[2])\nA(z{u}), E() -> A(z{p}), E() @ 0.1"

// Kappa's ODEs have a term for the enzymes in the substrate's own complex, which a count lacks.
func TestNoTermWithinAComplexIsLostFromTheODEs(t *testing.T) {
	for unary, refused := range map[string]bool{"": true, " {0.1}": true, " {0}": false} {
		if _, err := translate.For(readKappa(t, decay+boundEnzyme+unary), model.BNGL, translate.ODE); refused != (err != nil) {
			t.Errorf("with the unary rate %q: got %v", unary, err)
		}
	}
}

// Each observable is given at time 1, by a closed form.
func TestTranslationForODEsIsTheLimitOfManyCopies(t *testing.T) {
	left := 0.5 * math.Exp(-0.1)
	for text, want := range map[string]float64{
		"%init: 1 A()\n%obs: 'A' |A()|\nA() -> . @ 'A'":                        0.5,
		decay + "%init: 0.5 A()\n%obs: 'Pairs' |A(), A()|":                     left * left,
		decay + "%init: 0.5 A()\n%obs: 'Triples' |A(), A(z{u}), A()|":          left * left * left,
		"%init: 0.5 A()\n%init: 1 B()\nB() -> . @ |A(), A()|\n%obs: 'B' |B()|": math.Exp(-0.25),
		"%init: 0.5 A()\nA() -> . @ 0.2 / |A()|\n%obs: 'A' |A()|":              0.3,
		"%init: 0.25 E(d[1], z{u}), E(d[1], z{u})\nE(z{p/u}) @ 0\n" +
			"E(z{u}), E() -> E(z{p}), E() @ 1 {0}\n%obs: 'U' |E(z{u})|": 0.5 * math.Exp(-0.5),
	} {
		m, err := translate.For(readKappa(t, text), model.BNGL, translate.ODE)
		if err != nil {
			t.Fatal(err)
		}
		folder, err := peers.RunBioNetGen(t, write(t, m)+strings.Replace(oneStep, "n_steps", "print_functions=>1,n_steps", 1))
		if err != nil {
			t.Fatal(err)
		}
		gdat, err := peers.ReadGDAT(filepath.Join(folder, "model.gdat"))
		if err != nil {
			t.Fatal(err)
		}
		if got := gdat.Column(t, m.Variables[0].Name)[1]; math.Abs(got-want) > 1e-6 {
			t.Errorf("got %g, want %g, of\n%s", got, want, write(t, m))
		}
	}
}

func TestWhatDependsOnTheMethodIsNotGuessed(t *testing.T) {
	for _, text := range []string{
		"%init: 0.5 A()",
		"%init: 0.1 A()",
		"%init: 9 A()\n%var: 'pairs' |A(), A(z{u})|\nA(z{u/p}) @ 'pairs'",
		boundEnzyme,
		"%init: 9 A(d[1]), A(d[1])\nA(z{u}), A() -> A(z{p}), A() @ 1",
	} {
		if _, err := translate.To(readKappa(t, decay+text), model.BNGL); err == nil || !strings.Contains(err.Error(), "--for ode") {
			t.Errorf("%s: got %v, want a request for the method", text, err)
		}
	}
	m, err := translate.To(readKappa(t, decay+"%init: 602.2 A()\n%obs: 'same' |A(), A()|\n%obs: 'apart' |A(z{u}), A(z{p})|"), model.BNGL)
	if err != nil {
		t.Fatal(err)
	}
	contains(t, write(t, m), `Left out: "same"`, "apart() = ", "from 602.2 to 603")
	contains(t, model.Diagnostics(m.Warnings).Error(), "--for ode")
}
