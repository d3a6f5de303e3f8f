package acceptance

import (
	"math"
	"strings"
	"testing"

	"github.com/catalog/catalog/internal/peers"
	"github.com/catalog/catalog/internal/testkit"
	"github.com/catalog/catalog/refine"
)

const (
	solveODE = "generate_network({overwrite=>1})\nsimulate({method=>\"ode\",t_end=>400,n_steps=>400,print_functions=>1})\n"
	runNFsim = "simulate({method=>\"nf\",t_end=>400,n_steps=>400,complex=>1,param=>\"-bscb\",seed=>1})\n"
)

// requireEquilibrium checks that, once settled, each observable of a run by NFsim
// averages what it comes to in the ODEs. The margin is for sampling error.
func requireEquilibrium(t *testing.T, ode, sampled peers.Plot) {
	t.Helper()
	for _, name := range sampled.Names[1:] {
		want := ode.Column(t, name)[len(ode.Rows)-1]
		mean := average(sampled.Column(t, name)[50:])
		t.Logf("%s averages %.2f in NFsim, and comes to %.2f in the ODEs", name, mean, want)
		if math.Abs(mean-want) > 0.04*want+0.5 {
			t.Errorf("%s is too far from its equilibrium", name)
		}
	}
}

func TestNFsimSettlesAtTheEquilibriumOfTheOriginal(t *testing.T) {
	for _, name := range []string{"dimer", "allostery"} {
		t.Run(name, func(t *testing.T) {
			text := sampleBNGL(t, name)
			compressed, uncompressed, err := plainBNGL(t, text, refine.Options{})
			if err != nil {
				t.Fatal(err)
			}
			ode := simulateBNGL(t, text+solveODE)
			requireEquilibrium(t, ode, simulateBNGL(t, compressed+runNFsim))
			requireEquilibrium(t, ode, simulateBNGL(t, uncompressed+runNFsim))
		})
	}
}

// fromFields reads a model and writes it back without the text of any statement.
func fromFields(t *testing.T, text string) string {
	t.Helper()
	m := testkit.Read(t, text)
	for _, rule := range m.Rules {
		rule.Text = ""
	}
	for _, v := range m.Variables {
		v.Text = ""
	}
	return textOf(t, m)
}

func TestNFsimTakesTheTagsAndFunctionsThatCatalogWrites(t *testing.T) {
	text := testkit.Block("molecule types", "A(d,x~0~1)") +
		testkit.Block("species", "A(d!1,x~0).A(d!1,x~0) 100", "A(d,x~1) 200") +
		testkit.Block("observables", "Molecules Lone A(d,x~0)", "Molecules Mixed A(d!1,x~0).A(d!1,x~1)") +
		testkit.Block("functions", "slow() = 1/(200 + Lone)", "fast() = 2*slow() + Mixed/100000") +
		testkit.Block("reaction rules", "A(d!1)%a.A(d!1,x~0)%b + A(d)%c -> A(d!1)%c.A(d!1,x~0)%b + A(d)%a fast()",
			"A(d!1)%a.A(d!1,x~1)%b + A(d)%c -> A(d!1)%c.A(d!1,x~1)%b + A(d)%a slow()*Lone/50")
	written := fromFields(t, text)
	if !strings.Contains(written, "%") {
		t.Fatalf("no tags in\n%s", written)
	}
	requireEquilibrium(t, simulateBNGL(t, text+solveODE), simulateBNGL(t, written+runNFsim))
}

func TestBioNetGenFollowsTheSameCourseWhenABarrierVaries(t *testing.T) {
	text := strings.Replace(sampleBNGL(t, "dimer"), "Arrhenius(phi, Ea_dimer)", "Arrhenius(phi, barrier())", 1)
	barrier := testkit.Block("functions", "barrier() = Ea_dimer + Bound/40")
	text = strings.Replace(text, "begin energy", barrier+"begin energy", 1)
	plain, _, err := plainBNGL(t, text, refine.Options{})
	if err != nil {
		t.Fatal(err)
	}
	want := simulateBNGL(t, text+solveODE).Column(t, "Full")
	got := simulateBNGL(t, plain+solveODE).Column(t, "Full")
	for i := range want {
		if math.Abs(got[i]-want[i]) > 1e-4*want[i] {
			t.Fatalf("at step %d, got %v, want %v", i, got[i], want[i])
		}
	}
}

func TestExpressionsHaveOneValueInCatalogAndBioNetGen(t *testing.T) {
	expressions := []string{
		"-a^2", "2^3^2", "2**-a", "a-b-1", "a/b/2", "a- -b", "a-(-1)", "-(-1)", "-(-a)",
		"(-(2))^2", "-(2^2)", "a*-b", "a^-1", "-a*b+-1",
		"a-(b-1)", "a-(-2*b)", "a/(b*2)", "-(a+b)", "-2*(-3*a)",
		"if(1||0&&0,1,2)", "if(a<b==1,3,4)", "if(a~=b,5,6)",
		"rint(2.5)", "rint(-2.5)", "min(a,b,1)", "avg(a,b,1)", "sum(a,b)",
		"_pi()*_e()", "1.e1+.5", "ln(a)+log10(b)+log2(8)", "if(!(a>b),1,2)",
	}
	parameters := []string{"a 3", "b 5"}
	var functions []string
	for i, e := range expressions {
		name := string(rune('A'+i/26)) + string(rune('a'+i%26))
		parameters = append(parameters, "p"+name+" = "+e)
		functions = append(functions, "f"+name+"() = "+e)
	}
	rest := testkit.Block("species", "X() 1") + testkit.Block("observables", "Molecules N X()") +
		testkit.Block("reaction rules", "X() -> 0 1")
	text := testkit.Block("parameters", parameters...) + rest
	m := testkit.Read(t, text)
	perl := generateNetwork(t, text, "")
	asFunctions := testkit.Block("parameters", parameters[:2]...) + testkit.Block("functions", functions...) + rest
	simulator := simulateBNGL(t, fromFields(t, asFunctions)+solveODE)
	for i, e := range expressions {
		v := m.Variables[2+i]
		want, err := m.Env().Eval(v.Value)
		if err != nil {
			t.Fatal(err)
		}
		values := map[string]float64{"BioNetGen": perl.value(v.Name), "run_network": simulator.Column(t, "f"+v.Name[1:])[0]}
		for program, got := range values {
			if math.Abs(got-want) > 1e-9*math.Abs(want) {
				t.Errorf("%s is %v in catalog, and %v in %s", e, want, got, program)
			}
		}
	}
}
