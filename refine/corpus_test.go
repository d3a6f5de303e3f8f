package refine_test

import (
	"path/filepath"
	"testing"

	"github.com/catalog/catalog/internal/peers"
)

func TestPublishedModels(t *testing.T) {
	corpus := peers.Corpus(t)
	for name, want := range map[string]struct{ generators, mature, mostRules int }{
		"energy_example1":  {generators: 3, mature: 12, mostRules: 10},
		"wofsy-goldstein":  {generators: 2, mature: 7, mostRules: 6},
		"isingspin_energy": {generators: 1, mature: 250, mostRules: 250},
		"MARM1":            {generators: 13, mature: 121, mostRules: 86},
		"MARM2":            {generators: 18, mature: 389, mostRules: 233},
	} {
		plan := refineFile(t, filepath.Join(corpus, "energy-bngl", name+".bngl"))
		mature, rules := plan.Counts()
		plain, err := plan.Plain(t.Context())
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
