package thermo_test

import (
	"maps"
	"math"
	"testing"

	"github.com/catalog/catalog/internal/testkit"
	"github.com/catalog/catalog/refine/internal/thermo"
	"github.com/catalog/catalog/refine/network"
	"github.com/catalog/catalog/schema/bngl"
)

func systemOf(t *testing.T, text string) *thermo.System {
	t.Helper()
	n, err := network.Generate(t.Context(), testkit.Read(t, text), network.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return thermo.NewSystem(n, nil)
}

func TestSymmetry(t *testing.T) {
	for species, want := range map[string]float64{
		"A(x,x,x)":                                                    6,
		"A(x!1,x,x).A(x!1,x,x)":                                       8,
		"A(x!1,x!2,x).A(x!1,x!2,x)":                                   4,
		"A(x!1,x!2,x!3).A(x!1,x!2,x!3)":                               12,
		"A(x!1,x!1,x)":                                                2,
		"A(x!1,x!2,x).A(x!2,x!3,x).A(x!3,x!1,x)":                      6,
		"A(x!1,x!2,x!3).A(x!1,x,x).A(x!2,x,x).A(x!3,x,x)":             48,
		"A(x!1,x!2,x!3).A(x!1,x,x).A(x!2,x,x).B(y!3)":                 8,
		"A(x!1,x!2,x!3).A(x!1,x!4,x!5).A(x!2,x!4,x!6).A(x!3,x!5,x!6)": 24,
	} {
		s := systemOf(t, "begin molecule types\nA(x,x,x)\nB(y)\nend molecule types\n"+
			"begin seed species\n"+species+" 1\nend seed species\n")
		if got := math.Exp(s.Symbols.Value(s.Symmetry(0))); math.Abs(got-want) > 1e-9 {
			t.Errorf("%s has %v automorphisms, want %v", species, got, want)
		}
	}
}

// Neither the two sibling sites nor the sizes of the compartments show in the costs.
func TestFitReadsAsBondsAndCooperativity(t *testing.T) {
	s := systemOf(t, `begin parameters
kf 2
Kd 3
kr kf*Kd
c 0.1
end parameters
begin compartments
Out 3 50
Wall 2 7 Out
end compartments
begin molecule types
R(l,l)
L(r)
end molecule types
begin seed species
@Wall:R(l,l) 1
@Out:L(r) 1
end seed species
begin reaction rules
R(l,l) + L(r) <-> R(l!1,l).L(r!1) kf, kr
R(l,l!2).L(r!2) + L(r) <-> R(l!1,l!2).L(r!2).L(r!1) kf, c*kr
end reaction rules
`)
	patterns := s.Candidates()
	fit := s.Fit(s.Counts(patterns), len(patterns))
	got := map[string]string{}
	for i, cost := range fit.Costs() {
		if cost != nil {
			got[bngl.FormatPattern(patterns[i].Graph)] = bngl.FormatExpr(s.Symbols.Energy(cost))
		}
	}
	want := map[string]string{"L(r!1).R(l!1)": "ln(Kd)", "R(l!1,l!2).L(r!1).L(r!2)": "ln(c)"}
	if !maps.Equal(got, want) || len(fit.Residuals) > 0 {
		t.Errorf("got %v, with %d residuals", got, len(fit.Residuals))
	}
}
