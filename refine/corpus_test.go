package refine_test

import (
	"path/filepath"
	"testing"

	"github.com/catalog/catalog/internal/peers"
)

func TestPublishedModels(t *testing.T) {
	corpus := peers.Corpus(t)
	for name, want := range map[string]struct{ generators, mature, mostRules int }{
		"energy_example1":  {3, 12, 10},
		"wofsy-goldstein":  {2, 7, 6},
		"isingspin_energy": {1, 250, 250},
		"MARM1":            {13, 121, 86},
		"MARM2":            {18, 389, 233},
	} {
		plan := refineFile(t, filepath.Join(corpus, "energy-bngl", name+".bngl"))
		mature, rules := plan.Counts()
		plain, err := plan.Plain()
		if err != nil {
			t.Fatal(err)
		}
		written := len(plain.Rules) - len(plan.Model.Rules) + len(plan.Uses)
		t.Logf("%s: %d generators, %d mature, %d rules, %d written in BNGL", name, len(plan.Uses), mature, rules, written)
		if len(plan.Uses) != want.generators || mature != want.mature || rules > want.mostRules {
			t.Errorf("%s: want %+v", name, want)
		}
	}
}
