package audit_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/catalog/catalog/internal/testkit"
	"github.com/catalog/catalog/refine/audit"
)

// oneWaySteps returns the rules of the one-way steps of the first constraint, which must have some.
func oneWaySteps(t *testing.T, report *audit.Report) []string {
	t.Helper()
	c := report.Constraints[0]
	if !c.OneWay || !c.Fails() || !math.IsInf(c.Affinity, 1) {
		t.Fatalf("got %+v", c)
	}
	var names []string
	for _, step := range c.Steps {
		if step.OneWay {
			names = append(names, step.Rule.Name)
		}
	}
	return slices.Sorted(slices.Values(names))
}

func TestOneWayReactionClosesACycle(t *testing.T) {
	for file, want := range map[string]struct {
		rule     string
		steps    int
		suspects int
	}{"one_way_closure": {"a_second", 4, 0}, "zero_reverse_triangle": {"resets", 3, 1}} {
		report := expect(t, testkit.Text(t, "testdata/"+file+".bngl"), audit.Violated, audit.WholeNetwork)
		if got := oneWaySteps(t, report); !slices.Equal(got, []string{want.rule}) || len(report.Constraints[0].Steps) != want.steps {
			t.Errorf("%s: got %+v", file, report.Constraints)
		}
		if len(report.Suspects) != want.suspects || want.suspects > 0 && report.Suspects[0].Mended != 3 {
			t.Errorf("%s: the suspects are %+v", file, report.Suspects)
		}
		m := report.Model
		for _, options := range []audit.Options{{Driven: m.Rules[len(m.Rules)-1:]}, {PairsOnly: true}} {
			if got := run(t, m, options); got.Verdict != audit.Holds {
				t.Errorf("%s: got %s with %+v", file, got.Verdict, options)
			}
		}
	}
}

func TestOneWayCyclesOfBindings(t *testing.T) {
	const scaffold = "%agent: S(a,b)\n%agent: A(s)\n%agent: B(s)\n%init: 1 S(), A(), B()\n" +
		"'a' S(a[.],b[.]), A(s[.]) -> S(a[1],b[.]), A(s[1]) @ 1\n'ab' S(a[_],b[.]), B(s[.]) -> S(a[_],b[1]), B(s[1]) @ 1\n"
	// Either order of assembly leads to the same end, so nothing turns.
	expect(t, scaffold+"S(a[.],b[.]), B(s[.]) -> S(a[.],b[1]), B(s[1]) @ 1\nS(a[.],b[_]), A(s[.]) -> S(a[1],b[_]), A(s[1]) @ 1",
		audit.Holds, audit.WholeNetwork)
	// The first to bind is the first to leave.
	report := expect(t, scaffold+"'b' S(a[1],b[_]), A(s[1]) -> S(a[.],b[_]), A(s[.]) @ 1\n"+
		"'none' S(a[.],b[1]), B(s[1]) -> S(a[.],b[.]), B(s[.]) @ 1", audit.Violated, audit.WholeNetwork)
	if got := oneWaySteps(t, report); !slices.Equal(got, []string{"a", "ab", "b", "none"}) {
		t.Errorf("got %v", got)
	}
}

func TestNoProofHidesAOneWayCycle(t *testing.T) {
	// The third step needs a chain of three, and no one rule undoes it.
	treadmill := testkit.Read(t, "%agent: A(l,r,s{a b c})\n%init: 9 A()\nA(r[.]), A(l[.]) <-> A(r[1]), A(l[1]) @ 1 {0}, 2\n"+
		"A(s{a}) <-> A(s{b}) @ 1, 1\nA(s{b}) <-> A(s{c}) @ 1, 1\nA(l[_],r[_],s{c}) <-> A(l[_],r[_],s{a}) @ 1, 0\n")
	// A ring closes at one kind of bond, and opens at either.
	ring := testkit.Read(t, "%agent: A(b,c)\n%agent: B(a,c)\n%agent: C(a,b)\n%init: 9 A(), B(), C()\n"+
		"A(b[.]), B(a[.]) <-> A(b[1]), B(a[1]) @ 1 {0}, 1\nB(c[.]), C(b[.]) <-> B(c[1]), C(b[1]) @ 1 {0}, 1\n"+
		"C(a[.]), A(c[.]) <-> C(a[1]), A(c[1]) @ 1, 1\n")
	for agents, want := range map[int]audit.Verdict{2: audit.Unknown, 3: audit.Violated} {
		options := audit.Options{MaxAgents: agents}
		if a, b := run(t, treadmill, options).Verdict, run(t, ring, options).Verdict; a != want || b != want {
			t.Errorf("with %d agents: got %s and %s", agents, a, b)
		}
	}
}

