package mixture_test

import (
	"slices"
	"testing"

	"github.com/catalog/catalog/internal/testkit"
	"github.com/catalog/catalog/refine/internal/mixture"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/notation"
	"github.com/catalog/catalog/schema/sitegraph"
)

var notations = []model.Notation{model.Kappa, model.BNGL}

// A planted pattern matches, the index finds it, and where sites are not repeated
// the count is that of sitegraph.
func TestPlantAndCount(t *testing.T) {
	for seed := range uint64(1000) {
		random := testkit.NewRandom(seed, testkit.RandomOptions{Notation: notations[seed%2], MaxSites: 4})
		space := mixture.NewSpace(random.Model)
		d := space.NewDraft(random.Rand)
		var index mixture.Index
		var graphs []*sitegraph.Graph
		var patterns []*mixture.Pattern
		for i := range 3 {
			g := random.Pattern(3, 0.5)
			p, _ := space.NewPattern(model.Pattern{Graph: g})
			graphs = append(graphs, g)
			patterns = append(patterns, p)
			index.Add(i, p)
			d.Plant(p, 0.7)
		}
		d.Fill(0.7, 0.5, 3)
		for i, p := range patterns {
			n := p.Count(d.Mixture)
			lost := n == 0 && i == len(patterns)-1 // a later pattern may overwrite an earlier one
			unindexed := n > 0 && !slices.Contains(index.Candidates(d.Mixture), i)
			miscounted := !graphs[i].HasRepeatedSites() && int(n) != sitegraph.Count(graphs[i], d.Graph())
			if lost || unindexed || miscounted {
				t.Fatalf("seed %d: %v matches %v times in %v", seed, graphs[i], n, d.Graph())
			}
		}
	}
}

// A connected mixture's matches in itself are its automorphisms, and its form is
// blind to the order of agents and of sites of one name.
func TestForm(t *testing.T) {
	for seed := range uint64(600) {
		random := testkit.NewRandom(seed, testkit.RandomOptions{Notation: notations[seed%2], MaxSites: 4})
		contact := random.Model.Contact
		g := random.Species(6)
		h := g.Select(random.Perm(g.Len()))
		for a := range h.Len() {
			for s := range contact.Sites(h.Type(a)) {
				first := contact.FirstSibling(s)
				if first != s && random.IntN(2) == 0 {
					h.Swap(a, s, first)
				}
			}
		}
		space := mixture.NewSpace(random.Model)
		x, y := space.NewMixture(model.Pattern{Graph: g}), space.NewMixture(model.Pattern{Graph: h})
		form, n := x.Form()
		p, _ := space.NewPattern(model.Pattern{Graph: h})
		other, _ := y.Form()
		if form != other || p.Count(x) != n || p.Automorphisms() != n {
			t.Fatalf("seed %d: %v and %v: %v automorphisms, %v matches", seed, g, h, n, p.Count(x))
		}
		for z := range x.Simpler {
			simpler, _ := z.Form()
			if simpler == form {
				t.Fatalf("seed %d: %v has the form of %v", seed, z.Graph(), g)
			}
		}
	}
}

// The values are those of BioNetGen 2.9.3.
func TestSymmetryIsBlindToPlusSignsAroundWholeReactants(t *testing.T) {
	for text, want := range map[string]float64{
		"A().B() + A() -> 0":                               2,
		"A().A() + A() -> 0":                               3,
		"A().C() + A() -> C()":                             2,
		"A().A().C() + A() -> C()":                         6,
		"A(d!1).A(d!1) + A(d!1).A(d!1) -> 0":               2,
		"A(x~0).B() + A(x~0) + C() -> A(x~1).B() + A(x~1)": 2,
		"@Out:E() + E().B() -> @In:E() + E().B()":          2,
		"E() + E() + A(x~0) -> E() + E() + A(x~1)":         2,
	} {
		m := testkit.Read(t, testkit.Block("compartments", "Out 3 1", "Wall 2 1 Out", "In 3 1 Wall")+
			testkit.Block("reaction rules", text+" 1"))
		if r, err := mixture.NewSpace(m).NewRule(m.Rules[0]); err != nil || r.Symmetry != want {
			t.Errorf("%s: got %+v and %v, want %v", text, r, err, want)
		}
	}
}

