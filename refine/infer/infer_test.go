package infer_test

import (
	"errors"
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/catalog/catalog/internal/testkit"
	"github.com/catalog/catalog/refine/audit"
	"github.com/catalog/catalog/refine/infer"
	"github.com/catalog/catalog/schema/bngl"
	"github.com/catalog/catalog/schema/model"
)

func inferFrom(t *testing.T, text string, options infer.Options) *infer.Result {
	t.Helper()
	result, err := infer.Infer(t.Context(), testkit.Read(t, text), options)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

// square has two sites that flip, each at rates that depend on the other. It is balanced if d = b*c/a.
func square(d float64) string {
	return fmt.Sprintf(`begin parameters
a 2
b 3
c 4
d %g
end parameters
begin species
P(x~0,y~0) 1
end species
begin reaction rules
x0: P(x~0,y~0) <-> P(x~1,y~0) 1, a
x1: P(x~0,y~1) <-> P(x~1,y~1) 1, b
y0: P(x~0,y~0) <-> P(x~0,y~1) 1, c
y1: P(x~1,y~0) <-> P(x~1,y~1) 1, d
end reaction rules
`, d)
}

func TestBalanceByValueIsReportedAsImposed(t *testing.T) {
	result := inferFrom(t, square(6), infer.Options{})
	if len(result.Model.Energies) != 3 || len(result.Model.Rules) != 2 || len(result.Moved) != 0 {
		t.Errorf("got %d patterns, %d rules and the moves %v; want 3, 2 and none",
			len(result.Model.Energies), len(result.Model.Rules), result.Moved)
	}
	if len(result.Imposed) != 1 {
		t.Fatalf("got %d imposed constraints, want 1", len(result.Imposed))
	}
	if product := bngl.FormatExpr(result.Imposed[0]); product != "a*d/(b*c)" && product != "b*c/(a*d)" {
		t.Errorf("got %s", product)
	}
}

func TestViolatedModelIsRefusedOrRepaired(t *testing.T) {
	text := square(6 * math.Exp(0.8))
	_, err := infer.Infer(t.Context(), testkit.Read(t, text), infer.Options{})
	if _, refused := errors.AsType[*infer.ViolationError](err); !refused {
		t.Fatalf("got %v, want a violation", err)
	}
	// The least squares spread 0.8 kT evenly over the eight rates of the one cycle.
	result := inferFrom(t, text, infer.Options{Repair: true})
	for _, move := range result.Moved {
		if shift := math.Abs(math.Log(move.After / move.Before)); math.Abs(shift-0.1) > 1e-9 {
			t.Errorf("%s moved by %g, want 0.1", move.Rule.Name, shift)
		}
	}
	if len(result.Moved) != 8 {
		t.Errorf("%d rates moved, want 8", len(result.Moved))
	}
	report, err := audit.Audit(t.Context(), testkit.Plain(t, result.Model), audit.Options{Tolerance: 1e-9})
	if err != nil || report.Verdict != audit.Holds {
		t.Errorf("the repaired model: %v, %v", report, err)
	}
}

func TestRoundingIsRepairedAndListed(t *testing.T) {
	if result := inferFrom(t, square(6.01), infer.Options{}); len(result.Moved) != 8 {
		t.Errorf("%d rates moved, want 8", len(result.Moved))
	}
}

func TestEqualValuesDoNotHideAParameter(t *testing.T) {
	text := testkit.Edit(t, receptor, "slower 0.01", "slower 1\nkon2 1", "kon, slower*koff", "kon2, slower*koff")
	result := inferFrom(t, text, infer.Options{})
	var rates []string
	for _, g := range result.Model.Generators() {
		rates = append(rates, bngl.FormatExpr(g.Arrhenius.Ea))
	}
	if got := strings.Join(rates, " "); got != "-ln(kon) -ln(kon2)" {
		t.Errorf("got the activation energies %s", got)
	}
}

func TestRefinedRulesGiveBackTheirGenerators(t *testing.T) {
	for _, name := range []string{"allostery.bngl", "dimer.bngl", "scaffold-4.ka"} {
		original := testkit.Read(t, testkit.Text(t, "../../testdata/"+name))
		if original.Inits == nil {
			continue
		}
		result, err := infer.Infer(t.Context(), testkit.Plain(t, original), infer.Options{})
		if err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		got, want := len(result.Model.Generators()), len(original.Generators())
		if got != want || len(result.Moved)+len(result.Imposed) > 0 {
			t.Errorf("%s: got %d generators, want %d; moved %v", name, got, want, result.Moved)
		}
	}
}

func TestRulesThatCannotBeGeneratorsAreKeptWithAReason(t *testing.T) {
	result := inferFrom(t, `begin species
E(s) 1
S(e,p~U,q~0,z~0) 1
end species
begin observables
Molecules Free E(s)
end observables
begin reaction rules
on: E(s) + S(e) -> E(s!1).S(e!1) 2
off: E(s!1).S(e!1) -> E(s) + S(e) 3
burn: S(e!+,p~U) -> S(e!+,p~P) 5
varies: S(q~0) <-> S(q~1) Free, 2*Free
idle: S(z~1) <-> S(z~2) 1, 1
end reaction rules
`, infer.Options{})
	want := map[string]infer.Reason{"burn": infer.Driven, "varies": infer.VaryingRate, "idle": infer.NeverFires}
	for _, kept := range result.Kept {
		if want[kept.Rule.Name] != kept.Reason {
			t.Errorf("%s is kept as %q", kept.Rule.Name, kept.Reason)
		}
	}
	if generators := result.Model.Generators(); len(result.Kept) != len(want) || len(result.Sources[generators[0]]) != 2 {
		t.Errorf("kept %v, with the sources %v", result.Kept, result.Sources)
	}
}

func TestInfiniteNetworkIsInferredByProof(t *testing.T) {
	result := inferFrom(t, testkit.Text(t, "../../testdata/triangles-by-hand.ka"), infer.Options{})
	costs := map[int]float64{} // by the number of agents
	for _, energy := range result.Model.Energies {
		cost, err := result.Model.Env().Eval(energy.Cost)
		if err != nil {
			t.Fatal(err)
		}
		costs[energy.Pattern.Len()] += cost
	}
	if len(result.Model.Energies) != 4 || costs[2] != 0 || costs[3] != -10 || len(result.Kept) != 0 {
		t.Errorf("got %d patterns with the costs %v, and kept %v", len(result.Model.Energies), costs, result.Kept)
	}
}

func TestModelWithOnlyDrivenRulesStaysAsItIs(t *testing.T) {
	result := inferFrom(t, "%init: 1 A(x{u})\nA(x{u}) -> A(x{p}) @ 1", infer.Options{})
	if m := result.Model; len(m.Energies)+len(m.Generators()) != 0 || len(m.Rules) != 1 || result.Kept[0].Reason != infer.Driven {
		t.Errorf("got %d patterns and %d rules, and kept %v", len(m.Energies), len(m.Rules), result.Kept)
	}
}

func TestEnergyModelIsRefused(t *testing.T) {
	_, err := infer.Infer(t.Context(), testkit.Read(t, testkit.Text(t, "../../testdata/triangles.ka")), infer.Options{})
	problems, refused := errors.AsType[model.Diagnostics](err)
	if !refused || !strings.Contains(problems[0].Cause, "energies already") {
		t.Errorf("got %v", err)
	}
}

func TestFreeParametersStaySymbolic(t *testing.T) {
	result := inferFrom(t, testkit.Edit(t, receptor, "koff 0.1", "koff koff__FREE"), infer.Options{})
	if free := result.Model.FreeParameters(); len(free) != 1 || len(result.Model.Generators()) != 1 || len(result.Moved) > 0 {
		t.Errorf("got the free parameters %v and the moves %v", free, result.Moved)
	}
	constrained := testkit.Edit(t, square(6), "d 6", "d d__FREE")
	_, err := infer.Infer(t.Context(), testkit.Read(t, constrained), infer.Options{})
	if err == nil || !strings.Contains(err.Error(), "constraints on the model's free parameters") {
		t.Errorf("got %v", err)
	}
}

// The second rule first fires in a trimer.
func TestPartOfAnInfiniteNetworkKeepsToTheLimits(t *testing.T) {
	const text = `%agent: A(l, r)
%init: 9 A()
A(l[.], r[.]), A(l[.], r[.]) <-> A(l[.], r[1]), A(l[1], r[.]) @ 1, 2
A(l[_], r[.]), A(l[.], r[.]) <-> A(l[_], r[1]), A(l[1], r[.]) @ 1, 6
`
	for limits, want := range map[[2]int]int{{0, 0}: 2, {2, 0}: 1, {0, 2}: 1} {
		options := infer.Options{Audit: audit.Options{MaxSpecies: limits[0], MaxAgents: limits[1]}}
		result, err := infer.Infer(t.Context(), testkit.Read(t, text), options)
		if err != nil || len(result.Model.Generators()) != want {
			t.Fatalf("within %v: got %+v, %v", limits, result, err)
		}
		if want == 1 && result.Kept[0].Reason != infer.BeyondPart {
			t.Errorf("within %v: the second rule is kept as %q", limits, result.Kept[0].Reason)
		}
	}
}
