package model_test

import (
	"maps"
	"strings"
	"testing"

	"github.com/catalog/catalog/schema/bngl"
	"github.com/catalog/catalog/schema/model"
)

// cell has an endosome EM and a nucleus NM in its cytoplasm, and a vesicle VM with no inside.
const cell = `begin compartments
EC 3 2
PM 2 3 EC
CP 3 5 PM
EM 2 7 CP
EN 3 11 EM
NM 2 13 CP
NU 3 1 NM
VM 2 17 CP
end compartments
`

func readInCompartments(t *testing.T, text string) *model.Model {
	t.Helper()
	m, err := bngl.Read(&model.Source{Name: "cell.bngl", Text: "begin molecule types\nA()\nend molecule types\n" + text})
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func TestWhereAComplexLiesAndWhichCanReact(t *testing.T) {
	g := readInCompartments(t, cell).Geometry()
	for _, c := range []struct {
		compartments, lies string // lies is "" if no complex has molecules in them all
		react              bool
	}{
		{"CP", "CP", true},
		{"CP CP", "CP", true},
		{"EC PM", "PM", true},
		{"PM CP PM", "PM", true},
		{"EC PM CP", "PM", false},
		{"EC CP", "", false},
		{"PM EM", "", false},
		{"PM CP EM", "", false},
		{"PM EN", "", false},
	} {
		compartments := strings.Fields(c.compartments)
		if lies, fits := g.Locate(append(compartments, "")); fits != (c.lies != "") || fits && lies != c.lies {
			t.Errorf("Locate(%s) = %s, %t, want %q", c.compartments, lies, fits, c.lies)
		}
		if got := g.CanReact(compartments); got != c.react {
			t.Errorf("CanReact(%s) = %t", c.compartments, got)
		}
	}
	if _, fits := g.Locate([]string{""}); fits {
		t.Error("a complex fits no compartment at all")
	}
}

// BioNetGen never lets two volumes meet, nor two surfaces.
func TestNestedCompartmentsOfOneDimensionDoNotTouch(t *testing.T) {
	for _, nested := range []string{"Out 3 1\nIn 3 1 Out", "Out 2 1\nIn 2 1 Out"} {
		if readInCompartments(t, "begin compartments\n"+nested+"\nend compartments\n").Geometry().Touch("Out", "In") {
			t.Errorf("these touch:\n%s", nested)
		}
	}
}

func TestTransportKeepsEachMoleculeOnItsSide(t *testing.T) {
	for rule, want := range map[string]map[string]string{
		"@EC:A() -> @EN:A()": {"EC": "EN"},
		"@PM:A() -> @EM:A()": {"PM": "EM", "CP": "CP", "EC": "EN"},
		"@EM:A() -> @PM:A()": {"EM": "PM", "CP": "CP", "EN": "EC"},
		"@EM:A() -> @NM:A()": {"EM": "NM", "CP": "CP", "EN": "NU"},
		"@PM:A() -> @VM:A()": {"PM": "VM", "CP": "CP", "EC": "VM"},
		"@VM:A() -> @PM:A()": {"VM": "PM", "CP": "CP"},
		"A()@EC -> A()@PM":   nil,
	} {
		m := readInCompartments(t, cell+"begin reaction rules\n"+rule+" 1\nend reaction rules\n")
		got, problem := m.Geometry().Transport(m.Rules[0], m.Rules[0].Left.Complexes[0])
		if problem != nil || !maps.Equal(got, want) {
			t.Errorf("%s: got %v, %v, want %v", rule, got, problem, want)
		}
	}
}

func TestTransportNeedsTwoVolumesOrTwoSurfacesThatFaceOne(t *testing.T) {
	withNucleolus := strings.Replace(cell, "end", "LM 2 1 NU\nend", 1)
	for _, rule := range []string{"@EC:A() -> @PM:A()", "@PM:A() -> @CP:A()", "@PM:A() -> @LM:A()"} {
		m := readInCompartments(t, withNucleolus+"begin reaction rules\n"+rule+" 1\nend reaction rules\n")
		if got, problem := m.Geometry().Transport(m.Rules[0], m.Rules[0].Left.Complexes[0]); problem == nil {
			t.Errorf("%s: got %v", rule, got)
		}
	}
}

// The cases are those of get_intensive_to_extensive_units_conversion in BioNetGen's Rxn.pm.
func TestSizesScaleARate(t *testing.T) {
	const unit = `setOption("NumberPerQuantityUnit",100)` + "\n"
	for _, c := range []struct{ option, reactants, products, want string }{
		{"", "CP", "EC", "k"},
		{"", "CP CP", "CP", "k/5"},
		{"", "NU NU", "NU", "k"},
		{"", "EC PM", "PM", "k/2"},
		{"", "PM EC", "PM", "k/2"},
		{"", "PM PM", "PM", "k/3"},
		{"", "CP PM PM", "PM", "k/5/3"},
		{"", "", "PM PM", "k*3"},
		{"", "", "PM CP", "k"},
		{unit, "EC PM", "PM", "k/(100*2)"},
		{unit, "", "CP", "k*5"},
	} {
		g := readInCompartments(t, cell+c.option).Geometry()
		rate := g.ScaleRate(model.Var("k"), strings.Fields(c.reactants), strings.Fields(c.products))
		if got := strings.ReplaceAll(bngl.FormatExpr(rate), " ", ""); got != c.want {
			t.Errorf("%s%s -> %s: got %s, want %s", c.option, c.reactants, c.products, got, c.want)
		}
	}
}
