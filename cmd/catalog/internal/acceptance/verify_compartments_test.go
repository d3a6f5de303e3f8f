package acceptance

import (
	"flag"
	"strings"
	"testing"

	"github.com/catalog/catalog/internal/testkit"
	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/refine/verify"
	"github.com/catalog/catalog/schema/bngl"
)

var locatedVerifySeeds = flag.Int("located.verify", 30, "the number of random models with compartments to verify")

func TestVerifyPassesThePlainRulesOfRandomModelsInCompartments(t *testing.T) {
	checked := 0
	for seed := range *locatedVerifySeeds {
		text := locatedModel(seed)
		plain, _, err := plainBNGL(t, text, refine.Options{})
		if err != nil {
			continue // TestPlainRulesKeepTheNetworkOfPatternsInCompartments judges refusals
		}
		options := verify.Options{Mixtures: 100, States: 10}
		report, err := verify.Verify(t.Context(), testkit.Read(t, text), testkit.Read(t, plain), options)
		if err != nil {
			if !strings.Contains(err.Error(), "it uses: exclude_reactants") {
				t.Errorf("seed %d: %v", seed, err)
			}
			continue
		}
		for _, c := range report.Counterexamples {
			// The reverse of MoveConnected may take along more than it brought, so
			// that the generators themselves are out of balance.
			ofTheModel := c.Breaks[0] == verify.Balance || c.Breaks[0] == verify.Boltzmann
			if ofTheModel && strings.Contains(text, "MoveConnected") {
				continue
			}
			t.Errorf("seed %d breaks %v in %s", seed, c.Breaks, bngl.FormatLocatedPattern(*c.Located))
			if c.Result != nil {
				t.Logf("it becomes %s", bngl.FormatLocatedPattern(*c.LocatedResult))
			}
		}
		if report.Checked() {
			checked++
		}
	}
	t.Logf("%d checked", checked)
	if checked < *locatedVerifySeeds/2 {
		t.Errorf("only %d were checked", checked)
	}
}