// states writes a model of one molecule with a rule for each two states that have a rate between them.
func states(rates [][]float64) string {
	var seeds, rules []string
	for i := range rates {
		seeds = append(seeds, fmt.Sprintf("X(s~s%d) 1", i))
		for j := range i {
			if rates[i][j]+rates[j][i] > 0 {
				rules = append(rules, fmt.Sprintf("X(s~s%d) <-> X(s~s%d) %v, %v", i, j, rates[i][j], rates[j][i]))
			}
		}
	}
	return bnglText("seed species", strings.Join(seeds, ";"), "reaction rules", strings.Join(rules, ";"))
}

// randomRates joins about half of the pairs of some states.
func randomRates(random *rand.Rand, n int, pair func() (there, back float64)) [][]float64 {
	rates := make([][]float64, n)
	for i := range rates {
		rates[i] = make([]float64, n)
		for j := range i {
			if random.IntN(2) == 0 || i == 1 {
				rates[i][j], rates[j][i] = pair()
			}
		}
	}
	return rates
}

// worstWalk returns the largest product of forward over reverse rates round a cycle of up to so many states.
func worstWalk(rates [][]float64, most int) float64 {
	worst := 1.0
	var extend func(path []int, ratio float64)
	extend = func(path []int, ratio float64) {
		from := path[len(path)-1]
		for to, rate := range rates[from] {
			switch {
			case rate == 0:
			case to == path[0]:
				worst = max(worst, ratio*rate/rates[to][from])
			case len(path) < most && !slices.Contains(path, to):
				extend(append(path, to), ratio*rate/rates[to][from])
			}
		}
	}
	for start := range rates {
		extend([]int{start}, 1)
	}
	return worst
}

func TestOneWayCyclesAgreeWithWalks(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	verdicts := map[audit.Verdict]int{}
	for range 300 {
		rates := randomRates(random, 6, func() (float64, float64) {
			kind := [][2]float64{{1, 1}, {1, 0}, {1, 0}, {0, 1}}[random.IntN(4)]
			return kind[0], kind[1]
		})
		want := audit.Holds
		if worstWalk(rates, len(rates)) > 1 {
			want = audit.Violated
		}
		verdicts[expect(t, states(rates), want, audit.WholeNetwork).Verdict]++
	}
	if verdicts[audit.Holds] < 30 || verdicts[audit.Violated] < 30 {
		t.Errorf("the models are lopsided: %v", verdicts)
	}
}

func TestToleranceHoldsForEveryShortCycle(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 300 {
		rates := randomRates(random, 7, func() (float64, float64) { return 1 + 0.006*random.Float64(), 1 + 0.006*random.Float64() })
		report := run(t, testkit.Read(t, states(rates)), audit.Options{})
		short, all := worstWalk(rates, 4), worstWalk(rates, len(rates))
		if short > 1.01 && report.Verdict != audit.Violated || all < 1.01 && report.Verdict != audit.Holds {
			t.Fatalf("got %s, where the worst ratios are %v and %v\n%s", report.Verdict, short, all, states(rates))
		}
		if len(report.Constraints) != report.Cycles {
			t.Fatalf("got %d constraints for %d cycles", len(report.Constraints), report.Cycles)
		}
	}
}

// Three paths of three steps join two states. Each of the outer two is within 1% of the middle one.
func TestToleranceHoldsForCyclesAsShortAsTheBasis(t *testing.T) {
	for middle := range 3 {
		rates := randomRates(rand.New(rand.NewPCG(1, 1)), 8, func() (float64, float64) { return 0, 0 })
		for path, rate := range []float64{1, 1.008, 0.992} {
			a := 2 + 2*((path+middle)%3)
			for _, step := range [][2]int{{0, a}, {a, a + 1}, {a + 1, 1}} {
				rates[step[0]][step[1]], rates[step[1]][step[0]] = 1, 1
			}
			rates[0][a] = rate
		}
		if report := expect(t, states(rates), audit.Violated, audit.WholeNetwork); !near(report.Constraints[0].Ratio(), 1.008/0.992) {
			t.Errorf("got %+v", report.Constraints)
		}
	}
}

