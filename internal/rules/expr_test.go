package rules_test

import (
	"reflect"
	"slices"
	"testing"

	"github.com/catalog/catalog/internal/rules"
	"github.com/catalog/catalog/internal/testkit"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

func TestScale(t *testing.T) {
	k := model.Var("k")
	times := func(n float64, e *model.Expr) *model.Expr { return model.Apply(model.Mul, model.Num(n), e) }
	over := func(e *model.Expr, n float64) *model.Expr { return model.Apply(model.Div, e, model.Num(n)) }
	for name, c := range map[string]struct{ got, want *model.Expr }{
		"by one":         {got: rules.Scale(k, 3, 3), want: k},
		"lowest terms":   {got: rules.Scale(k, 4, 6), want: over(times(2, k), 3)},
		"no factor":      {got: rules.Scale(k, 2, 4), want: over(k, 2)},
		"too large":      {got: rules.Scale(times(1e7, k), 1, 2), want: over(times(1e7, k), 2)},
		"folded":         {got: rules.Scale(times(2, k), 1, 2), want: k},
		"folded divisor": {got: rules.Scale(over(k, 2), 6, 1), want: times(3, k)},
		"folded number":  {got: rules.Scale(model.Num(6), 1, 2), want: model.Num(3)},
		"not whole":      {got: rules.Scale(times(0.5, k), 2, 1), want: times(2, times(0.5, k))},
	} {
		if !reflect.DeepEqual(c.got, c.want) {
			t.Errorf("%s: got %+v, want %+v", name, c.got, c.want)
		}
	}
}

func connectedCounts(g *sitegraph.Graph) *model.Expr {
	components := g.Components()
	if len(components) == 1 {
		return rules.Count(g)
	}
	first, rest := g.Select(components[0]), g.Select(slices.Concat(components[1:]...))
	return rules.CountDisjoint(first, rest, connectedCounts)
}

func TestCountDisjointAgreesWithMatching(t *testing.T) {
	mixture := testkit.Polymer(t, "X(f{u}, l[1], r[2]), X(f{p}, l[2], r[3]), X(f{p}, l[3], r[1]), "+
		"X(f{p}, l[4], r[5]), X(f{u}, l[5], r[4]), X(f{u}, l[.], r[.])")
	env := new(model.Model).Env()
	env.Count = func(p *model.Pattern) float64 { return float64(sitegraph.Count(p.Graph, mixture)) }
	for _, text := range []string{
		"X(), X()",
		"X(f{p}), X(f{u})",
		"X(f{p}), X(r[_]), X()",
		"X(r[1]), X(l[1]), X(r[2]), X(f{p}, l[2])",
	} {
		g := testkit.Polymer(t, text)
		got, err := env.Eval(connectedCounts(g))
		if want := sitegraph.Count(g, mixture); err != nil || got != float64(want) {
			t.Errorf("%s: got %v, %v, want %d", text, got, err, want)
		}
	}
}
