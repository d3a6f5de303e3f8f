package sitegraph

import (
	"errors"
	"testing"
)

func TestARuleParsesInItsOwnVocabulary(t *testing.T) {
	for _, texts := range [][2]string{
		{"A(x{u}[y.B])", "A(x{p}[y.B])"},
		{"R(s#1[.]), .", "R(s#1[1]), L(r#3[1])"},
		{"A(), .", "., B()"},
	} {
		left, right, err := ParseSides(Vocabulary(texts[:]...), texts[0], texts[1])
		if err != nil {
			t.Fatal(err)
		}
		if got := [2]string{left.String(), right.String()}; got != texts {
			t.Errorf("got %q, want %q", got, texts)
		}
		for a := range left.Len() {
			if left.Type(a) != right.Type(a) {
				t.Errorf("%q: agent %d has two types", texts, a)
			}
		}
	}
}

func TestParseSidesRefuses(t *testing.T) {
	for _, texts := range [][2]string{{".", "."}, {".", ""}, {"B()", "B()"}, {"A()", "A(y)"}, {"A(x[1])", "A()"}} {
		_, _, err := ParseSides(Vocabulary("A(x)"), texts[0], texts[1])
		var bad *TextError
		if !errors.As(err, &bad) {
			t.Errorf("%q: got %v", texts, err)
		}
	}
}

func TestRetypeKeepsTheText(t *testing.T) {
	const leftText, rightText = "B(x{u}[.]), .", "B(x{u}[1]), C(s#2[1])"
	own, other := Vocabulary(leftText, rightText), Vocabulary("A(), B(a, x{p}), C(s#3)")
	left, right, err := ParseSides(own, leftText, rightText)
	if err != nil {
		t.Fatal(err)
	}
	union := Union(own, other)
	for _, g := range []*Graph{left, right} {
		got, err := Retype(g, union)
		if err != nil || got.String() != g.String() || union.AgentName(got.Type(1)) != "C" {
			t.Errorf("%v: got %v, %v", g, got, err)
		}
		if _, err := Retype(g, other); err == nil {
			t.Errorf("%v fits a contact graph that lacks its state", g)
		}
	}
}
