package query

import (
	"encoding/json"
	"fmt"
	"math"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"

	"github.com/catalog/catalog/internal/lists"
	"github.com/catalog/catalog/internal/peers"
	"github.com/catalog/catalog/internal/testkit"
	"github.com/catalog/catalog/refine"
	"github.com/catalog/catalog/schema/model"
)

// mixed has a generator, kinetic rules with side effects, and a rule that nothing can fire.
const mixed = `%agent: K(s)
%agent: S(k, y{u, p, x})
%var: 'kcat' 2
%energy: 'bound' K(s[1]), S(k[1]) @ -1
%energy: 'product' K(s[1]), S(k[1], y{p}) @ 3
'bind' K(s[.]), S(k[.]) <-> K(s[1]), S(k[1]) @ Arrhenius(0.5, 0)
'phosphorylate' K(s[1]), S(k[1], y{u}) -> K(s[1]), S(k[1], y{p}) @ 'kcat'
'degrade' K() -> . @ 0.1
'revert' S(y{x}) <-> S(y{p}) @ 4, 8
S(y{x}[.], k[.]) -> . @ 1
%init: 10 K(), S()
%obs: 'free S' |S(k[.])|
`

func (f *fixture) transitions(search TransitionSearch, name string, page Page) ([]Transition, TransitionSummary) {
	f.t.Helper()
	var found []Transition
	summary, err := f.Transitions(f.t.Context(), search, ref(name), page, collect(&found))
	check(f.t, err)
	return found, summary
}

func describeTransition(t Transition) string {
	return strings.TrimSpace(fmt.Sprintln(t.Model, t.Kind, t.Name, t.Direction, t.Count, t.Always, t.When))
}

func (f *fixture) wantTransitions(search TransitionSearch, name string, want ...string) {
	f.t.Helper()
	found, _ := f.transitions(search, name, Page{})
	if got := slices.Compact(lists.Map(found, describeTransition)); !slices.Equal(got, want) {
		f.t.Errorf("%+v in %q:\n got %q\nwant %q", search, name, got, want)
	}
}

func TestEveryRuleIsListedForAnyPattern(t *testing.T) {
	f := newFixture(t)
	f.ingest("mixed", mixed)
	f.ingest("plain", "%agent: S(k[k.S])\n'pair' S(k[.]), S(k[.]) -> S(k[1]), S(k[1]) @ 1\n%obs: 'free S' |S(k[.])|\n")
	f.ingest("triangles", sample(t, "triangles.ka"))
	f.wantTransitions(TransitionSearch{Pattern: "product"}, "",
		"mixed refined bind reverse 1 true []",
		"mixed kinetic degrade forward 1 false [K(s[1]), S(k[1], y{p})]",
		"mixed kinetic revert reverse 1 false [S(k[s.K], y{p})]")
	for i, text := range []string{"free S", "'free S'", "S(k[.])", "free S", "S(k[.])"} {
		if i == 3 {
			f.db.ToFormatOne(t) // which has no kinetic rules and no indexes for these
		}
		f.wantTransitions(TransitionSearch{Pattern: text}, "",
			"mixed refined bind forward 1 true []", "mixed kinetic  forward 1 true []", "plain kinetic pair forward 2 true []")
		f.wantTransitions(TransitionSearch{Pattern: text, Produces: true}, "mixed",
			"mixed refined bind reverse 1 true []", "mixed kinetic degrade forward 1 false [K(s[k.S])]")
	}
	apart, _ := f.transitions(TransitionSearch{Pattern: "A(l[.]), B(l[.])"}, "", Page{})
	if len(apart) == 0 || apart[0].Model != "triangles" || apart[0].Doubt == "" {
		t.Errorf("a disconnected pattern gives %+v", apart)
	}
}

func TestPagesOfTransitionsSpanModelsAndKinds(t *testing.T) {
	f := newFixture(t)
	f.ingest("a", mixed)
	f.ingest("b", mixed[:strings.Index(mixed, "'phosphorylate'")])
	f.ingest("c", mixed)
	search := TransitionSearch{Pattern: "bound"}
	whole, _ := f.transitions(search, "", Page{})
	var joined []Transition
	for offset := 0; offset < len(whole)+2; offset += 2 {
		page, summary := f.transitions(search, "", Page{Offset: offset, Limit: 2})
		if summary.Total != len(whole) {
			t.Errorf("from %d the total is %d, want %d", offset, summary.Total, len(whole))
		}
		joined = append(joined, page...)
	}
	text, err := json.Marshal(joined)
	check(t, err)
	var decoded []Transition
	check(t, json.Unmarshal(text, &decoded))
	for i := range whole {
		whole[i].Sides = Sides{}
	}
	if len(whole) < 8 || !reflect.DeepEqual(decoded, whole) {
		t.Errorf("got %+v\nwant %+v", decoded, whole)
	}
}

