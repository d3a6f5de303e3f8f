package audit_test

import (
	"context"
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/catalog/catalog/internal/testkit"
	"github.com/catalog/catalog/refine/audit"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/notation"
)

func run(t *testing.T, m *model.Model, options audit.Options) *audit.Report {
	t.Helper()
	report, err := audit.Audit(t.Context(), m, options)
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range report.Constraints {
		requireClosed(t, c)
	}
	return report
}

// requireClosed checks that each step starts from the mixture in which the one before ends.
func requireClosed(t *testing.T, c audit.Constraint) {
	t.Helper()
	mixture := func(species []model.Pattern, step audit.Step) []string {
		var texts []string
		for _, p := range slices.Concat(slices.Repeat(species, step.Times), step.Bystanders) {
			texts = append(texts, p.String()+strings.Join(p.Compartments, " "))
		}
		return slices.Sorted(slices.Values(texts))
	}
	for i, step := range c.Steps {
		next := c.Steps[(i+1)%len(c.Steps)]
		after, before := mixture(step.Products, step), mixture(next.Reactants, next)
		if !c.Energy && !slices.Equal(after, before) {
			t.Fatalf("step %d ends in %v, and the next starts from %v", i, after, before)
		}
	}
}

func expect(t *testing.T, text string, verdict audit.Verdict, basis audit.Basis) *audit.Report {
	t.Helper()
	report := run(t, testkit.Read(t, text), audit.Options{})
	if report.Verdict != verdict || report.Basis != basis {
		t.Fatalf("got %s by %s, want %s by %s; doubts: %v\n%s", report.Verdict, report.Basis, verdict, basis, report.Doubts, text)
	}
	return report
}

func products(report *audit.Report, list []audit.Constraint) []string {
	var texts []string
	for _, c := range list {
		texts = append(texts, notation.FormatExpr(report.Model.Notation, c.Product))
	}
	return texts
}

func near(a, b float64) bool { return math.Abs(a-b) <= 1e-9*math.Abs(b) }

// bnglText takes names of blocks and their lines in turn. Semicolons end lines.
func bnglText(blocks ...string) string {
	var text strings.Builder
	for block := range slices.Chunk(blocks, 2) {
		text.WriteString("begin " + block[0] + "\n" + strings.ReplaceAll(block[1], ";", "\n") + "\nend " + block[0] + "\n")
	}
	return text.String()
}

// triangle has one cycle, through three states.
func triangle(parameters, ab, bc, ca string) string {
	return bnglText("parameters", parameters, "seed species", "X(s~a) 1", "observables", "Molecules Xa X(s~a)",
		"molecule types", "X(s~a~b~c)",
		"reaction rules", "ab: X(s~a) <-> X(s~b) "+ab+";bc: X(s~b) <-> X(s~c) "+bc+";ca: X(s~c) <-> X(s~a) "+ca)
}

func TestConstraintsAreInTheModellersNames(t *testing.T) {
	for name, c := range map[string]struct {
		text, product string
		ratio         float64
	}{
		"derived":    {triangle("k 2;K 3;r k*K", "k, r", "k, k", "k, k"), "K", 3},
		"own number": {triangle("V 2;k 300/V;r 100/V", "k, r", "V, V", "V, V"), "k/r", 3},
		"literal":    {triangle("k 2", "k, 8", "k, k", "k, k"), "kr_ab/k", 4},
		"literal 1":  {triangle("k 2", "k, 1", "k, k", "k, k"), "k/kr_ab", 2},
		"zero term":  {triangle("k 2;z 0", "k+z, k", "k, k", "k, k"), "(k + z)/k", 1},
		"factor":     {triangle("k 2;r 3", "2*k, r", "k, k", "k, k"), "2*k/r", 4.0 / 3},
		"exponent":   {triangle("G 2;phi 0.3;k 1", "exp(-phi*G), exp((1-phi)*G)", "k, k", "k, k"), "exp(G)", math.Exp(2)},
		"power":      {triangle("a 2;b 1", "10^(a+b), 10^b", "a, a", "a, a"), "10^a", 100},
		"two rules":  {triangle("k 1;j 2;r 1.5", "k, r;X(s~a) <-> X(s~b) j, r", "k, k", "k, k"), "(k + j)/(2*r)", 1},
		"one ratio":  {triangle("k 1;j 2;K 5", "k, k*K;X(s~a) <-> X(s~b) j, j*K", "k, k", "k, k"), "K", 5},
		"catalysed":  {triangle("k 1;r 7", "k*Xa, r*Xa", "k, k", "k, k"), "r/k", 7},
	} {
		t.Run(name, func(t *testing.T) {
			report := run(t, testkit.Read(t, c.text), audit.Options{})
			got := products(report, report.Constraints)
			if !slices.Equal(got, []string{c.product}) || !near(report.Constraints[0].Ratio(), c.ratio) {
				t.Fatalf("got %v, %+v", got, report.Constraints)
			}
			if (report.Verdict == audit.Holds) != (c.ratio == 1) || (len(report.Suspects) == 0) != (c.ratio == 1) {
				t.Fatalf("got %s, with suspects %v", report.Verdict, report.Suspects)
			}
			for _, s := range report.Suspects {
				mended := testkit.Read(t, c.text)
				if s.Name == "kr_ab" {
					mended.Rules[0].Reverse = model.Num(s.Mended)
				} else if err := mended.Set(s.Name, s.Mended); err != nil {
					t.Fatal(err)
				}
				if run(t, mended, audit.Options{}).Verdict != audit.Holds {
					t.Errorf("%s = %v mends nothing", s.Name, s.Mended)
				}
			}
		})
	}
}

