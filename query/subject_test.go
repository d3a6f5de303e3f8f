package query

import (
	"slices"
	"strings"
	"testing"

	"github.com/catalog/catalog/internal/lists"
	"github.com/catalog/catalog/internal/testkit"
)

func TestNoRuleChangesAFixedSpecies(t *testing.T) {
	f := newFixture(t)
	f.ingest("atp", testkit.Block("seed species", "$ATP() 1000", "S(y~U) 10")+
		testkit.Block("observables", "Molecules Fuel ATP()", "Molecules Phos S(y~P)")+
		testkit.Block("reaction rules", "phos: S(y~U) + ATP() -> S(y~P) 0.1"))
	f.ingest("bath", testkit.Block("seed species", "$L(r) 1", "R(l) 10")+
		testkit.Block("energy patterns", "free: L(r) 1", "bound: L(r!1).R(l!1) -2")+
		testkit.Block("reaction rules", "bind: L(r) + R(l) <-> L(r!1).R(l!1) Arrhenius(0.5,0)"))
	for _, reachable := range []bool{false, true} {
		lowers := func(text string) TransitionSearch { return TransitionSearch{Pattern: text, Reachable: reachable} }
		f.wantTransitions(lowers("Fuel"), "")
		f.wantTransitions(lowers("S(y~U)"), "", "atp kinetic phos forward 1 true []")
		f.wantTransitions(lowers("free"), "")
		f.wantTransitions(lowers("bound"), "", "bath refined bind reverse 1 true []")
		f.wantTransitions(lowers("L()"), "", "bath refined bind reverse 1 true []")
		f.wantTransitions(TransitionSearch{Pattern: "free", Produces: true, Reachable: reachable}, "")
		f.db.ToFormatOne(t)
	}
}

func TestAnEnergyPatternHidesNoObservable(t *testing.T) {
	f := newFixture(t)
	f.ingest("kappa", "%agent: A(s{u, p})\n%energy: 'on' A(s{p}) @ 1\n%obs: 'on' |A(s{u})|\n"+
		"'flip' A(s{u}) <-> A(s{p}) @ Arrhenius(0.5, 0)\n")
	f.ingest("bngl", testkit.Block("molecule types", "A(s~u~p)")+testkit.Block("observables", "Molecules on A(s~u)")+
		testkit.Block("energy patterns", "on: A(s~p) 1")+testkit.Block("reaction rules", "flip: A(s~u) <-> A(s~p) Arrhenius(0.5,0)"))
	for search, want := range map[TransitionSearch][]string{
		{Pattern: "on"}: {
			"bngl energy pattern reverse", "bngl observable forward", "kappa energy pattern reverse", "kappa observable forward",
		},
		{Pattern: "on", Only: OfObservable}: {"bngl observable forward", "kappa observable forward"},
		{Pattern: "A(s{p})"}:                {"bngl energy pattern reverse", "kappa energy pattern reverse"},
	} {
		found, _ := f.transitions(search, "", Page{})
		got := lists.Map(found, func(t Transition) string { return t.Model + " " + string(t.Of) + " " + string(t.Direction) })
		if !slices.Equal(got, want) || found[0].HasNamesake != (search.Pattern == "on") {
			t.Errorf("%+v: got %q, want %q", search, got, want)
		}
	}
}

func TestKappaRulesKeepTheirCountersTokensAndUnaryRates(t *testing.T) {
	f := newFixture(t)
	f.ingest("m", `%agent: A(s{u, p}, b, c{=0 / +=3})
%agent: B(b)
%token: ATP
%var: 'x @ <-> y' 2
'a @ b' A(s{u}) | 'x @ <-> y' ATP <-> A(s{p}) @ 1, 2
'step' A(s{u/p}, c{>=1 / +=1}) @ 3
'bind' A(b[.]), A(b[.]) -> A(b[1]), A(b[1]) @ 4 {5 : 6}
'pair' B(b[.]), B(b[.]) <-> B(b[1]), B(b[1]) @ Arrhenius(0.5, 0) {0}
`)
	var rules []Rule
	_, err := f.AllRules(t.Context(), ref("m"), Page{}, collect(&rules))
	check(t, err)
	want := []string{
		"A(s{u}) | 'x @ <-> y' ATP <-> A(s{p}) @ 1, 2",
		"A(s{u/p}, c{>=1 / +=1}) @ 3",
		"A(b[.]), A(b[.]) -> A(b[1]), A(b[1]) @ 4 {5 : 6}",
	}
	got := lists.Map(rules, func(r Rule) string { return r.Text + " @ " + r.Rate })
	if !slices.Equal(got[1:], want) || !strings.Contains(rules[0].Rate, "{0}") {
		t.Errorf("got %q, want a unary rate and then %q", got, want)
	}
	if generators, err := f.Generators(t.Context(), ref("m")); err != nil || generators[0].Unary != "0" {
		t.Errorf("got %+v, %v", generators, err)
	}
	for pattern, want := range map[string][]string{
		"A(s{u})": {"A(s{u}) | 'x @ <-> y' ATP -> A(s{p})", "A(s{u/p}, c{>=1 / +=1})"},
		"A(s{p})": {"A(s{p}) -> A(s{u}) | 'x @ <-> y' ATP"},
	} {
		if got := lists.Map(f.consumers(pattern, "m"), func(t Transition) string { return t.Text }); !slices.Equal(got, want) {
			t.Errorf("%s: got %q, want %q", pattern, got, want)
		}
	}
}