func TestReachableSaysWhatItRestsOn(t *testing.T) {
	f := newFixture(t)
	oneWay := testkit.Edit(t, mixed, "<-> S(y{p}) @ 4, 8", "-> S(y{p}) @ 4")
	f.ingest("finite", oneWay)
	f.ingest("polymer", oneWay+"%agent: P(l, r)\nP(r[.]), P(l[.]) -> P(r[1]), P(l[1]) @ 1 {0}\n%init: 1 P()\n")
	search := TransitionSearch{Pattern: "S(y{p})", Produces: true}
	f.wantTransitions(search, "finite",
		"finite kinetic phosphorylate forward 1 true []", "finite kinetic revert forward 1 true []")
	search.Reachable = true
	f.wantTransitions(search, "",
		"finite kinetic phosphorylate forward 1 true []", "polymer kinetic phosphorylate forward 1 true []")
	_, summary := f.transitions(search, "", Page{})
	if summary.Bases[ref("finite@1")] != Network || summary.Bases[ref("polymer@1")] != Analysis {
		t.Errorf("got the bases %v", summary.Bases)
	}
	all, _ := f.transitions(TransitionSearch{Pattern: "bound"}, "finite", Page{})
	reached, _ := f.transitions(TransitionSearch{Pattern: "bound", Reachable: true}, "finite", Page{})
	possible := slices.DeleteFunc(all, func(t Transition) bool { return strings.Contains(t.Text, "y{x}") })
	id := func(t Transition) string { return string(t.ID) }
	if len(reached) != 3 || !slices.Equal(lists.Map(reached, id), lists.Map(possible, id)) {
		t.Errorf("got %q, want %q", lists.Map(reached, describeTransition), lists.Map(possible, describeTransition))
	}
}

func TestPatternsWithCompartments(t *testing.T) {
	f := newFixture(t)
	f.ingest("cell", `begin compartments
In 3 1
Out 3 1
end compartments
begin species
A(s~u)@Out 1
end species
begin energy patterns
inner: A(s~p)@In 1
end energy patterns
begin reaction rules
enter: A()@Out -> A()@In 1
flip: A(s~u) <-> A(s~p) Arrhenius(0,0)
end reaction rules
`)
	for _, text := range []string{"inner", "A(s~p)@In"} {
		f.wantTransitions(TransitionSearch{Pattern: text, Produces: true}, "",
			"cell refined flip forward 1 false [A(s~u)@In]", "cell kinetic enter forward 1 false [A(s~p)@Out]")
	}
	_, err := f.consumes("A()@Inn", ref("cell"), Page{}, discard)
	wantError[*NotFoundError](t, err, `there is no compartment "Inn"`)
}

// Each exported rule has the id of the stored one in its label.
func TestRulesHaveTheExportedRates(t *testing.T) {
	f := newFixture(t)
	ring := testkit.Edit(t, sample(t, "dimer.bngl"), "L(r)\n", "L(r,r)\n", "L(r)   300", "L(r,r) 300",
		"end energy patterns", "ring: L(r!1,r!2).R(l!1,d!3).R(l!2,d!3) 1\nend energy patterns")
	neverFire := 0
	for name, text := range map[string]string{
		"dimer": sample(t, "dimer.bngl"), "allostery": sample(t, "allostery.bngl"), "ring": ring,
		"twin": dimerInKappa, "mixed": mixed,
	} {
		f.ingest(name, text)
		plain := testkit.Plain(t, testkit.Read(t, text))
		value := func(e *model.Expr) *float64 {
			number, err := plain.Env().Eval(e)
			check(t, err)
			return &number
		}
		for _, rule := range f.rules(name) {
			var want []Case
			for _, exported := range plain.Rules {
				if strings.Contains(exported.Name, refine.ShortID(rule.ID)) {
					want = append(want, Case{ForwardRate: value(exported.Rate), ReverseRate: value(exported.Reverse)})
				}
			}
			if rule.NeverFires != (want == nil) || rule.DeltaE == nil {
				t.Errorf("%s: %+v is exported as %d rules", name, rule, len(want))
			}
			if rule.NeverFires {
				neverFire++
			}
			for i := range want {
				got := Case{ForwardRate: rule.ForwardRate, ReverseRate: rule.ReverseRate}
				if rule.Cases != nil {
					got = Case{ForwardRate: rule.Cases[i].ForwardRate, ReverseRate: rule.Cases[i].ReverseRate}
				}
				if !reflect.DeepEqual(got, want[i]) {
					t.Errorf("%s: the rates of %s are not those exported", name, rule.Text)
				}
			}
			if plain.Notation == model.Kappa && math.Abs(math.Log(*rule.Ratio)+*rule.DeltaE) > 1e-9 {
				t.Errorf("%s: the ratio is %g, and ΔE %g", rule.Text, *rule.Ratio, *rule.DeltaE)
			}
		}
	}
	if neverFire == 0 {
		t.Error("no case of the ring is marked")
	}
}

