package network_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/catalog/catalog/internal/testkit"
	"github.com/catalog/catalog/refine/network"
)

func withRule(rule string) string {
	return testkit.Block("molecule types", "A(c~0~1,d)", "B(c~0~1,c~0~1)", "C(c~0~1)") +
		testkit.Block("species", "A(c~0,d!1).A(c~1,d!1) 1", "B(c~0,c~1) 1") +
		testkit.Block("functions", "reactant_2()") + testkit.Block("reaction rules", rule)
}

func requireRefusal(t *testing.T, rule string, options network.Options, cause string) {
	t.Helper()
	_, err := network.Generate(t.Context(), testkit.Read(t, withRule(rule)), options)
	if err == nil || !strings.Contains(err.Error(), cause) {
		t.Errorf("%s: got %v, want %q", rule, err, cause)
	}
}

func TestRuleWithNoOneMeaningIsRefused(t *testing.T) {
	for rule, cause := range map[string]string{
		"A(c%1) -> C(c%1) 1":                                  "which site of a complex a tag falls on",
		"B(c%1) -> C(c%1) 1 DeleteMolecules":                  "which site of a complex a tag falls on",
		"C(c%1) + C(c%2) + C(c%3) -> B(c%1,c%2) + A(c%3,d) 1": "like reactants",
		"A(c%1,d!1).A(c,d!1) -> A(c%1,d) + A(c,d) + C(c%1) 1": "like reactants",
		"A(d!1!?).A(d!1!?) -> A(d!1!2!?).A(d!1!2!?) 1":        "between the same two sites",
		"A(d!?).A(d!?) -> A(d!1!?).A(d!1!?) 1":                "between the same two sites",
		"A(d!1!2).A(d!1!2) -> 0 1":                            "between the same two sites",
		"B() -> 0 reactant_2()":                               "has no reactant 2",
	} {
		requireRefusal(t, rule, network.Options{}, cause)
	}
}

func TestAnalysesAreRefusedWhatGraphsDoNotSay(t *testing.T) {
	for rule, construct := range map[string]string{
		"C(c%1) -> A(c%1,d) 1":                   "state copied through a tag",
		"C(c~0) -> C(c~1) 1 priority=1":          "priority",
		"C(c!1!2).A(d!1).A(d!2) -> 0 1":          "site with two bonds",
		"$C(c~0) -> C(c~1) 1":                    "fixed species",
		"A(d,c!?) + A(d) -> A(d!1,c!?).A(d!1) 1": "wildcard",
	} {
		generate(t, testkit.Read(t, withRule(rule)), network.Options{})
		requireRefusal(t, rule, network.Options{RulesOnly: true}, construct)
	}
}

// BioNetGen gives the right products only if the kept molecule comes first, and the made one has one site.
func TestStateIsCopiedFromAMoleculeThatStays(t *testing.T) {
	m := testkit.Read(t, testkit.Block("molecule types", "A(c~P~U)", "B(b,c~P~U)", "C(c~P~U)")+
		testkit.Block("species", "A(c~U) 1")+testkit.Block("reaction rules",
		"A(c%1) -> B(b,c%1) + A(c%1) 3", "A(c%1) -> C(c%1) + C(c%1) 5", "C(c%1) -> C(c~P%1) + A(c%1) 7 exclude_reactants(1,C(c~P))"))
	requireRates(t, totalRates(t, generate(t, m, network.Options{})), map[string]float64{
		"A(c~U) -> A(c~U) + B(b,c~U)": 3, "A(c~U) -> C(c~U) + C(c~U)": 5, "C(c~U) -> A(c~U) + C(c~P)": 7,
	})
}

func TestCounterObservableIsLeftOutUnlessItIsUsed(t *testing.T) {
	text := testkit.Block("species", "A() 1") + testkit.Block("observables", "Counter Events A()", "Molecules Left A()")
	n := generate(t, testkit.Read(t, text+testkit.Block("reaction rules", "A() -> 0 1")), network.Options{})
	if len(n.Observables) != 1 || len(n.Warnings) != 1 || !strings.Contains(n.Warnings[0].Cause, "Events is left out") {
		t.Errorf("got observables %v and warnings %v", n.Observables, n.Warnings)
	}
	used := testkit.Read(t, text+testkit.Block("reaction rules", "A() -> 0 1+Events"))
	if _, err := network.Generate(t.Context(), used, network.Options{}); err == nil || !strings.Contains(err.Error(), "Counter") {
		t.Errorf("got %v, want a refusal", err)
	}
}

func TestOnlyTheFirstBoundsMustBeKnown(t *testing.T) {
	const known, unknown = "generate_network({max_agg=>int(4.5)})\n", "generate_network({max_agg=>$n})\n"
	text := withRule("C(c~0) -> C(c~1) 1")
	generate(t, testkit.Read(t, text+known+unknown), network.Options{})
	_, err := network.Generate(t.Context(), testkit.Read(t, text+unknown+known), network.Options{})
	if err == nil || !strings.Contains(err.Error(), "max_agg=>$n") {
		t.Errorf("got %v, want a refusal that names the bound", err)
	}
}

func TestSiteThatGainsBondsForEverPassesALimit(t *testing.T) {
	m := testkit.Read(t, testkit.Block("species", "A(s) 1", "B(a) 1")+
		testkit.Block("reaction rules", "A(s!?) + B(a) -> A(s!1!?).B(a!1) 1"))
	_, err := network.Generate(t.Context(), m, network.Options{})
	if limit, isLimit := errors.AsType[*network.LimitError](err); !isLimit || limit.Species != network.DefaultMaxAgents+1 {
		t.Errorf("got %v, want the limit on agents", err)
	}
}

// BioNetGen gives the state to the first site of the product, whichever has the tag.
func TestStateIsCopiedToTheSiteWithTheTag(t *testing.T) {
	m := testkit.Read(t, testkit.Block("molecule types", "A(c~P~U)", "B(b,c~0~P~U)")+
		testkit.Block("species", "A(c~U) 1")+testkit.Block("reaction rules", "A(c%1) -> B(b,c%1) 3"))
	requireRates(t, totalRates(t, generate(t, m, network.Options{})), map[string]float64{"A(c~U) -> B(b,c~U)": 3})
}