func TestSymmetryAgreesWithTheModel(t *testing.T) {
	symmetric := 0
	for seed := range uint64(3000) {
		random := testkit.NewRandom(seed, testkit.RandomOptions{Notation: model.BNGL})
		drawn := random.Rule(1+random.IntN(2), 0.25)
		for _, rule := range []*model.Rule{drawn, drawn.Reversed()} {
			r, _ := mixture.NewSpace(random.Model).NewRule(rule)
			if r.Symmetry != rule.Symmetry() {
				t.Fatalf("seed %d: %v to %v has symmetry %v, not %v",
					seed, rule.Left, rule.Right, r.Symmetry, rule.Symmetry())
			}
			if r.Symmetry > 1 {
				symmetric++
			}
		}
	}
	if symmetric < 100 {
		t.Errorf("only %d rules were symmetric", symmetric)
	}
}

// BioNetGen gives this rule no factor of one half.
func TestTheSitesOfACreatedMoleculeAreNotPermuted(t *testing.T) {
	m := testkit.Read(t, testkit.Block("reaction rules", "A(s) + A(s) -> A(s!1).B(a!1,a!2).A(s!2) 1"))
	if rule, _ := mixture.NewSpace(m).NewRule(m.Rules[0]); rule.Symmetry != 1 {
		t.Errorf("got the symmetry %v, want 1", rule.Symmetry)
	}
}

func TestFire(t *testing.T) {
	bngl := func(species, rule string) string {
		return "begin species\n" + species + " 1\nend species\nbegin reaction rules\n" + rule + "\nend reaction rules"
	}
	acrossAMembrane := testkit.Block("compartments", "Out 3 1", "Wall 2 1 Out", "In 3 1 Wall") +
		bngl("A()@Out 1\nB()@Wall 1\nC()@In", "A() + B() + C() -> B() 1")
	for _, test := range []struct {
		name, model string
		firings     int
		result      string
	}{
		{
			name:    "each embedding",
			model:   "%init: 1 A(d), A(d)\nA(d[.]), A(d[.]) -> A(d[1]), A(d[1]) @ 1",
			firings: 2,
			result:  "A(d[1]), A(d[1])",
		},
		{name: "side effect", model: "%init: 1 A(x[1]), B(y[1])\nA() -> . @ 1", firings: 1, result: "B(y[.])"},
		{
			name:    "once for each centre",
			model:   bngl("R(s,s,s,c~a)", "R(s,s,c~a) -> R(s,s,c~b) 1"),
			firings: 1,
			result:  "R(c{b}[.], s#1[.], s#2[.], s#3[.])",
		},
		{
			name:    "each sibling",
			model:   bngl("R(s~a,s~a)", "R(s~a) -> R(s~b) 1"),
			firings: 2,
			result:  "R(s#1{b}[.], s#2{a}[.])",
		},
		{
			name:    "one complex is not two",
			model:   bngl("A(x!1,d).A(x!1,d)", "A(d) + A(d) -> A(d!1).A(d!1) 1"),
			firings: 0,
		},
		{
			name:    "a ring does not fall apart",
			model:   bngl("A(x!1,d!2).A(x!1,d!2)", "A(d!1).A(d!1) -> A(d) + A(d) 1"),
			firings: 0,
		},
		{name: "two volumes do not meet at a surface", model: acrossAMembrane, firings: 0},
		{name: "a whole complex goes once", model: bngl("A(x!1).A(x!1)", "A() -> 0 1"), firings: 1},
		{
			name:    "or each molecule",
			model:   bngl("A(x!1).A(x!1)", "A() -> 0 1 DeleteMolecules"),
			firings: 2,
			result:  "A(x[.])",
		},
	} {
		m, err := notation.Read(&model.Source{Text: test.model + "\n"})
		if err != nil {
			t.Fatal(err)
		}
		space := mixture.NewSpace(m)
		x := space.NewMixture()
		for _, init := range m.Inits {
			x.Add(init.Mixture)
		}
		rule, _ := space.NewRule(m.Rules[0])
		var results []string
		rule.Fire(x, func(f mixture.Firing) { results = append(results, f.Result.Graph().String()) })
		if len(results) != test.firings || results != nil && results[0] != test.result {
			t.Errorf("%s: got %q", test.name, results)
		}
	}
}
