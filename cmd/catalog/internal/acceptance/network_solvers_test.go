package acceptance

import (
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/catalog/catalog/cmd/catalog/internal/cli"
	"github.com/catalog/catalog/internal/peers"
	"github.com/catalog/catalog/internal/testkit"
	generator "github.com/catalog/catalog/refine/network"
	"github.com/catalog/catalog/refine/network/netfile"
)

const courseSteps = 5

// saveNetwork writes the network of a model in both formats, and returns their paths.
func saveNetwork(t *testing.T, text string) (net, sbml string) {
	t.Helper()
	n, err := generator.Generate(t.Context(), testkit.Read(t, text), generator.Options{})
	if err != nil {
		t.Fatal(err)
	}
	folder := t.TempDir()
	net, sbml = filepath.Join(folder, "own.net"), filepath.Join(folder, "own.xml")
	if err := cli.WriteFile(net, func(w io.Writer) error { return netfile.WriteNet(w, n) }); err != nil {
		t.Fatal(err)
	}
	if err := cli.WriteFile(sbml, func(w io.Writer) error { return netfile.WriteSBML(w, n, `a <"model">`) }); err != nil {
		t.Fatal(err)
	}
	return net, sbml
}

// requireCourse compares each column within one part in 100,000 of its largest value.
func requireCourse(t *testing.T, solver string, got peers.Plot, err error, want peers.Plot) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
	if len(got.Rows) != len(want.Rows) || len(want.Names) < 2 {
		t.Fatalf("%s gave %d rows, want %d rows of %v", solver, len(got.Rows), len(want.Rows), want.Names)
	}
	for _, name := range want.Names {
		gotColumn, wantColumn := got.Column(t, name), want.Column(t, name)
		largest := 0.0
		for _, value := range wantColumn {
			largest = max(largest, math.Abs(value))
		}
		for i := range wantColumn {
			if agrees := math.Abs(gotColumn[i]-wantColumn[i]) <= 1e-5*largest+1e-8; !agrees {
				t.Errorf("%s: %s is %v, want %v", solver, name, gotColumn, wantColumn)
				break
			}
		}
	}
}

// requireCourseInEachSolver checks the SBML of a model, and runs both of its files.
func requireCourseInEachSolver(t *testing.T, text string, until float64, want peers.Plot) {
	t.Helper()
	net, sbml := saveNetwork(t, text)
	if err := peers.CheckSBML(t, sbml); err != nil {
		t.Error(err)
	}
	got, err := peers.RunRoadRunner(t, sbml, until, courseSteps, want.Names[1:])
	requireCourse(t, "libRoadRunner", got, err, want)
	got, err = peers.RunNetInBioNetGen(t, net, until, courseSteps)
	requireCourse(t, "run_network", got, err, want)
	got, err = peers.RunNetInBngsim(t, net, until, courseSteps)
	requireCourse(t, "bngsim", got, err, want)
}

// bioNetGensCourse simulates a model that ends in generate_network, in BioNetGen alone.
func bioNetGensCourse(t *testing.T, text string, until float64) peers.Plot {
	t.Helper()
	text += fmt.Sprintf("simulate({method=>\"ode\",t_end=>%g,n_steps=>%d,atol=>1e-10,rtol=>1e-10})\n", until, courseSteps)
	return simulateBNGL(t, text)
}

// functions has each operator in a rate, names that the files' own could clash with, and
// compartments whose sizes are expressions.
var functions = testkit.Block("parameters", "k 1e-1/2", "V 2", "S1_A 3", "R1 k*V", "cell 1.5e3") +
	testkit.Block("compartments", "Out 3 2*V", "Wall 2 V/4 Out", "In 3 V Wall") +
	testkit.Block("species", "A(b)@In 2*S1_A", "$B(a)@In cell/1000", "T()@Wall 2", "C()@Out 1") +
	testkit.Block("observables", "Molecules As A(b)", "Molecules Cs C()", "Molecules Ts T()", "Molecules None C()@Wall") +
	testkit.Block("functions",
		"f() = if(As > 1 && Cs != 0 || Ts <= 0, sqrt(As), 1) + (As >= -1) + min(As, 2, Cs) + max(k, Cs)^-2 + rint(2.5 + k)",
		"g() = abs(log10(1 + Cs) - log2(2 + As)) + ln(2) + exp(-k) + sin(k) + cos(As)^2 + tanh(Cs) + atan(k) + asinh(Ts) + f()") +
	testkit.Block("reaction rules",
		"A(b) + B(a) <-> A(b!1).B(a!1) R1, f()", "A(b) + T() -> T() + C()@Out k*g()", "C() + C() -> 0 k", "0 -> T()@Wall k")

func TestSolversFollowBioNetGenFromCatalogsFiles(t *testing.T) {
	for name, text := range map[string]string{
		"functions": functions,
		"rate laws": constructs["rate laws"],
		"energies":  sampleBNGL(t, "allostery"),
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			requireCourseInEachSolver(t, text+generateAction, 2, bioNetGensCourse(t, text+generateAction, 2))
		})
	}
}

func TestSolversFollowBioNetGenForTheCorpus(t *testing.T) {
	names := []string{"energy-bngl/catalysis"}
	if longRun() {
		names = append(names, "plain-bngl/Blinov_2006", "plain-bngl/fceri_ji", "energy-bngl/mwc")
	}
	for _, name := range names {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			text := onlyGenerating(t, filepath.Join(peers.Corpus(t), name+".bngl"))
			requireCourseInEachSolver(t, text, 10, bioNetGensCourse(t, text, 10))
		})
	}
}

func TestChangingAParameterOfTheSBMLChangesAllThatDependsOnIt(t *testing.T) {
	t.Parallel()
	_, sbml := saveNetwork(t, functions)
	changed := strings.NewReplacer("V 2\n", "V 5\n", "S1_A 3\n", "S1_A 4\n").Replace(functions)
	want := bioNetGensCourse(t, changed+generateAction, 2)
	got, err := peers.RunRoadRunner(t, sbml, 2, courseSteps, want.Names[1:], "V=5", "S1_A=4")
	requireCourse(t, "libRoadRunner", got, err, want)
}

func TestSolversReadKappasNamesAndIntegerFunctions(t *testing.T) {
	t.Parallel()
	// The rate is 3 + 2 − 1 + 3 + 1 + 4 = 12, and its terms depend on a count that stays 7.
	const text = "%init: 7 C()\n%init: 100 A-1()\n%var: 'n <C>' |C()|\n%obs: 'A left' |A-1()|\n" +
		"'a & b' A-1() -> . @ ([int] ('n <C>' / 2) + [int] ('n <C>' - 5) + [int] (-'n <C>' / 4) + 'n <C>' [mod] 4" +
		" + [int] ('n <C>' - 6) + [int] 4.9) / 12\n"
	want := peers.Plot{Names: []string{"time", "A_left"}}
	for step := range courseSteps + 1 {
		want.Rows = append(want.Rows, []float64{float64(step), 100 * math.Exp(-float64(step))})
	}
	requireCourseInEachSolver(t, text, courseSteps, want)
}

func TestLibSBMLSeesAnUndefinedName(t *testing.T) {
	t.Parallel()
	_, sbml := saveNetwork(t, functions)
	text := strings.Replace(testkit.Text(t, sbml), "<ci>k</ci>", "<ci>unknown</ci>", 1)
	if err := os.WriteFile(sbml, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	if err := peers.CheckSBML(t, sbml); err == nil || !strings.Contains(err.Error(), "unknown") {
		t.Errorf("got %v", err)
	}
}
