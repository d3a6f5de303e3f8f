package influence_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/catalog/catalog/internal/testkit"
	"github.com/catalog/catalog/refine/influence"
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
