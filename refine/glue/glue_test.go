package glue_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/catalog/catalog/internal/testkit"
	"github.com/catalog/catalog/refine/glue"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/notation"
	"github.com/catalog/catalog/schema/sitegraph"
)

const polymer = `%agent: X(f{u p}, l[r.X], r[l.X])
%agent: Y()
'bind' X(f{p}, r[.]), X(l[.]) <-> X(f{p}, r[1]), X(l[1]) @ Arrhenius(0.5, 0)
'flip' X(f{u}) <-> X(f{p}) @ Arrhenius(0.5, 0)
'make' X(f{u}), . <-> X(f{u}), Y() @ Arrhenius(0.5, 0)
`

const receptor = `begin molecule types
R(s,s)
L(r)
end molecule types
begin reaction rules
bind: R(s) + L(r) <-> R(s!1).L(r!1) Arrhenius(0.5, 0)
end reaction rules
`

func pattern(t *testing.T, m *model.Model, text string) *sitegraph.Graph {
	t.Helper()
	g, err := notation.ReadPattern(m.Notation, m.Contact, text)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func TestEachPairOfEmbeddingsFactorsThroughOneGluing(t *testing.T) {
	m := testkit.Read(t, polymer)
	mixture := pattern(t, m, "X(f{u}, l[1], r[2]), X(f{p}, l[2], r[3]), X(f{p}, l[3], r[1]), "+
		"X(f{p}, l[4], r[5]), X(f{u}, l[5], r[4]), X(f{u}, l[.], r[.])")
	texts := []string{"X(f{p})", "X(r[_]), X()", "X(r[1]), X(f{p}, l[1])", "X(r[1]), X(l[1], r[2]), X(l[2])"}
	for _, firstText := range texts {
		for _, secondText := range texts {
			first, second := pattern(t, m, firstText), pattern(t, m, secondText)
			gluings, err := glue.List(first, second, nil)
			if err != nil {
				t.Fatal(err)
			}
			got := 0
			for _, g := range gluings {
				got += sitegraph.Count(g.Graph, mixture)
			}
			if want := sitegraph.Count(first, mixture) * sitegraph.Count(second, mixture); got != want {
				t.Errorf("%v and %v: %d embeddings, want %d", first, second, got, want)
			}
		}
	}
}

func TestRelevance(t *testing.T) {
	const bound = "X(f{p}, r[1]), X(l[1])" // the right side of bind
	for _, c := range []struct {
		name, model, first, second string
		generator                  int
		gluings, relevant          int
	}{
		{name: "its context", model: polymer, first: bound, second: "X(f{p})", gluings: 3},
		{name: "its bond", model: polymer, first: bound, second: "X(r[_])", gluings: 3, relevant: 1},
		{name: "as the second, reordered", model: polymer, first: "X(r[_])", second: "X(l[1]), X(f{p}, r[1])",
			gluings: 3, relevant: 1},
		{name: "neither is a side", model: polymer, first: bound, second: "X(f{p}, l[_])",
			generator: 1, gluings: 3, relevant: 1},
		{name: "a made agent", model: polymer, first: "X(f{u}), Y()", second: "Y()",
			generator: 2, gluings: 2, relevant: 1},
		{name: "repeated sites", model: receptor, first: "R(s!1).L(r!1)", second: "R(s!+,s!+)",
			gluings: 3, relevant: 2},
	} {
		m := testkit.Read(t, c.model)
		generator := m.Generators()[c.generator]
		gluings, err := glue.List(pattern(t, m, c.first), pattern(t, m, c.second), []*model.Rule{generator})
		if err != nil {
			t.Fatal(err)
		}
		relevant := 0
		for _, g := range gluings {
			relevant += len(g.Relevant)
		}
		if len(gluings) != c.gluings || relevant != c.relevant {
			t.Errorf("%s: %d gluings and %d relevant, want %d and %d",
				c.name, len(gluings), relevant, c.gluings, c.relevant)
		}
	}
}

func TestSides(t *testing.T) {
	m := testkit.Read(t, polymer)
	makeY := m.Generators()[2]
	if got := glue.Side(makeY).String(); got != "X(f{u})" {
		t.Errorf("the left side is %s", got)
	}
	for text, want := range map[string]bool{"X(f{u})": true, "Y(), X(f{u})": true, "X(f{p})": false, "Y()": false} {
		if got := glue.HasSide(makeY, pattern(t, m, text)); got != want {
			t.Errorf("%s: got %v", text, got)
		}
	}
}

func TestListRefusesTooManyOverlaps(t *testing.T) {
	nine := pattern(t, testkit.Read(t, polymer), strings.Repeat("Y(), ", 8)+"Y()")
	if _, err := glue.List(nine, nine, nil); !errors.Is(err, glue.SizeError{}) {
		t.Errorf("got %v", err)
	}
}
