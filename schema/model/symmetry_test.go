package model_test

import (
	"strings"
	"testing"

	"github.com/catalog/catalog/schema/bngl"
	"github.com/catalog/catalog/schema/model"
)

func TestSymmetry(t *testing.T) {
	many := func(n int, site string) string { return "R(" + strings.Repeat(site+",", n-1) + site + ")" }
	for text, want := range map[string][2]float64{ // forward and reverse
		"A(d) + B(d) <-> A(d!1).B(d!1)":                           {1, 1},
		"A(d) + A(d) <-> A(d!1).A(d!1)":                           {2, 2},
		"A(d,x~0) + A(d) <-> A(d!1,x~0).A(d!1)":                   {1, 1},
		"A(d,x~0!+) + A(d,x~0!?) <-> A(d!1,x~0!+).A(d!1,x~0!?)":   {2, 2},
		"A(d!1,x~0).A(d!1,x~0) <-> A(d!1,x~1).A(d!1,x~0)":         {1, 1},
		"R(s,s) + L(r) <-> R(s!1,s).L(r!1)":                       {1, 1},
		"R(s,s) + R(s,s) <-> R(s!1,s!2).R(s!1,s!2)":               {4, 4},
		"A() + A() <-> 0":                                         {2, 1},
		"A(d!1).A(d!1) <-> 0":                                     {1, 1},
		"E() + E() + A(x~0) <-> E() + E() + A(x~1)":               {2, 2},
		"R(s~0,s~1) + R(s~1,s~0) <-> R(s~0,s~1) + R(s~1,s~0) + A": {2, 2},
		many(12, "s~0") + " <-> " + many(12, "s~1"):               {479_001_600, 479_001_600},
		many(21, "s~0") + " <-> " + many(21, "s~1"):               {51_090_942_171_709_440_000, 51_090_942_171_709_440_000},
	} {
		m, err := bngl.Read(&model.Source{Text: "begin reaction rules\n" + text + " 1, 1\nend reaction rules\n"})
		if err != nil {
			t.Fatal(err)
		}
		if got := [2]float64{m.Rules[0].Symmetry(), m.Rules[0].Reversed().Symmetry()}; got != want {
			t.Errorf("%s: got %v, want %v", text, got, want)
		}
	}
}

// The values are those of BioNetGen 2.9.3.
func TestSymmetryIsBlindToPlusSignsAroundWholeReactants(t *testing.T) {
	for text, want := range map[string]float64{
		"A().C() + A() -> C()":                             2,
		"A().A().C() + A() -> C()":                         6,
		"A().B() + A() -> 0":                               2,
		"A().A() + A() -> 0":                               3,
		"A(d!1).A(d!1) + A(d!1).A(d!1) -> 0":               2,
		"A(x~0).B() + A(x~0) + C() -> A(x~1).B() + A(x~1)": 2,
		"@Out:E() + E().B() -> @In:E() + E().B()":          2,
		"A().B() + A().B() -> 0":                           2, // from run to run, BioNetGen gives other values too
	} {
		m, err := bngl.Read(&model.Source{Text: "begin compartments\nOut 3 1\nWall 2 1 Out\nIn 3 1 Wall\nend compartments\n" +
			"begin reaction rules\n" + text + " 1\nend reaction rules\n"})
		if err != nil {
			t.Fatal(err)
		}
		if got := m.Rules[0].Symmetry(); got != want {
			t.Errorf("%s: got %v, want %v", text, got, want)
		}
	}
}

func TestSymmetryOfPatterns(t *testing.T) {
	for text, want := range map[string]float64{
		"A(d!1).B(d!1)":                        1,
		"A(d!1).A(d!1)":                        2,
		"A(d!1,x!+).A(d!1)":                    1,
		"A(l!1,r!2).A(l!2,r!3).A(l!3,r!1)":     3,
		"R(s!1,s!1,s)":                         2,
		"R(s!1,s!2).R(s!1,s!2)":                4,
		"R(s!1,s,s).R(s!1,s,s)":                8,
		"R(" + strings.Repeat("s,", 11) + "s)": 479_001_600,
	} {
		m, err := bngl.Read(&model.Source{Text: "begin observables\nMolecules O " + text + "\nend observables\n"})
		if err != nil {
			t.Fatal(err)
		}
		if got := m.Variables[0].Observable.Patterns[0].Symmetry(); got != want {
			t.Errorf("%s: got %v, want %v", text, got, want)
		}
	}
}
