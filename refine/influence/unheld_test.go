package influence_test

import (
	"testing"

	"github.com/catalog/catalog/internal/testkit"
)

func TestNoEffectIsCertainThatTheGraphsOfARuleDoNotSay(t *testing.T) {
	withRule := func(rule string) string {
		return testkit.Block("molecule types", "A(c~0~1)", "B(c~0~1)") +
			testkit.Block("observables", "Molecules N B(c~1)") + testkit.Block("reaction rules", rule)
	}
	wantChanges(t, testkit.Read(t, withRule("r: A(c%1) -> B(c%1) 1")), nil, map[string][]string{"N": {"r +1 | A(c)"}})
	wantChanges(t, testkit.Read(t, withRule("r: $B() -> 0 1")), nil,
		map[string][]string{"N": {"r -1 | B() ?", "r +1 | B() ?"}})
}
