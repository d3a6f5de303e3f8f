package sitegraph

import (
	"errors"
	"math/rand/v2"
	"slices"
	"testing"
)

// testContact has a polymer X, a ligand L, and H with three interchangeable sites.
func testContact() *ContactGraph {
	c := NewContactGraph([]Signature{
		{Name: "X", Sites: []SiteSignature{{Name: "r"}, {Name: "l"}, {Name: "f", States: []string{"u", "p"}}}},
		{Name: "L", Sites: []SiteSignature{{Name: "h"}}},
		{Name: "H", Sites: []SiteSignature{{Name: "g"}, {Name: "g"}, {Name: "g"}}},
	})
	site := func(agent, name string) SiteType {
		a, _ := c.Agent(agent)
		s, _ := c.Site(a, name)
		return s
	}
	c.AddBond(site("X", "l"), site("X", "r"))
	c.AddBond(site("H", "g"), site("L", "h"))
	return c
}

func parse(t *testing.T, text string) *Graph {
	t.Helper()
	g, err := Parse(testContact(), text, nil)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

const triangle = "X(l[1], r[2]), X(l[2], r[3]), X(l[3], r[1])"

func TestContactGraphIgnoresTheOrderOfDeclarations(t *testing.T) {
	one := NewContactGraph([]Signature{
		{Name: "B"},
		{Name: "A", Sites: []SiteSignature{{Name: "y", States: []string{"p", "u"}}, {Name: "x"}}},
	})
	two := NewContactGraph([]Signature{
		{Name: "A", Sites: []SiteSignature{{Name: "x"}, {Name: "y", States: []string{"u", "p"}}}},
		{Name: "B"},
	})
	if one.Key() != two.Key() {
		t.Error("the keys differ")
	}
	two.AddBond(0, 1)
	if one.Key() == two.Key() || !two.CanBind(1, 0) {
		t.Error("the bond type is missing")
	}
}

func TestTextRoundTrip(t *testing.T) {
	texts := []string{
		"", "L()", triangle, "X(f{p}[.], l[_], r[l.X])", "X(l[1], r[1])",
		"H(g#2[1], g#3[.]), L(h[1]), L(h[g#1.H])",
	}
	for _, text := range texts {
		if got := parse(t, text).String(); got != text {
			t.Errorf("got %q, want %q", got, text)
		}
	}
	like := parse(t, "L(h[.]), X()")
	if g, err := Parse(like.Contact(), "., X()", like); err != nil || !g.Absent(0) || g.Type(0) != like.Type(0) {
		t.Errorf("got %v, %v", g, err)
	}
	for _, text := range []string{"Y()", "X(z)", "X(f{q})", "X(l[1])", "X(l[h.Y])", "X(", "."} {
		var problem *TextError
		if _, err := Parse(testContact(), text, nil); !errors.As(err, &problem) {
			t.Errorf("%q: got %v", text, err)
		}
	}
}

func TestEmbeddings(t *testing.T) {
	for _, c := range []struct {
		pattern, target string
		want            int
	}{
		{triangle, triangle, 3},
		{"X(r[1]), X(l[1])", triangle, 3},
		{"X(), X()", triangle, 6},
		{"X(r[1]), X(l[1], r[2]), X(l[2], r[3]), X(l[3])", triangle, 0}, // agents map injectively
		{"X(r[1]), X(l[1])", "X(l[1], r[1])", 0},
		{"X(r[l.X])", "X(l[1], r[1])", 1}, // the agent itself can meet a binding type
		{"X(r[_])", "X(r[l.X]), X(r[.]), X()", 1},
		{"X(r[l.X])", "X(r[_])", 0},
		{"X(f{p})", "X(f{p}), X(f{u}), X()", 1},
	} {
		if got := Count(parse(t, c.pattern), parse(t, c.target)); got != c.want {
			t.Errorf("%s in %s: got %d, want %d", c.pattern, c.target, got, c.want)
		}
	}
}

func TestCanonicalFormsAreEqualExactlyForIsomorphicGraphs(t *testing.T) {
	random, c := rand.New(rand.NewPCG(1, 2)), testContact()
	x, _ := c.Agent("X")
	f, l, r := c.agents[x].first, c.agents[x].first+1, c.agents[x].first+2
	polymer := func() *Graph {
		g := New(c)
		for range 4 {
			g.At(g.Add(x), f).State = State(1 + random.IntN(2))
		}
		for a, b := range random.Perm(4) {
			if random.IntN(5) > 0 {
				g.Bind(a, r, b, l)
			}
		}
		return g
	}
	alike := 0
	for range 3000 {
		g, h := polymer(), polymer()
		isomorphic := Count(g, h) > 0 && Count(h, g) > 0
		form, shuffled := CanonicalForm(g), g.Select(random.Perm(4))
		if (form == CanonicalForm(h)) != isomorphic || form != CanonicalForm(shuffled) {
			t.Fatalf("%v and %v", g, h)
		}
		if isomorphic {
			alike++
		}
	}
	if alike < 10 {
		t.Errorf("only %d isomorphic pairs", alike)
	}
}

func TestVariants(t *testing.T) {
	for text, want := range map[string]int{
		"H(g#1[1]), L(h[1])":         3,
		"H(g#1[_], g#2[.])":          6,
		"H(g#1[.], g#2[.], g#3[.])":  1,
		"L(h[g#1.H])":                3,
		"H(g#1[1], g#2[1])":          3,
		"H(g#1[1]), H(g#1[1]), L()":  6,
		"X(r[1]), X(l[1]), H(), L()": 1,
	} {
		if got, ok := Variants([]*Graph{parse(t, text)}, nil, CanonicalForm, 6); !ok || len(got) != want {
			t.Errorf("%s: got %v, want %d", text, got, want)
		}
	}
	if _, ok := Variants([]*Graph{parse(t, "H(g#1[_], g#2[.])")}, nil, CanonicalForm, 5); ok {
		t.Error("the limit did not hold")
	}
}

func TestEmbodyMatchesTheSamePlaces(t *testing.T) {
	g := parse(t, "X(l[r.X], r[l.X])")
	var got []string
	for h := range Fixing(g).Embody(g) {
		got = append(got, h.String())
	}
	want := []string{"X(l[1], r[2]), X(r[1]), X(l[2])", "X(l[1], r[2]), X(l[2], r[1])", "X(l[1], r[1])"}
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestSelectLeavesBindingTypes(t *testing.T) {
	got := parse(t, triangle).Select([]int{1, 0}).String()
	if want := "X(l[1], r[l.X]), X(l[r.X], r[1])"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestEmbodyTriesSiblingsThatDiffer(t *testing.T) {
	var got []string
	g := parse(t, "L(h[g#2.H]), H(g#1[.]), H(g#3[_])")
	for h := range Fixing(g).Embody(g) {
		got = append(got, h.String())
	}
	want := []string{
		"L(h[1]), H(g#1[.]), H(g#3[_]), H(g#1[1])",
		"L(h[1]), H(g#1[.], g#2[1]), H(g#3[_])",
		"L(h[1]), H(g#1[.]), H(g#1[1], g#3[_])",
		"L(h[1]), H(g#1[.]), H(g#3[1])",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
