package refine_test

import (
	"context"
	"errors"
	"strings"
	"testing"

	"github.com/catalog/catalog/internal/testkit"
	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/refine/verify"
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

// identicalSites returns the relatives of the model of Monod, Wyman and Changeux, with n sites in a group.
func identicalSites(n int) map[string]string {
	sites := func(site string) string { return strings.Repeat(","+site, n) }
	generators := func(rules ...string) string {
		return strings.Join(rules, " Arrhenius(0.5,0)\n") + " Arrhenius(0.5,0)"
	}
	const flip, phosphorylate = "A(c~T) <-> A(c~R)", "A(p~U) <-> A(p~P)"
	const bindL, bindM = "A(s) + L(a) <-> A(s!1).L(a!1)", "A(s) + M(a) <-> A(s!1).M(a!1)"
	withSites, withStates := "A(c~T~R"+sites("s")+")\n", "A(c~T~R"+sites("p~U~P")+")"
	return map[string]string{
		"one ligand": testkit.MWC(n),
		"states":     bnglModel(withStates, "A(c~R,p~P) 1", generators(flip, phosphorylate)),
		"all sites":  bnglModel(withStates, "A("+sites("p~P")[1:]+") 1", generators(phosphorylate)),
		"two ligands": bnglModel(withSites+"L(a)\nM(a)", "A(c~R,s!1).L(a!1) 1\nA(c~R,s!1).M(a!1) 2",
			generators(flip, bindL, bindM)),
		"two groups": bnglModel("A(c~T~R"+sites("s")+sites("p~U~P")+")\nL(a)", "A(c~R,s!1).L(a!1) 1\nA(c~R,p~P) 2",
			generators(flip, bindL, phosphorylate)),
		"two valences": bnglModel(withSites+"L("+sites("a")[1:]+")", "A(c~R,s!+) 1", generators(flip, bindL)),
		"bivalent":     bnglModel(withSites+"L(a,a)", "A(c~R,s!1).L(a!1) 1", generators(flip, bindL)),
	}
}

func TestIdenticalSitesAreCounted(t *testing.T) {
	const n = 12
	want := map[string]int{
		"one ligand":   n + 3,
		"states":       n + 3,
		"all sites":    n,
		"two ligands":  (n+1)*(n+2)/2 + 4,
		"two groups":   (n+1)*(n+1) + 4,
		"two valences": n + 3,
		"bivalent":     (n/2+1)*(n/2+1) + 2, // by the ligands that hold one site, and two
	}
	for name, text := range identicalSites(n) {
		if mature, rules := refineText(t, text).Counts(); mature != want[name] || rules != want[name] {
			t.Errorf("%s: %d mature extensions and %d rules, want %d", name, mature, rules, want[name])
		}
	}
	if rules := len(testkit.Plain(t, testkit.Read(t, testkit.MWC(40))).Rules); rules != 43 {
		t.Errorf("40 sites have %d rules, want 43", rules)
	}
}

func TestCountedSitesKeepDetailedBalance(t *testing.T) {
	for name, text := range identicalSites(3) {
		m := testkit.Read(t, text)
		report, err := verify.Verify(t.Context(), m, testkit.Plain(t, m), verify.Options{Mixtures: 100, States: 12})
		if err != nil || !report.OK() {
			t.Errorf("%s: %v, %+v", name, err, report)
		}
	}
}

func TestCountedSitesResumeAndHaveALineage(t *testing.T) {
	m := testkit.Read(t, identicalSites(4)["two groups"])
	fewer := *m
	fewer.Energies = m.Energies[1:]
	resumed, err := refine.NewPlan(t.Context(), m)
	if err != nil {
		t.Fatal(err)
	}
	r := resumed.Refinements[0]
	r.Seeds = lefts(testkit.Refine(t, &fewer).Refinements[0].Mature)
	if err := refine.Compute(t.Context(), resumed.Refinements, refine.Options{Steps: true}); err != nil {
		t.Fatal(err)
	}
	if !sameResults(r, testkit.Refine(t, m).Refinements[0]) {
		t.Error("the resumed refinement differs")
	}
	isLeaf := map[string]bool{}
	for _, step := range r.Steps {
		isLeaf[step.Left.String()] = true
		if step.Parent >= 0 {
			delete(isLeaf, r.Steps[step.Parent].Left.String())
		}
	}
	for _, e := range r.Mature {
		if !isLeaf[e.Left.String()] || len(isLeaf) != len(r.Mature) {
			t.Fatalf("the %d last steps are not the %d mature extensions", len(isLeaf), len(r.Mature))
		}
	}
}

func TestALocatedPatternOverAPolymerIsRefusedOrStopped(t *testing.T) {
	const rules = "A(c~T) <-> A(c~R) Arrhenius(0.5,0)\nA(s) + A(s) <-> A(s!1).A(s!1) Arrhenius(0.5,0)"
	m := testkit.Read(t, compartments+bnglModel("A(c~T~R,s,s,s)", "A(c~R,s!1)@In.A(s!1) 1", rules))
	if _, err := refine.NewPlan(t.Context(), m); err == nil || !strings.Contains(err.Error(), "can be a polymer") {
		t.Errorf("got %v", err)
	}
	plan := refineText(t, testkit.MWC(3))
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, planning := refine.NewPlan(ctx, m)
	_, writing := plan.Plain(ctx)
	_, _, ranking := plan.Rank(ctx)
	for _, err := range []error{planning, writing, ranking} {
		if !errors.Is(err, context.Canceled) {
			t.Errorf("got %v", err)
		}
	}
}
