package acceptance

import (
	"math"
	"strings"
	"testing"

	"github.com/catalog/catalog/cmd/catalog/internal/nfsim"
	"github.com/catalog/catalog/internal/testkit"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/translate"
)

func plainFileAsBNGL(t *testing.T, path string) *model.Model {
	t.Helper()
	m, err := translate.To(testkit.Plain(t, testkit.Read(t, testkit.Text(t, path))), model.BNGL)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

// The values are those of BioNetGen's ODEs, but for totalrate, which is by hand.
func TestNFsimGivesTheRightValueWhereItOnceGaveAWrongOne(t *testing.T) {
	simulator := bioNetGen(t)
	for _, c := range []struct {
		file, name          string
		until, want, within float64
	}{
		{file: "nf-fixed.bngl", name: "RL", until: 20, want: 833, within: 60},
		{file: "nf-catalyst.bngl", name: "U", until: 8, want: 1632, within: 150},
		{file: "nf-nonlinear.ka", name: "b", until: 0.3, want: 1374, within: 150},
		{file: "nf-selfbond.bngl", name: "C", until: 5, want: 1462, within: 100},
		{file: "nf-swap.bngl", name: "BC", until: 5, want: 622, within: 60},
		{file: "minus-power.bngl", name: "P", until: 50, want: 269, within: 70},
		{file: "totalrate.bngl", name: "free", until: 1, want: 3000, within: 220},
	} {
		t.Run(c.file, func(t *testing.T) {
			t.Parallel()
			got, err := lastInNFsim(t, simulator, plainFileAsBNGL(t, "testdata/nfsim/"+c.file), c.until)
			if err != nil {
				t.Fatal(err)
			}
			if math.Abs(got[c.name]-c.want) > c.within {
				t.Errorf("%s is %g, want %g", c.name, got[c.name], c.want)
			}
		})
	}
}

func TestNFsimIsRefusedWhereNoRewritingIsExact(t *testing.T) {
	for file, want := range map[string]string{
		"nf-ring.bngl":       "model:23:3: NFsim opens a ring",
		"nf-small-ring.bngl": "model:20:3: NFsim lays a chain",
		"nf-exclude.bngl":    "model:21:3: NFsim ignores exclude_reactants",
	} {
		_, err := nfsim.Prepare(t.Context(), plainFileAsBNGL(t, "testdata/nfsim/"+file))
		if err == nil || !strings.Contains(err.Error(), want) || !strings.Contains(err.Error(), "--method ode") {
			t.Errorf("%s: got %v, want %s", file, err, want)
		}
	}
}

func TestNFsimHoldsTheFuelOfTheKinaseConstant(t *testing.T) {
	const path = samples + "kinase.bngl"
	got, err := lastInNFsim(t, bioNetGen(t), plainFileAsBNGL(t, path), 1)
	if err != nil {
		t.Fatal(err)
	}
	text, _, _ := strings.Cut(testkit.Text(t, path), "generate_network")
	requireAgreement(t, text, got, 1)
}

// Each model holds several independent cases, to save runs.
func TestNFsimAgreesWithTheODEsOnEachKindOfRule(t *testing.T) {
	simulator := bioNetGen(t)
	for name, blocks := range map[string][5]string{
		"fixed species": {
			"R(l); L(r,r); X(y~u~p); D(d); P()",
			"R(l) 4000; $L(r,r) 1e9; $X(y~u) 2000; $D(d!1).D(d!1) 1000; $P() 7",
			"Molecules a R(l); Molecules b X(y~p); Molecules c X(y~u); Molecules d D(d); Molecules e P()",
			"",
			"R(l)+L(r)<->R(l!1).L(r!1) 3e-10,1; X(y~u)<->X(y~p) 1,1; D(d!1).D(d!1)->D(d)+D(d) 1; 0->P() 1000",
		},
		"functions": {
			"A(d); B(); C(); D(d); Z()",
			"A(d!1).A(d!1) 3000; B() 3000; D(d) 4000; Z() 1",
			"Molecules a A(d); Molecules b B(); Molecules c C(); Molecules d D(d); Molecules z Z()",
			"f()=z/2; g()=2*f(); h()=2e-4; i()=b",
			"A(d!1).A(d!1)->A(d)+A(d) g(); B()->0 1; 0->C() i(); D(d)+D(d)->D(d!1).D(d!1) h()",
		},
		"a local function": {
			"A(d,c~0~1)",
			"A(d!1,c~0).A(d!1,c~0) 3000",
			"Molecules a A(c~0)",
			"f(x)=0.5*a(x)",
			"%x:A(c~0)->%x:A(c~1) f(x)",
		},
		"deletions and MM": {
			"A(b); B(a); D(d); S(y~u~p); E()",
			"A(b!1).B(a!1) 3000; D(d!1).D(d!1) 3000; S(y~u) 4000; E() 3000",
			"Molecules a B(a); Species d D()==2; Molecules s S(y~p)",
			"",
			"A(b!1).B(a!1)->B(a) 1; D()->0 1; S(y~u)+E()->S(y~p)+E() MM(k,K)",
		},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			text := testkit.Block("parameters", "k 1", "K 2000")
			for i, block := range []string{"molecule types", "species", "observables", "functions", "reaction rules"} {
				text += testkit.Block(block, strings.Split(blocks[i], "; ")...)
			}
			m := testkit.Read(t, text)
			got, err := lastInNFsim(t, simulator, m, 1)
			if err != nil {
				t.Fatal(err)
			}
			for _, v := range m.Variables {
				if _, found := got[v.Name]; v.Observed && v.Body == nil && !found {
					t.Errorf("%s is not reported", v.Name)
				}
			}
			requireAgreement(t, text, got, 2)
		})
	}
}
