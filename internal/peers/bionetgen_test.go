package peers

import (
	"errors"
	"path/filepath"
	"testing"
)

const bnglDecay = `begin molecule types
  A()
end molecule types
begin seed species
  A() 10000
end seed species
begin observables
  Molecules left A()
end observables
begin reaction rules
  A() -> 0 1
end reaction rules
`

func TestRunBioNetGen(t *testing.T) {
	for name, actions := range map[string]string{
		"ode":   "generate_network({})\nsimulate({method=>\"ode\",t_end=>2,n_steps=>4})\n",
		"nfsim": "simulate({method=>\"nf\",t_end=>2,n_steps=>4,seed=>7})\n",
	} {
		t.Run(name, func(t *testing.T) {
			folder, err := RunBioNetGen(t, bnglDecay+actions)
			if err != nil {
				t.Fatal(err)
			}
			plot, err := ReadGDAT(filepath.Join(folder, "model.gdat"))
			if err != nil {
				t.Fatal(err)
			}
			checkDecay(t, plot, "left")
		})
	}
}

func TestBioNetGenRefusal(t *testing.T) {
	var refused *RefusedError
	if _, err := RunBioNetGen(t, "begin reaction rules\nA( -> \nend reaction rules\n"); !errors.As(err, &refused) {
		t.Errorf("got %v", err)
	}
}
