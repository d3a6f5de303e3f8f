package influence_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/catalog/catalog/internal/testkit"
	"github.com/catalog/catalog/refine/influence"
	"github.com/catalog/catalog/schema/model"
	"github.com/catalog/catalog/schema/sitegraph"
)

func TestMapCountsEmbeddingsOnceForEachRuleAndPattern(t *testing.T) {
	m := testkit.Read(t, `begin parameters
k 1
end parameters
begin observables
Molecules dimer R(d!1).R(d!1)
Molecules twice R(d!1).R(d!1) R(d!2).R(d!2)
end observables
begin reaction rules
pair: R(d) + R(d) -> R(d!1).R(d!1) k
again: R(d) + R(d) -> R(d!1).R(d!1) 2
open: R(d!1).R(d!1) -> R(d) + R(d) k
end reaction rules
`)
	found, err := influence.NewMap(t.Context(), m, nil)
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	for _, o := range found.Observables {
		got = append(got, fmt.Sprint(o.Name, " has ", len(o.Patterns)))
	}
	for _, rule := range found.Rules {
		for _, e := range rule.Effects {
			got = append(got, fmt.Sprint(rule.Name, " adds ", int(e.Sign)*e.Count))
		}
	}
	if want := []string{"dimer has 1", "twice has 1", "pair adds 2", "open adds -2"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestMapSkipsNoEffect(t *testing.T) {
	effects := 0
	for seed := range uint64(100) {
		notation := []model.Notation{model.Kappa, model.BNGL}[seed%2]
		r := testkit.NewRandom(seed, testkit.RandomOptions{Notation: notation, SideEffects: true})
		m := r.Model
		for i := range 4 {
			r.AddOneWay(r.OneWayRule(1+i%2, 0.25))
			count := &model.Expr{Op: model.Count, Pattern: &model.Pattern{Graph: r.Pattern(1+i%2, 0.5)}}
			m.Variables = append(m.Variables, &model.Variable{Name: fmt.Sprint("count", i), Value: count})
		}
		if notation == model.BNGL {
			r.AddInit(r.Species(2), 1)
			m.Inits[len(m.Inits)-1].Fixed = true
		}
		found, err := influence.NewMap(t.Context(), m, nil)
		if err != nil {
			t.Fatal(err)
		}
		byRule := map[sitegraph.Key][]influence.PatternEffect{}
		for _, rule := range found.Rules {
			byRule[rule.Key] = append(byRule[rule.Key], rule.Effects...)
			effects += len(rule.Effects)
			for _, o := range found.Observables {
				p := o.Patterns[0]
				for _, sign := range signs {
					_, want := influence.OfPattern(m, model.Pattern{Graph: p.Graph}).Net().Effect(rule.Rule, sign)
					isIt := func(e influence.PatternEffect) bool { return e.Pattern == p.Key && e.Sign == sign }
					if slices.ContainsFunc(byRule[rule.Key], isIt) != want {
						t.Errorf("seed %d: %v -> %v on %v: want %v for %d", seed, rule.Left, rule.Right, p.Graph, want, sign)
					}
				}
			}
		}
	}
	if effects < 300 {
		t.Errorf("only %d effects", effects)
	}
}
