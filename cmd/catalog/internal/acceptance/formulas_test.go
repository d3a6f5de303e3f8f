package acceptance

import (
	"math"
	"strings"
	"testing"

	"github.com/catalog/catalog/cmd/catalog/internal/nfsim"
	"github.com/catalog/catalog/internal/peers"
	"github.com/catalog/catalog/internal/testkit"
	generator "github.com/catalog/catalog/refine/network"
	"github.com/catalog/catalog/refine/simulate"
	"github.com/catalog/catalog/schema/model"
)

func formulaCase(t *testing.T, file string) string {
	t.Helper()
	return testkit.Text(t, "testdata/formulas/"+file)
}

// closedForm returns the course of one observable.
func closedForm(name string, until float64, at func(time float64) float64) peers.Plot {
	plot := peers.Plot{Names: []string{"time", name}}
	for step := range courseSteps + 1 {
		time := until * float64(step) / courseSteps
		plot.Rows = append(plot.Rows, []float64{time, at(time)})
	}
	return plot
}

// runOnNetwork runs a model as the command does.
func runOnNetwork(t *testing.T, m *model.Model, options simulate.Options) *simulate.Course {
	t.Helper()
	n, err := generator.Generate(t.Context(), m, generator.Options{})
	if err != nil {
		t.Fatal(err)
	}
	simulator, err := simulate.New(n, options)
	if err != nil {
		t.Fatal(err)
	}
	course, err := simulator.Run(t.Context(), nil, nil)
	if err != nil {
		t.Fatal(err)
	}
	return course
}

func lastValues(course *simulate.Course) map[string]float64 {
	last := map[string]float64{}
	for i, name := range course.Names {
		last[name] = course.Last(i)
	}
	return last
}

func TestFormulasFollowTheirClosedFormsOnANetwork(t *testing.T) {
	const pairs = "%agent: A(s{u, p})\n%init: 3 A(s{u})\n%init: 2 A(s{p})\n%obs: 'N' |A(), A(s{p}), A(s{u})|\n"
	const lone = "%init: 1 A()\n%init: 100 B()\n'go' B() -> . @ |A(), A()|\n%obs: 'B' |B()|\n"
	for _, c := range []struct {
		text, name  string
		method      simulate.Method
		until, want float64
	}{
		{text: formulaCase(t, "if_threshold.bngl"), name: "Bt", method: simulate.ODE, until: 2, want: 100},
		{text: formulaCase(t, "tfun_inline.bngl"), name: "Made", method: simulate.ODE, until: 4, want: 5},
		{text: formulaCase(t, "underscore_observable.bngl"), name: "_R", method: simulate.ODE, until: 1, want: 20 * math.Exp(-2)},
		{text: formulaCase(t, "pair_count.ka"), name: "Pairs", method: simulate.ODE, until: 1, want: 0.25 * math.Exp(-0.2)},
		{text: pairs, name: "N", method: simulate.ODE, until: 1, want: 5 * 2 * 3},
		{text: pairs, name: "N", method: simulate.SSA, until: 1, want: 3 * 2 * 3},
		{text: lone, name: "B", method: simulate.ODE, until: 1, want: 100 / math.E},
		{text: lone, name: "B", method: simulate.SSA, until: 1, want: 100},
	} {
		options := simulate.Options{Time: c.until, Points: 4, Method: c.method, Seed: 1}
		got := lastValues(runOnNetwork(t, testkit.Read(t, c.text), options))[c.name]
		if agrees := math.Abs(got-c.want) < 1e-5*c.want; !agrees {
			t.Errorf("%s is %v by %s, want %v, in\n%s", c.name, got, c.method, c.want, c.text)
		}
	}
}

// conditions has numbers for truth values, and tables, in each place where a formula can be.
var conditions = testkit.Block("parameters", "low 0.3", "start if(low, 1, 4)") +
	testkit.Block("species", "A() start", "B() 0") +
	testkit.Block("observables", "Molecules As A()", "Molecules Bs B()") +
	testkit.Block("functions",
		"half() = if(As/8, 1, 2) + if(-As, 4, 8) + if(As/7, 16, 32)",
		"logic() = (low && As/10) + 2*(0 || -As) + 4*(!low) + if(low*As/4 && low, 8, 16)",
		"table() = tfun([0,8],[0,2],As) + tfun([0,4,5],[1,2,4],As,method=>\"step\")") +
	testkit.Block("reaction rules", "0 -> B() half()", "0 -> B() logic()", "0 -> B() table()")

func TestAConditionHasOneMeaningInEachSimulator(t *testing.T) {
	simulator := bioNetGen(t)
	const half, logic, table = 2 + 8 + 16, 1 + 2 + 8, 1 + 2
	requireCourseInEachSolver(t, conditions, 2, closedForm("Bs", 2, func(time float64) float64 { return (half + logic + table) * time }))

	local := testkit.Edit(t, conditions,
		"table() =", "own(x) = if(As(x)*low, 1e6, 0)\ntable() =", "0 -> B() half()", "%x:A() -> %x:A() + B() own(x)")
	got, err := lastInNFsim(t, simulator, testkit.Read(t, local), 0.01)
	if err != nil {
		t.Fatal(err)
	}
	if got["As"] != 4 || got["half"] != half || got["logic"] != logic || got["table"] != table || got["Bs"] > 10 {
		t.Errorf("NFsim gives %v", got)
	}
}