func TestMirrorImagesAreAPassivePair(t *testing.T) {
	apart := testkit.Edit(t, triangle("k 2;r 6", "k, k", "k, k", "k;ac: X(s~a) -> X(s~c) r"), "X(s~c) <->", "X(s~c) ->")
	report := expect(t, apart, audit.Violated, audit.WholeNetwork)
	if got := products(report, report.Constraints); !slices.Equal(got, []string{"r/k"}) {
		t.Errorf("got %v", got)
	}
	if got := run(t, report.Model, audit.Options{Driven: report.Model.Rules[3:]}); got.Verdict != audit.Holds || len(got.LeftOut) != 2 {
		t.Errorf("got %s, leaving out %+v", got.Verdict, got.LeftOut)
	}
	// With more context on one side they are no mirror images.
	expect(t, testkit.Edit(t, apart, "X(s~a) -> X(s~c)", "X(s~a) + X(s~b) -> X(s~c) + X(s~b)"), audit.Holds, audit.WholeNetwork)

	transport := bnglText("compartments", "Out 3 1;Wall 2 1 Out;In 3 1 Wall", "seed species", "@Out:A(s~a) 1", "reaction rules",
		"A(s~a) <-> A(s~b) 1, 1;@Out:A(s~a) <-> @In:A(s~a) 1, 1;@Out:A(s~b) -> @In:A(s~b) 1;@In:A(s~b) -> @Out:A(s~b) 4")
	if report := expect(t, transport, audit.Violated, audit.WholeNetwork); !near(report.Constraints[0].Ratio(), 4) {
		t.Errorf("got %+v", report.Constraints)
	}
	expect(t, "%agent: A(l,r,s{u p})\n%init: 9 A()\nA(r[.]), A(l[.]) <-> A(r[1]), A(l[1]) @ 1, 2\n"+
		"A(s{u}) -> A(s{p}) @ 1\nA(s{p}) -> A(s{u}) @ 3", audit.Holds, audit.Refinement)
}

// Each square of a ladder is 0.9% out. If all lean one way, a turn of its rim gains 19%.
func TestErrorsWithinTheToleranceMustNotAddUp(t *testing.T) {
	const rungs = 21
	for want, rung := range map[audit.Verdict]func(i int) float64{
		audit.Violated: func(i int) float64 { return math.Pow(1.009, float64(i)) },
		audit.Holds:    func(i int) float64 { return math.Pow(1.009, float64(i%2)) },
	} {
		rates := randomRates(rand.New(rand.NewPCG(1, 1)), 2*rungs, func() (float64, float64) { return 0, 0 })
		for i := range rungs {
			rates[2*i][2*i+1], rates[2*i+1][2*i] = rung(i), 1
		}
		for i := range 2*rungs - 2 {
			rates[i][i+2], rates[i+2][i] = 1, 1
		}
		expect(t, states(rates), want, audit.WholeNetwork)
	}
}

func TestMirrorImagesWithAVaryingRatioMatterOnlyInACycle(t *testing.T) {
	const turnover, flip = "0 -> A(s~a) f();A(s~a) -> 0 1", "A(s~a) -> A(s~b) f();A(s~b) -> A(s~a) 1"
	for _, c := range []struct {
		rules, energy string
		want          audit.Verdict
	}{
		{rules: turnover, want: audit.Holds},
		{rules: turnover + ";" + flip + ";A(s~b) <-> A(s~c) 1, 2", want: audit.Holds},
		{rules: turnover + ";A(s~a) <-> A(s~b) 1, 2;0 <-> A(s~b) 1, 1", want: audit.Unknown},
		{rules: turnover + ";" + flip + ";0 -> A(s~b) f();A(s~b) -> 0 1", want: audit.Unknown},
		{rules: flip + ";A(s~b) <-> A(s~c) 1, 0;A(s~c) <-> A(s~a) 1, 1", want: audit.Unknown},
		{rules: "A(s~a) <-> A(s~b) f(), 1", want: audit.Unknown},
		{rules: flip, energy: "A(s~c) 1", want: audit.Holds},
		{rules: flip, energy: "A(s~b) 1", want: audit.Unknown},
	} {
		expect(t, bnglText("molecule types", "A(s~a~b~c)", "seed species", "A(s~a) 1", "observables", "Molecules N A()",
			"functions", "f() 1/(1+N)", "energy patterns", c.energy, "reaction rules", c.rules), c.want, audit.WholeNetwork)
	}
}