func TestSuspectsAreRealConstantsThatKeepEveryReaction(t *testing.T) {
	for name, c := range map[string]struct {
		text string
		want []string
	}{
		"second rule": {triangle("k 1;j 2;i j", "k, k;X(s~a) <-> X(s~b) i, 0*k", "k, k", "k, k"), nil},
		"barrier":     {triangle("k 1;E 1", "k+exp(-E), k", "k, k", "k, k"), nil},
		"fraction":    {triangle("k 1;f 0.5", "k*(1-f), k", "k, k", "k, k"), nil},
		"alias":       {triangle("k 1;f 0.5;g f;h g", "k*(2-h), k", "k, k", "k, k"), []string{"f"}},
	} {
		var got []string
		for _, s := range expect(t, c.text, audit.Violated, audit.WholeNetwork).Suspects {
			got = append(got, s.Name)
		}
		if !slices.Equal(got, c.want) {
			t.Errorf("%s: got %v", name, got)
		}
	}
}

func TestTolerance(t *testing.T) {
	text := triangle("k 3;r 0.333", "k, 1", "r, 1", "k, k")
	if report := expect(t, text, audit.Holds, audit.WholeNetwork); !near(report.Constraints[0].Ratio(), 1/0.999) {
		t.Errorf("got %+v", report.Constraints)
	}
	if report := run(t, testkit.Read(t, text), audit.Options{Tolerance: 1e-4}); report.Verdict != audit.Violated {
		t.Errorf("got %s", report.Verdict)
	}
}

func TestFreeParameters(t *testing.T) {
	report := expect(t, triangle("k 2;r 0.001*r__FREE", "k, r", "k, k", "k, k"), audit.Unknown, audit.WholeNetwork)
	if got := products(report, report.Constraints); !slices.Equal(got, []string{"0.001*r__FREE/k"}) ||
		!report.Constraints[0].Free {
		t.Errorf("got %v", got)
	}
	expect(t, triangle("k 2;r r__FREE", "k, r", "r, k", "k, k"), audit.Holds, audit.WholeNetwork)
	// The two cycles ask for different values.
	second := "k, k;X(s~b) <-> X(s~d) j, k;X(s~d) <-> X(s~a) k, k"
	text := testkit.Edit(t, triangle("k 2;j 6;r r__FREE", "k, r", "k, k", second), "a~b~c", "a~b~c~d")
	if report := expect(t, text, audit.Violated, audit.WholeNetwork); !near(report.Constraints[0].Ratio(), 3) {
		t.Errorf("got %v", products(report, report.Constraints))
	}
}

func TestLeftOut(t *testing.T) {
	for rates, want := range map[string]struct {
		verdict audit.Verdict
		reasons []audit.Reason
	}{
		"k, 0":       {audit.Violated, nil},
		"k, k*off":   {audit.Violated, nil},
		"0, k*off":   {audit.Holds, []audit.Reason{audit.ZeroRate}},
		"off-k, 0":   {audit.Unknown, []audit.Reason{audit.ZeroRate, audit.InvalidRate}},
		"k, k*Xa":    {audit.Unknown, []audit.Reason{audit.VaryingRate}},
		"k, off-k":   {audit.Unknown, []audit.Reason{audit.InvalidRate}},
		"k, off/off": {audit.Unknown, []audit.Reason{audit.InvalidRate}},
	} {
		report := expect(t, triangle("k 2;off 0", rates, "k, 1", "k, 1"), want.verdict, audit.WholeNetwork)
		var got []audit.Reason
		for _, out := range report.LeftOut {
			got = append(got, out.Reason)
		}
		if !slices.Equal(got, want.reasons) {
			t.Errorf("%s: got %v", rates, got)
		}
	}
}

