package influence_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/catalog/catalog/internal/testkit"
	"github.com/catalog/catalog/refine/influence"
	"github.com/catalog/catalog/refine/network"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/notation"
)

var signs = []influence.Sign{influence.Lowers, influence.Raises}

// describe lists the changes of an observable. Reach may be nil.
func describe(m *model.Model, name string, reach *influence.Reach) []string {
	named := slices.IndexFunc(m.Variables, func(v *model.Variable) bool { return v.Name == name })
	target, _ := influence.OfVariable(m, m.Variables[named])
	var lines []string
	for _, sign := range signs {
		for _, rule := range m.Rules {
			changes := target.Changes(rule, sign)
			if reach != nil {
				changes = reach.Narrow(target, sign, changes)
			}
			for _, change := range changes {
				line := fmt.Sprintf("%s %+d", rule.Name, int(sign)*change.Count)
				for _, context := range change.When {
					line += " | " + notation.FormatPattern(m.Notation, context.Graph)
				}
				if change.Doubt != "" {
					line += " ?"
				}
				lines = append(lines, line)
			}
		}
	}
	return lines
}

func wantChanges(t *testing.T, m *model.Model, reach *influence.Reach, wanted map[string][]string) {
	t.Helper()
	for name, want := range wanted {
		if got := describe(m, name, reach); !slices.Equal(got, want) {
			t.Errorf("%s:\n got %q\nwant %q", name, got, want)
		}
	}
}

const sideEffects = `%agent: A(b, s{u, p})
%agent: B(a)
%init: 1 A()
%init: 1 B()
'bind' A(b[.]), B(a[.]) -> A(b[1]), B(a[1]) @ 1
'kill' A() -> . @ 1
'set' A(s{#}) -> A(s{p}) @ 1
%obs: 'free' |B(a[.])|
%obs: 'all' |A(s{u})| + |A(s{p})|
%obs: 'gap' 2 * |A(s{p})| - |A(s{u})|
%obs: 'share' |B(a[_])| / |B()|
%obs: 'pairs' |B(a[.]), B(a[.])|
`

func TestKappaSideEffectsAndSums(t *testing.T) {
	wantChanges(t, testkit.Read(t, sideEffects), nil, map[string][]string{
		"free":  {"bind -1", "kill +1 | A(b[a.B])"},
		"all":   {"kill -1"},
		"gap":   {"kill -2 | A(s{p})", "kill +1 | A(s{u})", "set +3 | A(s{u})"},
		"pairs": {"bind -1 | A(b[.]), B(a[.]) ?", "kill +1 | A() ?"},
		"share": {"bind -1 | A(b[.]), B(a[.]) ?", "kill -1 | A() ?", "bind +1 | A(b[.]), B(a[.]) ?", "kill +1 | A() ?"},
	})
}

const wholeComplexes = `begin molecule types
A(b,b)
B(a)
C(s~u~p)
end molecule types
begin species
A(b,b) 1
B(a) 1
end species
begin observables
Molecules Bs B()
Molecules Sites A(b)
Molecules Full A(b!+,b!+)
Species Active C(s~p)
end observables
begin reaction rules
bind: A(b) + B(a) -> A(b!1).B(a!1) 1
purge: A() -> 0 1
pluck: B() -> 0 1 DeleteMolecules
activate: C(s~u) -> C(s~p) 1
end reaction rules
`

func TestBNGLDeletesWholeComplexesAndCountsRepeatedSites(t *testing.T) {
	wantChanges(t, testkit.Read(t, wholeComplexes), nil, map[string][]string{
		"Bs":     {"purge -1 | A().B()", "pluck -1"},
		"Active": {"activate +1"},
		"Full":   {"purge -2 | A(b!+,b!+)", "pluck -2 | B(a!1).A(b!1,b!+)", "bind +2 | A(b,b!+).B(a)"},
	})
}

// A product with the size of a reactant and another prefix is no transport unless it has the same molecules.
func TestAnExchangeOfPartnersCarriesNothing(t *testing.T) {
	m := testkit.Read(t, "begin compartments\nPM 2 1\nCP 3 1 PM\nend compartments\n"+
		"begin molecule types\nA(b,c)\nB(a)\nC(a)\nR(a)\nend molecule types\n"+
		"begin observables\nMolecules Inside C()@CP\nend observables\n"+
		"begin reaction rules\n"+
		"swap: @CP:A(b!1).B(a!1) + @PM:R(a) -> @PM:A(b!1).R(a!1) + @CP:B(a) 1\nend reaction rules\n")
	wantChanges(t, m, nil, map[string][]string{"Inside": nil})
}

