package refine_test

import (
	"strings"
	"testing"

	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/schema/bngl"
	"github.com/catalog/catalog/schema/model"
)

// firstGeneratorsRules returns the uncompressed plain BNGL rules of a model's first generator.
func firstGeneratorsRules(t *testing.T, types, energies, rules string) []string {
	t.Helper()
	m, err := bngl.Read(&model.Source{Text: bnglModel(types, energies, rules)})
	if err != nil {
		t.Fatal(err)
	}
	plan, err := refine.Refine(t.Context(), m, refine.Options{})
	if err != nil {
		t.Fatal(err)
	}
	plain, err := plan.Uncompressed().Plain(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	var texts []string
	for _, rule := range plain.Rules {
		if rule.Pos == m.Rules[0].Pos {
			texts = append(texts, bngl.FormatRule(rule)+" "+bngl.FormatExpr(rule.Rate))
		}
	}
	return texts
}

func TestNumberingsOfRepeatedSitesFoldIntoOneRule(t *testing.T) {
	got := firstGeneratorsRules(t, "R(s,s,s)\nL(r)", "R(s!+,s!+) 1", "R(s) + L(r) <-> R(s!1).L(r!1) Arrhenius(1,0)")
	rates := map[int]string{}
	for _, text := range got {
		left, _, _ := strings.Cut(text, " <->")
		rates[strings.Count(left, "!+")] = text[strings.LastIndexByte(text, ' ')+1:]
	}
	if len(got) != 3 || rates[0] != "1" || rates[1] != "exp(-1)" || rates[2] != "exp(-2)" {
		t.Errorf("got %q, want a rule for 0, 1 and 2 sites already bound", got)
	}
}

func TestARingOfRepeatedSitesAsksWhoIsBehindThemInEveryNumbering(t *testing.T) {
	closed := 0
	const rules = "A(x~0) <-> A(x~1) Arrhenius(1,0)\nA(s,s) -> A(s!1,s!1) 1"
	for _, text := range firstGeneratorsRules(t, "A(s,s,x~0~1)", "A(s!1,s!1,x~0) 1", rules) {
		if strings.HasPrefix(text, "A(s!+,s!+,x~0) <->") {
			t.Errorf("%s also matches the closed ring", text)
		}
		if strings.HasPrefix(text, "A(s!1,s!1,x~0) <->") {
			closed++
		}
	}
	if closed != 1 {
		t.Errorf("%d rules for the closed ring, want 1", closed)
	}
}