func TestPassiveRuleThatNeverFiresIsListed(t *testing.T) {
	text := testkit.Edit(t, triangle("k 2", "k, k", "k, k", "k, k;idle: X(s~d) <-> X(s~e) k, k"), "a~b~c", "a~b~c~d~e")
	report := expect(t, text, audit.Holds, audit.WholeNetwork)
	if len(report.LeftOut) != 1 || report.LeftOut[0].Rule.Name != "idle" || report.LeftOut[0].Reason != audit.NeverFires {
		t.Errorf("got %+v", report.LeftOut)
	}
}

func TestDrivenRules(t *testing.T) {
	m := testkit.Read(t, triangle("k 2;r 0.5", "k, r", "k, k", "k, k"))
	options := audit.Options{Driven: m.Rules[:1]}
	report := run(t, m, options)
	if report.Verdict != audit.Holds || len(report.Drives) != 0 || report.LeftOut[0].Reason != audit.Driven {
		t.Fatalf("got %+v", report)
	}
	options.All = true
	report = run(t, m, options)
	if report.Verdict != audit.Holds || len(report.Drives) != 1 || !near(report.Drives[0].Affinity, math.Log(4)) {
		t.Fatalf("got %+v", report)
	}
}

// The only cycle turns ATP into ADP, so it says nothing of the constants. Their amounts drive it.
func TestFixedSpeciesDrive(t *testing.T) {
	m := testkit.Read(t, bnglText("parameters", "k 2;r 1;atp 50;adp 5", "seed species", "S(y~u) 1;$ATP() atp;$ADP() adp",
		"reaction rules", "S(y~u) + ATP() <-> S(y~p) + ADP() k, r;S(y~p) <-> S(y~u) k, r"))
	report := run(t, m, audit.Options{All: true})
	if report.Verdict != audit.Holds || report.Cycles != 0 || len(report.Fixed) != 2 {
		t.Fatalf("got %+v", report)
	}
	got := products(report, report.Drives)
	if !slices.Equal(got, []string{"k^2*atp/(r^2*adp)"}) || !near(report.Drives[0].Ratio(), 40) {
		t.Fatalf("got %v", got)
	}
}

// Equal constants for transport give equal amounts, which are unequal concentrations.
func TestSizesOfCompartmentsCount(t *testing.T) {
	text := bnglText("parameters", "k 1;r 2;Vo 6;Vi 2", "compartments", "Out 3 Vo;Wall 2 1 Out;In 3 Vi Wall",
		"seed species", "@Out:A(b) 1;@Out:B(a) 1", "reaction rules",
		"A(b) + B(a) <-> A(b!1).B(a!1) k, r;@Out:A(b) <-> @In:A(b) k, k;@Out:B(a) <-> @In:B(a) k, k;"+
			"@Out:A(b!1).B(a!1) <-> @In:A(b!1).B(a!1) k, k")
	report := expect(t, text, audit.Violated, audit.WholeNetwork)
	if got := products(report, report.Constraints); !slices.Equal(got, []string{"Vo/Vi"}) {
		t.Errorf("got %v", got)
	}
	expect(t, strings.ReplaceAll(text, "k, k", "k/Vo, k/Vi"), audit.Holds, audit.WholeNetwork)
}

func TestKineticRulesAreCheckedAgainstTheEnergy(t *testing.T) {
	text := bnglText("parameters", "G -2;k 3;r k*exp(G)", "seed species", "A(x,x,y,s~0) 1;B(a) 1;C(a) 1",
		"energy patterns", "A(x!1).B(a!1) G;A(s~1) 1",
		"reaction rules", "A(s~0) <-> A(s~1) Arrhenius(0.5,0);A(x) + B(a) <-> A(x!1).B(a!1) k, r;"+
			"A(y) + C(a) <-> A(y!1).C(a!1) 5, 7")
	if report := expect(t, text, audit.Holds, audit.WholeNetwork); len(report.Constraints) != 0 {
		t.Errorf("got %v", products(report, report.Constraints))
	}
	report := expect(t, testkit.Edit(t, text, "r k*exp(G)", "r 3"), audit.Violated, audit.WholeNetwork)
	if c := report.Constraints; len(c) != 1 || !c[0].Energy || !near(c[0].Affinity, 2) {
		t.Errorf("got %+v", c)
	}
}

