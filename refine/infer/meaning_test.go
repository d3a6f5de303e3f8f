package infer_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/catalog/catalog/internal/testkit"
	"github.com/catalog/catalog/refine/infer"
	"github.com/catalog/catalog/refine/network"
	"github.com/catalog/catalog/schema/model"
)

// ratesOf returns the total rate of each reaction of a model, by the text of its species.
func ratesOf(t *testing.T, m *model.Model) map[string]float64 {
	t.Helper()
	n, err := network.Generate(t.Context(), m, network.Options{RulesOnly: true})
	if err != nil {
		t.Fatal(err)
	}
	side := func(species []int) string {
		var texts []string
		for _, i := range species {
			texts = append(texts, n.Species[i].Pattern.String()+strings.Join(n.Species[i].Pattern.Compartments, "@"))
		}
		slices.Sort(texts)
		return strings.Join(texts, " + ")
	}
	env := m.Env()
	rates := map[string]float64{}
	for _, r := range n.Reactions {
		rate, err := env.Eval(r.Rate)
		if err != nil {
			t.Fatal(err)
		}
		rates[side(r.Reactants)+" -> "+side(r.Products)] += r.Factor * rate
	}
	return rates
}

func requireSameRates(t *testing.T, original, inferred *model.Model) {
	t.Helper()
	want, got := ratesOf(t, original), ratesOf(t, inferred)
	if len(got) != len(want) {
		t.Fatalf("got %d reactions, want %d", len(got), len(want))
	}
	for reaction, rate := range want {
		if !(math.Abs(got[reaction]-rate) <= 1e-9*rate) {
			t.Errorf("%s: got %g, want %g", reaction, got[reaction], rate)
		}
	}
}

// flips has one action in two contexts, at the forward rates k1 and k2.
func flips(parameters, actions string) string {
	return "begin parameters\n" + parameters + `
end parameters
begin species
P(x~0,y~0) 1
P(x~0,y~1) 1
end species
begin reaction rules
P(x~0,y~0) <-> P(x~1,y~0) k1, 3
P(x~0,y~1) <-> P(x~1,y~1) k2, 3
end reaction rules
` + actions
}

func TestBothModelsFollowAParameter(t *testing.T) {
	for _, c := range []struct {
		name, parameters, actions, set string
		value                          float64
	}{
		{name: "a term of zero", parameters: "a 2\nz 0\nk1 a\nk2 a+z", set: "z", value: 5},
		{name: "equal constant expressions", parameters: "k1 10^-2\nk2 10^-2", set: "k2", value: 5},
		{name: "equal quotients", parameters: "V 3\nk1 100/V\nk2 100/V", set: "k2", value: 5},
		{name: "a condition", parameters: "s 5\na 2\nk1 a\nk2 if(s>1,a,7)", set: "s", value: 0},
		{name: "an action sets zero", parameters: "k1 2\nk2 4", actions: `setParameter("k2",0)`, set: "k2", value: 0},
		{name: "an action sets a derived one", parameters: "k1 2\nk2 2*k1", actions: `setParameter("k2",7)`, set: "k2", value: 7},
	} {
		t.Run(c.name, func(t *testing.T) {
			text := flips(c.parameters, c.actions)
			original, inferred := testkit.Read(t, text), inferFrom(t, text, infer.Options{}).Model
			for _, m := range []*model.Model{original, inferred} {
				if err := m.Set(c.set, c.value); err != nil {
					t.Fatal(err)
				}
			}
			if len(inferred.Generators()) == 0 {
				t.Error("no rule became a generator")
			}
			requireSameRates(t, original, inferred)
		})
	}
}

func TestBypassedParametersAreListed(t *testing.T) {
	result := inferFrom(t, flips("k1 2\nk2 2*k1\nunused 3*k1", ""), infer.Options{})
	if len(result.Expanded) != 1 || result.Expanded[0].Name != "k2" {
		t.Errorf("got %v, want k2 alone", result.Expanded)
	}
}

func TestSpeciesThatAnInterventionBringsKeepTheirRates(t *testing.T) {
	const text = `%agent: A(b, s{u, p})
%agent: B(a)
A(b[.]), B(a[.]) -> A(b[1]), B(a[1]) @ 1
A(b[1], s{u}), B(a[1]) -> A(b[.], s{u}), B(a[.]) @ 2
A(b[1], s{p}), B(a[1]) -> A(b[.], s{p}), B(a[.]) @ 3
%init: 1 A(), B()
`
	inferred := inferFrom(t, text+"%mod: [T] > 10 do $ADD 10 A(s{p});", infer.Options{}).Model
	seeded := text + "%init: 1 A(s{p})"
	original := testkit.Read(t, seeded)
	inferred.Inits = original.Inits
	requireSameRates(t, original, inferred)
}

// transport is balanced if the complex moves at the rates V1 and V2.
const transport = `begin parameters
V1 10
V2 2
end parameters
begin compartments
EC 3 V1
PM 2 1 EC
CP 3 V2 PM
end compartments
begin species
A(b)@EC 1
B(a)@EC 1
end species
begin reaction rules
A(b) + B(a) <-> A(b!1).B(a!1) 3, 4
A(b)@EC <-> A(b)@CP 1, 1
B(a)@EC <-> B(a)@CP 1, 1
@EC:A(b!1).B(a!1) <-> @CP:A(b!1).B(a!1) V1, V2
end reaction rules
`

func TestTransportThatNoEnergyGivesStaysAsWritten(t *testing.T) {
	result := inferFrom(t, transport, infer.Options{})
	if len(result.Moved) != 0 || len(result.Kept) != 3 || result.Kept[0].Reason != infer.NoEnergy {
		t.Errorf("moved %v, and kept %v", result.Moved, result.Kept)
	}
	requireSameRates(t, testkit.Read(t, transport), result.Model)
}

func TestRepairThatLeavesABadCycleIsRefused(t *testing.T) {
	for text, want := range map[string]string{
		testkit.Edit(t, transport, "V1, V2", "1, 1"): "sizes of compartments",
		square(12) + `setParameter("d",1)`:           "must stay as written",
	} {
		_, err := infer.Infer(t.Context(), testkit.Read(t, text), infer.Options{Repair: true})
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestViolationBeyondTheAuditIsNotRepairedUnasked(t *testing.T) {
	_, err := infer.Infer(t.Context(), testkit.Read(t, square(12)+"generate_network({max_iter=>1})"), infer.Options{})
	if err == nil || !strings.Contains(err.Error(), "more than the tolerance") {
		t.Errorf("got %v", err)
	}
}
