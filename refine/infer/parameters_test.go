package infer_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/catalog/catalog/internal/testkit"
	"github.com/catalog/catalog/refine/infer"
	"github.com/catalog/catalog/schema/bngl"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/notation"
)

func textOf(t *testing.T, m *model.Model) string {
	t.Helper()
	var text strings.Builder
	if err := notation.Write(&text, m); err != nil {
		t.Fatal(err)
	}
	return text.String()
}

func namesOf(variables []*model.Variable) string {
	var names []string
	for _, v := range variables {
		names = append(names, v.Name)
	}
	return strings.Join(names, " ")
}

// requireAlikeAfter sets some parameters in the texts of two models, and compares their rates.
func requireAlikeAfter(t *testing.T, original, inferred string, values map[string]float64) {
	t.Helper()
	models := []*model.Model{testkit.Read(t, original), testkit.Read(t, inferred)}
	for _, m := range models {
		for name, value := range values {
			if err := m.Set(name, value); err != nil {
				t.Fatal(err)
			}
		}
	}
	if requireSameRates(t, models[0], models[1]); t.Failed() {
		t.Fatalf("after setting %v in\n%s\n%s", values, original, inferred)
	}
}

func TestBarriersThatHappenToBeEqualStayApart(t *testing.T) {
	text := testkit.Text(t, "testdata/equal_barriers.bngl")
	inferred := textOf(t, inferFrom(t, text, infer.Options{}).Model)
	for _, name := range []string{"EonU", "EoffU", "EonP", "EoffP"} {
		requireAlikeAfter(t, text, inferred, map[string]float64{name: 0})
	}
}

func pick[T any](random *rand.Rand, choices ...T) T { return choices[random.IntN(len(choices))] }

// coincidences draws a model with no cycle, so that it is balanced at any values. It has few
// parameters, and fewer values for them, so that much is equal by chance and some by design.
func coincidences(random *rand.Rand) string {
	var names, parameters []string
	factor := func() string {
		a, b := pick(random, names...), pick(random, names...)
		return pick(random, a, a, "2", "exp(-"+a+")", "exp("+a+"*"+b+")", a+"^"+b,
			"("+a+"+"+b+")", "sqrt("+a+")", "max("+a+","+b+")")
	}
	for i := range 4 + random.IntN(6) {
		value := pick(random, "1", "1", "0.5", "1e-13")
		if i > 2 && random.IntN(3) == 0 {
			value = pick(random, "", "2*", "0.013*") + pick(random, names...)
		}
		names = append(names, fmt.Sprint("p", i))
		parameters = append(parameters, names[i]+" "+value)
	}
	var species, rules []string
	on, off, phi := factor(), factor(), pick(random, "0", "1", "0.5", names[0], names[1])
	style := random.IntN(4)
	for y := range 2 + random.IntN(2) {
		forward, reverse, g := factor(), factor(), pick(random, names...)
		switch pick(random, style, style, style, random.IntN(4)) {
		case 0:
			forward = on
		case 1:
			forward, reverse = fmt.Sprintf("%s*exp(-%s*%s)", on, phi, g), fmt.Sprintf("%s*exp((1-%s)*%s)", off, phi, g)
		case 2:
			forward, reverse = on+"*"+forward, off+"*"+reverse
		}
		species = append(species, fmt.Sprintf("R(l,y~%d) %s", y, pick(random, "1", "1", pick(random, names...))))
		rules = append(rules, fmt.Sprintf("R(l,y~%[1]d) + L(r) <-> R(l!1,y~%[1]d).L(r!1) %s, %s", y, forward, reverse))
	}
	return testkit.Block("parameters", parameters...) + testkit.Block("species", append(species, "L(r) 1")...) +
		testkit.Block("reaction rules", append(rules, "L(r) -> 0 "+factor())...)
}

func TestAnyParameterThatSurvivesChangesBothModelsAlike(t *testing.T) {
	const models = 300
	joined := 0
	for seed := range uint64(models) {
		random := rand.New(rand.NewPCG(seed, 0))
		text := coincidences(random)
		result, err := infer.Infer(t.Context(), testkit.Read(t, text), infer.Options{})
		if err != nil {
			t.Fatalf("%v\n%s", err, text)
		}
		if len(result.Model.Generators()) == 1 {
			joined++
		}
		inferred := textOf(t, result.Model)
		ones, all := map[string]float64{}, map[string]float64{}
		for _, v := range result.Model.Variables {
			if strings.HasPrefix(v.Name, "p") {
				ones[v.Name], all[v.Name] = 1, 0.1+2*random.Float64()
				requireAlikeAfter(t, text, inferred, map[string]float64{v.Name: all[v.Name]})
			}
		}
		requireAlikeAfter(t, text, inferred, all)
		// Here most differences of energy are zero, and a quotient of two has no value.
		requireAlikeAfter(t, text, inferred, ones)
	}
	if joined < models/10 || joined > models*9/10 {
		t.Errorf("%d of %d models have their rules joined, so one outcome is hardly tested", joined, models)
	}
}