func TestReachIsExactOnlyWithANetwork(t *testing.T) {
	finite := testkit.Read(t, wholeComplexes)
	infinite := testkit.Read(t, testkit.Edit(t, wholeComplexes,
		"B(a)\nC", "B(a)\nP(l,r)\nC", "B(a) 1", "B(a) 1\nP(l,r) 1", "pluck:", "grow: P(r) + P(l) -> P(r!1).P(l!1) 1\npluck:"))
	for m, want := range map[*model.Model]string{finite: "purge -1 | A(b!1,b).B(a!1) | ", infinite: "purge -1 | A().B()"} {
		reach, err := influence.NewReach(t.Context(), m, nil, network.Options{MaxAgents: 6})
		if err != nil || reach.Exact() != (m == finite) {
			t.Fatalf("exact is %v, with the error %v", reach.Exact(), err)
		}
		wantChanges(t, m, reach, map[string][]string{"Active": nil})
		if got := describe(m, "Bs", reach); len(got) != 2 || !strings.HasPrefix(got[0], want) {
			t.Errorf("got %q, want %q first", got, want)
		}
	}
}

func TestACountWithACounterListsEveryRule(t *testing.T) {
	m := testkit.Read(t, "%agent: A(c{=0 / +=3})\n'step' A(c{=0 / +=1}) @ 1\n%obs: 'high' |A(c{>=1})|\n")
	target, counts := influence.OfVariable(m, m.Variables[0])
	effect, found := target.Effect(m.Rules[0], influence.Raises)
	if !counts || !found || effect.Doubt != influence.NotAnalysed {
		t.Errorf("got %+v, %v, %v", effect, counts, found)
	}
}

func TestLikeSitesAreCountedWithoutDoubt(t *testing.T) {
	sites := func(n int, text string) string { return strings.TrimSuffix(strings.Repeat(text+",", n), ",") }
	var bonds, ligands []string
	for i := 1; i <= 20; i++ {
		bonds, ligands = append(bonds, fmt.Sprint("s!", i)), append(ligands, fmt.Sprintf(".L(a!%d)", i))
	}
	half := "A(" + strings.Join(bonds, ",") + ")" + strings.Join(ligands, "")
	m := testkit.Read(t, testkit.Block("molecule types", "S("+sites(40, "p~U~P")+")", "A("+sites(40, "s")+")", "L(a)")+
		testkit.Block("observables", "Molecules Twelve S("+sites(12, "p~P")+")", "Molecules Full S("+sites(40, "p~P")+")",
			"Species Any S("+sites(40, "p~P")+")", "Molecules Half "+half)+
		testkit.Block("reaction rules", "S(p~U) -> S(p~P) 1", "A(s) + L(a) -> A(s!1).L(a!1) 1"))
	for i, want := range []struct{ rule, count, contexts int }{{0, 479001600, 29}, {0, 1 << 53, 1}, {}, {1, 1 << 53, 21}} {
		target, _ := influence.OfVariable(m, m.Variables[i])
		if effect, found := target.Effect(m.Rules[want.rule], influence.Lowers); found {
			t.Errorf("%s is lowered: %+v", m.Variables[i].Name, effect)
		}
		effect, found := target.Effect(m.Rules[want.rule], influence.Raises)
		if !found || want.count > 0 && (effect.Count != want.count || len(effect.When) != want.contexts || effect.Doubt != "") {
			t.Errorf("%s: got %d in %d contexts, with the doubt %q", m.Variables[i].Name, effect.Count, len(effect.When), effect.Doubt)
		}
	}
	if effect, _ := influence.OfPattern(m, m.Variables[3].Observable.Patterns[0]).Effect(m.Rules[1], influence.Raises); effect.Count != 1 {
		t.Errorf("got %d instances", effect.Count)
	}
}

func TestARuleWithTooManyCasesIsStillListed(t *testing.T) {
	var sites, patterns []string
	for i := range 16 {
		sites = append(sites, fmt.Sprintf("x%d~u~p,y%[1]d~u~p", i))
		patterns = append(patterns, fmt.Sprintf("A(s~p,x%d~p,y%[1]d~p)", i))
	}
	m := testkit.Read(t, testkit.Block("molecule types", "A(s~u~p,"+strings.Join(sites, ",")+")")+
		testkit.Block("observables", "Molecules Many "+strings.Join(patterns, ", "))+
		testkit.Block("reaction rules", "A(s~u) -> A(s~p) 1"))
	target, _ := influence.OfVariable(m, m.Variables[0])
	if effect, found := target.Effect(m.Rules[0], influence.Raises); !found || effect.Doubt != influence.TooManyCases {
		t.Errorf("got %+v, %v", effect, found)
	}
}

