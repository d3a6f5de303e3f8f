package network_test

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/catalog/catalog/internal/testkit"
	"github.com/catalog/catalog/refine/network"
	"github.com/catalog/catalog/schema/bngl"
	"github.com/catalog/catalog/schema/model"
)

func generate(t *testing.T, m *model.Model, options network.Options) *network.Network {
	t.Helper()
	n, err := network.Generate(t.Context(), m, options)
	if err != nil {
		t.Fatal(err)
	}
	return n
}

// totalRates sums the rate constants of the reactions that join the same species.
func totalRates(t *testing.T, n *network.Network) map[string]float64 {
	t.Helper()
	side := func(species []int) string {
		var texts []string
		for _, s := range species {
			texts = append(texts, bngl.FormatPattern(n.Species[s].Pattern.Graph))
		}
		slices.Sort(texts)
		return strings.Join(texts, " + ")
	}
	totals, env := map[string]float64{}, n.Model.Env()
	for _, r := range n.Reactions {
		rate, err := env.Eval(r.Rate)
		if err != nil {
			t.Fatal(err)
		}
		totals[side(r.Reactants)+" -> "+side(r.Products)] += r.Factor * rate
	}
	return totals
}

func requireRates(t *testing.T, got, want map[string]float64) {
	t.Helper()
	for reaction, rate := range want {
		if math.Abs(got[reaction]-rate) > 1e-9*rate {
			t.Errorf("%s has rate %g, want %g", reaction, got[reaction], rate)
		}
	}
	if len(got) != len(want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestKappaCountsEmbeddings(t *testing.T) {
	for text, want := range map[string]map[string]float64{
		"%init: 1 A(d)\nA(d[.]), A(d[.]) <-> A(d[1]), A(d[1]) @ 3, 5": {
			"A(d) + A(d) -> A(d!1).A(d!1)": 3, "A(d!1).A(d!1) -> A(d) + A(d)": 10,
		},
		"%init: 1 A(d[1]), A(d[1])\nA(d[_]) -> A(d[.]) @ 3\nA(d[_]) -> . @ 5": {
			"A(d!1).A(d!1) -> A(d) + A(d)": 6, "A(d!1).A(d!1) -> A(d)": 10,
		},
		"%init: 1 A(d[1]), A(d[1])\nA(d[_]), A(d[_]) -> ., . @ 3 {5}": {
			"A(d!1).A(d!1) + A(d!1).A(d!1) -> A(d) + A(d)": 12, "A(d!1).A(d!1) -> ": 10,
		},
		"%agent: A(d)\n. -> A() @ 7": {" -> A(d)": 7},
	} {
		requireRates(t, totalRates(t, generate(t, testkit.Read(t, text), network.Options{})), want)
	}
}

const chains = "%init: 10 A(l, r)\n'grow' A(r[.]), A(l[.]) <-> A(r[1]), A(l[1]) @ 1 {0}, 1\n"

func TestGeneratorsGiveTheNetworkOfTheirRefinedRules(t *testing.T) {
	const linear = "%energy: 'a' A(x{p}) @ 0.7\n%energy: 'b' A(x{p}, d[1]), A(d[1]) @ -1.3\n%init: 1 A(x{u}, d)\n" +
		"'flip' A(x{u}) <-> A(x{p}) @ Arrhenius(0.3, 0.2)\n'bind' A(d[.]), A(d[.]) <-> A(d[1]), A(d[1]) @ Arrhenius(1, 0)\n" +
		"%kinetics: 'flip' 'b' 'a' 0.4\n%kinetics: 'flip' 'a' 'a' 0.9\n"
	for _, text := range []string{
		linear,
		testkit.Text(t, "../../testdata/triangles.ka"),
		testkit.Text(t, "../../testdata/allostery.bngl"),
		testkit.Text(t, "../../testdata/dimer.bngl"),
	} {
		m, options := testkit.Read(t, text), network.Options{MaxAgents: 5, Truncate: true, RulesOnly: true}
		requireRates(t, totalRates(t, generate(t, m, options)), totalRates(t, generate(t, testkit.Plain(t, m), options)))
	}
}

func TestNetworkIsTheSameOnAnyNumberOfCores(t *testing.T) {
	m := testkit.Read(t, testkit.Text(t, "../../testdata/triangles.ka"))
	describe := func(cores int) string {
		defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(cores))
		var text strings.Builder
		n := generate(t, m, network.Options{MaxAgents: 40, Truncate: true})
		for _, s := range n.Species {
			fmt.Fprintln(&text, s.Pattern)
		}
		for _, r := range n.Reactions {
			fmt.Fprintln(&text, r.Reactants, r.Products, r.Factor, bngl.FormatExpr(r.Rate))
		}
		return text.String()
	}
	if describe(1) != describe(5) {
		t.Error("the networks on one core and on five differ")
	}
}

func TestInfiniteNetworkNamesTheRulesThatPolymerise(t *testing.T) {
	m := testkit.Read(t, "%agent: A(l, r, c)\n%agent: C(a)\n%init: 1 C(a)\n"+
		"'cap' A(c[.]), C(a[.]) -> A(c[1]), C(a[1]) @ 1\n"+chains)
	for _, options := range []network.Options{{MaxSpecies: 500}, {MaxAgents: 6}} {
		_, err := network.Generate(t.Context(), m, options)
		limit, isLimit := errors.AsType[*network.LimitError](err)
		if !isLimit || len(limit.Polymerising) != 1 || limit.Polymerising[0].Name != "grow" {
			t.Errorf("with %+v: got %v, want the rule grow alone", options, err)
		}
	}
}

func TestTruncatedNetworkSaysWhatCutIt(t *testing.T) {
	for cut, options := range map[network.Cut]network.Options{
		network.CutByMaxAgents:  {MaxAgents: 4, Truncate: true},
		network.CutByMaxSpecies: {MaxSpecies: 4, Truncate: true},
	} {
		n := generate(t, testkit.Read(t, chains), options)
		// Chains of one to four agents, with six ways to cut one in two, and each way back.
		ways := 0.0
		for _, r := range n.Reactions {
			ways += r.Factor
		}
		if len(n.Species) != 4 || ways != 12 || n.Complete() || !slices.Equal(n.Cuts, []network.Cut{cut}) {
			t.Errorf("%s: got %d species, %g ways to react, and cuts %v", cut, len(n.Species), ways, n.Cuts)
		}
	}
}

func TestTotalRateIsSharedAmongTheReactions(t *testing.T) {
	m := testkit.Read(t, "begin species\nA(x~U,y~0) 30\nA(x~U,y~1) 10\nend species\n"+
		"begin reaction rules\nA(x~U) -> A(x~P) 8 TotalRate\nend reaction rules\n")
	n := generate(t, m, network.Options{})
	share := "if(matches_1>0, 8/matches_1, 0)"
	weights := []network.Weight{{Species: 0, Count: 1}, {Species: 1, Count: 1}}
	if len(n.Reactions) != 2 || bngl.FormatExpr(n.Reactions[1].Rate) != share ||
		!slices.Equal(n.Observables[0].Weights, weights) {
		t.Errorf("got %s, of %v", bngl.FormatExpr(n.Reactions[1].Rate), n.Observables[0])
	}
	if len(n.Warnings) != 1 {
		t.Errorf("got the warnings %v, want one that BioNetGen differs", n.Warnings)
	}
}

func TestWhatANetworkCannotHoldIsRefusedByName(t *testing.T) {
	const seed = "begin species\nA(x~U) 1\nend species\nbegin reaction rules\n"
	for text, construct := range map[string]string{
		"%token: t\n%agent: A()\nA() -> A() | 1 t @ 1":                                  "token",
		"%agent: A()\n%mod: [T] > 1 do $ADD 1 A();":                                     "intervention",
		"%agent: A()\nA() -> . @ [E]":                                                   "[E]",
		seed + "A(x%1) -> B(x%1) 1\nB(x~P) -> 0 1\nend reaction rules":                  "copies the state U",
		seed + "A(x~U) -> A(x~P) 1\nend reaction rules\ngenerate_network({max_agg=>N})": "max_agg",
	} {
		_, err := network.Generate(t.Context(), testkit.Read(t, text), network.Options{})
		problems, named := errors.AsType[model.Diagnostics](err)
		if !named || !strings.Contains(problems[0].Cause, construct) || problems[0].Pos.Line == 0 {
			t.Errorf("got %v, want a refusal of %s in\n%s", err, construct, text)
		}
	}
}

// value evaluates an expression of a network, given the amount of each species.
func value(t *testing.T, n *network.Network, e *model.Expr, amounts ...float64) float64 {
	t.Helper()
	var m model.Model
	for _, o := range n.Observables {
		sum := 0.0
		for _, weight := range o.Weights {
			sum += weight.Count * amounts[weight.Species]
		}
		m.Variables = append(m.Variables, &model.Variable{Name: o.Name, Value: model.Num(sum)})
	}
	for _, v := range n.Variables {
		m.Variables = append(m.Variables, &model.Variable{Name: v.Name, Value: v.Value})
	}
	result, err := m.Env().Eval(e)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func TestDisconnectedPatternCountsEmbeddings(t *testing.T) {
	m := testkit.Read(t, "%init: 1 A(x{u})\n%init: 1 A(x{p})\n%obs: 'pairs' |A(), A(x{p})|")
	n := generate(t, m, network.Options{})
	exact, err := n.WithExactCounts()
	if err != nil {
		t.Fatal(err)
	}
	// Each of the 3 agents in state p pairs with the 7 others, or in the limit with all 8.
	if got := value(t, exact, model.Var("pairs"), 5, 3); got != 21 {
		t.Errorf("got %g pairs, want 21", got)
	}
	if got := value(t, n, model.Var("pairs"), 5, 3); got != 24 {
		t.Errorf("got %g pairs in the limit, want 24", got)
	}
}

func TestOnlyTheExactCountOfALargeDisconnectedPatternIsRefused(t *testing.T) {
	n := generate(t, testkit.Read(t, "%init: 1 A()\n%obs: 'n' |A(), A(), A(), A(), A(), A(), A()|"), network.Options{})
	if got := value(t, n, model.Var("n"), 2); got != 128 {
		t.Errorf("got %g, want 128", got)
	}
	if _, err := n.WithExactCounts(); err == nil || !strings.Contains(err.Error(), "disconnected") {
		t.Errorf("got %v", err)
	}
}

func TestNonlinearEnergyGivesRatesThatDependOnCounts(t *testing.T) {
	const rest = "%init: 1 A(x{u})\n'flip' A(x{u}) <-> A(x{p}) @ Arrhenius(1, 0)\n"
	// With 3 agents in state p, a fourth adds 16 − 9 to the square, and 4·3 − 3·2 pairs.
	for energy, change := range map[string]float64{
		"%energy: 'e' @ 0.1 * |A(x{p})|^2\n": 0.7,
		"%energy: A(x{p}), A(x{p}) @ 0.1\n":  0.6,
	} {
		m := testkit.Read(t, energy+rest)
		n := generate(t, m, network.Options{})
		forward := n.Reactions[0]
		if got := value(t, n, forward.Rate, 5, 3); math.Abs(got-math.Exp(-change)) > 1e-12 {
			t.Errorf("%sgot the rate %g, want exp(−%g)", energy, got, change)
		}
		if n.Model != m || forward.Rule != m.Rules[0] || forward.Reverse || len(n.Reactions) != 2 {
			t.Errorf("%sgot the reactions %v, want the two directions of the generator", energy, n.Reactions)
		}
	}
}

func TestNetworkCutAtSomeSpeciesHasEveryReactionAmongThem(t *testing.T) {
	m := testkit.Read(t, "%init: 1 A(l, r, x{p})\n%init: 1 A(l, r, x{u})\n"+strings.TrimPrefix(chains, "%init: 10 A(l, r)\n"))
	whole := totalRates(t, generate(t, m, network.Options{MaxAgents: 8, Truncate: true}))
	for _, most := range []int{5, 60, 300} {
		n := generate(t, m, network.Options{MaxSpecies: most, MaxAgents: 8, Truncate: true})
		kept := map[string]bool{}
		for _, s := range n.Species {
			kept[bngl.FormatPattern(s.Pattern.Graph)] = true
		}
		want := maps.Clone(whole)
		maps.DeleteFunc(want, func(reaction string, _ float64) bool {
			isLeftOut := func(word string) bool { return word != "+" && word != "->" && !kept[word] }
			return slices.ContainsFunc(strings.Fields(reaction), isLeftOut)
		})
		requireRates(t, totalRates(t, n), want)
	}
}

func TestLikeSitesEachCountAsAWayToReact(t *testing.T) {
	m := testkit.Read(t, "begin species\nA(s~U,s~U,s~U,s~P) 1\nend species\nbegin reaction rules\n"+
		"A(s~U) + A(s) -> A(s~U!1).A(s!1) 1\nend reaction rules\ngenerate_network({max_agg=>2})\n")
	n := generate(t, m, network.Options{})
	var factors []float64
	for _, r := range n.Reactions {
		factors = append(factors, r.Factor)
	}
	// Three sites of the first reactant each meet three in state U and one in state P.
	slices.Sort(factors)
	if !slices.Equal(factors, []float64{3, 9}) {
		t.Errorf("got the factors %v, want 3 and 9", factors)
	}
}

func TestManyPlacesInOneSpeciesEachCountOnce(t *testing.T) {
	// A hub holds six agents with two like sites each. The rule names a third as its context.
	var seed, hub []string
	for i := range 6 {
		seed = append(seed, fmt.Sprintf("A(h!%d,s,s)", i))
		hub = append(hub, fmt.Sprintf("a!%d", i))
	}
	m := testkit.Read(t, "begin species\nH("+strings.Join(hub, ",")+")."+strings.Join(seed, ".")+" 1\nend species\n"+
		"begin reaction rules\nA(h!+).A(s).A(s) -> A(h!+).A(s!1).A(s!1) 1\nend reaction rules\ngenerate_network({max_iter=>1})\n")
	// There are 15 pairs of agents, and each can bind in 4 ways.
	if n := generate(t, m, network.Options{}); len(n.Reactions) != 1 || n.Reactions[0].Factor != 60 {
		t.Errorf("got %v, want one reaction with the factor 60", n.Reactions)
	}
}
