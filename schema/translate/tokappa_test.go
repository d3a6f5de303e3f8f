package translate_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/catalog/catalog/refine"
)

func TestBNGLRulesKeepTheirRatesInKappa(t *testing.T) {
	for name, c := range map[string]struct {
		model string
		want  []string
	}{
		"a homodimer halves each direction": {
			model: "A(d,z~u~p)|A(d,z~u) 1\nA(d,z~p) 1|A(d) + A(d) <-> A(d!1).A(d!1) 3, 5\n" +
				"A(d,z~u) + A(d) <-> A(d!1,z~u).A(d!1) 7, 11",
			want: []string{"@ 3 / 2, 5 / 2", "@ 7, 11"},
		},
		"one direction alone is symmetric": {
			model: "A(d,z~u~p)|A(d,z~u) 1|A(d,z~u) + A(d,z~u) <-> A(d!1,z~u).A(d!1,z~p) 3, 5\n" +
				"A(z~u) + A(z~p) <-> A(z~p) + A(z~p) 7, 11",
		},
		"a polymer may not close": {
			model: "A(l,r)|A(l,r) 1|A(l) + A(r) <-> A(l!1).A(r!1) 3, 5",
			want:  []string{"@ 3 {0}, 5"},
		},
		"a ring opens at the rate of a chain": {
			model: "A(l,r)|A(l,r) 1|A(l) + A(r) <-> A(l!1).A(r!1) 3, 5\nA(r).A(l) <-> A(r!1).A(l!1) 7, 5",
			want:  []string{"@ 0 {7}"},
		},
		"a ring does not stop a bond that is off it": {
			model: "A(l,r,b)\nB(a)|A(l!1,r!2,b).A(l!2,r!1,b) 1\nB(a) 1|A(b) + B(a) <-> A(b!1).B(a!1) 3, 5",
			want:  []string{"@ 3, 5"},
		},
		"context on a sibling counts once": {
			model: "R(s,s,s)\nL(r)|R(s,s,s) 1\nL(r) 1|R(s) + L(r) -> R(s!1).L(r!1) 3\n" +
				"R(s,s!+) + L(r) <-> R(s!1,s!+).L(r!1) 5, 7\n" +
				"R(s,s) + L(r) + L(r) -> R(s!1,s!2).L(r!1).L(r!2) 11|Molecules One R(s)\n" +
				"Molecules Two R(s,s)\nMolecules Pair L(r!1).R(s!1,s!2).L(r!2)",
		},
		"a catalyst counts once for each complex": {
			model: "E(d,z~u~p)\nS(z~u~p)\nK()|E(d,z~u) 1\nE(d,z~p) 1\nS(z~u) 1\nK() 1|" +
				"E(d) + E(d) -> E(d!1).E(d!1) 3\n" +
				"E(z~p) + S(z~u) -> E(z~p) + S(z~p) 5\nK() + K() -> K() + K() + S(z~u) 7\n" +
				"E(d!1).E(d!1) -> E(d!1).E(d!1) + K() 11",
		},
		"deletion takes the whole complex, once": {
			model: "A(d,b)\nB(a,c)\nC(b)|A(d,b) 1\nB(a,c) 1\nC(b) 1|A(d) + A(d) -> A(d!1).A(d!1) 3\n" +
				"A(b) + B(a) -> A(b!1).B(a!1) 3\nB(c) + C(b) -> B(c!1).C(b!1) 3\n" +
				"A() -> 0 5\nB() -> 0 7 DeleteMolecules\nA(b!1).B(a!1) -> A(b) 11\n0 -> C(b) 13",
		},
		"fixed species are neither used up nor made": {
			model: "N(z~t~d~m,y~0~1)\nS(z~u~p)\nF()|$N(z~t,y~0) 1\n$N(z~d,y~0) 1\n$F() 1\nS(z~u) 1|" +
				"N(z~t) + S(z~u) <-> N(z~d) + S(z~p) 3, 5\n" +
				"N(y~0) <-> N(y~1) 7, 11\nN(z~d) <-> N(z~m) 13, 17\nF() + F() <-> S(z~u) 19, 23\n" +
				"N() -> 0 29\n0 -> F() 31",
		},
		"functions use observables": {
			model: "A(z~u~p)|A(z~u) 1|A(z~u) <-> A(z~p) f(), g()|Molecules P A(z~p)|" +
				"f() = abs(-2)+log10(2+P)+log2(3)+sinh(1)+cosh(P)+tanh(0.5)+rint(P/3)+rint(-P/3)\n" +
				"g() = if(P>1 && P<3,2,3)+asinh(P)+acosh(2)+atanh(0.5)+min(P,2,5)+(P==1)",
		},
	} {
		t.Run(name, func(t *testing.T) {
			text := write(t, mustCross(t, readBNGL(t, blocks(c.model))))
			contains(t, text, c.want...)
			if agree(t, readKappa(t, text), blocks(c.model), 4) == 0 {
				t.Error("nothing was compared")
			}
		})
	}
}

func TestRefinedRulesInKappaHaveTheRatesOfTheEnergyModel(t *testing.T) {
	for _, name := range []string{"allostery", "dimer", "kinase"} {
		t.Run(name, func(t *testing.T) {
			data, err := os.ReadFile(filepath.Join("..", "..", "testdata", name+".bngl"))
			if err != nil {
				t.Fatal(err)
			}
			text := strings.SplitAfter(string(data), "end model")[0]
			plan, err := refine.Refine(t.Context(), readBNGL(t, text), refine.Options{})
			if err != nil {
				t.Fatal(err)
			}
			plain, err := plan.Plain(t.Context())
			if err != nil {
				t.Fatal(err)
			}
			if agree(t, readKappa(t, write(t, mustCross(t, plain))), text, 4) == 0 {
				t.Error("nothing was compared")
			}
		})
	}
}
