package rules_test

import (
	"testing"

	"github.com/catalog/catalog/internal/rules"
	"github.com/catalog/catalog/internal/testkit"
	"github.com/catalog/catalog/schema/sitegraph"
)

func TestKeysTellRulesApartByWhatTheyDo(t *testing.T) {
	m := testkit.Read(t, `begin compartments
In 3 1
end compartments
begin reaction rules
one: A(b) + B(a) -> A(b!1).B(a!1) 1
same: B(a) + A(b) <-> B(a!7).A(b!7) 2, 3
A(b).B(a) -> A(b!1).B(a!1) 1
A(b)@In + B(a) -> A(b!1)@In.B(a!1) 1
A() -> 0 1
A() -> 0 1 DeleteMolecules
end reaction rules
`)
	keys := map[sitegraph.Key]bool{}
	for _, rule := range rules.Kinetic(m) {
		keys[rules.KineticKey(rule)] = true
	}
	if rules.KineticKey(m.Rules[0]) != rules.KineticKey(m.Rules[1]) || len(keys) != 5 {
		t.Errorf("got %d keys, want 5, with the first two rules alike", len(keys))
	}
}
