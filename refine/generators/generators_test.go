package generators_test

import (
	"slices"
	"testing"

	"github.com/catalog/catalog/internal/testkit"
	"github.com/catalog/catalog/refine/generators"
)

func TestCanonical(t *testing.T) {
	m := testkit.Read(t, `begin molecule types
L(r)
R(d,s,s,x~0~1~2)
end molecule types
begin reaction rules
release: R(s!1).L(r!1) <-> R(s) + L(r) Arrhenius(0.5, 0)
in_context: R(d,x~1) + R(d) <-> R(d!1,x~1).R(d!1) Arrhenius(0.5, 0)
flip_R_x_0_1: R(x~0) <-> R(x~1) 1, 1
back: R(x~2) <-> R(x~1) Arrhenius(0.5, 0)
end reaction rules
`)
	type row struct {
		name, inModel string
		bond          bool
	}
	var got []row
	for _, g := range generators.Canonical(m) {
		r := row{name: g.Name, bond: g.Bond}
		if g.InModel != nil {
			r.inModel = g.InModel.Name
		}
		got = append(got, r)
		m.Rules = append(m.Rules, g.Rule)
	}
	want := []row{
		{name: "bind_L_r_R_s", bond: true, inModel: "release"}, // once for both sites, and either way round
		{name: "bind_R_d_R_d", bond: true},                     // the model's tests more
		{name: "flip_R_x_0_1_2"},                               // a kinetic rule has the name, and is no generator
		{name: "flip_R_x_0_2"},
		{name: "flip_R_x_1_2", inModel: "back"},
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %+v", got)
	}
	if err := m.Complete(); err != nil {
		t.Errorf("a model cannot have the generators: %v", err)
	}
}