func TestAllRulesAndObservables(t *testing.T) {
	f := newFixture(t)
	f.ingest("free", "begin reaction rules\nA() -> 0 k__FREE\nend reaction rules\n")
	var free []Rule
	_, err := f.AllRules(t.Context(), ref("free"), Page{}, collect(&free))
	if err != nil || free[0].ForwardRate != nil || free[0].Rate != "k__FREE" {
		t.Errorf("a free parameter gives %+v, %v", free, err)
	}
	f.ingest("mixed", mixed+"'crowd' K(), . -> K(), K() @ 'free S'\n")
	refined := len(f.rules("mixed"))
	var rules []Rule
	total, err := f.AllRules(t.Context(), ref("mixed"), Page{Offset: refined - 1}, collect(&rules))
	check(t, err)
	got := lists.Map(rules[1:], func(r Rule) string {
		return fmt.Sprint(r.Kind, " ", r.Name, ": ", numbersText(r.ForwardRate, r.ReverseRate, r.Ratio))
	})
	want := []string{
		"kinetic phosphorylate: 2, ?, ?", "kinetic degrade: 0.1, ?, ?", "kinetic revert: 4, 8, 0.5",
		"kinetic : 1, ?, ?", "kinetic crowd: ?, ?, ?",
	}
	if total != refined+5 || rules[0].Kind != Refined || !slices.Equal(got, want) {
		t.Errorf("got %d rules, ending in %q", total, got)
	}
	observables, err := f.Observables(t.Context(), ref("mixed"))
	check(t, err)
	if len(observables) != 1 || observables[0].Text != "|S(k[.])|" {
		t.Errorf("got %+v", observables)
	}
}

func TestHistoryOfAName(t *testing.T) {
	f := newFixture(t)
	const rule = "'phosphorylate' K(s[1]), S(k[1], y{u}) -> K(s[1]), S(k[1], y{p})"
	f.ingest("m",
		testkit.Edit(t, mixed, rule, "//", "%energy: 'product'", "//"),
		mixed,
		testkit.Edit(t, mixed, rule, "'phosphorylate' S(k[2], y{u}), K(s[2]) -> S(k[2], y{p}), K(s[2])"),
		testkit.Edit(t, mixed, "'kcat' 2", "'kcat' 5", "@ 3", "@ 4"),
		testkit.Edit(t, mixed, rule, "//"),
	)
	history := func(name, in string) []string {
		events, err := f.History(t.Context(), name, ref(in))
		check(t, err)
		return lists.Map(events, func(e Event) string { return fmt.Sprint(e.Version, " ", e.Event, " ", e.Value) })
	}
	for _, test := range []struct {
		name, in string
		want     []string
	}{
		{name: "phosphorylate", in: "m", want: []string{"2 came 'kcat' = 2", "4 changed 'kcat' = 5", "5 went 'kcat' = 5"}},
		{name: "product", in: "m@4", want: []string{"2 came 3", "4 changed 4"}},
		{name: "bind", in: "m", want: []string{"1 came Arrhenius(0.5, 0)"}},
		{name: "free S", in: "m", want: []string{"1 came "}},
		{name: refine.ShortID(f.rules("m@1")[0].ID), in: "m", want: []string{
			"1 came 1.6487212707, 0.606530659713", "2 went 1.6487212707, 0.606530659713",
		}},
	} {
		if got := history(test.name, test.in); !slices.Equal(got, test.want) {
			t.Errorf("%s: got %q, want %q", test.name, got, test.want)
		}
	}
	_, err := f.History(t.Context(), "prodcut", ref("m"))
	wantError[*NotFoundError](t, err, `Did you mean "product"?`)
}

func TestMARM1NamesItsKineticRules(t *testing.T) {
	text := testkit.Text(t, filepath.Join(peers.Corpus(t), "energy-bngl", "MARM1.bngl"))
	f := newFixture(t)
	f.ingest("MARM1", text)
	for search, word := range map[TransitionSearch]string{
		{Pattern: "pERK", Produces: true}:                  "phosphorylat",
		{Pattern: "pERK", Produces: true, Reachable: true}: "phosphorylat",
		{Pattern: "ep_bind_RASstategtp_BRAF"}:              "GTP_hydrolysis",
	} {
		found, _ := f.transitions(search, "MARM1", Page{})
		names := lists.Map(found, func(t Transition) string { return t.Name })
		if !slices.ContainsFunc(names, func(name string) bool { return strings.Contains(name, word) }) {
			t.Errorf("%+v: got %q", search, names)
		}
	}
}

func TestAVersionWhoseTextIsRefusedKeepsItsStoredAnswers(t *testing.T) {
	f := newFixture(t)
	f.ingest("mixed", mixed)
	stored := len(f.rules("mixed"))
	_, err := neo4j.ExecuteQuery(t.Context(), f.db.Driver, "MATCH (s:Source) SET s.text = s.text + '%what'",
		nil, neo4j.EagerResultTransformer)
	check(t, err)
	if rules := f.rules("mixed"); len(rules) != stored || rules[0].ForwardRate != nil {
		t.Errorf("got %+v, want %d rules without numbers", rules, stored)
	}
	_, err = f.Patterns(t.Context(), ref("mixed"))
	check(t, err)
	_, err = f.consumes("bound", ref(""), Page{}, discard)
	wantError[model.Diagnostics](t, err, "cannot read the text of mixed@1")
}
