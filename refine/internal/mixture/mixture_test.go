package mixture_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/catalog/catalog/refine/internal/mixture"
	"github.com/catalog/catalog/refine/internal/randmodel"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/notation"
	"github.com/catalog/catalog/schema/sitegraph"
)

var notations = []model.Notation{model.Kappa, model.BNGL}

// A planted pattern matches, the index finds it, and where sites are not repeated
// the count is that of sitegraph.
func TestPlantAndCount(t *testing.T) {
	for seed := range uint64(1000) {
		maker, random := randmodel.New(notations[seed%2], seed, 4), rand.New(rand.NewPCG(seed, 0))
		contact := maker.Model.Contact
		d, graphs, index := mixture.NewDraft(contact, random), []*sitegraph.Graph{}, mixture.Index{}
		var patterns []*mixture.Pattern
		for range 3 {
			g := maker.Pattern(3, 0.5)
			p, _ := mixture.NewPattern(contact, g)
			graphs, patterns = append(graphs, g), append(patterns, p)
			index.Add(p)
			d.Plant(p, 0.7)
		}
		d.Fill(0.7, 0.5, 3)
		for i, p := range patterns {
			n := p.Count(d.Mixture)
			if n == 0 && i == 2 || n > 0 && !slices.Contains(index.Candidates(d.Mixture), i) ||
				!graphs[i].HasRepeatedSites() && int(n) != sitegraph.Count(graphs[i], d.Graph()) {
				t.Fatalf("seed %d: %v matches %v times in %v", seed, graphs[i], n, d.Graph())
			}
		}
	}
}

// A connected mixture's matches in itself are its automorphisms, and its form is
// blind to the order of agents and of sites of one name.
func TestForm(t *testing.T) {
	for seed := range uint64(600) {
		maker, random := randmodel.New(notations[seed%2], seed, 4), rand.New(rand.NewPCG(seed, 0))
		contact, g := maker.Model.Contact, maker.Mixture(6)
		h := g.Select(random.Perm(g.Len()))
		for a := range h.Len() {
			for s := range contact.Sites(h.Type(a)) {
				if first := contact.FirstSibling(s); first != s && random.IntN(2) == 0 {
					h.Swap(a, s, first)
				}
			}
		}
		x, y := mixture.New(contact), mixture.New(contact)
		x.Add(g)
		y.Add(h)
		form, n := x.Form()
		p, _ := mixture.NewPattern(contact, h)
		if other, _ := y.Form(); form != other || p.Count(x) != n || p.Automorphisms() != n {
			t.Fatalf("seed %d: %v and %v: %v automorphisms, %v matches", seed, g, h, n, p.Count(x))
		}
		for z := range x.Simpler {
			if other, _ := z.Form(); other == form {
				t.Fatalf("seed %d: %v has the form of %v", seed, z.Graph(), g)
			}
		}
	}
}

func TestSymmetryAgreesWithTheModel(t *testing.T) {
	symmetric := 0
	for seed := range uint64(3000) {
		maker := randmodel.New(model.BNGL, seed, 3)
		maker.AddGenerator()
		for _, rule := range []*model.Rule{maker.Model.Rules[0], maker.Model.Rules[0].Reversed()} {
			r, _ := mixture.NewRule(maker.Model.Contact, model.BNGL, rule)
			if int(r.Symmetry()) != rule.Symmetry() {
				t.Fatalf("seed %d: %v to %v has symmetry %v, not %d", seed, rule.Left, rule.Right, r.Symmetry(), rule.Symmetry())
			}
			if r.Symmetry() > 1 {
				symmetric++
			}
		}
	}
	if symmetric < 100 {
		t.Errorf("only %d rules were symmetric", symmetric)
	}
}

func TestFire(t *testing.T) {
	bngl := func(species, rule string) string {
		return "begin species\n" + species + " 1\nend species\nbegin reaction rules\n" + rule + "\nend reaction rules"
	}
	for _, test := range []struct {
		name, model string
		firings     int
		result      string
	}{
		{"each embedding", "%init: 1 A(d), A(d)\nA(d[.]), A(d[.]) -> A(d[1]), A(d[1]) @ 1", 2, "A(d[1]), A(d[1])"},
		{"side effect", "%init: 1 A(x[1]), B(y[1])\nA() -> . @ 1", 1, "B(y[.])"},
		{"once for each centre", bngl("R(s,s,s,c~a)", "R(s,s,c~a) -> R(s,s,c~b) 1"), 1, "R(c{b}[.], s#1[.], s#2[.], s#3[.])"},
		{"each sibling", bngl("R(s~a,s~a)", "R(s~a) -> R(s~b) 1"), 2, "R(s#1{b}[.], s#2{a}[.])"},
		{"one complex is not two", bngl("A(x!1,d).A(x!1,d)", "A(d) + A(d) -> A(d!1).A(d!1) 1"), 0, ""},
		{"a ring does not fall apart", bngl("A(x!1,d!2).A(x!1,d!2)", "A(d!1).A(d!1) -> A(d) + A(d) 1"), 0, ""},
		{"a whole complex goes once", bngl("A(x!1).A(x!1)", "A() -> 0 1"), 1, ""},
		{"or each molecule", bngl("A(x!1).A(x!1)", "A() -> 0 1 DeleteMolecules"), 2, "A(x[.])"},
	} {
		m, err := notation.Read(&model.Source{Text: test.model + "\n"})
		if err != nil {
			t.Fatal(err)
		}
		x := mixture.New(m.Contact)
		x.Add(m.Inits[0].Mixture.Graph)
		rule, _ := mixture.NewRule(m.Contact, m.Notation, m.Rules[0])
		var results []string
		rule.Fire(x, func(y *mixture.Mixture, _ bool) { results = append(results, y.Graph().String()) })
		if len(results) != test.firings || results != nil && results[0] != test.result {
			t.Errorf("%s: got %q", test.name, results)
		}
	}
}
