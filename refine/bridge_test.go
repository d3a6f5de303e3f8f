package refine_test

import (
	"slices"
	"testing"

	"github.com/catalog/catalog/internal/testkit"
	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/schema/model"
)

func TestPlainRulesOfABridgeNeedNoResultsOfTheRefinement(t *testing.T) {
	const generator = "A(s!1,s!2).B(a!1,x~0).B(a!2) <-> B(a,x~0) + B(a) Arrhenius(0.5, 0)"
	text := bnglModel("A(s,s)\nB(a,x~0~1,y~0~1)", "B(a!+,y~1) 1", generator)
	computed := refineText(t, text)
	want, err := computed.Plain(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	planned, err := refine.NewPlan(t.Context(), computed.Model)
	if err != nil {
		t.Fatal(err)
	}
	var got []*model.Rule
	for _, rule := range computed.Uses[0].Refinement.Rules {
		cases, err := planned.PlainRules(planned.Uses[0], rule)
		if err != nil {
			t.Fatal(err)
		}
		got = append(got, cases...)
	}
	same := func(a, b *model.Rule) bool {
		return a.Name == b.Name && a.Left.String() == b.Left.String() && a.IsReversible() == b.IsReversible()
	}
	if !slices.EqualFunc(got, want.Rules, same) {
		t.Errorf("got %d rules that differ from the %d of\n%s", len(got), len(want.Rules), testkit.Describe(want))
	}
}