func TestSolversFollowClosedFormsFromCatalogsFiles(t *testing.T) {
	// M(2, 3, z)/M(1, 2, z) is twice the derivative of the logarithm of (exp(z) − 1)/z.
	mratio := testkit.Block("species", "Z() 1", "B() 0") + testkit.Block("observables", "Molecules Zs Z()", "Molecules Bs B()") +
		testkit.Block("functions", "f() = mratio(1, 2, Zs)/2") + testkit.Block("reaction rules", "0 -> Z() 1", "0 -> B() f()")
	names := testkit.Block("parameters", "_NA 2", "_kB 3", "_h 5", "_F 7", "floor 11", "erf 13", "tfun 17") +
		testkit.Block("species", "B() 0") + testkit.Block("observables", "Molecules Bs B()", "Molecules _R B()") +
		testkit.Block("reaction rules", "0 -> B() _NA*_kB*_h*_F*floor*erf*tfun/510510")
	for name, c := range map[string]struct {
		text string
		want peers.Plot
	}{
		"mratio": {mratio, closedForm("Bs", 5, func(time float64) float64 {
			return math.Log(math.Expm1(1+time) / (1 + time) / math.Expm1(1))
		})},
		"reserved names": {names, closedForm("Bs", 5, func(time float64) float64 { return time })},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			requireCourseInEachSolver(t, c.text, 5, c.want)
		})
	}
}

func TestTheSBMLHasPairsAndTables(t *testing.T) {
	for file, want := range map[string]peers.Plot{
		"pair_count.ka":    closedForm("Pairs", 5, func(time float64) float64 { return 0.25 * math.Exp(-0.2*time) }),
		"tfun_inline.bngl": closedForm("Made", 5, func(time float64) float64 { return []float64{0, 1, 3, 4.5, 5, 5}[int(time)] }),
	} {
		t.Run(file, func(t *testing.T) {
			t.Parallel()
			_, sbml := saveNetwork(t, formulaCase(t, file))
			got, err := peers.RunRoadRunner(t, sbml, 5, courseSteps, want.Names[1:])
			requireCourse(t, "libRoadRunner", got, err, want)
		})
	}
}

func TestTheNetHasSortedReactantsAndLoadsInBngsim(t *testing.T) {
	t.Parallel()
	net, _ := saveNetwork(t, formulaCase(t, "termolecular_aba.bngl"))
	if text := testkit.Text(t, net); !strings.Contains(text, " 1,1,2 3 ") {
		t.Errorf("the reactants are not sorted in\n%s", text)
	}
	net, _ = saveNetwork(t, formulaCase(t, "underscore_na.bngl"))
	if _, err := peers.RunNetInBngsim(t, net, 1, 1); err != nil {
		t.Error(err)
	}
}

func TestASizeOrADoseThatLibRoadRunnerIsGivenReachesTheRates(t *testing.T) {
	// Sizes of 1 leave no trace in a network's rates.
	cell := testkit.Block("parameters", "dose 2", "k 0.1") +
		testkit.Block("compartments", "Out 3 1", "Wall 2 1 Out", "In 3 2 Wall") +
		testkit.Block("species", "$L(r)@Out dose", "R(l)@Wall 5", "X()@In 3") +
		testkit.Block("observables", "Molecules Bound R(l!+)", "Molecules Rs R()", "Molecules Xs X()") +
		testkit.Block("reaction rules", "L(r) + R(l) <-> L(r!1).R(l!1) k, 1", "R(l) + R(l) -> R(l) k", "0 -> X()@In 1",
			"0 -> R(l)@Wall k", "X() + X() + R(l) -> R(l) k")
	for name, c := range map[string]struct {
		text            string
		edits, settings []string
	}{
		"a volume": {text: formulaCase(t, "sbml_volume.bngl"), edits: []string{"C 3 2", "C 3 20"}, settings: []string{"C:=20"}},
		"a cell": {
			text:     cell,
			edits:    []string{"dose 2", "dose 9", "Out 3 1", "Out 3 4", "Wall 2 1", "Wall 2 3", "In 3 2", "In 3 7"},
			settings: []string{"dose:=9", "Out:=4", "Wall:=3", "In:=7"},
		},
		"a parameter": {text: functions, edits: []string{"V 2\n", "V 5\n", "cell 1.5e3", "cell 4e3"}, settings: []string{"V:=5", "cell:=4e3"}},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			_, sbml := saveNetwork(t, c.text)
			if !strings.Contains(testkit.Text(t, sbml), `substanceUnits="dimensionless" extentUnits="dimensionless"`) {
				t.Error("COPASI would take the amounts for moles")
			}
			want := bioNetGensCourse(t, testkit.Edit(t, c.text, c.edits...)+generateAction, 2)
			got, err := peers.RunRoadRunner(t, sbml, 2, courseSteps, want.Names[1:], c.settings...)
			requireCourse(t, "libRoadRunner", got, err, want)
		})
	}
}

func TestNFsimIsRefusedAChainOfFunctionsThatCannotBeWrittenOut(t *testing.T) {
	err := nfsim.Check(testkit.Read(t, testkit.Functions(100)))
	if err == nil || !strings.Contains(err.Error(), "written out") {
		t.Errorf("got %v", err)
	}
}