func TestTrianglesByHand(t *testing.T) {
	text := testkit.Text(t, "../../testdata/triangles-by-hand.ka")
	expect(t, text, audit.Holds, audit.Refinement)
	for i := range testkit.Read(t, text).Rules {
		m := testkit.Read(t, text)
		m.Rules[i].Rate = model.Product(model.Num(2), m.Rules[i].Rate)
		report := run(t, m, audit.Options{})
		if report.Verdict != audit.Violated || !near(report.Constraints[0].Ratio(), 2) {
			t.Errorf("with the rate on line %d doubled: %s, %+v", m.Rules[i].Pos.Line, report.Verdict, report.Constraints)
		}
	}
}

func TestEnergyModelsHoldByConstruction(t *testing.T) {
	for _, name := range []string{"triangles.ka", "quadratic.ka", "allostery.bngl"} {
		expect(t, testkit.Text(t, "../../testdata/"+name), audit.Holds, audit.Construction)
	}
}

func TestNonlinearEnergies(t *testing.T) {
	for _, name := range []string{"quadratic.ka", "disconnected.ka"} {
		m := testkit.Read(t, testkit.Text(t, "../../testdata/"+name))
		if report := run(t, m, audit.Options{All: true, MaxSpecies: 100}); report.Verdict != audit.Holds {
			t.Errorf("%s: got %s, with the doubts %v", name, report.Verdict, report.Doubts)
		}
	}
	const switches = "%agent: A(s{u p}, t{u p})\n%init: 5 A()\n%var: 'n' |A(s{p})|\n" +
		"%energy: 's' A(s{p}) @ 1\n%energy: 't' A(t{p}) @ 2\n"
	for _, energy := range []string{"@ |A(s{p})|^2", "@ 0.1 * 'n'^2", "@ 0 - 'n'", "A(s{p}), A(s{p}) @ 1"} {
		text := switches + "%energy: 'crowd' " + energy + "\n"
		// A rule that leaves the non-linear energy alone must agree with the rest.
		expect(t, text+"A(t{u}) <-> A(t{p}) @ 1, [exp] 2", audit.Holds, audit.WholeNetwork)
		expect(t, text+"A(t{u}) <-> A(t{p}) @ 1, 1", audit.Violated, audit.WholeNetwork)
		// The linear part alone neither clears nor convicts one that changes it.
		for _, rates := range []string{"1, [exp] 1", "1, 1"} {
			report := expect(t, text+"A(s{u}) <-> A(s{p}) @ "+rates, audit.Unknown, audit.WholeNetwork)
			if len(report.Doubts) != 1 || !strings.Contains(report.Doubts[0].Cause, "non-linear energy") {
				t.Errorf("%s: the doubts are %v", energy, report.Doubts)
			}
		}
	}
	// Only a chain of four, which is beyond the bound, has the pattern.
	polymer := testkit.Read(t, "%agent: A(l,r,s{u p})\n%init: 9 A()\nA(r[.]), A(l[.]) <-> A(r[1]), A(l[1]) @ 1 {0}, 1\n"+
		"%energy: 'long' @ |A(r[1]), A(l[1],r[2]), A(l[2],r[3]), A(l[3])|^2\n")
	if report := run(t, polymer, audit.Options{MaxAgents: 2}); report.Verdict != audit.Unknown {
		t.Errorf("got %s by %s", report.Verdict, report.Basis)
	}
}

// BioNetGen halves one rate for M + M and divides another by six for M + M + M.
func TestSymmetryFactorsCanBreakAnEnergyModel(t *testing.T) {
	report := expect(t, bnglText("seed species", "M() 9", "molecule types", "M();D();T()", "energy patterns", "D() 5;T() 9",
		"reaction rules",
		"M()+M() <-> D() Arrhenius(0.3,6);M()+D() <-> T() Arrhenius(0.3,6);M()+M()+M() <-> T() Arrhenius(0.3,9)"),
		audit.Violated, audit.WholeNetwork)
	if !near(report.Constraints[0].Ratio(), 3) {
		t.Errorf("got %+v", report.Constraints)
	}
}

func TestGeneratorsWithUndefinedRatesDoNotHold(t *testing.T) {
	text := bnglText("parameters", "kon 2;koff 3", "seed species", "R(l) 1;L(r) 1",
		"energy patterns", "R(l!1).L(r!1) ln(koff/kon)", "reaction rules", "R(l) + L(r) <-> R(l!1).L(r!1) Arrhenius(0, -ln(kon))")
	expect(t, text, audit.Holds, audit.Construction)
	expect(t, testkit.Edit(t, text, "kon 2", "kon 0"), audit.Unknown, audit.WholeNetwork)
	expect(t, testkit.Edit(t, text, "kon 2", "kon -1"), audit.Unknown, audit.WholeNetwork)
	expect(t, testkit.Edit(t, text, "koff 3", "koff 0"), audit.Holds, audit.WholeNetwork)
}