// A refined rule has one balance, which refinement finds by other means.
func TestRefinedRulesAlwaysChangeTheirBalance(t *testing.T) {
	for _, text := range []string{testkit.Text(t, "../../testdata/triangles.ka"), testkit.Scaffold(3)} {
		m := testkit.Read(t, text)
		for _, use := range testkit.Refine(t, m).Uses {
			for _, refined := range use.Refinement.Rules {
				left, right := use.Sides(refined.Left)
				rule := &model.Rule{Left: model.Pattern{Graph: left}, Right: model.Pattern{Graph: right}}
				balance := make([]int, len(use.Refinement.Patterns))
				for _, term := range refined.Balance {
					balance[term.Pattern] = int(term.Count)
				}
				for i, pattern := range use.Refinement.Patterns {
					for _, sign := range signs {
						effect, found := influence.OfPattern(m, model.Pattern{Graph: pattern.Graph}).Effect(rule, sign)
						if want := max(0, balance[i]*int(sign)); effect.Count != want || found != effect.Always {
							t.Errorf("%v on %v: got %+v, want %d", left, pattern.Graph, effect, want)
						}
					}
				}
			}
		}
	}
}

func TestEveryReactionOfARandomModelIsAllowedFor(t *testing.T) {
	changed := 0
	for seed := range uint64(300) {
		notation := []model.Notation{model.Kappa, model.BNGL}[seed%2]
		r := testkit.NewRandom(seed, testkit.RandomOptions{Notation: notation, SideEffects: true})
		for range 3 {
			r.AddOneWay(r.OneWayRule(2, 0.25))
			r.AddInit(r.Species(4), 2)
		}
		r.AddOneWay(r.Rule(1, 0.25))
		m := r.Model
		n, err := network.Generate(t.Context(), m, network.Options{MaxSpecies: 25, MaxAgents: 6, Truncate: true})
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		for size := range 6 {
			pattern := model.Pattern{Graph: r.Pattern(1+size%3, 0.5)}
			target, _ := influence.OfVariable(m, &model.Variable{Value: &model.Expr{Op: model.Count, Pattern: &pattern}})
			for rule, changes := range changesByRule(n, pattern) {
				for _, sign := range signs {
					effect, found := target.Effect(rule, sign)
					for _, change := range changes {
						change *= int(sign)
						if change > 0 && (!found || effect.Count > change) || change <= 0 && effect.Always {
							t.Fatalf("seed %d: %v -> %v changes %v by %d, and got %+v\n%s",
								seed, rule.Left, rule.Right, pattern, change*int(sign), effect, testkit.Describe(m))
						}
						changed += max(change, 0)
					}
				}
			}
		}
	}
	if changed < 1000 {
		t.Errorf("the reactions changed the counts by only %d in all", changed)
	}
}

// changesByRule returns the change in the matches of a pattern for each forward reaction.
func changesByRule(n *network.Network, pattern model.Pattern) map[*model.Rule][]int {
	counts := make([]int, len(n.Species))
	for _, weight := range n.Matches(pattern) {
		counts[weight.Species] = int(weight.Count)
	}
	return changesOfCounts(n, counts)
}

func ExampleTarget_Effect() {
	m, _ := notation.Read(&model.Source{Name: "model.ka", Text: `
		%agent: A(b[a.B])
		%agent: B(a[b.A])
		'degrade' A() -> . @ 1`})
	free, _ := notation.ReadPattern(m.Notation, m.Contact, "B(a[.])")
	effect, _ := influence.OfPattern(m, model.Pattern{Graph: free}).Effect(m.Rules[0], influence.Raises)
	fmt.Println(effect.Count, effect.Always, effect.When[0].Graph)
	// Output: 1 false A(b[a.B])
}

// The filter keeps the rule from every A that holds a B, so it never lowers Held.
func TestAFilterPutsAContextInDoubt(t *testing.T) {
	for _, seed := range []string{"A(x~u,b) 1", "$A(x~p,b) 1"} {
		m := testkit.Read(t, testkit.Block("molecule types", "A(x~u~p,b)", "B(a)")+testkit.Block("species", seed)+
			testkit.Block("observables", "Molecules Held A(x~u,b!1).B(a!1)", "Molecules Any A(x~u)")+
			testkit.Block("reaction rules", "A(x~u) -> A(x~p) 1 exclude_reactants(1,B())", "A(b) + B(a) -> A(b!1).B(a!1) 1"))
		for i, want := range []influence.Doubt{influence.DependsOnFilter, ""} {
			target, _ := influence.OfVariable(m, m.Variables[i])
			if effect, found := target.Net().Effect(m.Rules[0], influence.Lowers); !found || effect.Doubt != want {
				t.Errorf("%s with %s: got %+v", m.Variables[i].Name, seed, effect)
			}
		}
	}
}
