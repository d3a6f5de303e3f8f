package model

import (
	"slices"
	"testing"
)

func TestFind(t *testing.T) {
	count := &Expr{Op: Count, Pattern: &Pattern{}}
	m := &Model{
		Energies:  []*Energy{{Name: "AB"}, {Name: "5"}, {Name: "5'"}},
		Rules:     []*Rule{{Name: "AB", Arrhenius: &Arrhenius{}}, {Name: "decay"}, {}},
		Variables: []*Variable{{Name: "k", Value: Num(1)}, {Name: "T", Value: count}},
	}
	const all = EnergyNames | RuleNames | ObservableNames
	for _, c := range []struct {
		text  string
		kinds NameKind
		want  Named
	}{
		{text: "AB", kinds: all, want: Named{Name: "AB", Energy: m.Energies[0]}},
		{text: "'AB'", kinds: GeneratorNames, want: Named{Name: "AB", Rule: m.Rules[0]}},
		{text: `"decay"`, kinds: all, want: Named{Name: "decay", Rule: m.Rules[1]}},
		{text: "'T'", kinds: all, want: Named{Name: "T", Variable: m.Variables[1]}},
		{text: "5'", kinds: all, want: Named{Name: "5'", Energy: m.Energies[2]}},
		{text: "decay", kinds: EnergyNames | GeneratorNames},
		{text: "k", kinds: all},
		{text: "''", kinds: all},
	} {
		got, found := m.Find(c.text, c.kinds)
		if got != c.want || found != (c.want.Name != "") {
			t.Errorf("%s: got %+v, %v", c.text, got, found)
		}
	}
	if got := m.Names(GeneratorNames | ObservableNames); !slices.Equal(got, []string{"AB", "T"}) {
		t.Errorf("the names are %q", got)
	}
}