func TestNothingHoldsFromAPart(t *testing.T) {
	polymer := bnglText("parameters", "k 1;r 2", "seed species", "A(l,r) 1",
		"reaction rules", "A(r) + A(l) <-> A(r!1).A(l!1) k, r")
	expect(t, polymer, audit.Holds, audit.Refinement)
	// The second rule needs a chain of five, and gives its last bond another strength.
	flawed := testkit.Edit(t, polymer, "end reaction rules",
		"A(r!1).A(l!1,r!2).A(l!2,r!3).A(l!3,r) + A(l) <-> A(r!1).A(l!1,r!2).A(l!2,r!3).A(l!3,r!4).A(l!4) k, k\n"+
			"end reaction rules")
	expect(t, flawed, audit.Violated, audit.PartOfNetwork)
	for _, bound := range []string{"max_agg=>4", "max_iter=>2", "max_stoich=>{A=>4}"} {
		action := "generate_network({" + bound + "})\n"
		expect(t, polymer+action, audit.Holds, audit.Refinement)
		report := expect(t, flawed+action, audit.Unknown, audit.PartOfNetwork)
		if len(report.Bounds) != 1 || len(report.Doubts) == 0 {
			t.Errorf("%s: got %+v", bound, report)
		}
	}
	for _, options := range []audit.Options{{MaxAgents: 4}, {MaxSpecies: 4}} {
		if report := run(t, testkit.Read(t, flawed), options); report.Verdict != audit.Unknown {
			t.Errorf("%+v: got %s", options, report.Verdict)
		}
	}
}

// In BNGL a ring opens only by a rule of its own, at a ratio that a cost on complexes allows.
func TestRingsInBNGL(t *testing.T) {
	polymer := func(ring string) string {
		return bnglText("seed species", "A(l,r) 1", "reaction rules", "A(r) + A(l) <-> A(r!1).A(l!1) 1, 2;"+ring)
	}
	expect(t, polymer("A(r).A(l) <-> A(r!1).A(l!1) 7, 2"), audit.Holds, audit.Refinement)
	expect(t, polymer("A(r).A(l) -> A(r!1).A(l!1) 7"), audit.Holds, audit.Refinement)
}

func TestKappaWithoutRings(t *testing.T) {
	const polymer = "%agent: A(l,r)\n%init: 9 A()\nA(r[.]), A(l[.]) <-> A(r[1]), A(l[1]) @ 1 {0}, 2\n"
	expect(t, polymer, audit.Holds, audit.Refinement)
	// A ring of two closes by another rule, and opens by both.
	ring := polymer + "A(l[1],r[.]), A(r[1],l[.]) <-> A(l[1],r[2]), A(r[1],l[2]) @ 3, 1\n"
	if report := run(t, testkit.Read(t, ring), audit.Options{}); report.Verdict != audit.Unknown {
		t.Errorf("got %s", report.Verdict)
	}
}

func TestSpeciesThatAnInterventionBringsAreAudited(t *testing.T) {
	const rules = "%agent: X(s{a b c})\n%agent: Y()\n" +
		"X(s{a}) <-> X(s{b}) @ 1, 2\nX(s{b}) <-> X(s{c}) @ 1, 1\nX(s{c}) <-> X(s{a}) @ 1, 1\n"
	expect(t, rules, audit.Unknown, audit.WholeNetwork)
	expect(t, rules+"%init: 1 Y()\n", audit.Holds, audit.WholeNetwork)
	report := expect(t, rules+"%init: 1 Y()\n%mod: [T] > 5 do $ADD 10 X();\n", audit.Violated, audit.WholeNetwork)
	if len(report.LeftOut) != 0 {
		t.Errorf("got %+v", report.LeftOut)
	}
}

func TestCancel(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := audit.Audit(ctx, testkit.Read(t, triangle("k 1", "k, k", "k, k", "k, k")), audit.Options{})
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

// The orders of 22 like sites are too many for an integer.
func TestEnergyOfManyLikeSites(t *testing.T) {
	sites := func(state string) string { return "A(c~" + state + strings.Repeat(",s", 22) + ")" }
	text := bnglText("seed species", sites("T")+" 1", "energy patterns", sites("R")+" 3", "reaction rules", "A(c~T) <-> A(c~R) 1, exp(3)")
	expect(t, text, audit.Holds, audit.WholeNetwork)
	expect(t, testkit.Edit(t, text, "exp(3)", "1"), audit.Violated, audit.WholeNetwork)
}
