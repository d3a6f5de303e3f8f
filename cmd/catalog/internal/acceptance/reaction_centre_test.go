package acceptance

// BioNetGen fires a generator once for each place of its reaction centre, however many matches
// share that place. In these models several do, and the plain rules must not each fire there.

import "testing"

const vesicle = "Out 3 1; PM 2 1 Out; In 3 1 PM; EM 2 1 In; Lumen 3 1 EM"

func requireSameNetworks(t *testing.T, models map[string]oddModel) {
	t.Helper()
	for name, m := range models {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			requireSameNetwork(t, m.String(), m.limits)
		})
	}
}

func TestADimerIsTransportedOnce(t *testing.T) {
	requireSameNetworks(t, map[string]oddModel{
		"by a site that nothing binds": {
			compartments: vesicle, species: "@PM:R(l,d!1,x~0).R(l,d!1,x~1) 1",
			energies: "R(x~0)@EM 1", rules: "@PM:R(l) <-> @EM:R(l)",
		},
		"by a repeated one, between volumes": {
			compartments: vesicle, species: "@Out:R(l,l,d!1,x~0).R(l,l,d!1,x~1) 1",
			energies: "R(x~0)@In 1", rules: "@Out:R(l) <-> @In:R(l)",
		},
	})
}
