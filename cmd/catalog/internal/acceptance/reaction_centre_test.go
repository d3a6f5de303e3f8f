package acceptance

// BioNetGen fires a generator once for each place of its reaction centre, however many matches
// share that place. In these models several do, and the plain rules must not each fire there.

import (
	"strings"
	"testing"

	"github.com/catalog/catalog/refine"
)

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

func TestABridgeIsDeletedOnce(t *testing.T) {
	const types, pair = "A(s,s); B(a,x~0~1,y~0~1)", "A(s!1,s!2).B(a!1,x~0,y~0).B(a!2,x~0,y~1) 1; B(a,x~1,y~1) 1"
	requireSameNetworks(t, map[string]oddModel{
		"between unlike patterns": {
			types: types, species: pair, energies: "B(a!+,y~1) 1",
			rules: "A(s!1,s!2).B(a!1,x~0).B(a!2) <-> B(a,x~0) + B(a)",
		},
		"between like patterns, by the reverse": {
			types: types, species: pair, energies: "B(a!+,y~1) 1; B(a,x~1,y~1) 0.3",
			rules: "B(a) + B(a) <-> A(s!1,s!2).B(a!1).B(a!2)",
		},
		"in exchange for another, with a catalyst": {
			types: types + "; C(s,s); E(e,e)", species: pair + "; E(e,e) 1", energies: "A(s!1).B(a!1,y~1) 1; C(s!1).B(a!1,x~1) 0.4",
			rules: "A(s!1,s!2).B(a!1,x~0).B(a!2) + E(e) <-> C(s!1,s!2).B(a!1,x~0).B(a!2) + E(e)",
		},
		"between three that have partners on repeated sites": {
			types: "A(s,s,s); B(a,c,c); C(b); D(b)", energies: "B(a!+,c!1).C(b!1) 1",
			species: "B(a,c,c) 1; B(a,c!1,c).C(b!1) 1; B(a,c!1,c!2).C(b!1).D(b!2) 1",
			rules:   "A(s!1,s!2,s!3).B(a!1,c).B(a!2).B(a!3) <-> B(a,c) + B(a) + B(a)",
		},
		"with a pattern that names a compartment": {
			compartments: vesicle, types: types, energies: "B(a!+,y~1)@In 1",
			species: "B(a,x~0,y~0)@In 1; B(a,x~0,y~1)@In 1; B(a,x~0,y~1)@Out 1",
			rules:   "A(s!1,s!2).B(a!1).B(a!2) <-> B(a) + B(a)",
		},
		"between partners that their compartments tell apart": {
			compartments: vesicle, types: types, energies: "B(a!+,y~1) 1",
			species: "B(a,x~0,y~0)@In 1; B(a,x~0,y~1)@In 1; B(a,x~0,y~0)@PM 1; B(a,x~0,y~1)@PM 1",
			rules:   "A(s!1,s!2)@PM.B(a!1)@In.B(a!2)@PM <-> B(a)@In + B(a)@PM",
		},
	})
}

func TestABridgeWhosePartnersOnlyMayDifferInCompartmentIsRefused(t *testing.T) {
	m := oddModel{
		compartments: vesicle, types: "A(s,s); B(a,y~0~1)", energies: "B(a!+,y~1) 1",
		rules: "A(s!1,s!2).B(a!1)@In.B(a!2) <-> B(a)@In + B(a)",
	}
	_, _, err := plainBNGL(t, m.String(), refine.Options{})
	if err == nil || !strings.Contains(err.Error(), "like partners on repeated sites") {
		t.Errorf("got %v", err)
	}
}
