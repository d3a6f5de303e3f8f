package acceptance

import (
	"flag"
	"slices"
	"strings"
	"testing"

	"github.com/catalog/catalog/internal/testkit"
	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/refine/verify"
	"github.com/catalog/catalog/schema/bngl"
	"github.com/catalog/catalog/schema/model"
)

var locatedVerifySeeds = flag.Int("located.verify", 30, "the number of random models with compartments to verify")

// mayLackAReverse reports whether a generator may itself be out of balance. The reverse of
// MoveConnected may take along more than it brought, and products may lie where they cannot
// meet again: if there are three, or if the rule makes one.
func mayLackAReverse(rule *model.Rule) bool {
	open := false
	for a := range rule.Left.Len() {
		open = open || rule.Left.Absent(a) || rule.Right.Absent(a)
	}
	complexes := max(len(rule.Left.Complexes), len(rule.Right.Complexes))
	return complexes > 2 || open && complexes > 1 || slices.Contains(rule.Modifiers, model.MoveConnected)
}

func TestVerifyPassesThePlainRulesOfRandomModelsInCompartments(t *testing.T) {
	checked := 0
	for seed := range *locatedVerifySeeds {
		text := locatedModel(seed)
		plain, _, err := plainBNGL(t, text, refine.Options{})
		if err != nil {
			continue // TestPlainRulesKeepTheNetworkOfPatternsInCompartments judges refusals
		}
		options := verify.Options{Mixtures: 100, States: 10}
		source := testkit.Read(t, text)
		report, err := verify.Verify(t.Context(), source, testkit.Read(t, plain), options)
		if err != nil {
			if !strings.Contains(err.Error(), "it uses: exclude_reactants") {
				t.Errorf("seed %d: %v", seed, err)
			}
			continue
		}
		for _, c := range report.Counterexamples {
			ofTheModel := c.Breaks[0] == verify.Balance || c.Breaks[0] == verify.Boltzmann
			if ofTheModel && slices.ContainsFunc(source.Rules, mayLackAReverse) {
				continue
			}
			t.Errorf("seed %d breaks %v in %s", seed, c.Breaks, bngl.FormatLocatedPattern(*c.Mixture))
			if c.Transition != nil {
				t.Logf("it becomes %s", bngl.FormatLocatedPattern(*c.Result))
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