func TestPhiIsNeverAQuotientOfEnergies(t *testing.T) {
	for rates, want := range map[string]string{
		"k*a, 3*b":                                  "0 0",
		"k*a, 3*a^2":                                "-1",
		"k/sqrt(a), 3*sqrt(a)":                      "0.5",
		"k*exp(-f*a), 3*exp((1-f)*a)":               "f",
		"k*exp((f-1)*a/b), 3*exp(f*a/b)":            "-f + 1",
		"k*a^(-f), 3*a^(1-f)":                       "f",
		"k*exp(-2*f), 3*exp(2-2*f)":                 "f",
		"k/2, 12":                                   "0.333333333333",
		"k*exp(-0.1234567*a), 3*exp(a-0.1234567*a)": "0.1234567",
	} {
		text := testkit.Edit(t, flips("k 2\na 5\nb 7\nf 0.3", ""), "k1, 3", "k, 3", "k2, 3", rates)
		result := inferFrom(t, text, infer.Options{})
		var phis []string
		for _, g := range result.Model.Generators() {
			phis = append(phis, bngl.FormatExpr(g.Arrhenius.Phi))
		}
		if got := strings.Join(phis, " "); got != want {
			t.Errorf("%s: got φ = %s, want %s", rates, got, want)
		}
		requireAlikeAfter(t, text, textOf(t, result.Model), map[string]float64{"a": 1, "b": 1})
	}
}

func TestIdleParametersAreDropped(t *testing.T) {
	for name, c := range map[string]struct{ text, want string }{
		"one that balance fixes":    {square(6), "d"},
		"and those that it defines": {testkit.Edit(t, square(6), "d 6", "d 6\nKd 1/d\nunused 3*a"), "d Kd"},
		"an expanded one":           {flips("k1 2\nk2 2*k1", ""), "k2"},
		"a function": {testkit.Edit(t, flips("k1 2", ""), "k2, 3", "f(), 3") +
			testkit.Block("functions", "f() = 2*k1"), "f"},
		"not a dose":           {testkit.Edit(t, flips("k1 2\nk2 2*k1", ""), "y~1) 1", "y~1) k2"), ""},
		"not one in an action": {flips("k1 2\nk2 2*k1", `setConcentration("P(x~0,y~0)","k2")`), ""},
		"not one in an output": {flips("k1 2\nk2 2*k1", "") + testkit.Block("functions", "f() = 1/k2"), ""},
		"not one in an alarm": {"%var: 'k on' 1\n%var: 'k off' 2*'k on'\n%init: 1 A(x{u})\n" +
			"A(x{u}) <-> A(x{p}) @ 'k on', 'k off'\n%mod: [T] > 'k off' do $STOP;", ""},
	} {
		t.Run(name, func(t *testing.T) {
			result := inferFrom(t, c.text, infer.Options{})
			if got := namesOf(result.Dropped); got != c.want {
				t.Errorf("dropped %q, want %q", got, c.want)
			}
			inferred := testkit.Read(t, textOf(t, result.Model))
			requireSameRates(t, testkit.Read(t, c.text), inferred)
			for _, v := range result.Dropped {
				if inferred.Set(v.Name, 1) == nil {
					t.Errorf("%s can still be set", v.Name)
				}
			}
		})
	}
}

func TestDroppedParameterFollowsItsConstraint(t *testing.T) {
	original := testkit.Read(t, testkit.Edit(t, square(6), "d 6", "d b*c/a"))
	inferred := inferFrom(t, square(6), infer.Options{}).Model
	for i, name := range []string{"a", "b", "c"} {
		for _, m := range []*model.Model{original, inferred} {
			if err := m.Set(name, math.Sqrt(float64(5+i))); err != nil {
				t.Fatal(err)
			}
		}
		requireSameRates(t, original, inferred)
	}
}

// The patterns of these rules fit only while a = b, although no cycle asks for that.
func TestEqualityThatNoCycleDemandsIsNotImposed(t *testing.T) {
	var species []string
	for i := range 16 {
		species = append(species, fmt.Sprintf("P(w~%d,x~%d,y~%d,z~%d) 1", i&1, i>>1&1, i>>2&1, i>>3))
	}
	text := testkit.Block("parameters", "a 1", "b 1", "c 1", "d 1") + testkit.Block("species", species...) +
		testkit.Block("reaction rules",
			"P(w~0,x~1,y~0) <-> P(w~1,x~1,y~0) 1, a",
			"P(w~0,x~0,y~0,z~0) <-> P(w~1,x~0,y~0,z~0) 1, b",
			"P(x~0,z~1) <-> P(x~1,z~1) 1, c",
			"P(x~0,y~0) <-> P(x~0,y~1) 1, d")
	result := inferFrom(t, text, infer.Options{})
	if len(result.Imposed) > 0 {
		t.Errorf("imposed %v", result.Imposed)
	}
	requireAlikeAfter(t, text, textOf(t, result.Model), map[string]float64{"b": 5})
}

func TestSizesThatHappenToBeEqualStayApart(t *testing.T) {
	text := testkit.Edit(t, transport, "V2 2", "V2 10")
	requireAlikeAfter(t, text, textOf(t, inferFrom(t, text, infer.Options{}).Model), map[string]float64{"V2": 2})
}

// The manual's advice: a rate of zero has no logarithm, but one that is nearly zero does as well.
func TestATinyRateSwitchesOffOneDirection(t *testing.T) {
	text := testkit.Block("parameters", "kon 2", "koff 3") + testkit.Block("species", "R(l) 1", "L(r) 1") +
		testkit.Block("reaction rules", "R(l) + L(r) <-> R(l!1).L(r!1) kon, koff")
	inferred := textOf(t, inferFrom(t, text, infer.Options{}).Model)
	for _, name := range []string{"kon", "koff"} {
		requireAlikeAfter(t, text, inferred, map[string]float64{name: 1e-100})
	}
}
