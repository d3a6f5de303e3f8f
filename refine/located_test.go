package refine_test

import (
	"math"
	"strings"
	"testing"

	"github.com/catalog/catalog/internal/testkit"
	"github.com/catalog/catalog/refine"
	sg "github.com/catalog/catalog/schema/sitegraph"
)

const compartments = "begin compartments\nOut 3 1\nMem 2 1 Out\nIn 3 1 Mem\nend compartments\n"

func TestTransportFeelsACostInside(t *testing.T) {
	for _, pattern := range []string{"L()@In", "@In:L()"} {
		for _, rule := range []string{"L()@Out <-> L()@In", "@Out:L() <-> @In:L()"} {
			plan := refineText(t, compartments+bnglModel("L()", pattern+" 2", rule+" Arrhenius(0.3, 1)"))
			plain, err := plan.Plain(t.Context())
			if err != nil || len(plain.Rules) != 1 || len(plan.Warnings) > 0 {
				t.Fatalf("%s with %s: %v, %v", rule, pattern, err, plan.Warnings)
			}
			env := plain.Env()
			enter, _ := env.Eval(plain.Rules[0].Rate)
			leave, _ := env.Eval(plain.Rules[0].Reverse)
			if inside := 100 * enter / (enter + leave); !(math.Abs(inside-11.92) < 0.005) {
				t.Errorf("%s with %s: %g of 100 inside, want 11.92", rule, pattern, inside)
			}
			change, err := env.Eval(plan.EnergyChange(plan.Uses[0], nil))
			if rank, unfittable, _ := plan.Rank(t.Context()); change != 2 || rank != 1 || unfittable != nil {
				t.Errorf("%s with %s: ΔE %g (%v), rank %d, shifts %v", rule, pattern, change, err, rank, unfittable)
			}
		}
	}
}

func TestAChangeOfEnergyThatDependsOnTheCompartmentHasNoOneValue(t *testing.T) {
	plan := refineText(t, compartments+bnglModel("A(x~U~P)", "A(x~P)@In 2", "A(x~U) <-> A(x~P) Arrhenius(0.5, 0)"))
	if change, err := plan.Model.Env().Eval(plan.EnergyChange(plan.Uses[0], nil)); err == nil {
		t.Errorf("got %g for every compartment", change)
	}
}

func TestKeysTellCompartmentsApart(t *testing.T) {
	key := func(pattern string) sg.Key {
		text := bnglModel("A(d)", pattern+" 1", "A(d) + A(d) <-> A(d!1).A(d!1) Arrhenius(0.5, 0)")
		return refineText(t, compartments+text).Weights[0].Pattern.Key
	}
	seen := map[sg.Key]string{}
	for _, pattern := range []string{
		"A(d!1).A(d!1)", "@In:A(d!1).A(d!1)", "@Out:A(d!1).A(d!1)",
		"A(d!1)@In.A(d!1)", "A(d!1)@Out.A(d!1)", "A(d!1)@In.A(d!1)@In",
	} {
		if other, found := seen[key(pattern)]; found {
			t.Errorf("%s has the key of %s", pattern, other)
		}
		seen[key(pattern)] = pattern
	}
	if key("A(d!1)@In.A(d!1)") != key("A(d!2).A(d!2)@In") {
		t.Error("the key depends on the order of the molecules")
	}
}

func TestMovingAPolymerIsRefusedByName(t *testing.T) {
	const rules = "A(r) + A(l) <-> A(r!1).A(l!1) Arrhenius(0.5, 0)\nenter: @Out:A() <-> @In:A() Arrhenius(0.5, 0)"
	_, err := refine.NewPlan(t.Context(), testkit.Read(t, compartments+bnglModel("A(l,r)", "inside: A()@In 1", rules)))
	if err == nil || !strings.Contains(err.Error(), `"enter" cannot be refined against energy pattern "inside"`) {
		t.Errorf("got %v", err)
	}
}

func TestATransportThatNoComplexCanMakeIsRefused(t *testing.T) {
	text := compartments + bnglModel("A()", "A()@In 1", "@In:A() <-> @Mem:A() Arrhenius(0.5, 0)")
	_, err := refine.NewPlan(t.Context(), testkit.Read(t, text))
	if err == nil || !strings.Contains(err.Error(), "no complex can move whole from In to Mem") {
		t.Errorf("got %v", err)
	}
}
